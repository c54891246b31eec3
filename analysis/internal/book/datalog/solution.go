package datalog

import (
	"cmp"
	"iter"
	"slices"
	"strings"
)

// A Solution is a predicate valuation ρ. It is immutable.
type Solution struct {
	universe  []string
	relations map[string]*relation
}

func (s *solver) solution() *Solution {
	result := &Solution{universe: s.universe, relations: map[string]*relation{}}
	for predicate, st := range s.relations {
		result.relations[predicate.Name] = &relation{arity: st.arity, size: st.size, symbols: st.symbols}
	}
	return result
}

// Universe returns the constants of the program and of its input, in order.
func (s *Solution) Universe() []string {
	return slices.SortedFunc(slices.Values(s.universe), compareConstants)
}

// Len returns the number of tuples of a predicate.
func (s *Solution) Len(predicate string) int {
	if r := s.relations[predicate]; r != nil {
		return int(r.size)
	}
	return 0
}

// All yields the tuples of a predicate in the order of their derivation. It
// reuses the slice.
func (s *Solution) All(predicate string) iter.Seq[[]string] {
	return s.tuples(predicate, func(i int) row { return row(i + 1) })
}

// Sorted is All in the order in which people count: q▷, q2, q10, q◀.
func (s *Solution) Sorted(predicate string) iter.Seq[[]string] {
	var rows []row
	if r := s.relations[predicate]; r != nil {
		rows = s.sortedRows(r)
	}
	return s.tuples(predicate, func(i int) row { return rows[i] })
}

// Tuples collects the Sorted tuples of a predicate.
func (s *Solution) Tuples(predicate string) [][]string {
	tuples := make([][]string, 0, s.Len(predicate))
	for tuple := range s.Sorted(predicate) {
		tuples = append(tuples, slices.Clone(tuple))
	}
	return tuples
}

func (s *Solution) tuples(predicate string, nth func(int) row) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		r := s.relations[predicate]
		var tuple []string
		for i := range s.Len(predicate) {
			if tuple = s.appendTuple(tuple[:0], r.tuple(nth(i))); !yield(tuple) {
				return
			}
		}
	}
}

func (s *Solution) appendTuple(constants []string, tuple []symbol) []string {
	for _, element := range tuple {
		constants = append(constants, s.universe[element])
	}
	return constants
}

// ByFirst indexes a predicate by its first column. The function that it returns
// gives, in order, the tuples that start with a constant.
func (s *Solution) ByFirst(predicate string) func(first string) [][]string {
	r := s.relations[predicate]
	rows := map[string][]row{}
	for at := range row(s.Len(predicate)) {
		first := s.universe[r.tuple(at + 1)[0]]
		rows[first] = append(rows[first], at+1)
	}
	return func(first string) [][]string {
		var tuples [][]string
		for _, at := range rows[first] {
			tuples = append(tuples, s.appendTuple(nil, r.tuple(at)))
		}
		slices.SortFunc(tuples, func(a, b []string) int { return slices.CompareFunc(a, b, compareConstants) })
		return tuples
	}
}

// sortedRows orders the relation's constants first, so that tuples compare as numbers.
func (s *Solution) sortedRows(r *relation) []row {
	place := map[symbol]symbol{}
	var elements []symbol
	for _, element := range r.symbols {
		if _, seen := place[element]; !seen {
			place[element] = 0
			elements = append(elements, element)
		}
	}
	slices.SortFunc(elements, func(a, b symbol) int { return compareConstants(s.universe[a], s.universe[b]) })
	for i, element := range elements {
		place[element] = symbol(i)
	}
	places := relation{arity: r.arity, symbols: make([]symbol, len(r.symbols))}
	for i, element := range r.symbols {
		places.symbols[i] = place[element]
	}
	rows := make([]row, r.size)
	for i := range rows {
		rows[i] = row(i + 1)
	}
	slices.SortFunc(rows, func(a, b row) int { return slices.Compare(places.tuple(a), places.tuple(b)) })
	return rows
}

// compareConstants orders by stem and then by the number at the end, where ▷
// counts as the least number and ◀ as the greatest.
func compareConstants(a, b string) int {
	stemA, numberA := splitNumber(a)
	stemB, numberB := splitNumber(b)
	return cmp.Or(cmp.Compare(stemA, stemB), cmp.Compare(numberA, numberB), cmp.Compare(a, b))
}

// splitNumber returns the stem of a constant and the length of its number:
// among numbers of one length, the order of the text is the order of the values.
func splitNumber(constant string) (stem string, length int) {
	if stem, ok := strings.CutSuffix(constant, "▷"); ok {
		return stem, 0
	}
	if stem, ok := strings.CutSuffix(constant, "◀"); ok {
		return stem, 1 << 30
	}
	stem = strings.TrimRight(constant, "0123456789")
	return stem, len(constant) - len(stem)
}
