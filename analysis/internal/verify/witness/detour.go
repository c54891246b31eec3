package witness

import (
	"context"
	"sync"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/analysis/internal/verify/search"
	"github.com/pals-lsp/pals/analysis/internal/verify/slice"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

// detour looks for a run through the last region of a path, and adopts it as far as the pinned plan allows.
func (a *attempt) detour(path []ir.Part) bool {
	r := path[len(path)-1].Region
	s := slice.Of(a.within(a.alternative), slice.Request{
		Path: path, Breadth: slice.Obstacles, Most: detourStatements,
		Questions: []slice.Question{completion(r)},
	})
	a.tried[r], a.work = false, a.work+workPerDetour
	t := a.detours.through(a.ctx, s.System)
	if t == nil {
		return false
	}
	var p *plan
	p, a.tried[r] = a.planOf(s, t).without(a.pinned)
	a.adopt(p)
	return true
}

func completion(r *ir.Region) slice.Question {
	return slice.Question{ID: obligation.ID{Kind: obligation.Code, Region: r}, Event: slice.Completed}
}

// detours keeps, by the Key of a System, a trace that meets its first goal, or nil. Those not asked for are dropped in time.
type detours struct {
	sync.Mutex
	recent, older map[string]*search.Trace
}

func (d *detours) through(ctx context.Context, s *system.System) *search.Trace {
	d.Lock()
	t, known := d.recent[s.Key()]
	if !known {
		t, known = d.older[s.Key()]
	}
	d.Unlock()
	if !known {
		searcher := search.New(s)
		searcher.Explore(fuel.New(ctx, detourFuel), []int{0})
		if t = searcher.Trace(0); ctx.Err() != nil {
			return nil
		}
	}
	d.Lock()
	defer d.Unlock()
	if d.recent == nil || len(d.recent) >= detoursKept {
		d.recent, d.older = map[string]*search.Trace{}, d.recent
	}
	d.recent[s.Key()] = t
	return t
}
