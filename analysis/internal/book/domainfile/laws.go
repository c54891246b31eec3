package domainfile

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/book/numeric"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/smt"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

// This file has the laws of arithmetic that the solver is told, because they take an
// induction or many cases to find.

// lawsOfPowers says how the sign and size of z = x ^ y follow from x and y ≥ 0.
func lawsOfPowers(q *query, z *logic.Term) *logic.Term {
	abs, even := q.abs, q.IsZero(q.Rem(q.y, q.Int(2)))
	grows := q.True
	for _, y := range []int64{4, 7, 10, 16, 32, 62} {
		grows = q.And(grows, q.Implies(q.And(q.Le(q.Int(y), q.y), q.Lt(q.One, abs(q.x))), q.Le(q.Int(1<<y), abs(z))))
	}
	return q.And(
		grows,
		q.Eq(q.Lt(z, q.Zero), q.And(q.Lt(q.x, q.Zero), q.Not(even))),
		q.Implies(q.Eq(q.y, q.One), q.Eq(z, q.x)),
		q.Implies(q.Eq(abs(q.x), q.One), q.Eq(abs(z), q.One)),
		q.Implies(q.And(q.Lt(q.One, q.y), q.Lt(q.One, abs(q.x))), q.And(q.Le(q.Mul(q.x, q.x), abs(z)), q.Lt(q.y, abs(z)))),
	)
}

func (q *query) abs(n *logic.Term) *logic.Term { return q.Ite(q.Lt(n, q.Zero), q.Neg(n), n) }

// maxModulus bounds the residues that are tried.
const maxModulus = 64

// modulusOf returns the least common multiple of as many divisors in the conditions as fit.
func modulusOf(classes []class) int {
	modulus := int64(1)
	for _, c := range classes {
		c.condition.Walk(func(e *ir.Expr) bool {
			for _, term := range e.Rest {
				if d, fits := term.X.Value.Abs().Int64(); term.Op == syntax.Rem && fits && d <= maxModulus && lcm(modulus, d) <= maxModulus {
					modulus = lcm(modulus, d)
				}
			}
			return true
		})
	}
	return int(modulus)
}

func gcd(a, b int64) int64 {
	n, _ := bigint.GCD(bigint.New(a), bigint.New(b)).Int64()
	return n
}

func lcm(a, b int64) int64 { return a / gcd(a, b) * b }

// congruent says that n has one of some residues.
func (q *query) congruent(n *logic.Term, modulus int, residues ...int) *logic.Term {
	if len(residues) == modulus {
		return q.True
	}
	remainder := q.Rem(n, q.Int(int64(modulus)))
	var cases []*logic.Term
	for _, r := range residues {
		cases = append(cases, q.Eq(remainder, q.Int(int64(r))), q.Eq(remainder, q.Int(int64(r-modulus))))
	}
	return q.Or(cases...)
}

func (p *partition) findResidues() [][]int {
	residues := make([][]int, len(p.classes))
	for i := range p.classes {
		for r := range p.modulus {
			has := func(q *query) *logic.Term { return q.And(q.in(1<<i, q.x), q.congruent(q.x, p.modulus, r)) }
			if _, found := p.find(has, p.members[i]); found != smt.Unsat {
				residues[i] = append(residues[i], r)
			}
		}
	}
	return residues
}

// possibleResidues returns those that the result can have, given the classes of the operands.
func (p *partition) possibleResidues(at cell) (possible []int) {
	for _, r := range p.residues()[at.i] {
		for _, s := range p.residues()[at.j] {
			possible = append(possible, residuesOf(at.op, r, s, p.modulus)...)
			slices.Sort(possible)
			possible = slices.Compact(possible)
		}
	}
	return possible
}

// byResidues returns the classes that the result can be in, as far as residues tell.
func (p *partition) byResidues(at cell, possible []int) (classes numeric.ClassSet) {
	if at.op == syntax.Pow {
		classes = p.Number(bigint.New(1)) // x ^ 0
	}
	for k, residues := range p.residues() {
		if slices.ContainsFunc(residues, func(r int) bool { return slices.Contains(possible, r) }) {
			classes |= 1 << k
		}
	}
	return classes
}

// residuesOf returns those that x op y can have modulo m, if x has r and y has s. An exponent is at least 1.
func residuesOf(op syntax.Op, r, s, m int) (residues []int) {
	switch op {
	case numeric.Negation:
		return []int{(m - r) % m}
	case syntax.Add:
		return []int{(r + s) % m}
	case syntax.Sub:
		return []int{(r - s + m) % m}
	case syntax.Mul:
		return []int{r * s % m}
	case syntax.Pow: // The pairs of the residues of y and of x ^ y repeat within m * m steps.
		for y, power := 1, r; y <= m*m; y, power = y+1, power*r%m {
			if y%m == s {
				residues = append(residues, power)
			}
		}
		return residues
	}
	step := 1
	if op == syntax.Rem { // x % y differs from x by a multiple of y.
		step = int(gcd(int64(s), int64(m)))
	}
	for residue := r % step; residue < m; residue += step {
		residues = append(residues, residue)
	}
	return residues
}
