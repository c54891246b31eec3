package numeric

import (
	"cmp"
	"fmt"
	"math/big"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A Widening is one of the strong widenings of section 6.2, known by its number in the book.
type Widening string

// The widenings.
const (
	// RoundAlways rounds every bound of the join out to K.
	RoundAlways Widening = "6.23"
	// RoundLater does so unless the old fact is ⊥. It is the default.
	RoundLater Widening = "6.24"
	// RoundUnstable rounds only the bounds that have moved.
	RoundUnstable Widening = "6.26"
)

// IntervalsWidening is the interval analysis with any integers as bounds, made to
// end by a widening towards K (figure 6.7).
func IntervalsWidening(g *ir.Graph, options Options) *Analysis[Interval] {
	k, widening := kOf(g), cmp.Or(options.Widening, RoundLater)
	a := newAnalysis(g, options, newAllIntervals(g), oneCell)
	a.parameters = fmt.Sprintf("%v, widening %s", k, widening)
	round := k.memoryRounder()
	a.spec.Widen = func(old, next Memory[Interval]) Memory[Interval] {
		switch {
		case widening == RoundUnstable:
			return merge(old, next, k.widenUnstable)
		case widening == RoundLater && !old.reached:
			return next
		}
		return round(a.Join(old, next))
	}
	return a
}

// widenUnstable is ∇″ of teaser 6.26.
func (k kSet) widenUnstable(a, b Interval) Interval {
	if b.Lo.Less(a.Lo) {
		a.Lo = k.floor(b.Lo)
	}
	if a.Hi.Less(b.Hi) {
		a.Hi = k.ceiling(b.Hi)
	}
	return a
}

// memoryRounder returns con ∘ abs on memories. So as not to visit every variable
// each time, it skips those that are as in its last result.
func (k kSet) memoryRounder() func(Memory[Interval]) Memory[Interval] {
	var last Memory[Interval]
	return func(m Memory[Interval]) Memory[Interval] {
		if !m.reached {
			return m
		}
		for v := range m.values.Differences(last.values) {
			m = m.with(v, cells[Interval]{k.abs(m.get(v)[0])})
		}
		last = m
		return m
	}
}

// allIntervals is the domain Interval of example 6.7. Its base intervals are the
// single integers, of which [0, +∞] has too many. So what lies past a horizon,
// far beyond the program's numbers, counts as one base interval.
type allIntervals struct {
	intervals
	horizon Bound
}

func newAllIntervals(g *ir.Graph) allIntervals {
	horizon := bigint.New(1 << 60)
	eachNumber(g, func(n bigint.Int) { horizon = bigint.Max(horizon, n.Add(n).Abs()) })
	return allIntervals{intervals{rounded{func(a Interval) Interval { return a }}}, Finite(horizon)}
}

func (d allIntervals) Split(a Interval) []Interval {
	var last Bound // of the lower part
	switch {
	case a.Hi.Sign() < 0:
		parts := d.Split(a.Neg())
		if parts == nil {
			return nil
		}
		return []Interval{parts[1].Neg(), parts[0].Neg()}
	case a.Lo.Sign() < 0:
		last = Bound{}.Plus(-1)
	case !a.Lo.Less(a.Hi) || !a.Lo.Less(d.horizon):
		return nil
	case !a.Hi.Less(d.horizon):
		last = d.horizon.Plus(-1)
	default:
		last = Finite(middle(a.Lo.n, a.Hi.n))
	}
	return []Interval{{a.Lo, last}, {last.Plus(1), a.Hi}}
}

// middle halves the range from lo to hi, where 0 ≤ lo < hi: first its number of
// digits, so that a search soon comes down to the small numbers.
func middle(lo, hi bigint.Int) bigint.Int {
	if hi.BitLen() > lo.BitLen()+2 {
		return bigint.FromBig(new(big.Int).Lsh(big.NewInt(1), uint(lo.BitLen()+hi.BitLen())/2))
	}
	return lo.Add(hi).Quo(bigint.New(2))
}
