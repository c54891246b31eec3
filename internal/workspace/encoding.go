package workspace

import (
	"bytes"
	"errors"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// An encoding is a way of saving text.
type encoding int

const (
	plainUTF8 encoding = iota
	markedUTF8
	littleUTF16
	bigUTF16
	latin1 // as Windows extends it, with curly quotes and dashes
)

const byteOrderMark = "\uFEFF"

var errHalfCharacter = errors.New("the UTF-16 text ends in the middle of a character")

func decode(data []byte) (string, encoding, error) {
	switch {
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}):
		text, err := decodeUTF16(data)
		return text, littleUTF16, err
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}):
		text, err := decodeUTF16(data)
		return text, bigUTF16, err
	}
	data, marked := bytes.CutPrefix(data, []byte(byteOrderMark))
	text, onlyLatin1 := decodeBytes(data)
	switch {
	case marked:
		return text, markedUTF8, nil
	case onlyLatin1:
		return text, latin1, nil
	}
	return text, plainUTF8, nil
}

func decodeUTF16(data []byte) (string, error) {
	if len(data)%2 != 0 {
		return "", errHalfCharacter
	}
	text, err := unicode.UTF16(unicode.BigEndian, unicode.ExpectBOM).NewDecoder().Bytes(data)
	return string(text), err
}

// decodeBytes reads UTF-8, and as Latin-1 each byte that is not part of it: a
// file that has been through two editors holds both.
func decodeBytes(data []byte) (text string, onlyLatin1 bool) {
	if utf8.Valid(data) {
		return string(data), false
	}
	var decoded strings.Builder
	onlyLatin1 = true
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			onlyLatin1 = false
		} else if r = charmap.Windows1252.DecodeByte(data[0]); r == utf8.RuneError {
			r = rune(data[0])
		}
		decoded.WriteRune(r)
		data = data[size:]
	}
	return decoded.String(), onlyLatin1
}

// encode is the inverse of decode. A text that Latin-1 cannot hold becomes UTF-8.
func (e encoding) encode(text string) ([]byte, error) {
	switch e {
	case markedUTF8:
		return []byte(byteOrderMark + text), nil
	case littleUTF16:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes([]byte(text))
	case bigUTF16:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().Bytes([]byte(text))
	case latin1:
		if data, err := charmap.Windows1252.NewEncoder().Bytes([]byte(text)); err == nil {
			return data, nil
		}
	}
	return []byte(text), nil
}
