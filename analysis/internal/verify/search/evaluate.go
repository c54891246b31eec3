package search

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/logic"
)

// evaluate is Eval, paid for.
func evaluate(tank *fuel.Tank, m *logic.Model, t *logic.Term) (value logic.Value, known bool) {
	const small = 48
	switch {
	case t.Sort == logic.Array:
		value, known = m.Eval(t)
		tank.Spend(min(t.Size(), largestTerm) + len(value.Array.Set))
	case t.Size() <= small && t.Features&logic.HasQuantifier == 0:
		value, known = m.Eval(t)
		tank.Spend((t.Size()+1)/2 + value.Int.BitLen()/32)
	default:
		e := logic.Evaluator{Model: m, MaxInstances: logic.MaxInstances}
		value.Int, known = e.Int(t)
		tank.Spend(e.Steps + value.Int.BitLen()/32)
	}
	return value, known
}

// plausible reports whether a formula holds, or is a quantifier over very many
// values that has no counterexample among the first. What `init` says of an array is such.
func plausible(tank *fuel.Tank, m *logic.Model, f *logic.Term) bool {
	if f.Kind == logic.True {
		return true
	}
	if f.Kind == logic.And && f.Features&logic.HasQuantifier != 0 {
		return !slices.ContainsFunc(f.Args, func(g *logic.Term) bool { return !plausible(tank, m, g) })
	}
	if f.Kind != logic.Forall {
		value, known := evaluate(tank, m, f)
		return known && !value.Int.IsZero()
	}
	e := logic.Evaluator{Model: m, MaxInstances: plausibleInstances}
	value, _ := e.Int(f)
	tank.Spend(e.Steps)
	return !value.IsZero()
}
