package lower

import (
	"math"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

const lengthPastLimit = "this length is past the limit of 2^63 - 1 entries"

// checkLength rejects a set in which no number can be the length of an array, and reports whether one can.
func (p *settler) checkLength(array subject, values ir.Values) bool {
	positive := func(r ir.Range) bool { return r.Max == nil || r.Max.Sign() > 0 }
	possible := func(r ir.Range) bool {
		return positive(r) && (r.Min == nil || !bigint.New(math.MaxInt64).Less(*r.Min))
	}
	switch {
	case slices.ContainsFunc(values, possible):
		return true
	case slices.ContainsFunc(values, positive):
		p.reject(array, lengthPastLimit)
		p.Problems[len(p.Problems)-1].Code = syntax.CodeLimit
	default:
		p.reject(array, wording.Quote(array.name)+hasAnEntry)
	}
	return false
}

const hasAnEntry = " is an array, and has at least one entry"

// ranges bounds the first values of variables and lengths. One that is absent may be anything.
type ranges map[ir.Var]ir.Range

// rangesOf returns the bounds that hold in all the memories.
func rangesOf(memories []ir.InitialMemory) ranges {
	all, count := ranges{}, map[ir.Var]int{}
	for _, memory := range memories {
		for _, restriction := range memory {
			v := restriction.Var
			for _, r := range restriction.Values {
				if old, seen := all[v]; seen {
					r = ir.Range{Min: ofBounds(bigint.Min, old.Min, r.Min), Max: ofBounds(bigint.Max, old.Max, r.Max)}
				}
				all[v] = r
			}
			count[v]++
		}
	}
	for v, n := range count {
		if n < len(memories) {
			delete(all, v)
		}
	}
	return all
}

// of bounds the formula of a length. It gives up on a product whose factors may be negative.
func (known ranges) of(e *ir.Expr) (r ir.Range) {
	switch e.Kind {
	case ir.Number:
		r = exactly(e.Value)[0]
	case ir.Variable:
		r = known[e.Var]
	case ir.Length:
		if r = known[e.Var.Length()]; r.Min == nil || r.Min.Sign() <= 0 {
			r.Min = new(bigint.New(1))
		}
	case ir.Negate:
		r = negated(known.of(e.X))
	default:
		r = known.of(e.X)
		for _, term := range e.Rest {
			r = combined(r, term.Op, known.of(term.X))
		}
	}
	return r
}

func combined(x ir.Range, op syntax.Op, y ir.Range) ir.Range {
	apply := bigint.Int.Add
	switch {
	case op == syntax.Sub:
		y = negated(y)
	case op == syntax.Mul && (x.Min == nil || y.Min == nil || x.Min.Sign() < 0 || y.Min.Sign() < 0):
		return ir.Range{}
	case op == syntax.Mul:
		apply = bigint.Int.Mul
	}
	return ir.Range{Min: ofBounds(apply, x.Min, y.Min), Max: ofBounds(apply, x.Max, y.Max)}
}

func negated(r ir.Range) ir.Range {
	zero := new(bigint.Int)
	return ir.Range{Min: ofBounds(bigint.Int.Sub, zero, r.Max), Max: ofBounds(bigint.Int.Sub, zero, r.Min)}
}

// ofBounds applies f to two bounds. The result is none if either is, or if it is too large to go on with.
func ofBounds(f func(x, y bigint.Int) bigint.Int, x, y *bigint.Int) *bigint.Int {
	if x == nil || y == nil {
		return nil
	}
	if n := f(*x, *y); !n.TooLarge() {
		return &n
	}
	return nil
}
