package slice_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/lower"
	"github.com/pals-lsp/pals/analysis/internal/testkit/randrun"
	"github.com/pals-lsp/pals/analysis/internal/verify/intervals"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/analysis/internal/verify/slice"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
	"github.com/pals-lsp/pals/syntax"
)

var programs = flag.Uint64("programs", 1500, "how many random programs to try")

// A run that comes to a guard is a path to it in every slice, along edges whose conditions are true.
// This needs no solver, so it sees a lost edge even where other paths give the same values.
func TestEverySliceHasEveryRun(t *testing.T) {
	followed := 0
	for seed := range *programs {
		sample, random := randprog.Corners(seed), rand.New(rand.NewPCG(seed, 11))
		// This depends on nearly all before it, so that slices of every size differ.
		sample.Text += "; assume x + y + z != 99;"
		p := lower.Build(syntax.Parse(sample.Text, syntax.Language(sample.Language)), nil)
		proof, err := intervals.Analyse(t.Context(), p)
		if err != nil || p.Root.HasGap {
			t.Fatalf("seed %d has an error (%v):\n%s", seed, err, sample.Text)
		}
		for range 4 {
			steps := runToAGuard(t, p, random)
			if len(steps) == 0 {
				continue
			}
			guard := steps[len(steps)-1].action
			q := slice.Question{ID: obligation.ID{Kind: obligation.Guard, Region: guard.Owner, Action: guard}, Event: slice.Satisfied}
			path, _ := proof.Find(q.ID).PathTo(guard.Owner)
			request := slice.Request{Path: path, Questions: []slice.Question{q}, Breadth: slice.Breadth(random.IntN(3))}
			for truncated := true; truncated; request.Most++ {
				cut := slice.Of(system.NewContext(p), request)
				if err := follow(cut, steps); err != nil {
					t.Fatalf("seed %d, keeping %d at breadth %d: %v\n%s", seed, request.Most, request.Breadth, err, sample.Text)
				}
				truncated = cut.Truncated
			}
			followed++
		}
	}
	if followed < 2*int(*programs) {
		t.Errorf("only %d runs were followed", followed)
	}
}

type step struct {
	action        *ir.Action
	before, after *interp.Memory
}

// runToAGuard returns a random run up to its last test, or one shortly before that.
func runToAGuard(t *testing.T, p *ir.Program, random *rand.Rand) (steps []step) {
	var memory *interp.Memory
	observe := func(c interp.Configuration) bool {
		before := memory
		if memory = c.Whole(); c.Edge != nil {
			steps = append(steps, step{c.Edge.Action, before, memory})
		}
		return true
	}
	input := interp.Input{Memory: randrun.Memory(random, p)}
	for _, v := range p.Vars() {
		// A channel must be short for a run to read what it has written.
		if values := input.Memory.Channels[v]; len(values) > 1 && !system.NewContext(p).Given(v) {
			input.Memory.Channels[v] = values[:random.IntN(3)]
		}
	}
	interp.Run(t.Context(), p.Graph(), input, interp.Options{Seed: random.Uint64(), Steps: 40, Observe: observe})
	steps = steps[:max(0, len(steps)-random.IntN(3))]
	for len(steps) > 0 && steps[len(steps)-1].action.Kind != ir.Test {
		steps = steps[:len(steps)-1]
	}
	return steps
}

// follow reads the slice as an automaton, in which an edge without an action may be taken at any time.
func follow(cut *slice.Slice, steps []step) error {
	reaches := func(from, to int) bool {
		nodes := []int{from}
		for i := 0; i < len(nodes); i++ {
			for _, e := range cut.Nodes[nodes[i]].Out {
				if cut.Actions[e.Index] == nil && !slices.Contains(nodes, e.To) {
					nodes = append(nodes, e.To)
				}
			}
		}
		return slices.Contains(nodes, to)
	}
	node, last := 0, steps[len(steps)-1]
	for _, s := range steps[:len(steps)-1] {
		if i := slices.Index(cut.Actions, s.action); i >= 0 {
			if !reaches(node, cut.Edges[i].From) || isFalse(cut, cut.Edges[i].Guard, s) {
				return fmt.Errorf("the slice cannot take %s in %v", s.action, s.before.Variables)
			}
			node = cut.Edges[i].To
		}
	}
	if !slices.ContainsFunc(cut.Goals[0].Probes, func(p system.Probe) bool { return reaches(node, p.Node) && !isFalse(cut, p.Condition, last) }) {
		return fmt.Errorf("the slice cannot end with %s in %v", last.action, last.before.Variables)
	}
	return nil
}

// isFalse reports whether a step refutes a condition on scalars, and on the value that it reads.
func isFalse(cut *slice.Slice, condition *logic.Term, s step) bool {
	model, scalar := &logic.Model{}, true
	condition.Variables(func(v *logic.Term) {
		var value bigint.Int
		switch source := cut.Origin.Variables[v.Index]; {
		case source.Role == system.Input && s.action.Kind == ir.Read:
			value = s.after.Variables[s.action.Var]
		case source.Role == system.Value && source.Var.Kind() == ir.Scalar:
			value = s.before.Variables[source.Var]
		default:
			scalar = false
		}
		model.Set(v, logic.Value{Int: value})
	})
	holds, known := model.Holds(condition)
	return scalar && known && !holds
}
