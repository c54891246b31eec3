package relational

import (
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/checker/prover/intervals"
	"github.com/pals-lsp/pals/internal/analysis/ir"
)

// code is a slice with its expressions translated. An action or a comparison
// that it lacks is one that intervals have shown to be unreachable.
type code struct {
	*terms
	arrays      []ir.Var
	actions     map[*ir.Action]*effect
	comparisons map[*ir.Expr]*effect
	// tests are the polynomials whose signs the slice asks about, the goal's
	// surroundings first; hints are others that invariants may well bound.
	tests, hints []polynomial
}

// An effect is steps, and then the values that they yield: for a comparison,
// its left side less its right; for an action, what it assigns or stores.
type effect struct {
	steps  []step
	values []value
	index  value
}

func translate(s *Slice) *code {
	c := &code{terms: newTerms(), actions: map[*ir.Action]*effect{}, comparisons: map[*ir.Expr]*effect{}}
	for _, v := range s.tracked {
		if v.Kind() == ir.Array {
			c.arrays = append(c.arrays, v)
		} else {
			c.intern(atom{kind: variable, v: v, text: v.Written()})
		}
	}
	for _, item := range slices.Backward(s.items) {
		switch item.kind {
		case run:
			c.region(item.derivation, true)
		case guards:
			c.region(item.derivation, false)
		case pass:
			c.action(item.action, item.facts)
		case start:
			if claim := s.origin.precondition; claim != nil {
				c.condition(claim.Condition, intervals.Memory{Reachable: true})
			}
		case skip:
		}
	}
	return c
}

func (c *code) region(d *intervals.Derivation, withParts bool) {
	if d.Inside == nil {
		return
	}
	r, head := d.Region, d.Entry
	if r.Kind == ir.Loop {
		head = d.Cycle.Head
		c.action(r.Exit, d.Guards[0].Before)
	}
	if r.Claim != nil {
		c.condition(r.Claim.Condition, head)
	}
	c.action(r.Action, d.Entry)
	for i, branch := range r.Branches {
		c.action(branch.Guard, d.Guards[i].Before)
		c.action(branch.Otherwise, d.Guards[i].Before)
	}
	for _, part := range d.Parts {
		if withParts {
			c.region(part, true)
		}
	}
}

func (c *code) action(a *ir.Action, facts intervals.Memory) {
	if a == nil || !facts.Reachable {
		return
	}
	if a.Kind == ir.Test {
		c.condition(a.Value, facts)
		return
	}
	t, e := translation{terms: c.terms, arrays: c.arrays, facts: facts}, &effect{}
	a.Exprs(func(x *ir.Expr) {
		if x == a.Index {
			e.index = t.value(x)
		} else {
			e.values = append(e.values, t.value(x))
		}
	})
	if a.Kind == ir.Read || a.Kind == ir.ReadElement {
		e.values = []value{opaque(intervals.Get(facts, a.Channel).Range)}
	}
	if a.Check != nil {
		t.require(a.Check, e.index)
	}
	e.steps, c.actions[a] = t.steps, e
	c.learn(t.steps)
}

// condition translates what [goal.Split] hands to Compare.
func (c *code) condition(e *ir.Expr, facts intervals.Memory) {
	e.Walk(func(e *ir.Expr) bool {
		if e.Kind == ir.Compare && c.comparisons[e] == nil {
			t := translation{terms: c.terms, arrays: c.arrays, facts: facts}
			difference := t.value(e.X).minus(t.value(e.Y))
			c.comparisons[e] = &effect{steps: t.steps, values: []value{difference}}
			c.tests = note(c.tests, difference)
			c.learn(t.steps)
		}
		return e.Kind == ir.Logic || e.Kind == ir.Not || e.Kind == ir.Sanitise
	})
}

// learn notes the polynomials that the steps care about.
func (c *code) learn(steps []step) {
	for _, s := range steps {
		switch {
		case s.check == nil:
			if a := &c.atoms[s.atom]; a.kind == quotient || a.kind == remainder {
				c.tests = note(c.tests, value{polynomial: a.x})
			}
		case s.check.Kind == ir.IndexCheck:
			c.hints = note(note(c.hints, s.operand), s.length.minus(s.operand))
		default:
			c.tests = note(c.tests, s.operand)
		}
	}
}

// maxNoted keeps a slice with hundreds of guards from having as many candidate invariants.
const maxNoted = 32

func note(list []polynomial, v value) []polynomial {
	if !v.isExact() || v.isConstant() || len(list) >= maxNoted || slices.ContainsFunc(list, func(p polynomial) bool {
		return len(p.minus(v.polynomial)) == 0 || len(p.plus(v.polynomial, one)) == 0
	}) {
		return list
	}
	return append(list, v.polynomial)
}
