package verify

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/pals-lsp/pals/analysis/internal/verify/slice"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/analysis/internal/verify/witness"
)

// A solver answers the tasks of one version. It is safe for concurrent use.
type solver struct {
	context *system.Context
	cache   *Cache
	finder  *witness.Finder
	// stepKeys are those of the solutions for the Hoare proof, which one goroutine checks.
	stepKeys []string

	sliced, solvedAnew, spent atomic.Int64
}

func newSolver(context *system.Context, cache *Cache) *solver {
	return &solver{context: context, cache: cache, finder: witness.NewFinder(context, cache.latest().finder)}
}

func (s *solver) work() Work {
	return Work{int(s.sliced.Load()), int(s.solvedAnew.Load()), int(s.spent.Load())}
}

func (s *solver) slice(t *task, request slice.Request) *slice.Slice {
	s.sliced.Add(1)
	return slice.Of(s.context, t.complete(request))
}

// solution returns the cached solution for a key, or computes it.
func (s *solver) solution(ctx context.Context, key string, compute func() *solution) *solution {
	if found := s.cache.find(key); found != nil {
		return found
	}
	found := compute()
	s.solvedAnew.Add(1)
	s.spent.Add(int64(found.fuel))
	if ctx.Err() == nil { // A cancelled one is not what the key stands for.
		s.cache.add(key, found)
	}
	return found
}

// schedule gives each task its result: the one that it had, if the edit has left that alone.
// The others are answered on all cores, the nearest to the edit first.
func (s *solver) schedule(ctx context.Context, tasks []*task) {
	edit := s.cache.latest().editTo(s.context)
	var waiting []*task
	for _, t := range tasks {
		if t.result = edit.spared(t); t.result == nil {
			waiting = append(waiting, t)
		}
	}
	distance := func(t *task) int {
		return max(edit.span.Start-t.unit().Offset-t.unit().Width, t.unit().Offset-edit.span.End)
	}
	slices.SortStableFunc(waiting, func(a, b *task) int { return cmp.Compare(distance(a), distance(b)) })

	var next, spent atomic.Int64
	inParallel(min(len(waiting), runtime.GOMAXPROCS(0)), func() {
		for i := int(next.Add(1)) - 1; i < len(waiting) && ctx.Err() == nil && spent.Load() <= fileFuel; i = int(next.Add(1)) - 1 {
			waiting[i].result = s.answer(ctx, waiting[i])
			spent.Add(int64(waiting[i].result.fuel))
		}
	})
	s.capFuel(ctx, tasks)
}

// capFuel applies the file's cap from the top, so that the order of the work does not show.
func (s *solver) capFuel(ctx context.Context, tasks []*task) {
	spent := 0
	for _, t := range tasks {
		switch {
		case spent > fileFuel || ctx.Err() != nil:
			t.result = nil
			continue
		case t.result == nil:
			t.result = s.answer(ctx, t)
		}
		spent += t.result.fuel
	}
}

// inParallel runs work on some goroutines, and passes a panic on to the caller.
func inParallel(workers int, work func()) {
	if workers <= 1 {
		work()
		return
	}
	var group sync.WaitGroup
	var fault atomic.Pointer[string]
	for range workers {
		group.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					fault.Store(new(fmt.Sprintf("%v\n%s", cause, debug.Stack())))
				}
			}()
			work()
		})
	}
	if group.Wait(); fault.Load() != nil {
		panic(*fault.Load())
	}
}
