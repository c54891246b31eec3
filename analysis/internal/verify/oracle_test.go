package verify_test

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/report"
	"github.com/pals-lsp/pals/internal/testkit/shared"
)

var oneIn = flag.Int("one-in", 9, "TestCertificatesAgainstZ3 takes one program in so many")

// Z3 finds no condition of any certificate satisfiable. It may give up on some.
func TestCertificatesAgainstZ3(t *testing.T) {
	if _, err := exec.LookPath("z3"); err != nil && os.Getenv("CI") != "true" {
		t.Skip("z3 is not installed")
	}
	all := slices.Concat(classics(t), shared.Cases(t), shared.Code2Inv(t), shared.Corpus(t), shared.Proofs(t), shared.Flows(t))
	for _, set := range append(sampleSets(t), terminationSets(t)...) {
		all = append(all, set.programs...)
	}
	paths, _ := filepath.Glob("testdata/*.txtar")
	for _, path := range paths {
		all = append(all, archived(t, path)...)
	}
	answers := map[string]int{}
	for i := 0; i < len(all); i += *oneIn {
		s := snapshotOf(all[i])
		var script strings.Builder
		if err := report.Conditions(t.Context(), &script, reportOf(t, s), loopsOf(t, s), all[i].Name, s.Lines()); err != nil {
			t.Fatal(err)
		}
		asked := strings.Count(script.String(), "(check-sat)")
		if asked == 0 {
			continue
		}
		command := exec.CommandContext(t.Context(), "z3", "-in", "-t:3000")
		// Its budget counts steps, so a busy machine confirms as much as an idle one. The time limit is for the few searches that count none.
		command.Stdin = strings.NewReader(strings.ReplaceAll(script.String(), "(check-sat)", "(set-option :rlimit 200000)(check-sat)(set-option :rlimit 0)"))
		out, err := command.Output()
		said := strings.Fields(string(out))
		if err != nil || len(said) != asked || slices.Contains(said, "sat") {
			t.Errorf("%s: z3 says %.300s (%v)", all[i].Name, out, err)
		}
		for _, answer := range said {
			answers[answer]++
		}
	}
	if t.Logf("Z3's answers: %v", answers); answers["unsat"] < 100 {
		t.Error("too few conditions were confirmed")
	}
}
