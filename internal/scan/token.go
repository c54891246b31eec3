package scan

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/runenames"

	"github.com/pals-lsp/pals/internal/wording"
)

// Kind is the class of a token. The spellings of the book and of the
// keyboard, such as → and ->, have the same kind.
type Kind uint8

// The tokens. A keyword is a Word, because most are keywords only in context.
const (
	EOF     Kind = iota
	Illegal      // a stray character, an open string or an open comment
	Comment      // directives too
	Word
	Digits
	Quoted
	Operator // = may also assign, and - may also negate
	Becomes  // :=
	Update   // += -= *=
	Bang     // ! ¬
	Question
	Arrow
	Box // []
	Semicolon
	Colon
	DoubleColon
	Comma
	Dot
	Hash
	LeftParen
	RightParen
	LeftBracket
	RightBracket
	LeftBrace
	RightBrace
)

// Token is a word, literal or symbol of a text.
type Token struct {
	Kind    Kind
	NewLine bool // it is the first token on its line
	Span    Span
	Text    string // in plain letters and ASCII symbols
}

// Describe names the token in a message, as in "expected …, found …".
func (t Token) Describe() string {
	if t.Kind == EOF {
		return "the end of the file"
	}
	return wording.Quote(t.Text)
}

// lookalikes maps what word processors put into a text to what was meant.
var lookalikes = map[rune]string{
	'“': `"`, '”': `"`, '„': `"`, '‘': "'", '’': "'", '–': "-", '—': "-", '‐': "-", '×': "*", '·': "*", '÷': "/",
	'；': ";", '\u037e': ";", '（': "(", '）': ")", '⇒': "->", '⟶': "->", '←': ":=",
}

// Complaint says what is wrong with an Illegal token.
func (t Token) Complaint() string {
	r, size := utf8.DecodeRuneInString(t.Text)
	switch {
	case r == '"':
		return "this string has no closing `\"` on its line"
	case r == '/':
		return "this comment is never closed: expected `*/`"
	case r == utf8.RuneError && size == 1:
		return fmt.Sprintf("unexpected byte 0x%02X; save the file as UTF-8", t.Text[0])
	}
	character := fmt.Sprintf("U+%04X", r)
	if name := runenames.Name(r); name != "" {
		character += ", " + strings.ToLower(strings.Trim(name, "<>"))
	}
	if unicode.IsGraphic(r) && r != '`' {
		character = "`" + t.Text + "` (" + character + ")"
	}
	if meant, ok := lookalikes[r]; ok {
		character += "; write `" + meant + "`"
	}
	return "unexpected character " + character
}
