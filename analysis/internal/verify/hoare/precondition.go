package hoare

import (
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// A formula is a condition in the student's own spelling, with its free variables marked for substitution.
type formula []piece

type piece struct {
	text     string
	variable ir.Var // if the text is a free variable, or the name of an array
	bound    bool   // if it is one that a quantifier binds
}

// longestFormula bounds the pieces of a precondition, which can double with each command.
const longestFormula = 600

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
		text.WriteString(p.text)
	}
	return strings.Join(strings.Fields(text.String()), " ")
}

func words(text string) formula { return formula{{text: text}} }

// bracketed returns the formula in parentheses, unless it has none of some operators.
func (f formula) bracketed(operators ...string) formula {
	text := f.String()
	if !slices.ContainsFunc(operators, func(operator string) bool { return strings.Contains(text, operator) }) {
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
		all = append(all, before.bracketed("==>", "::", "|")...)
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
	for _, p := range f {
		switch {
		case p.bound && slices.ContainsFunc(value, func(q piece) bool { return q.text == p.text }):
			return nil
		case p.variable == v:
			result = append(result, value.bracketed("+", "-", "*", "/", "%", "^", "san ")...)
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
			f[i] = piece{text: p.text, bound: true}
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
		f := made(e.X).bracketed("|")
		for _, term := range e.Rest {
			f = slices.Concat(f, words(" "+term.Op.String()+" "), made(term.X).bracketed("|"))
		}
		return f
	}
	if a.Form == ir.Negation || w.Settings.Deterministic {
		return made(a.Value)
	}
	return w.spelt(a.Place, a.Value)
}

// spelt returns the text of an expression, without comments. What stands inside old(…) is not marked.
func (w *writer) spelt(place ir.Place, e *ir.Expr) (f formula) {
	start := w.Start(place.Owner)
	done := start + e.Span.Start
	upTo := func(end int) {
		if done < end {
			f, done = append(f, piece{text: withoutComments(w.text[done:end])}), end
		}
	}
	var visit func(e *ir.Expr, bound []ir.Var)
	visit = func(root *ir.Expr, bound []ir.Var) {
		root.Walk(func(e *ir.Expr) bool {
			at := start + e.Span.Start
			switch e.Kind {
			case ir.Variable, ir.Element:
				at += strings.Index(w.text[at:], e.Var.Written())
				upTo(at)
				p := piece{text: e.Var.Written(), bound: slices.Contains(bound, e.Var)}
				if done = at + len(p.text); !p.bound {
					p.variable = e.Var
				}
				f = append(f, p)
			case ir.Forall, ir.Exists:
				visit(e.X, append(slices.Clip(bound), e.Var))
			default:
			}
			return e.Kind != ir.Old && e.Kind != ir.Forall && e.Kind != ir.Exists
		})
	}
	visit(e, nil)
	upTo(start + e.Span.End)
	return f
}

func withoutComments(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i], _, _ = strings.Cut(line, "//")
	}
	return strings.Join(lines, " ")
}
