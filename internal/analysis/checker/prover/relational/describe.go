package relational

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/internal/analysis/checker/prover/cases"
	"github.com/pals-lsp/pals/internal/bigint"
)

// describe returns a state as a condition on the program's own names: case by
// case if there are few, and otherwise what all have in common.
func (d *domain) describe(s cases.Set, merged bool) string {
	const mostCases = 2
	var unnamed []int
	for dimension := 1; dimension < len(d.monomials); dimension++ {
		if d.name(dimension) == "" {
			unnamed = append(unnamed, dimension)
		}
	}
	s = d.Merge(s.Map(func(s *cases.Shape) *cases.Shape { return s.Forget(unnamed...) }), len(s))
	if merged || len(s) > mostCases {
		s = cases.Of(s.Hull())
	}
	var texts []string
	for _, shape := range s {
		text := strings.Join(d.conjuncts(shape), " && ")
		if text == "" {
			return ""
		}
		texts = append(texts, text)
	}
	return strings.Join(texts, " || ")
}

// name returns how a dimension is written, or "" for one that a reader would not recognise.
func (d *domain) name(dimension int) string {
	var names []string
	for _, factor := range d.monomials[dimension].factors() {
		names = append(names, d.atoms[factor].text)
	}
	if slices.Contains(names, "") {
		return ""
	}
	slices.Sort(names)
	return strings.Join(names, " * ")
}

func (d *domain) conjuncts(s *cases.Shape) []string {
	var texts, fixed []string
	equations, inequalities := s.Hull().Constraints()
	for _, f := range equations {
		if left, right := d.sides(f); len(left) <= len(right) && !isNumber(left) || isNumber(right) {
			texts = append(texts, left+" = "+right)
		} else {
			texts = append(texts, right+" = "+left)
		}
	}
	slices.Sort(texts)
	for _, f := range inequalities {
		if !f.IsConstant() {
			fixed = append(fixed, d.inequality(f))
		}
	}
	slices.Sort(fixed)
	texts = append(texts, fixed...)
	for dimension := 1; dimension < len(d.monomials); dimension++ {
		_, known := s.Bounds(d.unit(dimension)).Constant()
		if class := s.Class(d.unit(dimension)); class.Modulus.BitLen() > 1 && !known {
			multiple := d.name(dimension)
			if !class.Residue.IsZero() {
				multiple = fmt.Sprintf("(%s - %v)", multiple, class.Residue)
			}
			texts = append(texts, fmt.Sprintf("%s %% %v = 0", multiple, class.Modulus))
		}
	}
	return texts
}

// inequality writes f ≥ 0 with the lesser side on the left.
func (d *domain) inequality(f cases.Form) string {
	if greater, lesser := d.sides(f.Plus(one)); f[0].Equal(one.Neg()) {
		return lesser + " < " + greater
	}
	greater, lesser := d.sides(f)
	return lesser + " <= " + greater
}

// sides writes f as a difference of two sums with no minus signs, but for a lone number.
func (d *domain) sides(f cases.Form) (plus, minus string) {
	var sums [2][]string
	for dimension := 1; dimension < len(f); dimension++ {
		if k := f[dimension]; !k.IsZero() {
			text := d.name(dimension)
			if k.BitLen() > 1 {
				text = k.Abs().String() + " * " + text
			}
			sums[side(k)] = append(sums[side(k)], text)
		}
	}
	switch {
	case sums[0] == nil:
		sums[0] = []string{f[0].String()}
	case sums[1] == nil:
		sums[1] = []string{f[0].Neg().String()}
	case !f[0].IsZero():
		sums[side(f[0])] = append(sums[side(f[0])], f[0].Abs().String())
	}
	return strings.Join(sums[0], " + "), strings.Join(sums[1], " + ")
}

func side(k bigint.Int) int { return (1 - k.Sign()) / 2 }

func isNumber(text string) bool {
	_, ok := bigint.Parse(text)
	return ok
}
