package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/runenames"
)

// TokenKind is the class of a token. The spellings of the book and of the
// keyboard, such as → and ->, have the same kind.
type TokenKind uint8

// The tokens. A keyword is a Word, because most are keywords only in context.
const (
	EOF     TokenKind = iota
	Illegal           // a stray character, an open string or an open comment
	Comment           // directives too
	Word
	Digits
	Quoted
	Operator // Op says which; = may also assign, and - may also negate
	Becomes  // :=
	Update   // += -= *=, with Op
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
	Kind    TokenKind
	Op      Op
	NewLine bool // it is the first token on its line
	Span    Span
	Text    string // in plain letters and ASCII symbols

	supplied bool // it is not in the text: the parser takes it to be missing here
}

var (
	gclKeywords    = []string{"if", "fi", "do", "od", "skip", "true", "false", "break", "continue", "throw", "try", "catch", "yrt"}
	microCKeywords = []string{"if", "else", "while", "do", "for", "int", "skip", "true", "false", "break", "continue", "throw", "try", "catch"}
)

// Keywords returns the words that can never be names in the language. The caller must not change the list.
func Keywords(language Language) []string {
	if language == GCL {
		return gclKeywords
	}
	return microCKeywords
}

// Describe names the token in a message, as in "expected …, found …".
func (t Token) Describe() string {
	if t.Kind == EOF {
		return "the end of the file"
	}
	return Quote(t.Text)
}

// Quote puts a piece of a program in backquotes, on one line and shortened if it is long.
func Quote(text string) string {
	const longest = 48
	letters := []rune(strings.Join(strings.Fields(text[:min(len(text), 16*longest)]), " "))
	if len(letters) > longest {
		letters = append(letters[:longest-1], '…')
	}
	return "`" + string(letters) + "`"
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
