package termination

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/smt/simplex"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A program is a linear program whose unknowns are the coefficients of some functions
// (Podelski and Rybalchenko, "A complete method for the synthesis of linear ranking functions", VMCAI 2004).
type program struct {
	terms    *logic.Store
	tank     *fuel.Tank
	tableau  simplex.Tableau
	unknowns [][]simplex.Var // by function and measure
	// refuted says that two bounds contradict each other.
	refuted bool
}

func newProgram(t *logic.Store, tank *fuel.Tank, functions, measures int) *program {
	p := &program{terms: t, tank: tank, unknowns: make([][]simplex.Var, functions)}
	for i := range functions * measures {
		p.unknowns[i/measures] = append(p.unknowns[i/measures], p.tableau.Add(nil))
	}
	return p
}

// A summand is an unknown times a term.
type summand struct {
	unknown simplex.Var
	term    *logic.Term
}

// ranks requires the functions to be a nested ranking function on a path (Leike and Heizmann, "Ranking templates for linear
// loops", 2015): the first falls, each other does once the one before it is negative, and the last is at least 0.
func (p *program) ranks(on path) {
	p.require(on, p.fall(0, on), 1)
	for i := 1; i < len(p.unknowns); i++ {
		p.require(on, append(p.fall(i, on), p.value(i-1, on)...), 0)
	}
	p.require(on, p.value(len(p.unknowns)-1, on), 0)
}

// falls requires each function to fall by at least so much on a path.
func (p *program) falls(on path, by int64) {
	for i := range p.unknowns {
		p.require(on, p.fall(i, on), by)
	}
}

func (p *program) value(function int, on path) (sum []summand) {
	for i, unknown := range p.unknowns[function] {
		sum = append(sum, summand{unknown, on.before[i]})
	}
	return sum
}

func (p *program) fall(function int, on path) (sum []summand) {
	for i, unknown := range p.unknowns[function] {
		sum = append(sum, summand{unknown, p.terms.Sub(on.before[i], on.after[i])})
	}
	return sum
}

// require demands that a sum is at least some number all over a path. By Farkas' lemma,
// multiples of the path's inequalities must then cancel all its monomials, and leave at least that number.
func (p *program) require(on path, sum []summand, least int64) {
	var nonNegative []simplex.Var
	for _, literal := range on.literals {
		multiplier := p.tableau.Add(nil)
		if sum = append(sum, summand{multiplier, literal.Args[0]}); literal.Kind == logic.AtMostZero {
			nonNegative = append(nonNegative, multiplier)
		}
	}
	for _, multiplier := range nonNegative {
		p.limit(multiplier, simplex.Lower, 0)
	}
	forms, places := [][]simplex.Entry{nil}, map[*logic.Term]int{} // The first form is the constant.
	for _, s := range sum {
		constant, coefs, monomials := s.term.Linear()
		if p.tank.Spend(4 + 4*len(monomials)); !constant.IsZero() {
			forms[0] = append(forms[0], simplex.Entry{Coef: constant, Var: s.unknown})
		}
		for i, m := range monomials {
			if places[m] == 0 {
				places[m], forms = len(forms), append(forms, nil)
			}
			forms[places[m]] = append(forms[places[m]], simplex.Entry{Coef: coefs[i], Var: s.unknown})
		}
	}
	for _, form := range forms {
		slices.SortFunc(form, func(a, b simplex.Entry) int { return int(a.Var - b.Var) })
	}
	if forms[0] != nil {
		p.limit(p.tableau.Add(forms[0]), simplex.Lower, least)
	} else if least > 0 {
		p.refuted = true
	}
	for _, form := range forms[1:] {
		p.fix(p.tableau.Add(form))
	}
}

func (p *program) limit(v simplex.Var, side simplex.Side, n int64) bool {
	p.refuted = p.refuted || !p.tableau.Assert(v, side, bigint.New(n), 0)
	return !p.refuted
}

// fix makes a variable 0.
func (p *program) fix(v simplex.Var) bool {
	return p.limit(v, simplex.Lower, 0) && p.limit(v, simplex.Upper, 0)
}

func (p *program) sign(v simplex.Var, positive bool) bool {
	if positive {
		return p.limit(v, simplex.Lower, 1)
	}
	return p.limit(v, simplex.Upper, -1)
}

func (p *program) feasible() bool {
	return !p.refuted && p.tableau.Check(p.tank) && !p.tank.Empty()
}

// retract goes back to a mark of the tableau, at which no two bounds contradicted each other.
func (p *program) retract(mark int) {
	p.tableau.Backtrack(mark)
	p.refuted = false
}

// solution returns the functions of a feasible program. People read them, so it first makes what coefficients it can 0.
func (p *program) solution() (functions []function) {
	for _, unknowns := range p.unknowns {
		for i := range unknowns {
			mark := p.tableau.Mark()
			if v := unknowns[(len(unknowns)-i)%len(unknowns)]; !p.fix(v) || !p.feasible() {
				p.retract(mark)
			}
		}
	}
	p.feasible()
	for _, unknowns := range p.unknowns {
		functions = append(functions, p.integral(unknowns))
	}
	return functions
}

// integral returns the least function with integer coefficients that falls, and is negative, where that of the unknowns is.
func (p *program) integral(unknowns []simplex.Var) function {
	f, scale := make(function, len(unknowns)), bigint.New(1)
	for _, v := range unknowns {
		_, denominator := p.tableau.Fraction(v)
		scale = scale.Mul(denominator).Quo(bigint.GCD(scale, denominator))
	}
	var divisor bigint.Int
	for i, v := range unknowns {
		numerator, denominator := p.tableau.Fraction(v)
		if f[i] = numerator.Mul(scale).Quo(denominator); i > 0 {
			divisor = bigint.GCD(divisor, f[i])
		}
	}
	for i := range f {
		f[i] = f[i].FloorDiv(bigint.Max(divisor, bigint.New(1)))
	}
	return f
}
