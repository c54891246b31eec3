package grade_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/pals-lsp/pals/analysis/internal/book/grade"
	"github.com/pals-lsp/pals/analysis/internal/book/registry"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/lower"
	"github.com/pals-lsp/pals/syntax"
)

// A sample is an answer in testdata/answers.txtar, which explains the format.
type sample struct {
	title, analysis, text, want string
	graph                       *ir.Graph
}

func samples(t testing.TB) (all []sample) {
	t.Helper()
	data, err := os.ReadFile("testdata/answers.txtar")
	if err != nil {
		t.Fatal(err)
	}
	var graph *ir.Graph
	for _, file := range txtar.Parse(data).Files {
		analysis, _, _ := strings.Cut(file.Name, ":")
		text, want, _ := strings.Cut(string(file.Data), "==> ")
		if analysis == "program" {
			graph = lower.Build(syntax.Parse(text, syntax.GCL), nil).Graph()
		} else {
			all = append(all, sample{file.Name, analysis, text, want, graph})
		}
	}
	return all
}

func (s sample) mark(t testing.TB, text string) grade.Mark {
	t.Helper()
	if s.analysis == "graph" {
		mark, _ := grade.Graph(s.graph, text)
		return mark
	}
	a, err := registry.Lookup(s.analysis)
	if err != nil {
		t.Fatal(err)
	}
	system, err := a.Open(t.Context(), s.graph, registry.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return grade.New(system).Grade(text)
}

func TestAnswersAsPeopleWriteThem(t *testing.T) {
	for _, s := range samples(t) {
		want := s.want
		if want == "" {
			want = "correct\n"
		}
		for _, ending := range []string{"\n", "\r\n"} {
			mark := s.mark(t, strings.ReplaceAll(s.text, "\n", ending))
			if got := fmt.Sprintln(strings.Join(append([]string{string(mark.Verdict)}, mark.Messages...), "\n")); got != want {
				t.Errorf("%s gives\n%swant\n%s", s.title, got, want)
				break
			}
		}
	}
}

func FuzzGrade(f *testing.F) {
	all := samples(f)
	for i, s := range all {
		f.Add(uint8(i), s.text)
	}
	f.Fuzz(func(t *testing.T, i uint8, text string) {
		if mark := all[int(i)%len(all)].mark(t, text); mark.Verdict != grade.Correct && len(mark.Messages) == 0 {
			t.Errorf("%s without a reason", mark.Verdict)
		}
	})
}
