package witness

import (
	"context"
	"maps"
	"math"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

// endless is the length, while a run lasts, of an array whose length the file leaves open.
const endless = math.MaxInt64

// longestChannel bounds what a first value makes a channel hold.
const longestChannel = 1 << 16

// within returns the context of the program with only one of its initial memories.
func (f *Finder) within(alternative int) *system.Context {
	p := f.context.Program
	if len(p.Settings.Init) == 1 {
		return f.context
	}
	narrowed := &ir.Program{Root: p.Root, Settings: p.Settings, Precondition: p.Precondition}
	narrowed.Settings.Init = p.Settings.Init[alternative : alternative+1]
	return system.NewContext(narrowed)
}

// beginning returns the checkpoint before the first statement, with first values that satisfy the precondition and the given lengths.
func (f *Finder) beginning(ctx context.Context, alternative int) *checkpoint {
	p, start := f.context.Program, &checkpoint{}
	if p.Precondition == nil && len(p.Settings.Lengths) == 0 {
		return start
	}
	// A System says what the premises do of each name that it speaks of.
	b := system.NewBuilder(f.within(alternative))
	if p.Precondition != nil {
		b.Claims(system.Start, p.Precondition)
	}
	for _, given := range p.Settings.Lengths {
		b.Claims(system.Start, &ir.Claim{Condition: &ir.Expr{Kind: ir.Compare, X: &ir.Expr{Kind: ir.Length, Var: given.Array}, Op: syntax.Eq, Y: given.Value}})
	}
	b.Goal(system.Goal{Probes: []system.Probe{b.Arrives(system.Start)}, Unless: -1})
	s, origin := b.Finish()
	if t := f.detours.through(ctx, s); t != nil {
		start.first = firstValuesOf(s, origin, t)
	}
	return start
}

// firstValue returns what a name holds at the start: as planned, or else the simplest that `init` allows.
func (a *attempt) firstValue(v ir.Var) (first value) {
	r, _ := a.init.Find(v)
	planned, isPlanned := a.first.Get(v)
	if !isPlanned {
		planned = &firstValue{}
	}
	entry := func(i int64) bigint.Int {
		n := planned.Array.At(bigint.New(i))
		if i < int64(len(r.Entries)) {
			n = nearest(r.Entries[i], n)
		}
		return nearest(r.Values, n)
	}
	switch v.Kind() {
	case ir.Scalar:
		first.number = nearest(r.Values, planned.Int)
	case ir.Channel:
		count, _ := planned.Int.Int64()
		if r.Entries != nil {
			count = int64(len(r.Entries))
		}
		for i := range min(count, longestChannel) {
			first.items = append(first.items, entry(i))
		}
	default:
		length := a.lengthOf(v)
		first.array = interp.NewArray(length, nearest(r.Values, planned.Array.Clone().Default))
		for i := range int64(len(r.Entries)) {
			first.array.Set(i, entry(i))
		}
		for _, i := range slices.Sorted(maps.Keys(planned.Array.Clone().Set)) {
			if 0 <= i && i < length {
				first.array.Set(i, entry(i))
			}
		}
	}
	return first
}

func (a *attempt) lengthOf(array ir.Var) int64 {
	if !a.context.Measured(array) {
		return endless
	}
	if planned, isPlanned := a.first.Get(array.Length()); isPlanned {
		if length, fits := planned.Int.Int64(); fits && length > 0 {
			return length
		}
	}
	return interp.ShortestLength(a.init, array)
}

// nearest returns n if a set has it, and otherwise the set's simplest member.
func nearest(values ir.Values, n bigint.Int) bigint.Int {
	if values.Contains(n) {
		return n
	}
	return interp.Simplest(values, 0)
}

// cut returns the first entries of an array.
func cut(array *interp.Array, length int64) *interp.Array {
	fill, _ := array.Fill()
	short := interp.NewArray(length, fill)
	for i, entry := range array.Stored() {
		if i < length {
			short.Set(i, entry)
		}
	}
	return short
}
