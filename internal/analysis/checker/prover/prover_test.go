package prover

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/pals-lsp/pals/internal/analysis/checker/prover/goal"
	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/analysis/lower"
	"github.com/pals-lsp/pals/internal/testkit/shared"
	"github.com/pals-lsp/pals/syntax"
)

func build(text, language string) *ir.Program {
	if language == "gcl" || language == ".gcl" {
		return lower.Build(syntax.Parse(text, syntax.GCL), nil)
	}
	return lower.Build(syntax.Parse(text, syntax.MicroC), nil)
}

func analyse(t testing.TB, p *ir.Program) *Proof {
	t.Helper()
	proof, err := Analyse(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	return proof
}

func strengthen(t testing.TB, proof *Proof, f Finding) Finding {
	t.Helper()
	f, err := proof.Strengthen(t.Context(), f)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// goals lists every goal of a program but those of kind Code.
func goals(p *ir.Program) []goal.ID {
	var ids []goal.ID
	p.Root.Walk(0, func(r *ir.Region, _ int) bool {
		for _, c := range r.Checks {
			ids = append(ids, goal.OfCheck(c))
		}
		for _, branch := range r.Branches {
			ids = append(ids, goal.ID{Kind: goal.Guard, Region: r, Action: branch.Guard})
		}
		if kind, ok := map[ir.RegionKind]goal.Kind{ir.Choice: goal.Choice, ir.Loop: goal.Loop}[r.Kind]; ok {
			ids = append(ids, goal.ID{Kind: kind, Region: r})
		}
		if r.Claim != nil {
			ids = append(ids, goal.ID{Kind: goal.Claim, Region: r})
		}
		return true
	})
	return ids
}

// outcome names what is remarkable about a finding, in the words of the test data.
func outcome(f Finding) string {
	switch {
	case f.Kind == goal.Code:
		return "dead"
	case f.Kind == goal.Guard && f.Status == goal.Fails && f.Action.Form != ir.Negation:
		return "never"
	case f.Kind == goal.Loop && f.Traps:
		return "endless"
	case f.Kind == goal.Guard || f.Kind == goal.Loop || f.Status.Proved():
		return ""
	case f.Gap:
		return "gap"
	case f.Kind == goal.Choice:
		return map[goal.Status]string{goal.Fails: "stuck", goal.Open: "may-stick"}[f.Status]
	}
	return f.Status.String()
}

// outcomes returns the outcomes on each line, counted from 0.
func outcomes(t testing.TB, text string, proof *Proof, strongly bool) map[int][]string {
	lines := map[int][]string{}
	for _, f := range proof.Findings {
		if strongly && (f.Status == goal.Open && !f.Gap) {
			f = strengthen(t, proof, f)
		}
		offset := f.Start
		if f.Check != nil {
			offset += f.Check.Span.Start
		} else if f.Action != nil {
			offset += f.Action.Span.Start
		}
		if word := outcome(f); word != "" {
			line := strings.Count(text[:offset], "\n")
			lines[line] = append(lines[line], word)
		}
	}
	return lines
}

// In the test data, "// is WORDS" gives the outcomes on a line. All else must be proved.
func TestFindings(t *testing.T) {
	for _, stage := range []string{"intervals", "relations", "algorithms"} {
		archive, err := txtar.ParseFile(filepath.Join("testdata", stage+".txtar"))
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range archive.Files {
			t.Run(stage+"/"+file.Name, func(t *testing.T) {
				text := string(file.Data)
				got := outcomes(t, text, analyse(t, build(text, filepath.Ext(file.Name))), stage != "intervals")
				for i, line := range strings.Split(text, "\n") {
					if _, want, _ := strings.Cut(line, "// is "); strings.Join(got[i], " ") != want {
						t.Errorf("line %d is %v: %s", i+1, got[i], line)
					}
				}
			})
		}
	}
}

// unproved returns the lines that have a check which the prover leaves open.
func unproved(t testing.TB, sample shared.Program) (lines []string) {
	p := build(sample.Text, sample.Language)
	proof := analyse(t, p)
	for _, f := range proof.Findings {
		if f.Kind != goal.Check {
			continue
		}
		if f.Check.Kind == ir.IndexCheck {
			_, declared := f.Check.Array.DeclaredLength()
			f.Unmeasured = !declared && !strings.Contains(sample.Text, f.Check.Array.Written()+"#")
		}
		if f = strengthen(t, proof, f); !f.Status.Proved() && (!f.Unmeasured || !f.NonNegative.Proved()) {
			lines = append(lines, strings.Split(sample.Text, "\n")[strings.Count(sample.Text[:p.Span(f.Check.Place).Start], "\n")])
		}
	}
	return lines
}

func TestSharedCases(t *testing.T) {
	for _, sample := range shared.Cases(t) {
		open := unproved(t, sample)
		for _, line := range open {
			if !strings.Contains(line, "// want") {
				t.Errorf("%s: not proved: %s", sample.Name, line)
			}
		}
		if strings.Contains(sample.Text, "// want") && open == nil {
			t.Errorf("%s: a failing operation was proved", sample.Name)
		}
	}
}

func TestCode2Inv(t *testing.T) {
	for _, sample := range shared.Code2Inv(t) {
		if proved := unproved(t, sample) == nil; proved != strings.HasPrefix(sample.Name, "safe") {
			t.Errorf("%s: proved is %v", sample.Name, proved)
		}
	}
}
