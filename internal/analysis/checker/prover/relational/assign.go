package relational

import (
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/book/numeric"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/cases"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/goal"
	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

func (d *domain) Act(a *ir.Action, s cases.Set, watch goal.Watcher[cases.Set]) cases.Set {
	e := d.actions[a]
	if e == nil {
		return nil
	}
	s = d.run(e.steps, s, watch)
	switch a.Kind {
	case ir.Assign, ir.Read:
		return d.assign(s, a.Var, e.values[0])
	case ir.AssignAll:
		for i, v := range a.Vars {
			value := e.values[i]
			if slices.ContainsFunc(d.reads(value.polynomial), func(read ir.Var) bool { return slices.Contains(a.Vars[:i], read) }) {
				value = opaque(value.bounds)
			}
			s = d.assign(s, v, value)
		}
	case ir.Store, ir.ReadElement:
		return d.store(s, a.Var, e.index, e.values[0])
	case ir.Clear:
		s = d.forget(s, a.Var)
		for _, cell := range d.cells(a.Var) {
			s = d.assume(s, value{polynomial: single(d.monomials[cell])}, syntax.Eq)
		}
	case ir.Havoc:
		return d.forget(s, a.Vars...)
	default:
	}
	return s
}

// forget drops all that depends on the variables and arrays.
func (d *domain) forget(s cases.Set, vars ...ir.Var) cases.Set {
	var stale []int
	for _, v := range vars {
		stale = append(stale, d.dependents(v)...)
	}
	return s.Map(func(s *cases.Shape) *cases.Shape { return s.Forget(stale...) })
}

// An update gives a dimension the value of a form.
type update struct {
	dimension int
	form      cases.Form
}

func (d *domain) assign(s cases.Set, v ir.Var, to value) cases.Set {
	number := d.variable(v)
	switch {
	case number == 0:
		return s
	case to.noise.IsIntegers():
		return d.forget(s, v)
	}
	own := d.dimensions[monomial{number}]
	updates, stale := d.carriedOver(v, to)
	if !to.isExact() {
		stale = append(stale, scratchDimension)
	}
	return s.Map(func(s *cases.Shape) *cases.Shape {
		for _, u := range updates {
			s = s.Assign(u.dimension, u.form)
		}
		s, f := d.withNoise(s, to)
		return s.Assign(own, f).Forget(stale...)
	})
}

// withNoise returns a form for v, whose noise it puts in the scratch dimension of s.
func (d *domain) withNoise(s *cases.Shape, v value) (*cases.Shape, cases.Form) {
	if v.isExact() {
		return s, d.form(v.polynomial)
	}
	noise := d.unit(scratchDimension)
	return s.AssumeWithin(noise, v.noise), d.form(v.polynomial).Add(noise)
}

// carriedOver sorts the other dimensions that depend on v. Some products can
// follow the assignment, as i·m becomes i·m + m when i grows by 1; the rest go stale.
func (d *domain) carriedOver(v ir.Var, to value) (updates []update, stale []int) {
	number, dependents := d.variable(v), d.dependents(v)
	slices.SortStableFunc(dependents, func(a, b int) int { return d.monomials[b].degree() - d.monomials[a].degree() })
	for _, dimension := range dependents {
		m := d.monomials[dimension]
		if m == (monomial{number}) {
			continue
		}
		hidden := slices.ContainsFunc(m.factors(), func(f int) bool { return f != number && slices.Contains(d.atoms[f].reads, v) })
		p, ok := m.substitute(number, to.polynomial)
		// Updates run one by one, so none may need the old value of an earlier one.
		clobbered := slices.ContainsFunc(updates, func(u update) bool { return p.has(d.monomials[u.dimension]) })
		if f := d.form(p); d.eager && ok && f != nil && to.isExact() && !hidden && !clobbered && !to.has(m) {
			updates = append(updates, update{dimension, f})
		} else {
			stale = append(stale, dimension)
		}
	}
	return updates, stale
}

// cells returns the dimensions of the entries of an array whose index does not depend on the array.
func (d *domain) cells(array ir.Var) []int {
	return slices.DeleteFunc(d.dependents(array), func(dimension int) bool {
		a := d.atomAt(dimension)
		return a == nil || a.kind != cell || a.v != array || slices.Contains(d.reads(a.x), array)
	})
}

func (d *domain) store(s cases.Set, array ir.Var, index, stored value) cases.Set {
	cells := d.cells(array)
	if len(cells) == 0 {
		return d.forget(s, array)
	}
	stale := slices.DeleteFunc(d.dependents(array), func(dimension int) bool { return slices.Contains(cells, dimension) })
	return s.Map(func(before *cases.Shape) *cases.Shape {
		s, f := d.withNoise(before, stored)
		s = s.Assign(scratchDimension, f)
		for _, cell := range cells {
			distance := d.bounds(cases.Set{before}, index.minus(exact(d.atomAt(cell).x, numeric.Integers())))
			if hit := s.Assign(cell, d.unit(scratchDimension)); isZero(distance) {
				s = hit
			} else if distance.Contains(bigint.Int{}) {
				s = s.Join(hit)
			}
		}
		return s.Forget(scratchDimension).Forget(stale...)
	})
}
