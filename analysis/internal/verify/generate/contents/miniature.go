package contents

import (
	"cmp"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/verify/search"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/internal/bitset"
)

// A miniature is a System with small numbers for its sizes. Its runs are short however long the arrays
// are, and they do fill them. A guess speaks of the true sizes, and is made small to be tried on a sample.
type miniature struct {
	*logic.Rewriter
	terms *logic.Store
	// large[i] becomes small[i].
	large, small []int64
	searcher     *search.Searcher // made when it is first needed
}

const (
	leastSize = 16
	// slack is how far a number may lie from a size, as in i < 100 - 1, and still shrink with it.
	slack = 2
)

// shrink finds the sizes, which are the large numbers that limit an index or a counter.
// It makes two miniatures, so that an equality can tell a size from a constant.
func (g *Guesser) shrink() {
	limits, factors, least := g.numericLimits(), g.strides(), int64(7)
	for _, limit := range limits { // An array that is walked in strides is a table, with so many rows.
		for _, stride := range factors {
			if limit%stride == 0 && limit > stride {
				limits = append(limits, limit/stride)
			}
		}
	}
	for _, limit := range limits {
		if limit < leastSize {
			factors, least = append(factors, limit), max(least, limit+1)
		}
	}
	// The area of a small table stays, as its sides do.
	sizes := slices.DeleteFunc(limits, func(n int64) bool {
		return n < leastSize || slices.ContainsFunc(factors, func(a int64) bool {
			return slices.ContainsFunc(factors, func(b int64) bool { return a < leastSize && b < leastSize && a*b == n })
		})
	})
	// The roundest of some neighbours is likely to be the size.
	rank := func(n int64) int64 { return n + 2*slack*min(n%10, 1) }
	slices.SortStableFunc(sizes, func(a, b int64) int { return cmp.Compare(rank(a), rank(b)) })
	for _, small := range []int64{least, least + 3} {
		m := &miniature{terms: g.Terms}
		m.Rewriter, g.miniatures = g.Terms.Rewriter(m.replace), append(g.miniatures, m)
		for _, size := range sizes {
			m.learn(size, small)
		}
	}
	g.thresholds = slices.DeleteFunc(g.thresholds, func(n int64) bool { return g.miniatures[0].shrinks(bigint.New(n)) })
	slices.Sort(g.thresholds)
	for _, size := range g.miniatures[0].large {
		g.sizes = append(g.sizes, g.Terms.Int(size))
	}
}

// numericLimits returns the first few positive numbers that are an index, or limit one or a counter.
func (g *Guesser) numericLimits() (numbers []int64) {
	const most = 32
	note := func(limits ...*logic.Term) {
		for _, limit := range limits {
			if n, fits := limit.Value.Int64(); fits && limit.Kind == logic.Number && n > 0 && n < huge && len(numbers) < most && !slices.Contains(numbers, n) {
				numbers = append(numbers, n)
			}
		}
	}
	for _, v := range g.Variables {
		if g.counters[v] || g.isIndex[v] {
			note(g.limits[v]...)
		}
	}
	for _, a := range g.accesses {
		note(a.index)
	}
	return numbers
}

// strides returns the coefficients in the indices.
func (g *Guesser) strides() (strides []int64) {
	for _, a := range g.accesses {
		for _, coef := range a.index.Coefs {
			if n, fits := coef.Int64(); fits && n > 1 && !slices.Contains(strides, n) {
				strides = append(strides, n)
			}
		}
	}
	return strides
}

// learn gives a size its small number. A multiple or product of others stays one.
func (m *miniature) learn(size, least int64) {
	const mostSizes, mostTimes = 6, 8
	if m.shrinks(bigint.New(size)) || len(m.large) == mostSizes {
		return
	}
	small := least
	for i, large := range m.large {
		times := (size + slack) / large
		if factor := m.number(bigint.New(times)); size-times*large <= slack && (times <= mostTimes || m.shrinks(bigint.New(times))) {
			n, _ := factor.Int64()
			size, small = times*large, n*m.small[i]
			break
		}
		small = max(small, m.small[i]+2*slack+1)
	}
	m.large, m.small = append(m.large, size), append(m.small, small)
}

func (m *miniature) shrinks(n bigint.Int) bool { return !m.number(n).Equal(n) }

func (m *miniature) number(n bigint.Int) bigint.Int {
	if n.Sign() < 0 {
		return m.number(n.Neg()).Neg()
	}
	value, fits := n.Int64()
	for i, large := range m.large {
		if fits && large-slack <= value && value <= large+slack {
			return bigint.New(m.small[i] + value - large)
		}
	}
	return n
}

func (m *miniature) replace(t *logic.Term) *logic.Term {
	switch {
	case len(m.large) == 0:
		return t
	case t.Kind != logic.Number && t.Kind != logic.Sum:
		return nil
	}
	summands := make([]logic.Summand, len(t.Args))
	for i, arg := range t.Args {
		summands[i] = logic.Summand{Coef: m.number(t.Coefs[i]), Term: m.Rewrite(arg)}
	}
	return m.terms.Total(m.number(t.Value), summands...)
}

// of returns the miniature of a System, without its goals.
func (m *miniature) of(original *system.System) *system.System {
	return original.Edited(func(edge *system.Edge) {
		edge.Guard = m.Rewrite(edge.Guard)
		for i, update := range edge.Updates {
			edge.Updates[i].Value = m.Rewrite(update.Value)
		}
	})
}

// A sample is a state of a miniature at the head of a loop.
type sample struct {
	*logic.Model
	*miniature
}

// survey adds the states of a miniature's runs to the samples, and makes the tables anew.
func (g *Guesser) survey(m *miniature) {
	const runs, states, steps = 16, 36, 150_000
	if len(m.large) == 0 {
		m = g.miniatures[0] // They are the same, and a second searcher would repeat the first's runs.
	}
	if m.searcher == nil {
		small := m.of(g.System)
		for _, h := range g.heads {
			for _, entry := range h.cursorEntries() {
				small.Nodes[h.loop.Head].Live = small.Nodes[h.loop.Head].Live.Union(bitset.Of(int(entry.Args[0].Index)))
			}
		}
		m.searcher = search.New(small)
	}
	for i, some := range m.searcher.Survey(g.tank.Part(steps), runs, states) {
		h := g.heads[i]
		for _, state := range some {
			h.samples = append(h.samples, sample{state, m})
		}
		h.states, h.entries = newTable(g, h.samples, false), newTable(g, h.samples, true)
	}
}
