package smt

import (
	"cmp"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A symbol is a function that congruence applies to: an array variable, a Function, or division.
type symbol struct {
	kind  logic.Kind
	index int32
}

// asApplication returns a term as a symbol with arguments, if congruence has something to say about it.
func asApplication(t *logic.Term) (f symbol, args []*logic.Term) {
	switch {
	case isRead(t):
		return symbol{logic.Select, t.Args[0].Index}, t.Args[1:]
	case t.Kind == logic.Apply,
		(t.Kind == logic.Quotient || t.Kind == logic.Remainder) && t.Args[1].Kind != logic.Number:
		return symbol{t.Kind, t.Index}, t.Args
	}
	return f, nil
}

func (f symbol) compare(g symbol) int {
	return cmp.Or(cmp.Compare(f.kind, g.kind), cmp.Compare(f.index, g.index))
}

// A read is a relevant application with the present values of itself and of its last argument.
type read struct {
	symbol
	term         *logic.Term
	index, value bigint.Int
}

// reads is sorted by symbol, then by index.
type reads []read

func compareReads(a, b read) int { return cmp.Or(a.compare(b.symbol), a.index.Cmp(b.index)) }

func (s *Solver) reads() reads {
	all := s.readBuffer[:0]
	for _, v := range s.relevantVars {
		t := s.quantities[v].term
		if f, args := asApplication(t); len(args) > 0 {
			all = append(all, read{f, t, s.value(args[len(args)-1]), s.value(t)})
		}
	}
	slices.SortFunc(all, func(a, b read) int { return cmp.Or(compareReads(a, b), cmp.Compare(a.term.ID, b.term.ID)) })
	s.steps += len(s.relevantVars)/4 + 6*len(all)
	s.readBuffer = all
	return all
}

// of returns the reads of one symbol.
func (all reads) of(f symbol) reads {
	from, _ := slices.BinarySearchFunc(all, f, func(r read, f symbol) int { return r.compare(f) })
	to := from
	for to < len(all) && all[to].symbol == f {
		to++
	}
	return all[from:to]
}

// project completes an array: an entry that is not read is like the nearest one before it, or else after it.
// That keeps bounds and order true (Bradley, Manna and Sipma, "What's Decidable About Arrays?", 2006).
func (all reads) project(array *logic.Term, index bigint.Int) bigint.Int {
	f := symbol{logic.Select, array.Index}
	at, found := slices.BinarySearchFunc(all, read{symbol: f, index: index}, compareReads)
	switch {
	case !found && at > 0 && all[at-1].symbol == f:
		return all[at-1].value
	case at < len(all) && all[at].symbol == f:
		return all[at].value
	}
	return bigint.Int{}
}

// congruence adds the violated instances of "equal arguments give equal values".
// It reports whether a Model can hold all the indices.
func (s *Solver) congruence() (representable bool) {
	if s.features&(logic.HasArray|nonlinear) == 0 {
		return true
	}
	b, all := s.terms, s.reads()
	representable = true
	for i, r := range all {
		_, fits := r.index.Int64()
		representable = representable && fits
		_, args := asApplication(r.term)
		for j := i - 1; j >= 0 && compareReads(all[j], r) == 0; j-- {
			_, others := asApplication(all[j].term)
			if !slices.EqualFunc(args, others, func(x, y *logic.Term) bool { return s.value(x).Equal(s.value(y)) }) {
				continue
			}
			if !r.value.Equal(all[j].value) {
				same := make([]*logic.Term, len(args))
				for k := range args {
					same[k] = b.Eq(args[k], others[k])
				}
				s.lemma(b.Implies(b.And(same...), b.Eq(r.term, all[j].term)))
			}
			break
		}
	}
	return representable
}
