package syntax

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

// Keywords returns the words that can never be names in the language.
func Keywords(language Language) []string {
	if language == GCL {
		return []string{"if", "fi", "do", "od", "skip", "true", "false", "break", "continue", "throw", "try", "catch", "yrt"}
	}
	return []string{"if", "else", "while", "do", "for", "int", "skip", "true", "false", "break", "continue", "throw", "try", "catch"}
}
