package numeric

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/notation"
	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/internal/bitset"
)

// A RelationalReader reads the sets of memories of a solved analysis as people
// write them. It is not safe for concurrent use.
type RelationalReader[M any] struct {
	*Relational[M]
	columns []string
	parsed  map[string]int // from the texts of a memory's values to its number
}

// Reader takes over a solved analysis.
func (r *Relational[M]) Reader() *RelationalReader[M] {
	return &RelationalReader[M]{r, r.Columns(), map[string]int{}}
}

// Refuel renews the budgets, so that no answer depends on those before it.
func (r *RelationalReader[M]) Refuel() {
	r.size, r.work, r.problem = 0, 0, nil
	clear(r.last)
}

// Transfer is the analysis function of an edge.
func (r *RelationalReader[M]) Transfer(e *ir.Edge, fact bitset.Set) bitset.Set {
	return r.transfer(e, fact)
}

// Parts returns each memory of a fact as a fact, sorted.
func (r *RelationalReader[M]) Parts(fact bitset.Set) (parts []bitset.Set) {
	for _, m := range r.Memories(fact) {
		parts = append(parts, bitset.Of(r.numbers[r.space.Key(m)]))
	}
	return parts
}

// Excess lists the memories of high that low lacks.
func (r *RelationalReader[M]) Excess(high, low bitset.Set) []notation.Excess {
	var memories []string
	for _, part := range r.Parts(high.Minus(low)) {
		memory, _ := notation.Unwrap(r.Format(part), "{")
		memories = append(memories, memory)
	}
	return []notation.Excess{{Members: memories}}
}

// Read reads the cells of one node: sets of memories, or columns with a line for each memory.
func (r *RelationalReader[M]) Read(written []notation.Cell) (bitset.Set, error) {
	var rows [][]notation.Cell
	var whole [][]notation.Cell
	heights := map[string]int{}
	for _, cell := range written {
		if cell.Column == "" {
			whole = append(whole, r.memoriesIn(cell)...)
			continue
		}
		for line := range strings.SplitSeq(cell.Text, "\n") {
			i := heights[cell.Column]
			if heights[cell.Column]++; i == len(rows) {
				rows = append(rows, make([]notation.Cell, 0, len(r.columns)))
			}
			rows[i] = append(rows[i], notation.Cell{Column: cell.Column, Text: strings.TrimSpace(line), Line: cell.Line})
		}
	}
	var numbers []int
	for _, row := range slices.Concat(slices.DeleteFunc(rows, isNoMemory), whole) {
		n, err := r.number(row)
		if err != nil {
			return bitset.Set{}, err
		}
		numbers = append(numbers, n)
	}
	return bitset.Of(numbers...), nil
}

// isNoMemory reports whether a row is blank or ⊥. [] is a value: an empty channel.
func isNoMemory(row []notation.Cell) bool {
	return !slices.ContainsFunc(row, func(c notation.Cell) bool { return c.Text == "[]" || c.Text != "" && !notation.IsBottom(c.Text) })
}

// memoriesIn takes a set of memories apart. One memory needs no braces.
func (r *RelationalReader[M]) memoriesIn(set notation.Cell) (memories [][]notation.Cell) {
	if notation.IsBottom(set.Text) {
		return nil
	}
	members := notation.Members(set.Text)
	if len(members) > 0 {
		if _, _, isMaplet := notation.Maplet(members[0]); isMaplet {
			return [][]notation.Cell{{set}}
		}
	}
	for _, member := range members {
		memories = append(memories, []notation.Cell{{Text: member, Line: set.Line}})
	}
	return memories
}

func (r *RelationalReader[M]) number(row []notation.Cell) (int, error) {
	var key strings.Builder
	for _, cell := range row {
		key.WriteString(cell.Column + "\x00" + cell.Text + "\x00")
	}
	if n, ok := r.parsed[key.String()]; ok {
		return n, nil
	}
	named, err := byName(r.space.Complete(row), r.columns)
	if err != nil {
		return 0, err
	}
	m := r.space.Empty()
	for i, v := range r.vars {
		if err := r.space.Parse(m, v, named[i].Text); err != nil {
			return 0, named[i].Blame(fmt.Errorf("%v: %w", v, err))
		}
	}
	var numbers []int
	r.collect(&numbers)(m)
	r.parsed[key.String()] = numbers[0]
	return numbers[0], nil
}

// Check says why a cell cannot be read, whatever the rest of its row holds.
func (r *RelationalReader[M]) Check(cell notation.Cell) error {
	i := slices.Index(r.columns, cell.Column)
	if i < 0 {
		_, err := r.Read([]notation.Cell{cell})
		return err
	}
	for line := range strings.SplitSeq(cell.Text, "\n") {
		if line = strings.TrimSpace(line); !isNoMemory([]notation.Cell{{Text: line}}) {
			if err := r.space.Parse(r.space.Empty(), r.vars[i], line); err != nil {
				return err
			}
		}
	}
	return nil
}

func (d *descriptors) Empty() Descriptor { return make(Descriptor, len(d.vars)) }

func (*descriptors) Complete(row []notation.Cell) []notation.Cell { return row }

func (d *descriptors) Parse(into Descriptor, v ir.Var, text string) error {
	signs, err := d.signs.Parse(text)
	switch {
	case err != nil:
		return err
	case signs == 0:
		return fmt.Errorf("%s has no sign; choose from -, 0, +", notation.Quote(text))
	case v.Kind() == ir.Scalar && len(signs.singletons()) > 1:
		return fmt.Errorf("a variable has one sign in each memory, so write %s as several memories", notation.Quote(text))
	}
	into[d.place[v]] = signs
	return nil
}

func (concrete) Empty() *interp.Memory { return interp.NewMemory() }

// Complete lets a whole memory leave out the names that have no value yet, as JSON does.
func (c concrete) Complete(row []notation.Cell) []notation.Cell {
	if len(row) != 1 || row[0].Column != "" {
		return row
	}
	named, ok := notation.Mapping(row[0])
	if !ok {
		return row
	}
	for _, v := range c.vars {
		if !slices.ContainsFunc(named, func(cell notation.Cell) bool { return cell.Column == v.String() }) {
			named = append(named, notation.Cell{Column: v.String(), Text: "?", Line: row[0].Line})
		}
	}
	return named
}

func (concrete) Parse(into *interp.Memory, v ir.Var, text string) error {
	if text == "?" {
		return nil
	}
	parts := []string{text}
	if v.Kind() != ir.Scalar {
		parts = notation.Tuple(text)
	}
	entries := make([]bigint.Int, len(parts))
	for i, part := range parts {
		var ok bool
		if entries[i], ok = notation.Integer(part); !ok {
			return notation.Unknown("value", part, []string{"the integers", "? for a name that has no value yet"})
		}
	}
	switch {
	case v.Kind() == ir.Scalar:
		into.Variables[v] = entries[0]
	case v.Kind() == ir.Channel:
		into.Channels[v] = entries
	case len(entries) == 0:
		return fmt.Errorf("an array has at least one entry, and %s has none", notation.Quote(text))
	default:
		into.Arrays[v] = interp.ArrayOf(entries...)
	}
	return nil
}
