package search_test

import (
	"flag"
	"fmt"
	"reflect"
	"slices"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/lower"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/analysis/internal/verify/search"
	"github.com/pals-lsp/pals/analysis/internal/verify/slice"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
	"github.com/pals-lsp/pals/syntax"
)

var programs = flag.Int("programs", 250, "how many random programs to search")

// sliceOf returns the slice whose goals are the failures of all a program's operations, and their numbers.
func sliceOf(text string, language syntax.Language) (s *slice.Slice, goals []int) {
	p := lower.Build(syntax.Parse(text, language), nil)
	request := slice.Request{Path: []ir.Part{{Region: p.Root}}, Breadth: slice.Contents}
	for _, check := range p.Checks() {
		if !check.InClaim {
			goals, request.Questions = append(goals, len(goals)), append(request.Questions, slice.Question{ID: obligation.OfCheck(check)})
		}
	}
	if goals == nil {
		return nil, nil
	}
	return slice.Of(system.NewContext(p), request), goals
}

// meets follows a trace by the definition of a System alone, and reports whether it meets a goal after its Steps.
func meets(s *system.System, t *search.Trace, goal int) bool {
	m, used, chosen, node := &logic.Model{}, map[*logic.Term]int{}, map[int]int{}, 0
	for i, v := range s.Variables {
		m.Set(v, search.Nth(t.Values[i], 0))
	}
	holds := func(formulas ...*logic.Term) bool { // A Forall over all integers is never known, but may have no counterexample.
		return !slices.ContainsFunc(formulas, func(f *logic.Term) bool {
			return slices.ContainsFunc(f.Conjuncts(), func(f *logic.Term) bool {
				value, _ := m.Eval(f)
				return value.Int.IsZero()
			})
		})
	}
	for range t.Steps {
		enabled := slices.DeleteFunc(slices.Clone(s.Nodes[node].Out), func(e *system.Edge) bool {
			for _, input := range e.Inputs {
				m.Set(input, search.Nth(t.Values[input.Index], used[input]))
			}
			return !holds(e.Guard, e.Actual)
		})
		if len(enabled) == 0 {
			return false
		}
		edge := enabled[0]
		if len(enabled) > 1 {
			if wanted := s.Edges[search.Nth(t.Choices[node], chosen[node])]; slices.Contains(enabled, wanted) {
				edge = wanted
			}
			chosen[node]++
		}
		before := &logic.Model{Values: slices.Clone(m.Values)}
		for _, update := range edge.Updates {
			value, _ := before.Eval(update.Value)
			m.Set(update.Variable, value)
		}
		for _, input := range edge.Inputs {
			used[input]++
		}
		node = edge.To
	}
	return slices.ContainsFunc(s.Goals[goal].Probes, func(p system.Probe) bool { return p.Node == node && holds(p.Condition, p.Actual) })
}

func tracesOf(t *testing.T, s *system.System, goals []int, sampled bool) []*search.Trace {
	searcher := search.New(s)
	if sampled {
		searcher.Sample(fuel.New(t.Context(), 5_000))
	}
	searcher.Explore(fuel.New(t.Context(), 40_000), goals)
	traces := make([]*search.Trace, len(goals))
	for _, goal := range goals {
		traces[goal] = searcher.Trace(goal)
	}
	return traces
}

func TestEveryTraceIsARunOfItsSystem(t *testing.T) {
	found := 0
	for seed := range uint64(*programs) {
		p := randprog.Generate(seed, randprog.Options{})
		s, goals := sliceOf(p.Text, syntax.Language(p.Language))
		if s == nil {
			continue
		}
		if seed%4 < 2 { // A goal that is only to be dismissed keeps its trace as it was found.
			for goal := range s.Goals {
				s.Goals[goal].Want = system.Dismiss
			}
		}
		traces := tracesOf(t, s.System, goals, seed%3 == 0)
		for goal, trace := range traces {
			if trace == nil {
				continue
			}
			if found++; !meets(s.System, trace, goal) {
				t.Fatalf("seed %d: %+v does not meet goal %d of\n%s", seed, trace, goal, p.Text)
			}
		}
		if seed%5 == 0 && !reflect.DeepEqual(traces, tracesOf(t, s.System, goals, seed%3 == 0)) {
			t.Fatalf("seed %d: a second search gives other traces", seed)
		}
	}
	if found < *programs/2 {
		t.Errorf("only %d traces in %d programs", found, *programs)
	}
}

