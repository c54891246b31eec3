package interp

import (
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A Memory holds variables, arrays and channels (section 1.2). It may lack some
// of a program's names: a run adds each when it is first used.
type Memory struct {
	Variables map[ir.Var]bigint.Int
	Arrays    map[ir.Var]*Array
	Channels  map[ir.Var][]bigint.Int
}

// NewMemory returns a memory that holds nothing.
func NewMemory() *Memory {
	return &Memory{map[ir.Var]bigint.Int{}, map[ir.Var]*Array{}, map[ir.Var][]bigint.Int{}}
}

// Clone returns a memory that shares nothing that can change. A nil memory holds nothing.
func (m *Memory) Clone() *Memory {
	clone := NewMemory()
	if m == nil {
		return clone
	}
	maps.Copy(clone.Variables, m.Variables)
	for v, array := range m.Arrays {
		clone.Arrays[v] = array.Clone()
	}
	for v, values := range m.Channels {
		clone.Channels[v] = slices.Clip(values) // A channel only grows at its end.
	}
	return clone
}

// Has reports whether the memory holds a variable, array or channel.
func (m *Memory) Has(v ir.Var) bool {
	_, variable := m.Variables[v]
	_, channel := m.Channels[v]
	return variable || channel || m.Arrays[v] != nil
}

// Vars returns what the memory holds, sorted by name.
func (m *Memory) Vars() []ir.Var {
	vars := slices.AppendSeq(slices.Collect(maps.Keys(m.Variables)), maps.Keys(m.Arrays))
	vars = slices.AppendSeq(vars, maps.Keys(m.Channels))
	slices.SortFunc(vars, ir.Var.Compare)
	return vars
}

// Format returns the value of a variable, array or channel in numbers.
// Of a list it shows at most limit entries.
func (m *Memory) Format(v ir.Var, limit int) string { return m.format(v, limit, bigint.Int.String) }

// Spell is Format with a program's strings in place of the numbers that stand for them.
func (m *Memory) Spell(p *ir.Program, v ir.Var, limit int) string { return m.format(v, limit, p.Spell) }

func (m *Memory) format(v ir.Var, limit int, spell func(bigint.Int) string) string {
	switch v.Kind() {
	case ir.Array:
		return formatList(m.Arrays[v], limit, spell)
	case ir.Channel:
		return formatList(ArrayOf(m.Channels[v]...), limit, spell)
	default:
		return spell(m.Variables[v])
	}
}

func formatList(list *Array, limit int, spell func(bigint.Int) string) string {
	var items []string
	for i := range min(list.Len(), int64(limit)) {
		items = append(items, spell(list.At(i)))
	}
	if list.Len() > int64(limit) {
		items = append(items, "… "+bigint.New(list.Len()).String()+" entries")
	}
	return "[" + strings.Join(items, ", ") + "]"
}

// An Array has a fixed length. It takes room only for the entries that were set,
// so its length may be huge.
type Array struct {
	length int64
	fill   bigint.Int           // every entry that was not set
	first  []bigint.Int         // the entries from 0 on
	others map[int64]bigint.Int // set far beyond those
}

// NewArray returns an array in which every entry is fill.
func NewArray(length int64, fill bigint.Int) *Array { return &Array{length: length, fill: fill} }

// ArrayOf returns an array that takes over the entries.
func ArrayOf(entries ...bigint.Int) *Array {
	return &Array{length: int64(len(entries)), first: entries}
}

// Len returns the number of entries.
func (a *Array) Len() int64 { return a.length }

// At returns the entry at a valid index.
func (a *Array) At(i int64) bigint.Int {
	if i < int64(len(a.first)) {
		return a.first[i]
	}
	if value, set := a.others[i]; set {
		return value
	}
	return a.fill
}

// Set changes the entry at a valid index.
func (a *Array) Set(i int64, value bigint.Int) {
	const reach = 64 // how far past its end the slice will grow
	if i >= int64(len(a.first))+reach {
		if a.others == nil {
			a.others = map[int64]bigint.Int{}
		}
		a.others[i] = value
		return
	}
	for next := int64(len(a.first)); next <= i; next++ {
		a.first = append(a.first, a.At(next))
		delete(a.others, next)
	}
	a.first[i] = value
}

// Stored returns, by ascending index, entries that include all that differ from Fill.
func (a *Array) Stored() iter.Seq2[int64, bigint.Int] {
	return func(yield func(int64, bigint.Int) bool) {
		for i, value := range a.first {
			if !yield(int64(i), value) {
				return
			}
		}
		for _, i := range slices.Sorted(maps.Keys(a.others)) {
			if !yield(i, a.others[i]) {
				return
			}
		}
	}
}

// Fill returns the value of the entries that Stored leaves out, and whether there are any.
func (a *Array) Fill() (bigint.Int, bool) {
	return a.fill, int64(len(a.first)+len(a.others)) < a.length
}

// Clone returns a copy.
func (a *Array) Clone() *Array {
	return &Array{a.length, a.fill, slices.Clone(a.first), maps.Clone(a.others)}
}

// Equal reports whether two arrays have the same entries.
func (a *Array) Equal(b *Array) bool {
	for _, side := range []*Array{a, b} {
		for i := range side.Stored() {
			if !a.At(i).Equal(b.At(i)) {
				return false
			}
		}
	}
	_, inA := a.Fill()
	_, inB := b.Fill()
	return a.length == b.length && (!inA || !inB || a.fill.Equal(b.fill))
}
