package lsp

import (
	"unicode/utf16"
	"unicode/utf8"

	"go.lsp.dev/protocol"

	"github.com/pals-lsp/pals/syntax"
)

// A mapper converts between byte offsets and the protocol's positions in one text.
// No other code counts columns. It is for one goroutine.
type mapper struct {
	text     string
	lines    *syntax.Lines
	encoding protocol.PositionEncodingKind

	// The latest conversion. Counting on from it keeps many places on one long line cheap.
	lastOffset int
	last       protocol.Position
}

// offset returns the byte at a position. A position past the end of its line or of the text
// means that end, and one inside a character means the character.
func (m *mapper) offset(p protocol.Position) int {
	if int64(p.Line) >= int64(m.lines.Count()) {
		return len(m.text)
	}
	line := m.lines.Span(int(p.Line))
	at, left := line.Start, int64(p.Character)
	for at < line.End {
		_, size := utf8.DecodeRuneInString(m.text[at:])
		if left -= int64(m.width(m.text[at : at+size])); left < 0 {
			break
		}
		at += size
	}
	return at
}

func (m *mapper) position(offset int) protocol.Position {
	index := m.lines.Index(offset)
	line := m.lines.Span(index)
	offset = max(line.Start, min(offset, line.End))
	if m.last.Line != uint32(index) {
		m.lastOffset, m.last = line.Start, protocol.Position{Line: uint32(index)}
	}
	if offset >= m.lastOffset {
		m.last.Character += m.width(m.text[m.lastOffset:offset])
	} else {
		m.last.Character -= m.width(m.text[offset:m.lastOffset])
	}
	m.lastOffset = offset
	return m.last
}

// width returns the number of columns in a text.
func (m *mapper) width(text string) uint32 {
	switch m.encoding {
	case protocol.PositionEncodingKindUTF8:
		return uint32(len(text))
	case protocol.PositionEncodingKindUTF32:
		return uint32(utf8.RuneCountInString(text))
	}
	units := 0
	for _, r := range text {
		units += utf16.RuneLen(r)
	}
	return uint32(units)
}

func (m *mapper) span(r protocol.Range) syntax.Span {
	start, end := m.offset(r.Start), m.offset(r.End)
	return syntax.Span{Start: min(start, end), End: max(start, end)}
}

func (m *mapper) rangeOf(span syntax.Span) protocol.Range {
	return protocol.Range{Start: m.position(span.Start), End: m.position(span.End)}
}
