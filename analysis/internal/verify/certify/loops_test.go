package certify_test

import (
	"math/rand/v2"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/lower"
	"github.com/pals-lsp/pals/analysis/internal/testkit/randrun"
	"github.com/pals-lsp/pals/analysis/internal/verify/certify"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/analysis/internal/verify/slice"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
	"github.com/pals-lsp/pals/syntax"
)

// Of wild guesses at ranking functions and recurrent sets, the certifier accepts none that a run refutes.
func TestNoRunRefutesARankingOrARecurrence(t *testing.T) {
	rankings, recurrences := 0, 0
	for seed := range *programs / 2 {
		text, random := randprog.Loop(seed).Text, rand.New(rand.NewPCG(seed, 8))
		p := lower.Build(syntax.Parse(text, syntax.GCL), nil)
		question := slice.Question{ID: obligation.ID{Kind: obligation.Loop, Region: p.Root.Parts[0].Region}, Event: slice.Endless, Want: system.Endless}
		cut := slice.Of(system.NewContext(p), slice.Request{Path: []ir.Part{{Region: p.Root}, p.Root.Parts[0]}, Questions: []slice.Question{question}})
		if len(cut.System.Loops) == 0 {
			continue
		}
		c, loop, b, stays := certify.New(cut.System), cut.System.Loops[0], cut.Terms, staysIn(t, p, cut, random)
		guess := func() *logic.Term {
			sum := b.Int(random.Int64N(3))
			for v := range cut.Nodes[loop.Head].Live.All() {
				if x := cut.System.Variables[v]; x.Sort == logic.Int {
					sum = b.Add(sum, b.Scale(bigint.New(random.Int64N(3)-1), x))
				}
			}
			return sum
		}
		for range 12 {
			tank := fuel.New(t.Context(), 50_000)
			ranking := certify.Ranking{Functions: []*logic.Term{guess(), guess()}[random.IntN(3):], Stride: 1 + random.IntN(3)}
			set := b.And(b.Le(b.Zero, guess()), b.Le(b.Zero, guess()))
			ranks, recurs := c.Ranks(tank, loop, ranking), c.Recurs(tank, loop, certify.Recurrence{Set: set})
			for _, s := range stays {
				if ranks && !s.obeys(ranking) {
					t.Fatalf("seed %d: a ranking function does not fall in %s\n%s", seed, s.result.Memory.Variables, text)
				}
				if inSet, _ := s.states[0].Holds(set); recurs && inSet {
					if recurrences++; s.result.Status == interp.Terminated || s.result.Status == interp.Stuck {
						t.Fatalf("seed %d: a run in a recurrent set ends\n%s", seed, text)
					}
				}
			}
			if ranks {
				rankings++
			}
		}
	}
	if t.Logf("%d ranking functions, and %d runs in recurrent sets", rankings, recurrences); min(rankings, recurrences) < int(*programs/20) {
		t.Error("too few guesses were accepted")
	}
}

// A stay is a run of a program that is one loop, with its states at the head.
type stay struct {
	states []*logic.Model
	result interp.Result
}

func staysIn(t *testing.T, p *ir.Program, cut *slice.Slice, random *rand.Rand) []stay {
	stays := make([]stay, 20)
	for i := range stays {
		observe := func(c interp.Configuration) bool {
			if c.Node == p.Graph().Initial() {
				state, memory := &logic.Model{}, c.Whole()
				for v, source := range cut.Origin.Variables {
					state.Set(cut.System.Variables[v], logic.Value{Int: memory.Variables[source.Var]})
				}
				stays[i].states = append(stays[i].states, state)
			}
			return true
		}
		stays[i].result = interp.Run(t.Context(), p.Graph(), interp.Input{Memory: randrun.Memory(random, p)}, interp.Options{Steps: 40, Observe: observe})
	}
	return stays
}

// obeys reports whether, over each stride, some function falls from at least 0 and none before it rises.
func (s stay) obeys(r certify.Ranking) bool {
	for i := r.Stride; i < len(s.states); i++ {
		falls := false
		for _, f := range r.Functions {
			before, _ := s.states[i-r.Stride].Eval(f)
			after, _ := s.states[i].Eval(f)
			if falls = before.Int.Sign() >= 0 && after.Int.Less(before.Int); falls || before.Int.Less(after.Int) {
				break
			}
		}
		if !falls {
			return false
		}
	}
	return true
}
