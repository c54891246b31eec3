package datalog

import (
	"github.com/pals-lsp/pals/analysis/internal/lexer"
	"github.com/pals-lsp/pals/syntax"
)

// A Word is a token, with the part that it plays. Unlike a [Program], words are
// there for lines that do not parse yet, as an editor needs them to be.
type Word struct {
	Text string // without quotes, and in the ASCII spelling of a symbol
	Span syntax.Span
	Role Role
}

// A Role is the part that a word plays.
type Role uint8

// The roles of a word.
const (
	Punctuation       Role = iota
	End                    // of a clause or a list of declarations
	Keyword                // PRED or VAR
	DeclaredPredicate      // the p of p(k)/r
	Head                   // the predicate that a clause defines
	Premise                // a predicate in a righthandside
	DeclaredVariable       // after VAR
	Variable
	Constant // a name, a number or a string
)

// Words returns those of a text, in order.
func Words(text string) []Word {
	var words []Word
	variables, section, previous := map[string]bool{}, "", Word{Role: End}
	for l := lexer.New(text, dialect()); l.Kind != lexer.End; l.Next() {
		w, isName := Word{Text: l.Text, Span: l.Span}, l.Kind == lexer.Name
		switch applied := isName && l.Peek(1).Is("("); {
		case l.Kind == lexer.Newline && previous.Role == Punctuation && previous.Text == ",":
			continue
		case l.Kind == lexer.Newline || l.Is("."):
			w.Role, section = End, ""
		case isName && (l.Text == "PRED" && previous.Role == End || l.Text == "VAR" && (previous.Role == End || section == "PRED")):
			w.Role, section = Keyword, l.Text
		case isName && section == "PRED", applied && l.Peek(4).Is("/"):
			w.Role, section = DeclaredPredicate, "PRED"
		case applied && (previous.Role == End || section == "VAR"):
			w.Role, section = Head, ""
		case applied:
			w.Role = Premise
		case isName && section == "VAR":
			w.Role, variables[l.Text] = DeclaredVariable, true
		case isName:
			w.Role = Variable // if VAR lists it, perhaps further down
		case section == "" && (l.Kind == lexer.String || l.Kind == lexer.Number):
			w.Role = Constant
		}
		words, previous = append(words, w), w
	}
	for i, w := range words {
		if w.Role == Variable && !variables[w.Text] {
			words[i].Role = Constant
		}
	}
	return words
}

// IsPredicate reports whether the word names a predicate.
func (w Word) IsPredicate() bool {
	return w.Role == DeclaredPredicate || w.Role == Head || w.Role == Premise
}

// IsVariable reports whether the word names a variable.
func (w Word) IsVariable() bool { return w.Role == DeclaredVariable || w.Role == Variable }

// Declares reports whether the word stands after PRED or VAR.
func (w Word) Declares() bool { return w.Role == DeclaredPredicate || w.Role == DeclaredVariable }

// Means reports whether two words are the same predicate, variable or constant.
func (w Word) Means(other Word) bool {
	return w.Text == other.Text && (w.IsPredicate() && other.IsPredicate() || w.IsVariable() && other.IsVariable() || w.Role == Constant && other.Role == Constant)
}
