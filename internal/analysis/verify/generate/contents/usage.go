package contents

import (
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/logic"
	"github.com/pals-lsp/pals/internal/analysis/verify/system"
	"github.com/pals-lsp/pals/internal/bigint"
)

// usage is what the text of a System says about its variables. It keeps the templates to those that may matter.
type usage struct {
	terms *logic.Store
	// relevant has the variables whose values flow into a goal or an index, or are compared with such a one.
	relevant map[*logic.Term]bool
	accesses []access
	// tests are the comparisons that choose an edge.
	tests []test
	// counters are the variables that some edge steps by a constant.
	counters map[*logic.Term]bool
	// limits has, for each scalar, the values at which its tests turn, and those that it is set to.
	limits map[*logic.Term][]*logic.Term
	// marks has the numbers that are stored in each array, or sought in it.
	marks    map[*logic.Term][]*logic.Term
	literals []bigint.Int
	// flows pairs terms: if the first is relevant, so is the second.
	flows [][2]*logic.Term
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
		terms: s.Terms, relevant: map[*logic.Term]bool{}, counters: map[*logic.Term]bool{},
		limits: map[*logic.Term][]*logic.Term{}, marks: map[*logic.Term][]*logic.Term{},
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
	for _, goal := range goals {
		for _, probe := range goal.Probes {
			u.scan(probe.Condition, probe.Node, false)
			u.mark(probe.Condition)
		}
	}
	for before := -1; before != len(u.relevant); {
		before = len(u.relevant)
		for _, flow := range slices.Backward(u.flows) {
			if slices.ContainsFunc(sources(flow[0]), func(v *logic.Term) bool { return u.relevant[v] }) {
				u.mark(flow[1])
			}
		}
	}
	return u
}

// sources returns the variables that a term's value is made of, which those in an index are not.
func sources(term *logic.Term) (variables []*logic.Term) {
	term.Walk(func(t *logic.Term) bool {
		switch t.Kind {
		case logic.Variable:
			variables = append(variables, t)
		case logic.Select:
			variables = append(variables, sources(t.Args[0])...)
		case logic.Update:
			variables = append(variables, sources(t.Args[2])...)
		default:
			return true
		}
		return false
	})
	return variables
}

func (u *usage) mark(t *logic.Term) {
	for _, v := range sources(t) {
		u.relevant[v] = true
	}
}

func (u *usage) scan(term *logic.Term, node int, chooses bool) {
	term.Walk(func(t *logic.Term) bool {
		switch t.Kind {
		case logic.Select, logic.Update:
			if a := (access{t.Args[0], t.Args[1], node, t.Kind == logic.Update}); a.array.Kind == logic.Variable && a.index.Ground() {
				u.accesses = append(u.accesses, a)
				u.mark(a.index)
			}
		case logic.AtMostZero, logic.IsZero:
			u.comparison(t)
			if chooses && t.Ground() {
				u.tests = append(u.tests, test{t, node})
			}
		case logic.Number, logic.Sum:
			u.literals = append(u.literals, t.Value.Abs())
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
	u.flows = append(u.flows, [2]*logic.Term{sum, sum})
	if f.Kind == logic.AtMostZero {
		u.literals = append(u.literals, bigint.New(1).Sub(sum.Value).Abs()) // that of its negation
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
	u.flows = append(u.flows, [2]*logic.Term{v, value})
	switch {
	case value.Kind == logic.Update:
		if stored := value.Args[2]; stored.Kind == logic.Number {
			u.marks[v] = include(u.marks[v], stored)
		}
	case v.Sort != logic.Int || readsArray(value):
	case u.terms.Sub(value, v).Kind == logic.Number:
		u.counters[v] = true
	case !mentions(value, v):
		u.limits[v] = include(u.limits[v], value)
	}
}

// meet reports whether one variable is assigned from another or compared with it.
func (u *usage) meet(v, w *logic.Term) bool {
	return slices.ContainsFunc(u.flows, func(flow [2]*logic.Term) bool {
		both := append(sources(flow[0]), sources(flow[1])...)
		return slices.Contains(both, v) && slices.Contains(both, w)
	})
}

// parallel reports whether two arrays are somewhere used with the same index.
func (u *usage) parallel(one, other *logic.Term) bool {
	return slices.ContainsFunc(u.accesses, func(a access) bool {
		return a.array == one && slices.ContainsFunc(u.accesses, func(b access) bool { return b.array == other && b.index == a.index })
	})
}

// computes reports whether a relevant value is made by arithmetic on an entry, or an entry by arithmetic.
func (u *usage) computes() bool {
	return slices.ContainsFunc(u.flows, func(flow [2]*logic.Term) bool {
		value := flow[1]
		if value.Kind == logic.Update {
			value = value.Args[2]
		}
		return u.relevant[flow[0]] && readsArray(flow[1]) && (value.Kind == logic.Sum || value.Kind == logic.Product)
	})
}

// isLink reports whether a loop follows an array's entries, as in i := Next[i].
func (u *usage) isLink(array *logic.Term) bool {
	return slices.ContainsFunc(u.flows, func(flow [2]*logic.Term) bool {
		return flow[1].Kind == logic.Select && flow[1].Args[0] == array && flow[1].Args[1] == flow[0]
	})
}
