package termination

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/internal/bigint"
)

// An implicant is the comparisons by which a model satisfies some formulas. For those of an iteration, that is one path through it.
type implicant struct {
	*logic.Store
	evaluator logic.Evaluator
	// convex asks for a polyhedron: a != b becomes a < b or a > b, and what is not linear gets linear bounds.
	convex   bool
	literals []*logic.Term
	seen     map[*logic.Term]bool
	// resolver takes, in each conditional term, the model's case.
	resolver *logic.Rewriter
}

func newImplicant(t *logic.Store, m *logic.Model, convex bool) *implicant {
	p := &implicant{Store: t, evaluator: logic.Evaluator{Model: m}, convex: convex, seen: map[*logic.Term]bool{}}
	p.resolver = t.Rewriter(func(x *logic.Term) *logic.Term {
		switch {
		case x.Kind == logic.Ite && p.decide(x.Args[0]):
			return p.resolver.Rewrite(x.Args[1])
		case x.Kind == logic.Ite:
			return p.resolver.Rewrite(x.Args[2])
		}
		return nil
	})
	return p
}

func (p *implicant) holds(f *logic.Term) bool {
	holds, known := p.evaluator.Holds(f)
	return holds && known
}

// decide adds a formula or its negation, and reports which.
func (p *implicant) decide(f *logic.Term) bool {
	holds := p.holds(f)
	if !holds {
		f = p.Not(f)
	}
	p.add(f)
	return holds
}

// add takes in a formula that the model satisfies.
func (p *implicant) add(f *logic.Term) {
	if p.seen[f] {
		return
	}
	p.seen[f] = true
	parts, all := f.Args, f.Kind == logic.And
	if f.Kind == logic.Not && (f.Args[0].Kind == logic.And || f.Args[0].Kind == logic.Or) {
		parts, all = nil, f.Args[0].Kind == logic.Or
		for _, part := range f.Args[0].Args {
			parts = append(parts, p.Not(part))
		}
	}
	switch {
	case isDisequality(f) && p.convex:
		p.add(p.Or(p.Lt(f.Args[0].Args[0], p.Zero), p.Lt(p.Zero, f.Args[0].Args[0])))
	case isComparison(f):
		p.compare(f)
	case all:
		for _, part := range parts {
			p.add(part)
		}
	case f.Kind == logic.Or || len(parts) > 1:
		if i := slices.IndexFunc(parts, p.holds); i >= 0 {
			p.add(parts[i])
		}
	}
}

func isComparison(f *logic.Term) bool {
	return f.Kind == logic.AtMostZero || f.Kind == logic.IsZero || isDisequality(f)
}

func isDisequality(f *logic.Term) bool { return f.Kind == logic.Not && f.Args[0].Kind == logic.IsZero }

func (p *implicant) compare(f *logic.Term) {
	if f.Features&logic.HasIte != 0 {
		p.add(p.resolver.Rewrite(f))
		return
	}
	if p.literals = append(p.literals, f); p.convex {
		p.bound(f.Args[0])
	}
}

// value returns an integer term as it is on the path.
func (p *implicant) value(x *logic.Term) *logic.Term {
	if x = p.resolver.Rewrite(x); p.convex {
		p.bound(x)
	}
	return x
}

// bound adds linear facts about the products, quotients and remainders in a sum, given the signs of their operands.
func (p *implicant) bound(sum *logic.Term) {
	_, _, monomials := sum.Linear()
	for _, m := range monomials {
		if p.seen[m] || m.Kind != logic.Product && m.Kind != logic.Quotient && m.Kind != logic.Remainder {
			continue
		}
		p.seen[m] = true
		a, b := m.Args[0], m.Args[1]
		if m.Kind == logic.Product {
			b = p.Monomial(slices.Clone(m.Args[1:]))
		}
		signOfA, signOfB := p.sign(a), p.sign(b)
		a, b = p.Scale(signOfA, a), p.Scale(signOfB, b) // Both are now at least 0.
		size := p.Scale(signOfA.Mul(signOfB), m)
		switch {
		case m.Kind == logic.Remainder:
			size = p.Scale(signOfA, m)
			p.addIf(p.Le(p.One, b), p.Le(p.Zero, size), p.Lt(size, b), p.Le(size, a))
		case m.Kind == logic.Product:
			p.addIf(p.And(p.Le(p.One, a), p.Le(p.One, b)), p.Le(p.Add(a, b), p.Plus(size, 1)))
			p.addIf(p.Or(p.IsZero(a), p.IsZero(b)), p.IsZero(size))
		case b.Kind == logic.Number:
			p.add(p.And(p.Le(p.Mul(b, size), a), p.Lt(a, p.Mul(b, p.Plus(size, 1)))))
		default:
			p.addIf(p.Lt(p.One, b), p.Le(p.Zero, size), p.Le(p.Add(size, size), a))
		}
	}
}

// sign returns 1 or -1, and adds that a term has that sign or is 0.
func (p *implicant) sign(x *logic.Term) bigint.Int {
	if p.decide(p.Le(p.Zero, x)) {
		return bigint.New(1)
	}
	return bigint.New(-1)
}

func (p *implicant) addIf(condition *logic.Term, facts ...*logic.Term) {
	if p.decide(condition) {
		p.add(p.And(facts...))
	}
}
