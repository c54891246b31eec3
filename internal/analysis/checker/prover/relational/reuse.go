package relational

import (
	"reflect"
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/checker/prover/budget"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/goal"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/intervals"
	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/analysis/solver"
	"github.com/pals-lsp/pals/internal/memo"
)

// The interval stage keeps a region's Inside exactly while its code and the
// ranges in it are unchanged. So lists of those are the keys here: a slice is
// kept while nothing near its goal changes, and a solution while its slice is equal.
type inside = *solver.Inside[intervals.Memory]

type keptSlice struct {
	id     goal.ID
	near   []inside
	origin origin
	*Slice
}

// SliceFor returns the slice of a reachable goal, or nil if even its own
// statement is too large. path leads from the goal's region up to the root.
func SliceFor(program *ir.Program, path []Level, id goal.ID) *Slice {
	start := origin{program.Settings.Init, program.Precondition}
	near := neighbourhood(path, make([]inside, 0, 2*budget.SliceReach))
	kept, known := memo.Find(&path[0].Memo, func(k *keptSlice) bool {
		return k.id == id && slices.Equal(k.near, near) && k.origin.equal(start)
	})
	if !known {
		kept = &keptSlice{id, slices.Clone(near), start, newSlice(start, path, id)}
		memo.Add(&path[0].Memo, kept, budget.KeptSolutions)
	}
	return kept.Slice
}

// neighbourhood appends all that slicing can look at, with nil where a sequence starts.
func neighbourhood(path []Level, near []inside) []inside {
	for i, level := range path[1:] {
		if level.Region.Kind != ir.Sequence {
			near = append(near, level.Inside)
			continue
		}
		for _, part := range level.Parts[max(0, path[i].Index-budget.SliceReach):path[i].Index] {
			near = append(near, part.Inside)
		}
		near = append(near, nil)
	}
	return near
}

// A solution answers all the goals of a slice's last item, so goals with equal slices share it.
type solution struct {
	*Slice
	attempt  budget.Attempt
	answers  map[goal.ID]Answer // lacks the unreachable ones
	complete bool
	linear   bool // the slice has no products
}

func (s *Slice) memo() *memo.Table { return &s.items[len(s.items)-1].derivation.Memo }

func (s *Slice) recall(attempt budget.Attempt) (*solution, bool) {
	return memo.Find(s.memo(), func(known *solution) bool {
		made := known.attempt
		if known.linear {
			made.Products = attempt.Products
		}
		return made == attempt && known.equal(s)
	})
}

func (s *Slice) equal(t *Slice) bool {
	return s == t || slices.Equal(s.tracked, t.tracked) && slices.EqualFunc(s.items, t.items, item.equal) && s.origin.equal(t.origin)
}

func (a item) equal(b item) bool {
	return a.kind == b.kind && a.action == b.action && slices.Equal(a.stale, b.stale) &&
		(a.derivation == nil || a.derivation.Inside == b.derivation.Inside)
}

func (o origin) equal(p origin) bool {
	return o.precondition == p.precondition && reflect.DeepEqual(o.init, p.init)
}
