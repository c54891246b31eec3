package search

import (
	"math/rand/v2"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A magnitude says which numbers a random run draws.
type magnitude uint8

const (
	modest  magnitude = iota // small ones, so that loops are short
	mixed                    // also those near the System's literals, where its behaviour changes
	extreme                  // the greatest of those that the assumptions allow, and in loops a plain series
	coded                    // as modest, but data are mostly codes
)

// dice makes the input and the choices of one random run. Each variable keeps to one style for the whole
// run, since many faults need input that is all alike or all different (Groce et al., "Swarm testing").
type dice struct {
	*Searcher
	random *rand.Rand
	size   magnitude
	styles []style // by variable
	series style   // for all variables, unless it is undecided
	// favourite, if not negative, picks the edge at most choices.
	favourite int
	// cast says that the run has depended on chance.
	cast bool
}

// A style is a way to make a series of numbers.
type style struct {
	kind   styleKind
	number bigint.Int
}

type styleKind uint8

const (
	undecided styleKind = iota
	constant            // always number
	rising              // from number on
	falling
	below // any from 0 to number
	erratic
)

func newDice(s *Searcher, size magnitude) *dice {
	d := &dice{Searcher: s, random: rand.New(rand.NewPCG(uint64(s.sampler.trials), 1)), size: size, styles: make([]style, len(s.Variables))}
	d.favourite = d.random.IntN(8) - 4
	return d
}

// plainSeries are the series that the first extreme runs read: sorted, all alike, and reversed.
var plainSeries = []style{{rising, bigint.New(0)}, {constant, bigint.New(0)}, {falling, bigint.New(1 << 12)}, {constant, bigint.New(1)}}

// greatest returns the nth number, in falling order, that is tried for a size in an extreme run: first one that overflows all.
func (d *dice) greatest(n int) (number bigint.Int, ok bool) {
	literals := d.sampler.literals
	switch {
	case (n+2)/3 > len(literals) || len(literals) == 0:
		return number, false
	case n == 0:
		return literals[len(literals)-1].Add(bigint.New(3)), true
	}
	return literals[len(literals)-1-(n-1)/3].Add(bigint.New(int64(1 - (n-1)%3))), true
}

// isSize reports whether a variable is likely to say how long an extreme run is, as it gets one number outside all loops.
func (d *dice) isSize(r *run, variable *logic.Term) bool {
	return d.size == extreme && variable.Sort == logic.Int && d.Nodes[r.node].Loop == nil
}

// number returns a number of the run's magnitude.
func (d *dice) number() bigint.Int {
	literals := d.sampler.literals
	switch n, large := d.random.IntN(16), d.size == mixed || d.size == extreme; {
	case len(literals) > 0 && large && n < 7:
		literal := literals[max(d.random.IntN(len(literals)), d.random.IntN(len(literals)))]
		if d.random.IntN(12) == 0 {
			literal = literal.Neg()
		}
		return literal.Add(bigint.New([]int64{0, 0, 0, 1, 1, -1, -1, 2}[d.random.IntN(8)]))
	case n == 15:
		return bigint.New(-d.random.Int64N(6))
	case n == 14 && large:
		return bigint.New(d.random.Int64N(16 << d.random.IntN(16)))
	case n%2 == 0:
		return bigint.New(d.random.Int64N(5))
	}
	return bigint.New(1 + d.random.Int64N(10))
}

// next returns the next number of a variable's series.
func (d *dice) next(variable *logic.Term) bigint.Int {
	s := &d.styles[variable.Index]
	if codes := d.sampler.codes; d.size == coded && (variable.Sort == logic.Array || s.kind == erratic) && d.random.IntN(4) > 0 {
		return codes[d.random.IntN(len(codes))]
	}
	if s.kind == undecided && d.series.kind != undecided {
		*s = d.series
		return s.number
	}
	if s.kind == undecided {
		*s = style{[]styleKind{constant, constant, rising, falling, below, below, erratic, erratic}[d.random.IntN(8)], d.number()}
		if s.kind == rising && d.random.IntN(2) == 0 {
			s.number = bigint.New(d.random.Int64N(2))
		}
		return s.number
	}
	switch s.kind {
	case rising:
		s.number = s.number.Add(bigint.New(1))
	case falling:
		s.number = s.number.Sub(bigint.New(1))
	case below:
		return bigint.New(d.random.Int64()).Mod(s.number.Abs().Add(bigint.New(1)))
	case erratic:
		return d.number()
	default:
	}
	return s.number
}

func (d *dice) value(r *run, variable *logic.Term) logic.Value {
	d.cast = true
	r.tank.Spend(3)
	if d.isSize(r, variable) {
		if n, ok := d.greatest(0); ok {
			return logic.Value{Int: n}
		}
	}
	if variable.Sort != logic.Array {
		return logic.Value{Int: d.next(variable)}
	}
	count := int64(drawnEntries)
	if n, fits := d.number().Int64(); fits {
		count = min(max(count, n+1), mostEntries)
	}
	entries := &logic.Entries{Set: make(map[int64]bigint.Int, count)}
	for i := range count {
		entries.Set[i] = d.next(variable)
	}
	entries.Default = entries.Set[count-1]
	r.tank.Spend(4 * int(count))
	return logic.Value{Array: entries}
}

func (d *dice) choose(enabled []*system.Edge) *system.Edge {
	d.cast = true
	if d.favourite >= 0 && d.random.IntN(64) > 0 {
		return enabled[d.favourite%len(enabled)]
	}
	return enabled[d.random.IntN(len(enabled))]
}
