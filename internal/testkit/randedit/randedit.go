// Package randedit makes the edits of a careless typist, for testing incremental work.
package randedit

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/syntax"
)

var fragments = []string{
	";", " ", "\n", "\r\n", "{", "}", "(", ")", "[", "]", "[]", "->", ":=", "=", "==", "-", "/", "!", "#", ".", ",", "\"", "→", "−",
	"/*", "*/", "//", "if ", " fi", "do ", " od", "while ", "else ", "for ", "try ", "catch ", "int ", "break;", "read ", "write ",
	"0", "1", "x", "y", "A", "int x;\n", "int[3] A;\n", "x := 0;\n", "{x > 0}", "//@ deterministic\n", "//@ init x = 0\n", "//@ level private: x\n",
}

// Typist edits one text again and again. It often takes its edits back, so that
// the text is sometimes broken and sometimes whole.
type Typist struct {
	random *rand.Rand
	undo   []syntax.Edit
}

// New returns a typist who always makes the same edits for a seed.
func New(seed uint64) *Typist { return &Typist{random: rand.New(rand.NewPCG(seed, 0))} }

// Next returns an edit of text, which must be the result of the previous one.
func (t *Typist) Next(text string) syntax.Edit {
	if n := len(t.undo); n > 0 && t.random.IntN(5) < 2 {
		edit := t.undo[n-1]
		t.undo = t.undo[:n-1]
		return edit
	}
	edit := t.fresh(text)
	t.undo = append(t.undo, syntax.Edit{Span: syntax.Span{Start: edit.Span.Start, End: edit.Span.Start + len(edit.Text)}, Text: edit.Span.In(text)})
	return edit
}

func (t *Typist) fresh(text string) syntax.Edit {
	fragment := fragments[t.random.IntN(len(fragments))]
	tokens := slices.Collect(scan.Tokens(text))
	if len(tokens) == 0 {
		return syntax.Edit{Text: fragment}
	}
	token, lines := tokens[t.random.IntN(len(tokens))], syntax.NewLines(text)
	line, other := lines.Span(t.random.IntN(lines.Count())), lines.Span(t.random.IntN(lines.Count()))
	at := func(offset int) syntax.Span { return syntax.Span{Start: offset, End: offset} }
	switch t.random.IntN(8) {
	case 0:
		return syntax.Edit{Span: at(t.random.IntN(len(text) + 1)), Text: fragment}
	case 1:
		return syntax.Edit{Span: at(token.Span.End), Text: fragment}
	case 2:
		return syntax.Edit{Span: token.Span}
	case 3:
		return syntax.Edit{Span: line}
	case 4:
		return syntax.Edit{Span: at(line.Start), Text: other.In(text) + "\n"}
	default: // another name, number or operator, which keeps the text whole
		alike := slices.DeleteFunc(tokens, func(t scan.Token) bool {
			return t.Kind != token.Kind || precedence(t) != precedence(token) || len(t.Text) > 1 != (len(token.Text) > 1) || strings.HasPrefix(t.Text, "/*")
		})
		if len(alike) == 0 {
			return syntax.Edit{Span: token.Span, Text: fragment}
		}
		return syntax.Edit{Span: token.Span, Text: alike[t.random.IntN(len(alike))].Text}
	}
}

// precedence returns how tightly an operator binds, and 0 for another token.
func precedence(token scan.Token) syntax.Precedence {
	for op := syntax.NoOp; op <= syntax.Implies; op++ {
		if token.Text == op.String() || token.Text == op.String()+"=" && token.Kind == scan.Update || token.Text == "==" && op == syntax.Eq {
			return op.Precedence()
		}
	}
	return 0
}
