package hoare

import (
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/scan"
)

// A formula is a condition in the student's own spelling, with its free variables marked for substitution.
type formula []piece

// A piece is a token, or a few that the writer adds.
type piece struct {
	text     string
	spaced   bool   // if a space stands before it
	variable ir.Var // if the text is a free variable, or the name of an array
	bound    bool   // if it is one that a quantifier binds
}

// longestFormula bounds the pieces of a precondition, which can double with each command.
const longestFormula = 1000

// A writer computes weakest preconditions as text. It gives nil where the languages cannot write one.
type writer struct {
	*ir.Program
	text    string
	follows func(*ir.Edge) bool
	open    map[ir.Node]bool
	work    int
}

// Precondition returns the weakest precondition at a node, for the nearest annotations after it.
// There is none if some path has no annotation, a loop without an invariant, or a store that the annotation reads.
func Precondition(p *ir.Program, text string, q ir.Node) (string, bool) {
	w := writer{Program: p, text: text, follows: func(*ir.Edge) bool { return true }, open: map[ir.Node]bool{}}
	f := w.at(q)
	return f.String(), f != nil
}

// Condition returns what must be valid for a step to follow, where that can be written.
func (s Step) Condition(p *ir.Program, text string) (string, bool) {
	w := writer{Program: p, text: text, follows: func(e *ir.Edge) bool { return slices.Contains(s.Edges, e) }, open: map[ir.Node]bool{}}
	f := w.spelt(s.To.Place, s.To.Condition)
	if s.Last != nil {
		f = w.at(s.Start)
	}
	if s.From != nil && f != nil {
		f = implication(w.spelt(s.From.Place, s.From.Condition), f)
	}
	return f.String(), f != nil
}

func (f formula) String() string {
	var text strings.Builder
	for _, p := range f {
		if p.spaced {
			text.WriteByte(' ')
		}
		text.WriteString(p.text)
	}
	return text.String()
}

func words(text string) formula { return formula{{text: text}} }

// bracketed returns the formula in parentheses, unless it has none of some operators.
func (f formula) bracketed(operators ...string) formula {
	if !slices.ContainsFunc(f, func(p piece) bool { return slices.Contains(operators, strings.TrimSpace(p.text)) }) {
		return f
	}
	return slices.Concat(words("("), f, words(")"))
}

func implication(premise, conclusion formula) formula {
	return slices.Concat(premise.bracketed("==>", "::"), words(" ==> "), conclusion.bracketed("==>"))
}

func (w *writer) at(q ir.Node) (all formula) {
	edges := slices.DeleteFunc(slices.Clone(w.Graph().Out(q)), func(e *ir.Edge) bool { return !w.follows(e) })
	if w.work++; w.open[q] || w.work > longestFormula {
		return nil
	}
	w.open[q] = true
	defer delete(w.open, q)
	for i, edge := range edges {
		var after formula
		if len(edge.Claims) > 0 {
			after = w.spelt(edge.Claims[0].Place, edge.Claims[0].Condition)
		} else {
			after = w.at(edge.To)
		}
		before := w.before(edge.Action, after)
		switch {
		case after == nil || before == nil || len(all)+len(before) > longestFormula:
			return nil
		case len(edges) == 1:
			return before
		case i > 0:
			all = append(all, words(" & ")...)
		}
		all = append(all, before.bracketed("==>", "::", "|", "||")...)
	}
	return all
}

// before is the rule of Hoare's logic for one action.
func (w *writer) before(a *ir.Action, after formula) formula {
	mentions := func(v ir.Var) bool { return slices.ContainsFunc(after, func(p piece) bool { return p.variable == v }) }
	switch a.Kind {
	case ir.Skip, ir.Write:
		return after
	case ir.Test:
		return implication(w.guard(a), after)
	case ir.Assign:
		return after.with(a.Var, w.spelt(a.Place, a.Value))
	case ir.Read, ir.Store, ir.ReadElement:
		if !mentions(a.Var) {
			return after
		}
		if a.Kind == ir.Read {
			return slices.Concat(words("forall "), formula{{text: a.Var.Written(), bound: true}}, words(" :: "), after.binding(a.Var))
		}
		return nil
	case ir.AssignAll, ir.Clear, ir.Havoc:
		return nil
	}
	panic("hoare: unknown kind of action")
}

