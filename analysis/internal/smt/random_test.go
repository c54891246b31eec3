package smt

import (
	"math/rand/v2"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A generator makes random formulas that have no other features than some given ones.
type generator struct {
	*rand.Rand
	b                   *logic.Store
	features            logic.Features
	ints, bools, arrays []*logic.Term
	bound               int
	made                []*logic.Term // ground terms to share
}

func newGenerator(seed uint64, features logic.Features) *generator {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, uint64(features))), b: logic.NewStore(), features: features}
	for range 2 + g.IntN(3) {
		g.ints = append(g.ints, g.b.Fresh(logic.Int))
	}
	for range 2 {
		g.bools, g.arrays = append(g.bools, g.b.Fresh(logic.Bool)), append(g.arrays, g.b.Fresh(logic.Array))
	}
	return g
}

func (g *generator) pick(terms []*logic.Term) *logic.Term { return terms[g.IntN(len(terms))] }
func (g *generator) between(low, high int64) int64        { return low + g.Int64N(high-low+1) }
func (g *generator) has(f logic.Features) bool            { return g.features&f != 0 }

func (g *generator) leaf() *logic.Term {
	switch {
	case g.bound > 0 && g.IntN(2) == 0:
		return g.b.Bound(g.IntN(g.bound))
	case g.IntN(4) == 0:
		return g.b.Int(g.between(-3, 4))
	}
	return g.pick(g.ints)
}

func (g *generator) integer(depth int) *logic.Term {
	if depth <= 0 {
		return g.leaf()
	}
	if len(g.made) > 0 && g.IntN(3) == 0 {
		return g.pick(g.made)
	}
	t := g.compound(depth - 1)
	if t.Ground() && t.Size() < 20 {
		g.made = append(g.made, t)
	}
	return t
}

func (g *generator) compound(depth int) *logic.Term {
	b := g.b
	for {
		switch n := g.IntN(14); {
		case n == 0:
			return b.Add(g.integer(depth), g.integer(depth))
		case n == 1:
			return b.Sub(g.integer(depth), b.Scale(bigint.New(g.between(1, 6)), g.integer(depth)))
		case n == 2:
			return b.Plus(g.integer(depth), g.between(-2, 2))
		case n == 3:
			return b.Scale(bigint.New(g.between(-4, 4)), g.integer(depth))
		case n == 4 && g.has(logic.HasIte):
			return b.Ite(g.formula(depth), g.integer(depth), g.integer(depth))
		case n <= 6 && g.has(logic.HasDivision):
			divisor := b.Int(g.between(-3, 5))
			if g.has(logic.HasProduct) && g.IntN(3) > 0 {
				divisor = g.integer(depth)
			}
			if g.IntN(2) == 0 {
				return b.Quo(g.integer(depth), divisor)
			}
			return b.Rem(g.integer(depth), divisor)
		case 7 <= n && n <= 9 && g.has(logic.HasArray):
			return b.Select(g.array(depth), g.integer(depth))
		case 10 <= n && n <= 11 && g.has(logic.HasProduct):
			return b.Mul(g.integer(depth), g.leaf())
		case n >= 12 && g.has(logic.HasFunction):
			return g.application()
		}
	}
}

func (g *generator) application() *logic.Term {
	b := g.b
	arg := b.Plus(g.leaf(), g.between(-1, 1))
	f := logic.Power + logic.Function(g.IntN(4))
	if f == logic.Power {
		return b.Apply(f, g.leaf(), arg)
	}
	return b.Apply(f, arg)
}

func (g *generator) array(depth int) *logic.Term {
	switch n := g.IntN(8); {
	case depth < 0 || n > 3:
		return g.pick(g.arrays)
	case n == 0 && g.has(logic.HasIte):
		return g.b.Ite(g.formula(0), g.array(depth-1), g.array(depth-1))
	case n == 1 && depth > 0:
		return g.b.Update(g.b.Filled(g.pick(g.ints)), g.leaf(), g.leaf())
	}
	return g.b.Update(g.array(depth-1), g.leaf(), g.integer(depth))
}

func (g *generator) comparison(x, y *logic.Term) *logic.Term {
	return []func(x, y *logic.Term) *logic.Term{g.b.Le, g.b.Lt, g.b.Eq, g.b.Ne, g.b.Le, g.b.Eq}[g.IntN(6)](x, y)
}

func (g *generator) formula(depth int) *logic.Term {
	b := g.b
	switch n := g.IntN(12); {
	case n == 0:
		return g.pick(g.bools)
	case depth <= 0 || n > 6:
		return g.comparison(g.integer(depth), g.integer(depth-1))
	case n == 1:
		return b.Not(g.formula(depth))
	case n == 2:
		return b.And(g.formula(depth-1), g.formula(depth))
	case n >= 4 && g.has(logic.HasQuantifier) && g.bound < 2:
		k, low, high := b.Bound(g.bound), g.leaf(), g.leaf()
		g.bound++
		entry := b.Select(g.array(0), b.Plus(k, g.between(0, 3)/3))
		body := g.comparison(entry, g.integer(g.IntN(2)))
		if g.IntN(3) == 0 {
			body = b.Or(body, g.formula(depth-1))
		}
		g.bound--
		if g.IntN(2) == 0 {
			return b.Not(b.ForallIn(k, low, high, body))
		}
		return b.ForallIn(k, low, high, body)
	}
	return b.Or(g.formula(depth-1), g.formula(depth))
}

// queries returns conjunctions that often begin alike, as those of a proof do.
func (g *generator) queries(count int) []Query {
	var queries []Query
	var formulas []*logic.Term
	for range count {
		keep := g.IntN(min(len(formulas), 8) + 1)
		formulas = formulas[:keep:keep]
		for range 1 + g.IntN(5) {
			formulas = append(formulas, g.formula(1+g.IntN(2)))
		}
		queries = append(queries, Query{Formulas: formulas})
	}
	return queries
}
