package security_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/leak"
	"github.com/pals-lsp/pals/analysis/internal/security"
	"github.com/pals-lsp/pals/analysis/internal/security/cosat"
	"github.com/pals-lsp/pals/syntax"
)

func open(text string) *engine.Snapshot { return engine.New(text, syntax.GCL, engine.Options{}) }

func TestManyGuardsAndClausesStayWithinBudget(t *testing.T) {
	for _, program := range hardPrograms() {
		if program[0] == "500 guards" || program[0] == "40 clauses" {
			a, err := open(program[1]).Security(t.Context())
			must(t, err)
			if a.Undecided() != nil {
				t.Errorf("%s: cosat ran out of budget", program[0])
			}
		}
	}
}

func TestPastItsBudgetCosatSaysSo(t *testing.T) {
	guards := repeat(cosat.MaxGuards, " [] ", func(int) string { return "false -> skip" })
	s := open("//@ level private: pin\nif pin > 0 -> skip [] " + guards + "; out!1 fi")
	summary, err := s.Flows(t.Context(), false)
	must(t, err)
	if summary.Level != security.Bypassing || len(summary.Notes) != 1 {
		t.Errorf("level %s, with notes %q", summary.Level, summary.Notes)
	}
	all, err := s.Diagnostics(t.Context())
	must(t, err)
	if !slices.ContainsFunc(all, func(d diagnostic.Diagnostic) bool { return d.Message == security.UndecidedNote }) {
		t.Error("no diagnostic says so")
	}
}

func TestTooLargeForAMatrix(t *testing.T) {
	const n = security.MaxContainers
	chain := repeat(n, "; ", func(i int) string { return fmt.Sprintf("x%d := x%d", i+1, i) })
	s := open(fmt.Sprintf("//@ level private: x0\n%s; out!x%d", chain, n))
	summary, err := s.Flows(t.Context(), false)
	must(t, err)
	want := []security.NamedFlow{{From: "x0", To: "out", Kind: security.Explicit, Offending: true}}
	if !slices.Equal(summary.Flows, want) || summary.Level != security.Explicit || summary.Typable || len(summary.Notes) != 1 {
		t.Errorf("got %+v", summary)
	}
	facts, err := s.ContainerFlows(t.Context(), ir.NewVar("x9", ir.Scalar))
	must(t, err)
	if facts.Level != "private" || facts.Note == "" {
		t.Errorf("got %+v", facts)
	}

	report, err := s.Leaks(t.Context())
	must(t, err)
	policy, err := s.Policy(t.Context())
	must(t, err)
	path := diagnostic.Flows(s.Program(), policy, leak.Undecided(report.Leaks), s.Lines)[0].Related
	if first := fmt.Sprintf("`x0` flows into `x1` (the next %d steps are left out)", n+1-len(path)); path[0].Message != first ||
		!strings.HasSuffix(path[len(path)-1].Message, "into `out`") {
		t.Errorf("the path goes from %q to %q", path[0].Message, path[len(path)-1].Message)
	}
}
