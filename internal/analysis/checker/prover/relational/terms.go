package relational

import (
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/checker/prover/budget"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/cases"
	"github.com/pals-lsp/pals/internal/analysis/ir"
)

type atomKind uint8

const (
	variable  atomKind = iota // v, a variable or a length
	initial                   // old(v)
	cell                      // v[x]
	quotient                  // x / y
	remainder                 // x % y, where y is not a number
	minimum                   // min(x, y)
	scratch                   // holds a value in the middle of an action
)

// An atom is an expression that is neither a sum nor a product.
type atom struct {
	kind atomKind
	v    ir.Var
	x, y polynomial
	text string
	// reads is what must stay unchanged for the atom to keep its value.
	reads []ir.Var
}

type atomKey struct {
	kind atomKind
	v    ir.Var
	x, y string
}

// terms gives each monomial of a slice a dimension. The dimension stands for the
// value that the monomial has in the current memory, so `A[i]` in a guard and
// `A[i]` in its body are one unknown, until A or i changes.
type terms struct {
	atoms      []atom // by number, from 1
	numbers    map[atomKey]int
	monomials  []monomial // by dimension; the first is 1
	dimensions map[monomial]int
}

// scratchDimension is free between actions.
const scratchDimension = 1

func newTerms() *terms {
	t := &terms{atoms: []atom{{}}, numbers: map[atomKey]int{}, monomials: []monomial{{}}, dimensions: map[monomial]int{{}: 0}}
	t.intern(atom{kind: scratch})
	return t
}

// intern returns the number of an atom, or 0 if there is no dimension left for it.
func (t *terms) intern(a atom) int {
	key := atomKey{a.kind, a.v, a.x.key(), a.y.key()}
	if number, known := t.numbers[key]; known {
		return number
	}
	number := len(t.atoms)
	if !t.admit(a.x) || !t.admit(a.y) || !t.admit(single(monomial{number})) {
		return 0
	}
	if a.kind == variable || a.kind == cell {
		a.reads = []ir.Var{a.v}
	}
	a.reads = slices.Concat(a.reads, t.reads(a.x), t.reads(a.y))
	t.atoms, t.numbers[key] = append(t.atoms, a), number
	return number
}

// variable returns the number of a variable's atom, or 0 if it is not tracked.
func (t *terms) variable(v ir.Var) int { return t.numbers[atomKey{kind: variable, v: v}] }

// admit gives dimensions to the monomials of p, if there is room.
func (t *terms) admit(p polynomial) bool {
	for _, s := range p {
		if _, known := t.dimensions[s.monomial]; !known {
			if len(t.monomials) > budget.Dimensions {
				return false
			}
			t.dimensions[s.monomial] = len(t.monomials)
			t.monomials = append(t.monomials, s.monomial)
		}
	}
	return true
}

// form returns p as a linear form, or nil if a monomial has no dimension.
func (t *terms) form(p polynomial) cases.Form {
	f := make(cases.Form, len(t.monomials))
	for _, s := range p {
		d, known := t.dimensions[s.monomial]
		if !known {
			return nil
		}
		f[d] = s.coefficient
	}
	return f
}

func (t *terms) unit(d int) cases.Form { return t.form(single(t.monomials[d])) }

// reads returns the variables and arrays on which p depends, each once.
func (t *terms) reads(p polynomial) []ir.Var {
	var vars []ir.Var
	for _, s := range p {
		for _, factor := range s.factors() {
			vars = appendNew(vars, t.atoms[factor].reads...)
		}
	}
	return vars
}

// dependents returns the dimensions whose value a change to v can change.
func (t *terms) dependents(v ir.Var) []int {
	var dimensions []int
	for d, m := range t.monomials {
		if slices.ContainsFunc(m.factors(), func(factor int) bool { return slices.Contains(t.atoms[factor].reads, v) }) {
			dimensions = append(dimensions, d)
		}
	}
	return dimensions
}

// atomAt returns the atom that a dimension stands for, or nil if that is a product.
func (t *terms) atomAt(d int) *atom {
	if m := t.monomials[d]; m.degree() == 1 {
		return &t.atoms[m[0]]
	}
	return nil
}

func appendNew[T comparable](list []T, items ...T) []T {
	for _, item := range items {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}
