package numeric

import (
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

// An evaluator analyses the expressions of one program over a Domain. These are
// the functions A and B of chapter 5, which are the same in all its sections.
type evaluator[V ir.Value[V]] struct {
	domain Domain[V]
	top    V
	vars   []ir.Var
	arrays map[ir.Var]array[V]
}

// A lookup is a memory that is not ⊥, however it is kept.
type lookup[V ir.Value[V]] func(ir.Var) cells[V]

func newEvaluator[V ir.Value[V]](g *ir.Graph, domain Domain[V], layout layout) *evaluator[V] {
	ev := &evaluator[V]{domain, domain.Abstract(ir.Range{}), g.Variables(), map[ir.Var]array[V]{}}
	for _, v := range ev.vars {
		if v.Kind() == ir.Array {
			ev.arrays[v] = ev.newArray(v, g.Program.Settings.Init, layout)
		}
	}
	return ev
}

func (ev *evaluator[V]) isBottom(value V) bool { return value.Equal(ev.domain.Bottom()) }
func (ev *evaluator[V]) number(n int) V        { return ev.domain.Number(bigint.New(int64(n))) }

func (ev *evaluator[V]) abstract(values ir.Values) V {
	value := ev.domain.Bottom()
	for _, r := range values {
		value = ev.domain.Join(value, ev.domain.Abstract(r))
	}
	return value
}

// value is A⟦e⟧: what an arithmetic expression may evaluate to, or ⊥ if it surely fails.
func (ev *evaluator[V]) value(e *ir.Expr, memory lookup[V]) V {
	d := ev.domain
	switch e.Kind {
	case ir.Number:
		return d.Number(e.Value)
	case ir.Variable:
		return memory(e.Var)[0]
	case ir.Length:
		return ev.arrays[e.Var].length
	case ir.Element:
		entries, value := memory(e.Var), d.Bottom()
		for i := range ev.selected(e.Var, ev.value(e.X, memory)) {
			value = d.Join(value, entries[i])
		}
		return value
	case ir.Negate:
		return d.Negate(ev.value(e.X, memory))
	case ir.Power:
		return d.Apply(syntax.Pow, ev.value(e.X, memory), ev.value(e.Y, memory))
	case ir.Arithmetic:
		value := ev.value(e.X, memory)
		for _, term := range e.Rest {
			value = d.Apply(term.Op, value, ev.value(term.X, memory))
		}
		return value
	case ir.Sanitise:
		return ev.value(e.X, memory)
	default: // a string, or text with an error
		return ev.top
	}
}

// truth is B⟦e⟧: what a condition may evaluate to.
func (ev *evaluator[V]) truth(e *ir.Expr, memory lookup[V]) Truth {
	switch e.Kind {
	case ir.True:
		return tt
	case ir.False:
		return ff
	case ir.Compare:
		return ev.domain.Compare(e.Op, ev.value(e.X, memory), ev.value(e.Y, memory))
	case ir.Not:
		return ev.truth(e.X, memory).not()
	case ir.Logic:
		t := ev.truth(e.X, memory)
		for _, term := range e.Rest {
			u, shortCircuit := ev.truth(term.X, memory), term.Op == syntax.AndAlso || term.Op == syntax.OrElse
			if term.Op.Precedence() == syntax.Conjunction {
				t = t.and(u, shortCircuit)
			} else {
				t = t.not().and(u.not(), shortCircuit).not()
			}
		}
		return t
	case ir.Sanitise:
		return ev.truth(e.X, memory)
	default: // text with an error
		return tt | ff
	}
}

// describe writes the value of an expression of either type, or "" if the
// expression has a name that no edge has, as one in an annotation may.
func (ev *evaluator[V]) describe(e *ir.Expr, memory lookup[V]) string {
	known := true
	e.Uses(func(v ir.Var) { known = known && memory(v) != nil })
	switch {
	case !known:
		return ""
	case e.IsBoolean():
		return ev.truth(e, memory).String()
	}
	return ev.domain.Format(ev.value(e, memory))
}
