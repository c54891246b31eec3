package slice

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

// A Footprint says which edits before its statement can change a slice.
type Footprint struct {
	// Truncated says that the slice met the request's Most, and so depends on its Ranges.
	Truncated bool
	// Closed says that the slice sets each of its variables before using it, so nothing before its Start matters.
	Closed bool

	names ir.VarSet    // all that were looked for, or that the System has
	first []*ir.Region // the earliest statement that each of the joined slices keeps
}

// complete adds what only the finished System shows.
func (f Footprint) complete(s *system.System, origin *system.Origin) Footprint {
	for _, source := range origin.Variables {
		if !source.Var.IsZero() {
			f.names = f.names.Set(source.Var, ir.Member{})
		}
	}
	f.Closed = f.Closed && !s.Abstract && !slices.ContainsFunc(s.Nodes[0].Out, func(e *system.Edge) bool { return !s.Nodes[e.To].Live.IsEmpty() })
	return f
}

// Join returns the footprint of two slices together.
func (f Footprint) Join(g Footprint) Footprint {
	return Footprint{f.Truncated || g.Truncated, f.Closed && g.Closed, union(f.names, g.names), slices.Concat(f.first, g.first)}
}

// Meets reports whether a statement mentions a name that matters to the slice.
func (f Footprint) Meets(r *ir.Region) bool { return touches(r, f.names) }

// Start returns the offset of the first statement that the slice keeps.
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
