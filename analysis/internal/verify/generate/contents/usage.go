package contents

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/internal/bigint"
)

// usage is what the text of a System says about its variables. It keeps the templates to those that may matter.
type usage struct {
	terms    *logic.Store
	accesses []access
	// tests are the comparisons that choose an edge.
	tests []test
	// counters are the variables that some edge steps by a constant.
	counters map[*logic.Term]bool
	// limits has, for each scalar, the values at which its tests turn, and those that it is set to.
	limits map[*logic.Term][]*logic.Term
	// marks has the numbers that each variable is set to, and those that are stored or sought in each array.
	marks map[*logic.Term][]*logic.Term
	// thresholds are the first few numbers in it, with either sign.
	thresholds []int64
	kinship
}

// An access reads or stores an entry, on an edge from a node.
type access struct {
	array, index *logic.Term
	node         int
	stores       bool
}

type test struct {
	formula *logic.Term
	node    int
}

func usageOf(s *system.System, goals []system.Goal) *usage {
	u := &usage{
		terms: s.Terms, kinship: newKinship(), counters: map[*logic.Term]bool{},
		thresholds: []int64{-1, 0, 1}, limits: map[*logic.Term][]*logic.Term{}, marks: map[*logic.Term][]*logic.Term{},
	}
	for _, goal := range goals {
		for _, probe := range goal.Probes {
			u.scan(probe.Condition, probe.Node, false)
			u.mark(probe.Condition)
		}
	}
	for _, edge := range s.Edges {
		for _, f := range edge.Guard.Conjuncts() {
			lacks := func(other *system.Edge) bool { return !slices.Contains(other.Guard.Conjuncts(), f) }
			u.scan(f, edge.From, slices.ContainsFunc(s.Nodes[edge.From].Out, lacks))
		}
		for _, update := range edge.Updates {
			u.scan(update.Value, edge.From, false)
			u.assignment(update)
		}
	}
	u.spread()
	return u
}

func (u *usage) scan(term *logic.Term, node int, chooses bool) {
	term.Walk(func(t *logic.Term) bool {
		switch t.Kind {
		case logic.Select, logic.Update:
			if a := (access{t.Args[0], t.Args[1], node, t.Kind == logic.Update}); a.array.Kind == logic.Variable && a.index.Ground() {
				u.accesses = append(u.accesses, a)
				u.indexes(a.array, a.index)
			}
		case logic.AtMostZero, logic.IsZero:
			u.comparison(t)
			if chooses && t.Ground() {
				u.tests = append(u.tests, test{t, node})
			}
		case logic.Number, logic.Sum:
			u.literal(t.Value)
		default:
		}
		return true
	})
}

func (u *usage) comparison(f *logic.Term) {
	t, sum := u.terms, f.Args[0]
	if _, _, monomials := sum.Linear(); len(monomials) == 1 && monomials[0].Kind == logic.Select && f.Kind == logic.IsZero {
		array := monomials[0].Args[0]
		u.marks[array] = include(u.marks[array], t.Sub(monomials[0], sum))
	}
	u.compares(sum)
	if f.Kind == logic.AtMostZero {
		u.literal(bigint.New(1).Sub(sum.Value)) // that of its negation
	}
	if readsArray(f) || !f.Ground() || f.Kind == logic.IsZero {
		return
	}
	_, coefs, monomials := sum.Linear()
	for i, v := range monomials {
		switch coef, _ := coefs[i].Int64(); {
		case v.Kind != logic.Variable:
		case coef == 1 && sum != v:
			u.limits[v] = include(u.limits[v], t.Plus(t.Sub(v, sum), 1))
		case coef == -1 && t.Add(sum, v) != t.One: // x > 0 mostly says that a segment is not empty.
			u.limits[v] = include(u.limits[v], t.Add(sum, v))
		}
	}
}

func (u *usage) assignment(update system.Update) {
	v, value := update.Variable, update.Value
	u.assigns(v, value)
	switch {
	case value.Kind == logic.Update:
		if stored := value.Args[2]; stored.Kind == logic.Number {
			u.marks[v] = include(u.marks[v], stored)
		}
	case v.Sort != logic.Int || readsArray(value):
	case value.Kind == logic.Number:
		u.marks[v], u.limits[v] = include(u.marks[v], value), include(u.limits[v], value)
	case u.terms.Sub(value, v).Kind == logic.Number:
		u.counters[v] = true
	case !mentions(value, v):
		u.limits[v] = include(u.limits[v], value)
	}
}

func (u *usage) literal(number bigint.Int) {
	const most = 48
	if n, fits := number.Abs().Int64(); fits && n < huge && len(u.thresholds) < most && !slices.Contains(u.thresholds, n) {
		u.thresholds = append(u.thresholds, n, -n)
	}
}
