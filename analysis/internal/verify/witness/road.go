package witness

import (
	"context"
	"reflect"
	"slices"
	"sync"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/memo"
)

// A road is the simplest run through a strand, as far as it was needed, for one alternative of `init`.
// It is kept with the strand's first statement, so the versions of a file share it.
type road struct {
	alternative int

	sync.Mutex
	premises *premises
	// upTo has a run up to the start, and past each of the statements. A later one may pass the earlier statements in another way.
	upTo       []*checkpoint
	statements []*ir.Region
	// blocked says why the last of the statements is not passed, if it is not.
	blocked Obstacle
}

// premises is all but its statements that a road depends on.
type premises struct {
	init         []ir.InitialMemory
	lengths      []ir.GivenLength
	precondition *ir.Claim
	marks        ir.VarSet
}

func (p *premises) equal(q *premises) bool {
	return p.precondition == q.precondition && p.marks.Equal(q.marks) && reflect.DeepEqual(p.init, q.init) && reflect.DeepEqual(p.lengths, q.lengths)
}

// pave returns the simplest run up to a statement, or as far as it gets and what blocks it. After cancellation it returns none.
func (s *strand) pave(ctx context.Context, alternative, statement int) (*checkpoint, Obstacle) {
	table := &s.statements[0].Memo
	r, known := memo.Find(table, func(r *road) bool { return r.alternative == alternative })
	if !known {
		r = &road{alternative: alternative}
		memo.Add(table, r, len(s.context.Program.Settings.Init))
	}
	r.Lock()
	defer r.Unlock()
	r.keepWhatHolds(s, statement)
	if r.upTo == nil {
		start := s.beginning(ctx, alternative)
		if ctx.Err() != nil {
			return nil, Obstacle{Kind: Budget}
		}
		r.upTo = []*checkpoint{start}
	}
	for len(r.upTo) <= statement && r.blocked.Kind == None {
		from := r.upTo[len(r.upTo)-1]
		a, next := s.attempt(ctx, alternative, from), s.statements[from.next].Region
		blocked := Obstacle{Kind: Budget, Region: next}
		if a.last = from.next; from.work <= workPerFile {
			blocked = a.run()
		}
		if ctx.Err() != nil {
			return nil, Obstacle{Kind: Budget}
		}
		if r.statements, r.blocked = append(r.statements, next), blocked; blocked.Kind == None {
			a.at.work = from.work + a.work
			r.upTo = append(r.upTo, a.at)
		}
	}
	if statement < len(r.upTo) {
		return r.upTo[statement], Obstacle{}
	}
	return r.upTo[len(r.upTo)-1], r.blocked
}

// keepWhatHolds cuts the road at the first statement, of those before end, that is not the strand's.
func (r *road) keepWhatHolds(s *strand, end int) {
	if now := s.premises(); r.premises != now {
		r.premises, r.upTo, r.statements, r.blocked = now, nil, nil, Obstacle{}
	}
	for i := range min(end, len(r.statements)) {
		if r.statements[i] != s.statements[i].Region {
			r.upTo, r.statements, r.blocked = slices.Delete(r.upTo, i+1, len(r.upTo)), slices.Delete(r.statements, i, len(r.statements)), Obstacle{}
			return
		}
	}
}
