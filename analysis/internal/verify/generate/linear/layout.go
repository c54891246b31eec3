package linear

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/verify/generate/linear/cases"
	"github.com/pals-lsp/pals/analysis/internal/verify/generate/linear/polyhedra"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/internal/bitset"
)

// A layout gives each integer variable a dimension of the space. Variables that are never
// live together share one, as they would a register.
type layout struct {
	*system.System
	space *polyhedra.Space
	// dimension is 0 for a variable that is not tracked.
	dimension []int
	// scratch are the dimensions for what one edge computes.
	scratch []int
	// tests are the linear terms that guards and goals compare with 0.
	tests []*logic.Term
}

const (
	mostDimensions = 20
	mostScratch    = 4
)

func newLayout(tank *fuel.Tank, s *system.System) *layout {
	l := &layout{System: s, dimension: make([]int, len(s.Variables))}
	together := make([]bitset.Set, len(s.Variables))
	for _, node := range s.Nodes {
		for v := range node.Live.All() {
			together[v] = together[v].Union(node.Live)
		}
	}
	used := 0
	for v, variable := range slices.Backward(s.Variables) { // The later ones are nearer to the goals.
		var taken [mostDimensions + 1]bool
		for w := range together[v].All() {
			taken[l.dimension[w]] = true
		}
		if variable.Sort == logic.Int && !together[v].IsEmpty() {
			l.dimension[v] = 1 + slices.Index(taken[1:], false)
			used = max(used, l.dimension[v])
		}
	}
	for range l.collectTests() {
		used++
		l.scratch = append(l.scratch, used)
	}
	l.space = polyhedra.NewSpace(used, tank)
	return l
}

// collectTests returns how many scratch dimensions the edges need.
func (l *layout) collectTests() (scratch int) {
	seen := map[*logic.Term]bool{}
	collect := func(t *logic.Term) bool {
		if t.Kind == logic.AtMostZero || t.Kind == logic.IsZero {
			opposite := l.Terms.Sub(l.Terms.One, t.Args[0])
			if t.Features == 0 && !seen[t.Args[0]] && !seen[opposite] {
				seen[t.Args[0]], l.tests = true, append(l.tests, t.Args[0])
			}
		}
		return t.Sort == logic.Bool && t.Kind != logic.Forall
	}
	for _, edge := range slices.Backward(l.Edges) {
		edge.Guard.Walk(collect)
		features := edge.Guard.Features
		for _, update := range edge.Updates {
			features |= update.Value.Features
		}
		if features&(logic.HasDivision|logic.HasProduct) != 0 || len(edge.Updates) > 1 && edge.Updates[0].Value.Kind != logic.Number {
			scratch = mostScratch
		} else if len(edge.Inputs) > 0 && edge.Guard != l.Terms.True {
			scratch = max(scratch, 1)
		}
	}
	for _, goal := range l.Goals {
		for _, probe := range goal.Probes {
			probe.Condition.Walk(collect)
		}
	}
	return scratch
}

// testsAt returns the tests that speak only of what is tracked and live at a node.
func (l *layout) testsAt(q int) (forms []cases.Form) {
	for _, test := range l.tests {
		constant, coefs, variables := test.Linear()
		form := l.space.Constant(constant)
		for i, v := range variables {
			if l.dimension[v.Index] == 0 || !l.Nodes[q].Live.Has(int(v.Index)) {
				form = nil
				break
			}
			form[l.dimension[v.Index]] = coefs[i]
		}
		if form != nil {
			forms = append(forms, form)
		}
	}
	return forms
}

// differences returns x and x - y for each x that a loop modifies. Widening would lose the bounds on those that others imply.
func (l *layout) differences(loop *system.Loop) (forms []cases.Form) {
	live := l.Nodes[loop.Head].Live
	for x := range loop.Modified.Intersect(live).All() {
		if l.dimension[x] == 0 {
			continue
		}
		unit := l.space.Unit(l.dimension[x])
		forms = append(forms, unit)
		for y := range live.All() {
			if l.dimension[y] > 0 && (y < x || !loop.Modified.Has(y)) {
				forms = append(forms, unit.Sub(l.space.Unit(l.dimension[y])))
			}
		}
	}
	return forms
}

// formulas says what a state at the head of a loop does: its convex hull, and then its cases.
func (l *layout) formulas(loop *system.Loop, state cases.Set) []*logic.Term {
	if len(state) == 0 {
		return []*logic.Term{l.Terms.False}
	}
	// What a loop leaves alone the certifier knows exactly.
	formulas := slices.DeleteFunc(l.constraints(loop.Head, state.Hull()), func(f *logic.Term) bool {
		return !f.Mentions(func(v *logic.Term) bool { return loop.Modified.Has(int(v.Index)) })
	})
	if len(state) > 1 {
		var either []*logic.Term
		for _, shape := range state {
			either = append(either, l.Terms.And(l.constraints(loop.Head, shape)...))
		}
		formulas = append(formulas, l.Terms.Or(either...))
	}
	return formulas
}

func (l *layout) constraints(q int, shape *cases.Shape) (formulas []*logic.Term) {
	t, variables := l.Terms, make([]*logic.Term, len(l.space.Unit(0)))
	variables[0] = t.One
	for v := range l.Nodes[q].Live.All() {
		if d := l.dimension[v]; d > 0 {
			variables[d] = l.Variables[v]
			if class := shape.Class(l.space.Unit(d)); class.Modulus.BitLen() > 1 {
				formulas = append(formulas, t.IsZero(t.Rem(t.Sub(variables[d], t.Number(class.Residue)), t.Number(class.Modulus))))
			}
		}
	}
	equations, inequalities := shape.Hull().Constraints()
	for i, form := range slices.Concat(equations, inequalities) {
		if i >= len(equations) {
			form = shortest(form, equations)
		}
		var summands []logic.Summand
		for d, coef := range form {
			if !coef.IsZero() {
				summands = append(summands, logic.Summand{Coef: coef, Term: variables[d]})
			}
		}
		if slices.ContainsFunc(summands, func(s logic.Summand) bool { return s.Term == nil }) {
			continue
		}
		if sum := t.Total(bigint.Int{}, summands...); i < len(equations) {
			formulas = append(formulas, t.IsZero(sum))
		} else {
			formulas = append(formulas, t.Le(t.Zero, sum))
		}
	}
	return formulas
}

// shortest rewrites f with equations while that leaves fewer summands, since people read these.
func shortest(f cases.Form, equations []cases.Form) cases.Form {
	length := func(f cases.Form) int { return len(slices.DeleteFunc(slices.Clone(f[1:]), bigint.Int.IsZero)) }
	for _, equation := range equations {
		for d := 1; d < len(f); d++ {
			if k := equation[d]; k.BitLen() == 1 && !f[d].IsZero() {
				if g := f.Sub(equation.Scale(k.Mul(f[d]))); length(g) < length(f) {
					return shortest(g, equations)
				}
			}
		}
	}
	return f
}
