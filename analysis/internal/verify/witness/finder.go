package witness

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/search"
	"github.com/pals-lsp/pals/analysis/internal/verify/slice"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

// A Finder makes the witnesses of one version of a program. It is safe for concurrent use.
// What it takes over from an earlier version saves time, and changes no result.
type Finder struct {
	context *system.Context
	layout  func() *layout
	detours *detours
	// premises returns the very same as the previous finder's if they are equal. latest has them, or else those.
	premises func() *premises
	latest   atomic.Pointer[premises]
}

// NewFinder returns the finder for a program. previous, which may be nil, is that of an earlier version.
func NewFinder(c *system.Context, previous *Finder) *Finder {
	f := &Finder{context: c, detours: &detours{}}
	if previous != nil {
		f.detours = previous.detours
		f.latest.Store(previous.latest.Load())
	}
	f.layout = sync.OnceValue(f.layOut)
	f.premises = sync.OnceValue(func() *premises {
		p := c.Program
		if now, old := (&premises{p.Settings.Init, p.Settings.Lengths, p.Precondition, c.Marks()}), f.latest.Load(); old == nil || !old.equal(now) {
			f.latest.Store(now)
		}
		return f.latest.Load()
	})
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
	return blocked.leftOut && (blocked.Kind == Related || f.layout().homes[blocked.Region] == f.layout().homes[q.Region] || len(f.context.Program.Settings.Init) > 1)
}

// join runs the program by the plan of a trace, and elsewhere as simply as it can.
func (f *Finder) join(ctx context.Context, s *slice.Slice, q slice.Question, t *search.Trace) (*Witness, Obstacle) {
	if t.Steps > longestRun {
		return nil, Obstacle{Kind: Budget}
	}
	own := f.layout().homes[q.Region]
	wanted := own.planOf(s, t)
	alternative := f.alternativeFor(wanted)
	from, blocked := own.pave(ctx, alternative, own.statement)
	if from == nil {
		return nil, blocked
	}
	a := own.attempt(ctx, alternative, from)
	a.event, a.last = newEvent(s, q, t), own.statement
	if a.adopt(wanted); a.at == from && blocked.Kind != None {
		return nil, blocked
	}
	a.pinned = wanted
	if blocked = a.run(); blocked.Kind != None {
		return nil, blocked
	}
	whole, blocked := a.weave()
	if blocked.Kind != None {
		return nil, blocked
	}
	return a.witness(whole, s, t)
}

// weave returns the run of the whole program: the attempt's, and the simplest through each other strand.
func (a *attempt) weave() (*wholeRun, Obstacle) {
	end, work := a.numbers[a.last], 0
	whole := &wholeRun{passages: make([]*passage, end+1), memory: interp.NewMemory()}
	whole.add(a.strand, a.at)
	for _, s := range a.layout().strands {
		before, _ := slices.BinarySearch(s.numbers, end)
		if s == a.strand || before == 0 {
			continue
		}
		passed, blocked := s.pave(a.ctx, a.alternative, before)
		if blocked.Kind != None {
			blocked.Kind = max(blocked.Kind, Unrelated)
			return nil, blocked
		}
		if whole.add(s, passed); whole.steps > longestRun || work+passed.work > workPerFile {
			return nil, Obstacle{Kind: Budget}
		}
		work += passed.work
	}
	return whole, Obstacle{}
}