// with substitutes a value for a variable, unless a quantifier would capture one of its names.
func (f formula) with(v ir.Var, value formula) (result formula) {
	arithmetic := []string{"+", "-", "*", "/", "%", "^", "san"}
	isArithmetic := func(i int) bool { return 0 <= i && i < len(f) && slices.Contains(arithmetic, f[i].text) }
	for i, p := range f {
		switch {
		case p.bound && slices.ContainsFunc(value, func(q piece) bool { return q.text == p.text }):
			return nil
		case p.variable == v:
			inserted := value
			if isArithmetic(i-1) || isArithmetic(i+1) {
				inserted = value.bracketed(arithmetic...)
			}
			result = append(result, inserted...)
			result[len(result)-len(inserted)].spaced = p.spaced
		default:
			result = append(result, p)
		}
	}
	return result
}

func (f formula) binding(v ir.Var) formula {
	f = slices.Clone(f)
	for i, p := range f {
		if p.variable == v {
			f[i].variable, f[i].bound = ir.Var{}, true
		}
	}
	return f
}

// guard spells a test. One that the program graph has made, such as that a loop is done, is put together from its parts.
func (w *writer) guard(a *ir.Action) formula {
	var made func(e *ir.Expr) formula
	written := func(e *ir.Expr) bool {
		return slices.ContainsFunc(a.Owner.Branches, func(b ir.Branch) bool { return b.Guard.Form == ir.Plain && b.Guard.Span == e.Span }) && e.Kind != ir.Not
	}
	made = func(e *ir.Expr) formula {
		if e.Kind == ir.Not && !written(e) {
			return slices.Concat(words("!("), made(e.X), words(")"))
		}
		if e.Kind != ir.Logic {
			return w.spelt(a.Place, e)
		}
		f := made(e.X).bracketed("|", "||")
		for _, term := range e.Rest {
			f = slices.Concat(f, words(" "+term.Op.String()+" "), made(term.X).bracketed("|", "||"))
		}
		return f
	}
	if a.Form == ir.Negation || w.Settings.Deterministic {
		return made(a.Value)
	}
	return w.spelt(a.Place, a.Value)
}

// spelt returns the tokens of an expression, without comments. What stands inside old(…) is not marked.
func (w *writer) spelt(place ir.Place, e *ir.Expr) (f formula) {
	start := w.Start(place.Owner)
	names := map[int]piece{} // by offset
	firstWord := func(at int) scan.Token {
		token := scan.At(w.text, at)
		for token.Kind != scan.Word && token.Kind != scan.EOF {
			token = scan.At(w.text, token.Span.End)
		}
		return token
	}
	var visit func(e *ir.Expr, bound []ir.Var)
	visit = func(root *ir.Expr, bound []ir.Var) {
		root.Walk(func(e *ir.Expr) bool {
			switch e.Kind {
			case ir.Variable, ir.Element:
				name := piece{variable: e.Var}
				if slices.Contains(bound, e.Var) {
					name = piece{bound: true}
				}
				names[firstWord(start+e.Span.Start).Span.Start] = name
			case ir.Forall, ir.Exists:
				keyword := firstWord(start + e.Span.Start)
				names[firstWord(keyword.Span.End).Span.Start] = piece{bound: true}
				visit(e.X, append(slices.Clip(bound), e.Var))
				return false
			default:
			}
			return e.Kind != ir.Old
		})
	}
	visit(e, nil)
	done := start + e.Span.Start
	for token := scan.At(w.text, done); token.Span.Start < start+e.Span.End; token = scan.At(w.text, token.Span.End) {
		if token.Kind == scan.Comment {
			continue
		}
		p := names[token.Span.Start]
		p.text, p.spaced = token.Text, token.Span.Start > done
		f, done = append(f, p), token.Span.End
	}
	return f
}
