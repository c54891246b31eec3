package relational

import (
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/book/numeric"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/budget"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/cases"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/goal"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/polyhedra"
	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/syntax"
)

// domain runs the code of a slice on sets of cases. Once its space is
// exhausted its states mean nothing, and it makes them ⊥ to get done.
type domain struct {
	*code
	cases.Partition
	space    *polyhedra.Space
	products []family
	// eager says that states keep what is known of products. Otherwise that is worked out only to judge a goal.
	eager bool
}

func newDomain(c *code, attempt budget.Attempt) *domain {
	if attempt.Products {
		c.anticipate(c.tests)
	}
	d := &domain{code: c, eager: attempt.Products, space: polyhedra.NewSpace(len(c.monomials)-1, attempt.Steps), products: c.families()}
	d.Width, d.HeadWidth = attempt.Width, attempt.HeadWidth
	for _, test := range c.tests {
		d.Predicates = append(d.Predicates, c.form(test))
	}
	for _, p := range slices.Concat(c.tests, c.hints) {
		d.Candidates = append(d.Candidates, c.form(p))
	}
	// The constraints of zones (x − y ≤ k) are candidates too: widening would lose those that others imply.
	variables := []cases.Form{c.form(nil)}
	for dimension := range c.monomials {
		if a := c.atomAt(dimension); a != nil && a.kind <= cell {
			for _, other := range variables {
				d.Candidates = append(d.Candidates, c.unit(dimension).Sub(other))
			}
			variables = append(variables, c.unit(dimension))
		}
	}
	return d
}

func (d *domain) IsBottom(s cases.Set) bool { return len(s) == 0 || d.space.Exhausted() }

func (d *domain) IsEmpty(s cases.Set) bool { return d.multiplied(s).IsEmpty() }

func (d *domain) multiplied(s cases.Set) cases.Set {
	if d.products == nil {
		return s
	}
	return s.Map(func(s *cases.Shape) *cases.Shape { return d.multiply(d.products, s) })
}

// Widen joins in the first round, so that the relations between two iterations show.
func (d *domain) Widen(_ *ir.Region, head, next cases.Set, round int) cases.Set {
	return d.Partition.Widen(head, next, round > 1)
}

func (d *domain) Forget(*ir.Region, cases.Set) cases.Set {
	d.space.Exhaust()
	return nil
}

func (d *domain) Transfer(a *ir.Action, s cases.Set) cases.Set {
	d.space.Spend(len(s))
	return goal.Transfer(d, a, s, nil)
}

func (d *domain) Compare(e *ir.Expr, s cases.Set, want goal.Status, watch goal.Watcher[cases.Set]) (yes, no cases.Set) {
	compared := d.comparisons[e]
	switch {
	case e.Kind != ir.Compare:
		return s, s
	case compared == nil:
		return nil, nil
	}
	s = d.run(compared.steps, s, watch)
	if want&goal.Holds != 0 {
		yes = d.limit(d.assume(s, compared.values[0], e.Op))
	}
	if want&goal.Fails != 0 {
		no = d.limit(d.assume(s, compared.values[0], e.Op.Negated()))
	}
	return yes, no
}

// limit lets a set be wider within a block than at a join, so that the cases of
// a test or a division last until they are used.
func (d *domain) limit(s cases.Set) cases.Set {
	if len(s) > 2*d.Width {
		return d.Merge(s, d.Width)
	}
	return s
}

// assume returns the part of s where v op 0.
func (d *domain) assume(s cases.Set, v value, op syntax.Op) cases.Set {
	var target numeric.Interval
	switch op {
	case syntax.Ne:
		if !v.isExact() {
			return s
		}
		return append(d.assume(s, v, syntax.Lt), d.assume(s, v, syntax.Gt)...)
	case syntax.Lt:
		target = numeric.AtMost(-1)
	case syntax.Le:
		target = numeric.AtMost(0)
	case syntax.Gt:
		target = numeric.AtLeast(1)
	case syntax.Ge:
		target = numeric.AtLeast(0)
	default:
	}
	f := d.form(v.polynomial)
	return s.Map(func(s *cases.Shape) *cases.Shape { return s.AssumeWithin(f, target.Sub(v.noise)) })
}

func (d *domain) run(steps []step, s cases.Set, watch goal.Watcher[cases.Set]) cases.Set {
	for _, step := range steps {
		switch d.space.Spend(1); {
		case d.IsBottom(s):
			return nil
		case step.products:
			if d.eager {
				s = d.multiplied(s)
			}
		case step.check != nil:
			s = d.check(step, s, watch)
		default:
			s = d.evaluate(step.atom, step.bounds, s)
		}
	}
	return s
}

func (d *domain) evaluate(atom int, bounds numeric.Interval, s cases.Set) cases.Set {
	var defined cases.Set
	self := d.form(single(monomial{atom}))
	for _, shape := range s {
		if shape = shape.AssumeWithin(self, bounds); shape != nil {
			defined = append(defined, d.define(atom, shape)...)
		}
	}
	return d.limit(defined)
}

// check returns the part of s in which an operation is defined.
func (d *domain) check(step step, s cases.Set, watch goal.Watcher[cases.Set]) cases.Set {
	operand, beyond := step.operand, step.operand.minus(step.length)
	op := syntax.Ge
	if step.check.Kind == ir.DivisionCheck {
		op = syntax.Ne
	}
	passed := d.assume(s, operand, op)
	lower := passed
	if step.check.Kind == ir.IndexCheck {
		passed = d.assume(passed, beyond, syntax.Lt)
	}
	if watch != nil {
		found := goal.Unreached(goal.OfCheck(step.check))
		mayFail := !d.IsEmpty(d.assume(s, operand, op.Negated()))
		if step.check.Kind == ir.IndexCheck {
			found.NonNegative, found.Length = goal.StatusOf(len(lower) > 0, mayFail), d.bounds(s, step.length)
			mayFail = mayFail || !d.IsEmpty(d.assume(s, beyond, syntax.Ge))
		}
		found.Status, found.Operand = goal.StatusOf(!d.IsEmpty(passed), mayFail), d.bounds(s, operand)
		watch(found, s)
	}
	return d.limit(passed)
}

func (d *domain) bounds(s cases.Set, v value) numeric.Interval {
	hull, f := numeric.Empty(), d.form(v.polynomial)
	for _, shape := range s {
		hull = hull.Join(shape.Bounds(f))
	}
	return hull.Add(v.noise)
}
