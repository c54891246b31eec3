package relational

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/internal/analysis/checker/prover/cases"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/goal"
	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/bigint"
)

// describe returns what a state says about the names in a goal, or for a loop about all.
// Cases stay apart where that matters and there are few.
func (d *domain) describe(id goal.ID, s cases.Set) string {
	const mostCases = 3
	var others []int
	names := namesIn(id)
	for dimension := 1; dimension < len(d.monomials); dimension++ {
		foreign := slices.ContainsFunc(d.reads(single(d.monomials[dimension])), func(v ir.Var) bool { return !slices.Contains(names, v) })
		if d.name(dimension) == "" || foreign && id.Kind != goal.Loop {
			others = append(others, dimension)
		}
	}
	s = d.Merge(s.Map(func(s *cases.Shape) *cases.Shape { return s.Forget(others...) }), len(s))
	if id.Kind == goal.Loop || id.Kind == goal.Check && id.Check.Kind == ir.IndexCheck || len(s) > mostCases {
		s = cases.Of(s.Hull())
	}
	var texts []string
	for _, shape := range s {
		texts = appendNew(texts, strings.Join(d.conjuncts(shape), ", "))
	}
	if slices.Contains(texts, "") {
		return ""
	}
	return strings.Join(texts, " or ")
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
	var texts []string
	equations, inequalities := s.Hull().Constraints()
	for _, f := range equations {
		left, right := d.sides(f)
		if isNumber(left) || len(left) > len(right) && !isNumber(right) {
			left, right = right, left
		}
		texts = append(texts, left+" = "+right)
	}
	slices.Sort(texts)
	var orders []order
	for _, f := range inequalities {
		if f = shortest(f, equations); !f.IsConstant() {
			orders = append(orders, d.order(f))
		}
	}
	// That an array has an entry goes without saying.
	orders = slices.DeleteFunc(orders, func(o order) bool {
		return o.lesser == "0" && o.sign == "<" && strings.HasSuffix(o.greater, "#") && !strings.Contains(o.greater, " ")
	})
	texts = append(texts, chained(orders)...)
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

// shortest rewrites f with equations while that leaves fewer terms.
func shortest(f cases.Form, equations []cases.Form) cases.Form {
	length := func(f cases.Form) int { return len(slices.DeleteFunc(slices.Clone(f[1:]), bigint.Int.IsZero)) }
	for _, equation := range equations {
		for dimension := 1; dimension < len(f); dimension++ {
			if k := equation[dimension]; k.BitLen() == 1 {
				if g := f.Sub(equation.Scale(k.Mul(f[dimension]))); length(g) < length(f) {
					return shortest(g, equations)
				}
			}
		}
	}
	return f
}

// An order is an inequality as text.
type order struct{ lesser, sign, greater string }

func (d *domain) order(f cases.Form) order {
	if greater, lesser := d.sides(f.Plus(one)); f[0].Equal(one.Neg()) {
		return order{lesser, "<", greater}
	}
	greater, lesser := d.sides(f)
	return order{lesser, "<=", greater}
}

// chained writes a <= b and b < c as a <= b < c.
func chained(orders []order) []string {
	slices.SortFunc(orders, func(a, b order) int { return strings.Compare(a.lesser+" "+a.greater, b.lesser+" "+b.greater) })
	var chains []string
	for len(orders) > 0 {
		next := max(0, slices.IndexFunc(orders, func(first order) bool {
			return isNumber(first.lesser) || !slices.ContainsFunc(orders, func(o order) bool { return o.greater == first.lesser })
		}))
		chain := orders[next].lesser
		for next >= 0 {
			last := orders[next]
			chain += " " + last.sign + " " + last.greater
			orders = slices.Delete(orders, next, next+1)
			next = slices.IndexFunc(orders, func(o order) bool { return o.lesser == last.greater && !isNumber(o.lesser) })
		}
		chains = append(chains, chain)
	}
	return chains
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
