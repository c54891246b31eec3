package syntax

import "github.com/pals-lsp/pals/internal/scan"

// Name returns the language's name for messages.
func (l Language) Name() string {
	if l == GCL {
		return "Guarded Commands"
	}
	return "MicroC"
}

// Detect tells the language of a text from its content: the one in which it is
// standard, else the one that accepts it, else the one whose keywords it uses,
// else MicroC if it ends as a MicroC statement does. It returns false for a text
// that resembles neither.
func Detect(text string) (Language, bool) {
	gcl := Parse(text, GCL)
	if len(gcl.Problems) == 0 {
		return GCL, true
	}
	microC := Parse(text, MicroC)
	switch {
	case !microC.HasErrors():
		return MicroC, true
	case !gcl.HasErrors():
		return GCL, true
	}
	lead := 0 // of Guarded Commands over MicroC
	isCode, last := false, scan.Token{}
	for token := range scan.Tokens(text) {
		switch token.Text {
		case "fi", "od", "yrt", "->", "[]":
			lead++
		case "int", "while", "else", "for":
			lead--
		case ":=", "[":
			isCode = true
		}
		last = token
	}
	if lead == 0 && isCode {
		lead = 1
		if last.Kind == scan.Semicolon || last.Kind == scan.RightBrace {
			lead = -1
		}
	}
	if lead < 0 {
		return MicroC, true
	}
	return GCL, lead > 0
}