func TestExhausted(t *testing.T) {
	for text, want := range map[string]bool{
		"i := 0; do i < 300 -> i := i + 1 od; assert i = 300":                                   true,
		"assume 0 <= n & n <= 5; i := 0; do i < n -> i := i + 1 od; assert i = n":               true,
		"x := 0; do true -> x := 1 - x; assert x >= 0 [] true -> x := 0 od":                     true,
		"i := 48; j := 50; do j > i -> j := j - 1 od; do i > 0 -> i := i - 1; assert j = 48 od": true,
		"assume 0 <= n; i := 0; do i < n -> i := i + 1 od; assert i = n":                        false,
	} {
		s, goals := sliceOf(text, syntax.GCL)
		searcher := search.New(s.System)
		searcher.Explore(fuel.New(t.Context(), 200_000), goals)
		if searcher.Exhausted() != want || searcher.Trace(0) != nil {
			t.Errorf("%s: exhausted is %v, with the trace %v", text, searcher.Exhausted(), searcher.Trace(0))
		}
	}
}

func TestExploreGoesOnWhereItStopped(t *testing.T) {
	s, goals := sliceOf("k := 0; do true -> in?x; if x = 3 * k + 7 -> k := k + 1 fi; assert k < 40 od", syntax.GCL)
	searcher := search.New(s.System)
	calls := 0
	for ; calls < 1000 && searcher.Trace(0) == nil; calls++ {
		searcher.Explore(fuel.New(t.Context(), 3_000), goals)
	}
	if trace := searcher.Trace(0); calls < 2 || trace == nil || !meets(s.System, trace, 0) {
		t.Errorf("after %d calls the trace is %v", calls, trace)
	}
}

func TestALongRunHasAShortTrace(t *testing.T) {
	s, goals := sliceOf("in?n; s := 0; i := 0; do i < n -> in?x; assume x > 1; s := s + x; i := i + 1 od; assert i != 77777 | s = 1", syntax.GCL)
	trace := tracesOf(t, s.System, goals, false)[0]
	if trace == nil || trace.Steps < 4*77777 || len(slices.Concat(trace.Values...)) > 2 {
		t.Errorf("the trace is %.200s", fmt.Sprint(trace))
	}
}

func TestStates(t *testing.T) {
	// The assumption about A# comes after a branch, so only a rescue gets a run past it.
	s, _ := sliceOf(`in?n; if n > 20 -> skip [] n < 0 -> n := 21 fi; assume A# = n + 100;
		in?i; assume 0 <= i & i < 5; s := 0;
		do i < n -> s := s + 2; A[i] := s; i := i + 1 od; assert s + A[0] != 1`, syntax.GCL)
	named := map[string]*logic.Term{}
	for i, source := range s.Origin.Variables {
		if source.Role == system.Value {
			named[source.Var.String()] = s.System.Variables[i]
		}
	}
	const wanted = 40
	states := search.New(s.System).States(fuel.New(t.Context(), 500_000), s.System.Loops[0], wanted)
	b, i, sum := s.Terms, named["i"], named["s"]
	invariant := b.And(
		b.Eq(sum, b.Mul(b.Int(2), b.Sub(i, s.AtEntry(i)))), b.Le(i, named["n"]), b.Lt(b.Int(20), named["n"]),
		b.Or(b.IsZero(sum), b.Eq(b.Select(named["A"], b.Plus(i, -1)), sum)))
	sizes, starts, finished := map[string]bool{}, map[string]bool{}, false
	for _, state := range states {
		if holds, _ := state.Holds(invariant); !holds {
			t.Fatalf("no run has the state %v", state.Values)
		}
		sizes[state.Of(named["n"]).Int.String()], starts[state.Of(s.AtEntry(i)).Int.String()] = true, true
		finished = finished || state.Of(i).Int.Equal(state.Of(named["n"]).Int)
	}
	if len(states) != wanted || len(sizes) < 2 || len(starts) < 3 || !finished {
		t.Errorf("%d states, with n among %v and i first among %v; one at the loop's end: %v", len(states), sizes, starts, finished)
	}
}
