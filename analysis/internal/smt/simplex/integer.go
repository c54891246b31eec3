package simplex

import (
	"cmp"
	"math"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A Split is a form of originals whose value lies strictly between Floor and Floor + 1.
// Every integer solution is on one side of that gap, so a choice of split needs no trust.
type Split struct {
	Form  []Entry
	Floor bigint.Int
}

// Split returns a split that excludes the assignment that Check found, unless all its values are integers.
//
// Branching on single variables may go on for ever where they are unbounded, as in 2x = 2y + 1. So the
// split is a plane that shows why the tight bounds have no integer solution, after Dillig, Dillig and
// Aiken, "Cuts from Proofs" (CAV 2009). As that may diverge too, some rounds branch on a variable.
func (t *Tableau) Split(tank *fuel.Tank, round int) (split Split, found bool) {
	var fractional []Var
	for _, v := range t.touched {
		if x := &t.vars[v]; !x.slack() && x.fractional() {
			fractional = append(fractional, v)
		}
	}
	tank.Spend(len(t.touched) / 4)
	if len(fractional) == 0 {
		return split, false
	}
	v := fractional[round/3%len(fractional)]
	if round%3 != 2 {
		const maxBits = 20
		split, found = t.lattice(t.tight(v, round%3 == 0)).split(tank)
		if found && (round%3 == 0 || !slices.ContainsFunc(split.Form, func(e Entry) bool { return e.Coef.BitLen() > maxBits })) {
			return split, true
		}
	}
	return Split{[]Entry{{one, v}}, t.Value(v)}, true
}

// tight returns the variables that hold a basic one in its place. The oldest bounds come first,
// since a plane through earlier branches repeats their work; or else the narrowest ranges do.
func (t *Tableau) tight(v Var, narrowestFirst bool) []Var {
	seen := map[Var]bool{v: true}
	var tight []Var
	for rows := []Var{v}; len(rows) > 0; rows = rows[1:] {
		x := &t.vars[rows[0]]
		if x.age() >= 0 {
			tight = append(tight, rows[0])
		}
		for _, e := range x.row {
			y := &t.vars[e.Var]
			if seen[e.Var] {
				continue
			}
			seen[e.Var], tight = true, append(tight, e.Var)
			for _, b := range y.column {
				if z := &t.vars[b]; !seen[b] && !y.fixed() && (z.age() >= 0 || !z.slack() && !z.denominator.Equal(one)) {
					seen[b], rows = true, append(rows, b)
				}
			}
		}
	}
	slices.SortStableFunc(tight, func(a, b Var) int {
		x, y := &t.vars[a], &t.vars[b]
		if narrowestFirst && x.width() != y.width() {
			return cmp.Compare(x.width(), y.width())
		}
		return cmp.Compare(uint32(x.age()), uint32(y.age()))
	})
	return tight
}

// age returns when the bound was asserted at which a variable stands, or -1.
func (x *variable) age() int32 {
	for _, bound := range x.bounds {
		if bound.Set && bound.Value.Mul(x.denominator).Equal(x.value) {
			return bound.age
		}
	}
	return -1
}

// width returns the size of a variable's range, in bits.
func (x *variable) width() int {
	if lower, upper := x.bounds[Lower], x.bounds[Upper]; lower.Set && upper.Set {
		return upper.Value.Sub(lower.Value).BitLen()
	}
	return math.MaxInt
}

// A lattice is a system of equations on its way to Hermite normal form.
type lattice struct {
	tableau   *Tableau
	originals []Var
	basis     [][]bigint.Int // forms of the originals, which are all integers exactly when those are
	equations [][]bigint.Int // left sides, as forms of the basis
}

func (t *Tableau) lattice(tight []Var) *lattice {
	l := &lattice{tableau: t}
	forms := make([][]Entry, len(tight))
	for i, v := range tight {
		if forms[i] = t.vars[v].form; len(forms[i]) == 0 {
			forms[i] = []Entry{{one, v}}
		}
		for _, e := range forms[i] {
			l.originals = append(l.originals, e.Var)
		}
	}
	slices.Sort(l.originals)
	l.originals = slices.Compact(l.originals)
	n := len(l.originals)
	l.basis = make([][]bigint.Int, n)
	for _, form := range forms {
		equation := make([]bigint.Int, n)
		for _, e := range form {
			at, _ := slices.BinarySearch(l.originals, e.Var)
			equation[at] = e.Coef
		}
		l.equations = append(l.equations, equation)
	}
	return l
}

// element returns a form of the basis, which starts as the originals themselves.
func (l *lattice) element(i int) []bigint.Int {
	if l.basis[i] == nil {
		l.basis[i] = make([]bigint.Int, len(l.basis))
		l.basis[i][i] = one
	}
	return l.basis[i]
}

// split lets each equation in turn determine one form of the basis, until one is no integer.
func (l *lattice) split(tank *fuel.Tank) (Split, bool) {
	for ; len(l.equations) > 0 && tank.Spend(len(l.basis)); l.equations = l.equations[1:] {
		determined := l.isolate(tank)
		if determined < 0 {
			continue
		}
		if split, found := l.gap(l.element(determined)); found {
			return split, true
		}
		for _, equation := range l.equations {
			equation[determined] = bigint.Int{}
		}
	}
	return Split{}, false
}

// isolate changes the basis by Euclid's algorithm until the first equation has one form of it, and returns which, or -1.
func (l *lattice) isolate(tank *fuel.Tank) int {
	first := l.equations[0]
	for {
		least, count := -1, 0
		for i, coef := range first {
			if !coef.IsZero() {
				count++
				if least < 0 || coef.Abs().Less(first[least].Abs()) {
					least = i
				}
			}
		}
		if count <= 1 || !tank.Spend(count*(len(first)+len(l.equations))/2*weight(first[least].BitLen())) {
			return least
		}
		for i, coef := range first {
			if i == least || coef.IsZero() {
				continue
			}
			quotient, target := coef.Quo(first[least]), l.element(least)
			for j, c := range l.element(i) {
				target[j] = target[j].Add(quotient.Mul(c))
			}
			for _, equation := range l.equations {
				equation[i] = equation[i].Sub(quotient.Mul(equation[least]))
			}
		}
	}
}

// gap returns the split on a form, if its value is no integer.
func (l *lattice) gap(coefs []bigint.Int) (split Split, found bool) {
	for i, coef := range coefs {
		if !coef.IsZero() {
			split.Form = append(split.Form, Entry{coef, l.originals[i]})
		}
	}
	numerator, denominator := l.tableau.fraction(split.Form)
	split.Floor = numerator.FloorDiv(denominator)
	return split, !numerator.Rem(denominator).IsZero()
}
