package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/owenrumney/go-sarif/v3/pkg/report/v210/sarif"
)

func TestSARIFForGitHub(t *testing.T) {
	const program = "//@ level private: pin\nt := pin; u := A[0];\nout!t / n\n"
	t.Chdir(t.TempDir())
	must(t, errors.Join(os.Mkdir(".git", 0o755), os.Mkdir("week 1", 0o755)))
	t.Chdir("week 1")
	must(t, os.WriteFile("style.dl", []byte("PRED Def(2)/0 Use(2)/0 Warning(3)/1\nVAR e x\n"+
		"Warning(e, \"{} is set\", x) <- Def(e, x)\nWarning(e, \"{} is set!\", n) <- Use(e, n)\n"), 0o644))
	check := func(text string) *sarif.Run {
		must(t, os.WriteFile("a.gcl", []byte(text), 0o644))
		report, err := sarif.FromString(pals(t, "", "check", "--format", "sarif", "--rules", "style.dl", "a.gcl"))
		must(t, err)
		return report.Runs[0]
	}
	run, moved := check(program), check("// a comment\n\n  "+program)

	var ids []string
	for _, rule := range run.Tool.Driver.Rules {
		ids = append(ids, *rule.ID)
		if help := *rule.Help.Text; strings.Contains(help, "`") || strings.HasPrefix(help, "#") || *rule.FullDescription.Text == "" {
			t.Errorf("%s is described as %q, with the help\n%s", *rule.ID, *rule.FullDescription.Text, help)
		}
	}
	if !slices.Contains(ids, "rule/style/is-set") || !slices.Contains(ids, "rule/style/is-set_2") {
		t.Errorf("the rules are %v", ids)
	}
	prints, links := map[string]bool{}, 0
	for i, result := range run.Results {
		if got := *result.Locations[0].PhysicalLocation.ArtifactLocation.URI; got != "week%201/a.gcl" {
			t.Errorf("the path is %s", got)
		}
		mark := result.PartialFingerprints["primaryLocationLineHash"]
		if prints[mark] || mark != moved.Results[i].PartialFingerprints["primaryLocationLineHash"] {
			t.Errorf("the fingerprint %q is not unique, or moves with its line", mark)
		}
		prints[mark] = true
		for _, related := range result.RelatedLocations {
			if links++; !strings.Contains(*result.Message.Text, fmt.Sprintf("](%d)", related.ID)) {
				t.Errorf("%q has no link to location %d", *result.Message.Text, related.ID)
			}
		}
	}
	if links == 0 {
		t.Error("the leak has no related location")
	}
}
