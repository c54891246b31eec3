// Package scan splits a text into tokens. It is the one scanner of Guarded Commands,
// MicroC and the directives, and gives the other languages their names, numbers and comments.
package scan

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Tokens returns the tokens of a text in either language, comments included, without EOF.
func Tokens(text string) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for token := At(text, 0); token.Kind != EOF && yield(token); {
			token = At(text, token.Span.End)
		}
	}
}

// At returns the first token at or after offset at. It keeps no state, so
// parsing can resume at any token.
func At(text string, at int) Token {
	start, newLine := skipSpace(text, at)
	rest := text[start:]
	token, width := Token{}, 0
	switch r, _ := utf8.DecodeRuneInString(rest); {
	case rest == "":
	case isLetter(r):
		token, width = scanWord(rest)
	case isDigit(r):
		width = prefixLength(rest, isDigit)
		token = Token{Kind: Digits, Text: plain(rest[:width])}
	case r == '"':
		token = scanString(rest)
		width = len(token.Text)
	case strings.HasPrefix(rest, "//"), strings.HasPrefix(rest, "/*"):
		token = scanComment(rest)
		width = len(token.Text)
	default:
		token, width = scanSymbol(rest)
	}
	token.Span, token.NewLine = Span{start, start + width}, newLine || at == 0
	return token
}

func skipSpace(text string, at int) (end int, newLine bool) {
	for at < len(text) {
		r, size := utf8.DecodeRuneInString(text[at:])
		if '!' <= r && r <= '~' || r != ' ' && !unicode.IsSpace(r) && r != '\ufeff' {
			break
		}
		newLine = newLine || isLineEnd(r)
		at += size
	}
	return at, newLine
}

func scanWord(rest string) (token Token, width int) {
	for width < len(rest) && isPlainNamePart(rest[width]) {
		width++
	}
	if width < len(rest) && rest[width] < utf8.RuneSelf && rest[width] != '\'' { // as nearly always
		return Token{Kind: Word, Text: rest[:width]}, width
	}
	width = prefixLength(rest, isNamePart)
	width += prefixLength(rest[width:], isPrime)
	return Token{Kind: Word, Text: plain(rest[:width])}, width
}

func scanString(rest string) Token {
	end := 1 + prefixLength(rest[1:], func(r rune) bool { return r != '"' && !isLineEnd(r) })
	if strings.HasPrefix(rest[end:], `"`) {
		return Token{Kind: Quoted, Text: rest[:end+1]}
	}
	return Token{Kind: Illegal, Text: rest[:end]}
}

func scanComment(rest string) Token {
	if rest[1] == '/' {
		return Token{Kind: Comment, Text: rest[:prefixLength(rest, func(r rune) bool { return !isLineEnd(r) })]}
	}
	if end := strings.Index(rest[2:], "*/"); end >= 0 {
		return Token{Kind: Comment, Text: rest[:end+len("/**/")]}
	}
	return Token{Kind: Illegal, Text: rest}
}

type symbol struct {
	text string
	kind Kind
}

// symbols lists the symbols by their first byte, longest first.
var symbols = [utf8.RuneSelf][]symbol{
	'+': {{"+=", Update}, {"+", Operator}},
	'-': {{"->", Arrow}, {"-=", Update}, {"-", Operator}},
	'*': {{"*=", Update}, {"*", Operator}},
	'/': {{"/", Operator}},
	'%': {{"%", Operator}},
	'^': {{"^", Operator}},
	'=': {{"==>", Operator}, {"==", Operator}, {"=", Operator}},
	'!': {{"!=", Operator}, {"!", Bang}},
	'<': {{"<=", Operator}, {"<", Operator}},
	'>': {{">=", Operator}, {">", Operator}},
	'&': {{"&&", Operator}, {"&", Operator}},
	'|': {{"||", Operator}, {"|", Operator}},
	':': {{":=", Becomes}, {"::", DoubleColon}, {":", Colon}},
	'[': {{"[]", Box}, {"[", LeftBracket}},
	']': {{"]", RightBracket}},
	'(': {{"(", LeftParen}},
	')': {{")", RightParen}},
	'{': {{"{", LeftBrace}},
	'}': {{"}", RightBrace}},
	'?': {{"?", Question}},
	';': {{";", Semicolon}},
	',': {{",", Comma}},
	'.': {{".", Dot}},
	'#': {{"#", Hash}},
}

// printed maps the symbols of the book's pages to those of the keyboard.
var printed = [][2]string{
	{"→", "->"}, {"−>", "->"}, {"≥", ">="}, {"≤", "<="}, {"≠", "!="}, {"∧", "&"}, {"∨", "|"}, {"¬", "!"},
	{"−", "-"}, {"∗", "*"}, {"∶=", ":="}, {"≔", ":="}, {"∶", ":"}, {"▯", "[]"}, {"□", "[]"},
}

func scanSymbol(rest string) (token Token, width int) {
	if rest[0] < utf8.RuneSelf {
		for _, s := range symbols[rest[0]] {
			if strings.HasPrefix(rest, s.text) {
				return Token{Kind: s.kind, Text: s.text}, len(s.text)
			}
		}
	}
	for _, pair := range printed {
		if strings.HasPrefix(rest, pair[0]) {
			token, _ = scanSymbol(pair[1])
			return token, len(pair[0])
		}
	}
	_, width = utf8.DecodeRuneInString(rest)
	return Token{Kind: Illegal, Text: rest[:width]}, width
}

// plain gives a name one spelling: mathematical letters become plain ones, ′
// becomes ', and an accent is the same whether composed or not.
func plain(word string) string {
	if prefixLength(word, func(r rune) bool { return r < utf8.RuneSelf }) == len(word) {
		return word
	}
	return norm.NFC.String(strings.Map(func(r rune) rune {
		switch {
		case r == '′':
			return '\''
		case r == 'ℎ', '𝐀' <= r && r <= '𝟿':
			r, _ = utf8.DecodeRuneInString(norm.NFKC.String(string(r)))
		}
		return r
	}, word))
}

func prefixLength(text string, accept func(rune) bool) int {
	for i, r := range text {
		if !accept(r) {
			return i
		}
	}
	return len(text)
}

func isLetter(r rune) bool  { return r == '_' || unicode.IsLetter(r) }
func isDigit(r rune) bool   { return '0' <= r && r <= '9' || '𝟎' <= r && r <= '𝟿' }
func isPrime(r rune) bool   { return r == '\'' || r == '′' }
func isLineEnd(r rune) bool { return r == '\n' || r == '\r' }

func isPlainNamePart(b byte) bool {
	return 'a' <= b && b <= 'z' || 'A' <= b && b <= 'Z' || '0' <= b && b <= '9' || b == '_'
}

func isNamePart(r rune) bool {
	return isLetter(r) || isDigit(r) || r >= utf8.RuneSelf && (unicode.IsNumber(r) || unicode.IsMark(r))
}
