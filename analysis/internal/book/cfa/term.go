// Package cfa is section 8.2: a small functional language, and the control
// flow analysis that finds which functions each of its terms may evaluate to.
package cfa

import (
	"strconv"
	"strings"

	"github.com/pals-lsp/pals/syntax"
)

// A Label is the 'pointer' ℓ of a term: its place in postorder, from 1.
type Label int32

// A Kind is a production of the grammar.
type Kind uint8

// The kinds of term, with the meaning of a Term's fields for each.
const (
	Constant    Kind = iota // Name
	Variable                // Name
	Fn                      // fn Name => Parts[0]
	Fun                     // fun Self Name => Parts[0]
	Application             // Parts[0] Parts[1]
	If                      // if Parts[0] then Parts[1] else Parts[2]
	Let                     // let Name = Parts[0] in Parts[1]
	Binary                  // Parts[0] Name Parts[1]
	Unary                   // Name Parts[0]
)

// A Term is one node of the tree.
type Term struct {
	Kind       Kind
	Parts      [3]Label
	Name, Self string
	Span       syntax.Span // without the brackets around it
}

func (t *Term) isFunction() bool { return t.Kind == Fn || t.Kind == Fun }

// An Expression is a labelled term (example 8.3). Its terms lie in postorder,
// so a loop over them is a walk of the tree however deep that is.
type Expression struct {
	Text  string
	Terms []Term
}

// Term returns the term with a label.
func (e *Expression) Term(label Label) *Term { return &e.Terms[label-1] }

// Excerpt returns the beginning of a term's text, on one line.
func (e *Expression) Excerpt(label Label) string {
	const width = 40
	span := e.Term(label).Span
	end := min(span.End, span.Start+8*width)
	excerpt := []rune(strings.Join(strings.Fields(strings.ToValidUTF8(e.Text[span.Start:end], "")), " "))
	if len(excerpt) > width || end < span.End {
		return string(excerpt[:min(len(excerpt), width-1)]) + "…"
	}
	return string(excerpt)
}

// Function names a function by its parameter and the label of its body, which
// are the book's pair (x, ℓ₀): "fn y => …²".
func (e *Expression) Function(label Label) string {
	t := e.Term(label)
	return t.header() + "…" + t.Parts[0].superscript()
}

func (t *Term) header() string {
	if t.Kind == Fun {
		return "fun " + t.Self + " " + t.Name + " => "
	}
	return "fn " + t.Name + " => "
}

// Labelled writes the expression as example 8.3 does.
func (e *Expression) Labelled() string {
	var out strings.Builder
	for stack := []piece{{term: Label(len(e.Terms))}}; len(stack) > 0; {
		next := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		out.WriteString(next.text)
		if next.term == 0 {
			continue
		}
		pieces := e.pieces(next.term)
		for i := len(pieces) - 1; i >= 0; i-- {
			stack = append(stack, pieces[i])
		}
	}
	return out.String()
}

// A piece is some text and then, unless its label is 0, a term.
type piece struct {
	text string
	term Label
}

func (e *Expression) pieces(label Label) []piece {
	t := e.Term(label)
	end := piece{text: ")" + label.superscript()}
	switch t.Kind {
	case Fn, Fun:
		return []piece{{"(" + t.header(), t.Parts[0]}, end}
	case Application:
		return []piece{{"(", t.Parts[0]}, {" ", t.Parts[1]}, end}
	case If:
		return []piece{{"(if ", t.Parts[0]}, {" then ", t.Parts[1]}, {" else ", t.Parts[2]}, end}
	case Let:
		return []piece{{"(let " + t.Name + " = ", t.Parts[0]}, {" in ", t.Parts[1]}, end}
	case Binary:
		return []piece{{"(", t.Parts[0]}, {" " + t.Name + " ", t.Parts[1]}, end}
	case Unary:
		return []piece{{"(" + t.Name, t.Parts[0]}, end}
	default:
		return []piece{{text: t.Name + label.superscript()}}
	}
}

func (l Label) String() string { return strconv.Itoa(int(l)) }

func (l Label) superscript() string {
	raised := []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")
	return strings.Map(func(digit rune) rune { return raised[digit-'0'] }, l.String())
}
