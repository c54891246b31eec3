package witness

import (
	"context"
	"reflect"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/analysis/verify/search"
	"github.com/pals-lsp/pals/internal/analysis/verify/slice"
	"github.com/pals-lsp/pals/internal/analysis/verify/system"
)

// A Finder makes the witnesses of one version of a program. It is safe for concurrent use.
// What it takes over from an earlier version saves time, and changes no result.
type Finder struct {
	context    *system.Context
	statements []ir.Part
	// home gives each region the number of the statement that holds it.
	home    func() map[*ir.Region]int
	detours *detours

	paving sync.Mutex // held while a road grows
	roads  atomic.Pointer[roads]
}

// roads has, for each alternative of `init`, the simplest run as far as it was needed. It is immutable.
type roads struct {
	premises   premises
	statements []ir.Part
	of         map[int]road
}

// premises is all but its statements that a road depends on.
type premises struct {
	init         []ir.InitialMemory
	lengths      []ir.GivenLength
	precondition *ir.Claim
	marks        ir.VarSet
}

// A road has a run up to each of the first statements. Later ones may have changed how earlier ones are passed.
type road struct {
	upTo []*checkpoint
	// blocked says why the next statement is not passed, if that was tried.
	blocked Obstacle
}

// NewFinder returns the finder for a program. previous, which may be nil, is that of an earlier version.
func NewFinder(c *system.Context, previous *Finder) *Finder {
	p := c.Program
	f := &Finder{context: c, statements: p.Root.Parts, detours: &detours{}}
	if p.IsFlat() || p.Root.Kind != ir.Sequence {
		f.statements = []ir.Part{{Region: p.Root}}
	}
	f.home = sync.OnceValue(func() map[*ir.Region]int {
		home := make(map[*ir.Region]int, p.Root.Edges)
		for i, statement := range f.statements {
			statement.Walk(0, func(r *ir.Region, _ int) bool {
				home[r] = i
				return true
			})
		}
		return home
	})
	if previous != nil {
		f.detours = previous.detours
		f.roads.Store(previous.roads.Load())
	}
	return f
}

// Confirm has the interpreter run the whole program as a trace runs its slice, and returns the
// input if the event happens. The question is the trace's goal, whose Event is Violated or Endless.
func (f *Finder) Confirm(ctx context.Context, s *slice.Slice, q slice.Question, t *search.Trace) (*Witness, Obstacle) {
	w, first := f.join(ctx, s, q, t)
	// If the two runs cannot be found one by one, they are sought together.
	questions := []slice.Question{q}
	for blocked := first; w == nil && len(questions) <= mostBlockers && !s.Abstract && f.isEntangled(blocked, q); {
		questions = append(questions, completion(blocked.Region))
		s = slice.Of(f.context, slice.Request{Path: []ir.Part{{Region: f.context.Program.Root}}, Questions: questions, Breadth: slice.Contents})
		if t = f.detours.through(ctx, s.System); t == nil {
			break
		}
		w, blocked = f.join(ctx, s, q, t)
	}
	if w != nil {
		return w, Obstacle{}
	}
	return nil, first
}

// isEntangled reports whether the way through a statement that was left out may depend on the way to
// the event: by shared values, by lying on it again and again, or by the alternative of `init`.
func (f *Finder) isEntangled(blocked Obstacle, q slice.Question) bool {
	return blocked.leftOut && (blocked.Kind == Related || f.home()[blocked.Region] == f.home()[q.Region] || len(f.context.Program.Settings.Init) > 1)
}

// join runs the program by the plan of a trace, and elsewhere as simply as it can.
func (f *Finder) join(ctx context.Context, s *slice.Slice, q slice.Question, t *search.Trace) (*Witness, Obstacle) {
	if t.Steps > longestRun {
		return nil, Obstacle{Kind: Budget}
	}
	wanted := f.planOf(s, t)
	alternative, last := f.alternativeFor(wanted), f.home()[q.Region]
	from, blocked := f.pave(ctx, alternative, last)
	if from == nil {
		return nil, blocked
	}
	a := f.attempt(ctx, alternative, from)
	a.event, a.last = newEvent(s, q), last
	if a.adopt(wanted); a.at == from && blocked.Kind != None {
		return nil, blocked
	}
	a.pinned = wanted
	if obstacle := a.run(); obstacle.Kind != None {
		return nil, obstacle
	}
	return a.witness(s, t)
}

// pave returns the simplest run up to a statement, or as far as it gets and what blocks it.
func (f *Finder) pave(ctx context.Context, alternative, statement int) (*checkpoint, Obstacle) {
	f.paving.Lock()
	defer f.paving.Unlock()
	all := f.currentRoads()
	r := all.of[alternative]
	if len(r.upTo) == 0 {
		r.upTo = []*checkpoint{f.beginning(ctx, alternative)}
	}
	for len(r.upTo) <= statement && r.blocked.Kind == None && ctx.Err() == nil {
		from := r.upTo[len(r.upTo)-1]
		a := f.attempt(ctx, alternative, from)
		if a.last = from.next; from.work > workPerFile {
			r.blocked = Obstacle{Kind: Budget, Region: f.statements[a.last].Region}
		} else if blocked := a.run(); ctx.Err() != nil {
			break
		} else if r.blocked = blocked; blocked.Kind == None {
			a.at.work = from.work + a.work
			r.upTo = append(r.upTo, a.at)
		}
	}
	if len(r.upTo) > 1 || ctx.Err() == nil { // A beginning that was cancelled is not to be kept.
		f.roads.Store(all.with(alternative, r))
	}
	switch {
	case ctx.Err() != nil:
		return nil, Obstacle{Kind: Budget}
	case statement < len(r.upTo):
		return r.upTo[statement], Obstacle{}
	}
	return r.upTo[len(r.upTo)-1], r.blocked
}

// currentRoads returns what holds for this version of the roads that are known.
func (f *Finder) currentRoads() *roads {
	p, old := f.context.Program, f.roads.Load()
	now := &roads{premises{p.Settings.Init, p.Settings.Lengths, p.Precondition, f.context.Marks()}, f.statements, map[int]road{}}
	if old == nil || !old.premises.equal(now.premises) {
		return now
	}
	if len(old.statements) == len(now.statements) && &old.statements[0] == &now.statements[0] {
		return old
	}
	same := 0
	for same < min(len(old.statements), len(now.statements)) && old.statements[same].Region == now.statements[same].Region {
		same++
	}
	for alternative, r := range old.of {
		if same < len(r.upTo) {
			r = road{upTo: r.upTo[:same+1]}
		}
		r.upTo = slices.Clone(r.upTo)
		now.of[alternative] = r
	}
	return now
}

func (p premises) equal(q premises) bool {
	return p.precondition == q.precondition && p.marks.Equal(q.marks) && reflect.DeepEqual(p.init, q.init) && reflect.DeepEqual(p.lengths, q.lengths)
}

func (r *roads) with(alternative int, changed road) *roads {
	other := &roads{r.premises, r.statements, map[int]road{alternative: changed}}
	for i, road := range r.of {
		if i != alternative {
			other.of[i] = road
		}
	}
	return other
}
