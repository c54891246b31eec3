package verify_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/lower"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/analysis/internal/verify/slice"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
	"github.com/pals-lsp/pals/syntax"
)

// Proofs are reused by the key of a System, so two programs that differ in one token share a key only if their Systems are the same.
func TestKeysTellSystemsApart(t *testing.T) {
	texts, repeated := map[string]string{}, 0
	for seed := range *programs / 4 {
		sample, random := []func(uint64) randprog.Program{randprog.Claims, randprog.Arithmetic}[seed%2](seed), rand.New(rand.NewPCG(seed, 10))
		for range 12 {
			text := mutate(sample.Text, syntax.GCL, random)
			p := lower.Build(syntax.Parse(text, syntax.GCL), nil)
			request := slice.Request{Path: []ir.Part{{Region: p.Root}}, Breadth: slice.Contents}
			for _, check := range p.Checks() {
				request.Questions = append(request.Questions, slice.Question{ID: obligation.OfCheck(check)})
			}
			s := slice.Of(system.NewContext(p), request).System
			if earlier, known := texts[s.Key()]; known && earlier != spelt(s) {
				t.Fatalf("seed %d: one key stands for\n%s\nand for\n%s", seed, earlier, spelt(s))
			} else if known {
				repeated++
			}
			texts[s.Key()] = spelt(s)
		}
	}
	if repeated == 0 {
		t.Error("no two Systems were compared")
	}
}

func spelt(s *system.System) string {
	var text strings.Builder
	format := logic.Notation{
		Variable: func(v *logic.Term) string { return fmt.Sprint("v", v.Index) },
		Bound:    func(index int) string { return fmt.Sprint("k", index) },
	}.Format
	for _, e := range s.Edges {
		fmt.Fprintln(&text, e.From, e.To, e.Reads, e.Unmeasured, len(e.Inputs), format(e.Guard), format(e.Actual))
		for _, update := range e.Updates {
			fmt.Fprintln(&text, format(update.Variable), ":=", format(update.Value))
		}
	}
	for _, goal := range s.Goals {
		for _, probe := range goal.Probes {
			fmt.Fprintln(&text, probe.Node, format(probe.Condition), format(probe.Actual))
		}
	}
	return text.String()
}
