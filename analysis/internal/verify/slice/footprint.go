package slice

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A Footprint says which edits before its statement can change a slice.
type Footprint struct {
	// Truncated says that the slice met the request's Most, and so depends on its Ranges.
	Truncated bool
	// Closed says that nothing before its Start matters, as the slice sets each of its variables before using it.
	// Or it is Truncated, and it matters only which names that code changes.
	Closed bool

	names  ir.VarSet    // all that were looked for, or that the System has
	first  []*ir.Region // the earliest statement that each of the joined slices keeps, or has no room for; nil for the file's start
	ranges []usedRange
}

type usedRange struct {
	ir.Var
	low, high *bigint.Int
}

// noting returns some Ranges, and has the footprint remember what they are asked.
func (f *Footprint) noting(ranges Ranges) Ranges {
	return func(v ir.Var) (low, high *bigint.Int) {
		low, high = ranges(v)
		f.ranges = append(f.ranges, usedRange{v, low, high})
		return low, high
	}
}

// Agrees reports whether some Ranges say all that the slice was told by its own.
func (f Footprint) Agrees(ranges Ranges) bool {
	same := func(a, b *bigint.Int) bool { return a == b || a != nil && b != nil && a.Equal(*b) }
	return !slices.ContainsFunc(f.ranges, func(used usedRange) bool {
		low, high := ranges(used.Var)
		return !same(low, used.low) || !same(high, used.high)
	})
}

// complete adds what only the finished System shows.
func (f Footprint) complete(s *system.System, origin *system.Origin) Footprint {
	for _, source := range origin.Variables {
		if !source.Var.IsZero() {
			f.names = f.names.Set(source.Var, ir.Member{})
		}
	}
	usesFirstValues := slices.ContainsFunc(s.Nodes[0].Out, func(e *system.Edge) bool { return !s.Nodes[e.To].Live.IsEmpty() })
	f.Closed = f.Truncated || f.Closed && !s.Abstract && !usesFirstValues
	return f
}

// Join returns the footprint of two slices together.
func (f Footprint) Join(g Footprint) Footprint {
	return Footprint{f.Truncated || g.Truncated, f.Closed && g.Closed, union(f.names, g.names), slices.Concat(f.first, g.first), slices.Concat(f.ranges, g.ranges)}
}

// Meets reports whether a statement mentions a name that matters to the slice.
func (f Footprint) Meets(r *ir.Region) bool { return touches(r, f.names) }

// Notices reports whether some statements change a name of the slice that others, in their place, do not.
func (f Footprint) Notices(some, others []*ir.Region) bool {
	changed := func(by []*ir.Region, v ir.Var) bool {
		return slices.ContainsFunc(by, func(r *ir.Region) bool { return changes(r, v) })
	}
	for v := range f.names.All() {
		if changed(some, v) != changed(others, v) {
			return true
		}
	}
	return false
}

// Start returns the offset of the first statement that the slice depends on.
func (f Footprint) Start(p *ir.Program) int {
	start := p.Root.Width
	for _, r := range f.first {
		start = min(start, p.Start(r))
	}
	return start
}

func union(a, b ir.VarSet) ir.VarSet {
	return a.Union(b, func(ir.Var, ir.Member, ir.Member) (ir.Member, bool) { return ir.Member{}, true })
}
