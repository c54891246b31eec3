package verify_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
	"github.com/pals-lsp/pals/syntax"
)

func TestBriefReportSaysWhatTheFirstSays(t *testing.T) {
	programs := []randprog.Program{
		{Language: "gcl", Text: "out!0" + strings.Repeat(" + 1 / x", 200) + " + 1 / y"},
		{Language: "gcl", Text: "do 1 / x > 0 -> in?x"},
		{Language: "gcl", Text: "do true -> if x > 0 -> y := 1 / (x - 5) [] x <= 0 -> skip fi; x := x + 1 od"},
		{Language: "gcl", Text: "if x > 0 -> out!A[x] [] x <= 0 -> skip fi"},
	}
	for seed := range uint64(100) {
		programs = append(programs, randprog.Generate(seed, randprog.Options{Size: 25}), randprog.Loop(seed), randprog.Corners(seed))
	}
	for _, p := range programs {
		s := engine.New(p.Text, syntax.Language(p.Language), engine.Options{})
		proof, err := s.Proof(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		first, brief := verify.First(s.Program(), proof), verify.Brief(s.Program(), proof)
		got, want := diagnostic.FromChecker(t.Context(), brief, p.Text, s.Lines), diagnostic.FromChecker(t.Context(), first, p.Text, s.Lines)
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("got %v, want %v, in\n%s", got, want, p.Text)
		}
		for _, f := range first.Findings {
			start := f.Span().Start
			pending := slices.ContainsFunc(first.Findings, func(g *verify.Finding) bool { return g.Pending && g.Span().Start == start })
			if f.Claim() == nil && pending != (len(brief.PendingAmong([]int{start})) == 1) {
				t.Fatalf("whether offset %d is pending should be %v, in\n%s", start, pending, p.Text)
			}
		}
	}
}
