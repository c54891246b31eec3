package smt

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/internal/bigint"
)

// envelope returns bounds that hold of an Ite whichever branch it takes. With them a series of
// n conditional increments, or of maxima, is settled by the simplex, and not in 2ⁿ cases.
func (s *Solver) envelope(ite *logic.Term) *logic.Term {
	b, condition, x, y := s.terms, ite.Args[0], ite.Args[1], ite.Args[2]
	spans := s.spans(ite, 1)
	if len(spans) == 1 {
		spans = s.spans(ite, spanDepth)
	}
	if len(spans) > 1 {
		distance := b.Sub(ite, spans[1].base)
		return b.And(b.Le(b.Number(spans[1].low), distance), b.Le(distance, b.Number(spans[1].high)))
	}
	switch {
	case condition.Kind != logic.AtMostZero:
	case condition == b.Le(x, y) || condition == b.Lt(x, y):
		return b.And(b.Le(ite, x), b.Le(ite, y))
	case condition == b.Le(y, x) || condition == b.Lt(y, x):
		return b.And(b.Le(x, ite), b.Le(y, ite))
	}
	return b.True
}

// A span says that some term is between base + low and base + high.
type span struct {
	base      *logic.Term
	low, high bigint.Int
}

const spanDepth = 4

// spans returns the spans of a term, the nearest base first: the term without its constant, then those that both branches have.
func (s *Solver) spans(t *logic.Term, depth int) []span {
	constant, _, _ := t.Linear()
	base := t
	if !constant.IsZero() {
		base = s.terms.Sub(t, s.terms.Number(constant))
	}
	s.steps += 4
	all := []span{{base, constant, constant}}
	if base.Kind != logic.Ite || depth == 0 {
		return all
	}
	others := s.spans(base.Args[2], depth-1)
	for _, x := range s.spans(base.Args[1], depth-1) {
		if at := slices.IndexFunc(others, func(y span) bool { return y.base == x.base }); at >= 0 {
			all = append(all, span{x.base, bigint.Min(x.low, others[at].low).Add(constant), bigint.Max(x.high, others[at].high).Add(constant)})
		}
	}
	return all
}
