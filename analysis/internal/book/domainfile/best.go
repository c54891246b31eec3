package domainfile

import (
	"github.com/pals-lsp/pals/analysis/internal/book/numeric"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/smt"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

// best is the entry abs ∘ op ∘ con of section 6.3: the classes of all that an operator
// makes of two classes. For a comparison they are truth values.
type best struct {
	shown     numeric.ClassSet // each by its witness
	witnesses [numeric.MaxClasses][2]bigint.Int
	undecided numeric.ClassSet // neither shown nor ruled out
}

func (p *partition) best(at cell) *best {
	if at.op == numeric.Negation {
		at.j = at.i
	}
	if known, ok := p.entries.Load(at); ok {
		return known.(*best)
	}
	b := &best{}
	for _, x := range p.members[at.i] {
		for _, y := range p.members[at.j] {
			b.try(p, at.op, x, y)
		}
	}
	p.decideRest(at, b)
	p.entries.Store(at, b)
	return b
}

// try runs an operator on two members. Only this shows a class.
func (b *best) try(p *partition, op syntax.Op, x, y bigint.Int) {
	const largestPower = 4096 // in bits
	if n, fits := y.Int64(); op == syntax.Pow && x.Abs().BitLen() > 1 && (!fits || n > largestPower/int64(x.BitLen())) {
		return
	}
	if _, outcome := numeric.Try(p, op, x, y); outcome&^b.shown != 0 && outcome&(outcome-1) == 0 {
		b.shown, b.witnesses[first(outcome)] = b.shown|outcome, [2]bigint.Int{x, y}
	}
}

// decideRest asks the solver about each outcome that the samples did not show.
func (p *partition) decideRest(at cell, b *best) {
	open, residues := numeric.ClassSet(0b11), []int(nil)
	if at.op.Precedence() != syntax.Comparison {
		residues = p.possibleResidues(at)
		open = p.inhabited & p.byResidues(at, residues)
	}
	if open&^b.shown == 0 {
		return
	}
	q, budget := p.newQuery(), tank(entrySteps)
	result, premises := q.operation(at, p.modulus, residues)
	for k := range numeric.MaxClasses {
		outcome := numeric.ClassSet(1 << k)
		if outcome&open&^b.shown == 0 {
			continue
		}
		var goal *logic.Term
		if result.Sort == logic.Bool {
			goal = q.Eq(result, q.Truth(k == 0))
		} else {
			goal = q.in(outcome, result)
		}
		switch q.solver.Check(budget.Part(querySteps), append(premises, goal)...) {
		case smt.Unsat:
			continue
		case smt.Sat:
			b.try(p, at.op, q.solver.Model().Of(q.x).Int, q.solver.Model().Of(q.y).Int)
		case smt.Unknown:
		}
		b.undecided |= outcome
	}
	b.undecided &^= b.shown
}

// operation returns the result of an operator on x and y, and what is known when they
// are in the classes of a cell and it is defined.
func (q *query) operation(at cell, modulus int, residues []int) (z *logic.Term, premises []*logic.Term) {
	premises = []*logic.Term{q.in(1<<at.i, q.x), q.in(1<<at.j, q.y)}
	if at.op == numeric.Negation {
		return q.Neg(q.x), premises
	}
	switch z = apply(q.Store, at.op, q.x, q.y); at.op {
	case syntax.Mul:
		premises = append(premises, q.congruent(z, modulus, residues...))
	case syntax.Div, syntax.Rem:
		premises = append(premises, q.Ne(q.y, q.Zero), q.Le(q.abs(z), q.abs(q.x)), q.congruent(z, modulus, residues...))
	case syntax.Pow:
		premises = append(premises, q.Le(q.Zero, q.y), lawsOfPowers(q, z), q.Or(q.IsZero(q.y), q.congruent(z, modulus, residues...)))
	default:
	}
	return z, premises
}
