package leak

import (
	"cmp"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bitset"
)

// A taint says whether something may differ between two runs that start alike to the observer.
type taint struct {
	differs bool
	// secret says that a secret is to blame, and not only a non-deterministic choice.
	secret bool
	// culprits are the flows by which it came into what the observer sees.
	culprits bitset.Set
}

func ofSecret() taint { return taint{differs: true, secret: true} }

func (t taint) join(u taint) taint {
	if !u.differs {
		return t
	}
	return taint{true, t.secret || u.secret, t.culprits.Union(u.culprits)}
}

func (t taint) covers(u taint) bool {
	return (t.differs || !u.differs) && (t.secret || !u.secret) && u.culprits.SubsetOf(t.culprits)
}

// A value is what is known of a variable, an array, a length, or the unread part of a channel.
type value struct {
	taint
	// setBy is the assignment that gave it, if there is just one.
	setBy *ir.Action
	// clearedBy is an assignment that has replaced a secret in it, if none has come since.
	clearedBy *ir.Action
	// isFirst says that it may still be, or hold a part of, the first value.
	isFirst bool
}

func (v value) Equal(w value) bool {
	return v.setBy == w.setBy && v.clearedBy == w.clearedBy && v.isFirst == w.isFirst && v.covers(w.taint) && w.covers(v.taint)
}

// A memory has a value for every container. The zero memory stands where no run comes.
type memory struct {
	reached bool
	values  ir.VarMap[value]
}

func (m memory) get(v ir.Var) value {
	found, _ := m.values.Get(v)
	return found
}

func (m memory) set(v ir.Var, to value) memory { return memory{true, m.values.Set(v, to)} }

// agrees reports whether a container is the same in both runs; for an array, its length too.
func (m memory) agrees(v ir.Var) bool {
	return !m.get(v).differs && (v.Kind() != ir.Array || !m.get(v.Length()).differs)
}

func (m memory) join(n memory) memory {
	return memory{m.reached || n.reached, m.values.Union(n.values, func(_ ir.Var, a, b value) (value, bool) {
		if a.setBy != b.setBy {
			a.setBy = nil
		}
		return value{a.join(b.taint), a.setBy, cmp.Or(a.clearedBy, b.clearedBy), a.isFirst || b.isFirst}, true
	})}
}

// of returns the taint of an expression under some control. A `san` agrees with its
// namesake in the other run as long as both runs have evaluated it equally often.
func (m memory) of(e *ir.Expr, control taint) (t taint) {
	e.Walk(func(e *ir.Expr) bool {
		switch e.Kind {
		case ir.Sanitise:
			t = t.join(control)
			return false
		case ir.Variable:
			t = t.join(m.get(e.Var).taint)
		case ir.Element: // Its length decides whether it is defined, and so whether a guard is enabled.
			t = t.join(m.get(e.Var).taint).join(m.get(e.Var.Length()).taint)
		case ir.Length:
			t = t.join(m.get(e.Var.Length()).taint)
		default:
		}
		return true
	})
	return t
}
