package numeric

import (
	"errors"
	"iter"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/notation"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/solver"
	"github.com/pals-lsp/pals/internal/bitset"
)

// A Relational analysis keeps at each node a set of memories M, and applies each
// action to them one by one (sections 6.3 and 6.4). It numbers the memories as it
// meets them, so a fact is a bit vector. It is solved once, as it keeps its budgets.
type Relational[M any] struct {
	space    space[M]
	vars     []ir.Var
	spec     solver.Spec[bitset.Set]
	memories []M
	numbers  map[string]int
	// last is the latest argument and result of each edge's function. These are
	// distributive, so only new memories need to be looked at.
	last       []struct{ in, out bitset.Set }
	size, work int
	problem    error
}

// A space is a kind of memory.
type space[M any] interface {
	// Successors yields the memories that an edge may make of m. Its error says why it cannot tell.
	Successors(e *ir.Edge, m M, yield func(M) bool) error
	// Key is equal for equal memories only.
	Key(m M) string
	Compare(m, n M) int
	Format(m M, v ir.Var) string
	JSON(m M) any

	// Parse reads what Format writes into a memory that Empty made.
	Parse(into M, v ir.Var, text string) error
	Empty() M
	// Complete adds the cells that a written memory may leave out.
	Complete([]notation.Cell) []notation.Cell
}

func newRelational[M any](g *ir.Graph, s space[M], vars []ir.Var, initial iter.Seq[M]) *Relational[M] {
	r := &Relational[M]{space: s, vars: vars, numbers: map[string]int{}, last: make([]struct{ in, out bitset.Set }, len(g.Edges))}
	var numbers []int
	initial(r.collect(&numbers))
	r.spec = solver.Spec[bitset.Set]{
		Domain: bitset.PowerSet{}, Transfer: r.transfer, Initial: bitset.Of(numbers...), Stop: r.stop,
	}
	return r
}

func (r *Relational[M]) exhausted() bool {
	return r.problem != nil || r.size > maxRelationalSize || r.work > maxRelationalWork
}

func (r *Relational[M]) stop() error {
	if r.problem == nil && r.exhausted() {
		return errors.New("there are too many memories for the budget; a narrower `init` may help")
	}
	return r.problem
}

// collect returns a function that adds the number of a memory to a list, and says whether to go on.
func (r *Relational[M]) collect(numbers *[]int) func(M) bool {
	return func(m M) bool {
		key := r.space.Key(m)
		n, known := r.numbers[key]
		if !known {
			n = len(r.memories)
			r.numbers[key], r.memories = n, append(r.memories, m)
			r.size += memoryOverhead + len(key)
		}
		r.work += memoryOverhead + len(key)
		*numbers = append(*numbers, n)
		return !r.exhausted()
	}
}

func (r *Relational[M]) transfer(e *ir.Edge, in bitset.Set) bitset.Set {
	last := &r.last[e.Index]
	if !last.in.SubsetOf(in) {
		last.in, last.out = bitset.Set{}, bitset.Set{}
	}
	var numbers []int
	collect, cost := r.collect(&numbers), len(r.vars)+stepsOf(e.Action)
	for n := range in.Minus(last.in).All() {
		if r.work += cost; r.exhausted() {
			break
		}
		r.problem = r.space.Successors(e, r.memories[n], collect)
	}
	last.in, last.out = in, last.out.Union(bitset.Of(numbers...))
	return last.out
}

// Spec returns the analysis as the solver takes it.
func (r *Relational[M]) Spec() solver.Spec[bitset.Set] { return r.spec }

// Memories returns the members of a fact, sorted.
func (r *Relational[M]) Memories(fact bitset.Set) []M {
	var memories []M
	for n := range fact.All() {
		memories = append(memories, r.memories[n])
	}
	slices.SortFunc(memories, r.space.Compare)
	return memories
}

// Columns names the Cells of a fact.
func (r *Relational[M]) Columns() []string { return namesOf(r.vars) }

// Cells writes a fact as part of a row, with a line for each memory.
func (r *Relational[M]) Cells(fact bitset.Set) []string {
	memories, row := r.Memories(fact), make([]string, len(r.vars))
	for i, v := range r.vars {
		if row[i] = strings.Join(r.column(memories, v), "\n"); memories == nil {
			row[i] = "⊥"
		}
	}
	return row
}

func (r *Relational[M]) column(memories []M, v ir.Var) []string {
	values := make([]string, len(memories))
	for i, m := range memories {
		values[i] = r.space.Format(m, v)
	}
	return values
}

// Format writes a fact on one line.
func (r *Relational[M]) Format(fact bitset.Set) string {
	var members []string
	names, values := r.Columns(), make([]string, len(r.vars))
	for _, m := range r.Memories(fact) {
		for i, v := range r.vars {
			values[i] = r.space.Format(m, v)
		}
		members = append(members, mapping(names, values))
	}
	return "{" + strings.Join(members, ", ") + "}"
}

// About writes the values that v has in the memories of a fact.
func (r *Relational[M]) About(fact bitset.Set, v ir.Var) string {
	if !slices.Contains(r.vars, v) {
		return ""
	}
	seen := map[string]bool{}
	values := slices.DeleteFunc(r.column(r.Memories(fact), v), func(value string) bool {
		repeated := seen[value]
		seen[value] = true
		return repeated
	})
	return "{" + strings.Join(values, ", ") + "}"
}

// JSON returns a fact as a list of memories.
func (r *Relational[M]) JSON(fact bitset.Set) any {
	list := []any{}
	for _, m := range r.Memories(fact) {
		list = append(list, r.space.JSON(m))
	}
	return list
}

// product yields each way to pick one option from every list, in a slice that it
// reuses. It returns false if yield did.
func product[T any](options [][]T, yield func([]T) bool) bool {
	picked, at := make([]T, len(options)), make([]int, len(options))
	for {
		for i, list := range options {
			if len(list) == 0 {
				return true
			}
			picked[i] = list[at[i]]
		}
		if !yield(picked) {
			return false
		}
		i := len(at) - 1
		for ; i >= 0 && at[i] == len(options[i])-1; i-- {
			at[i] = 0
		}
		if i < 0 {
			return true
		}
		at[i]++
	}
}
