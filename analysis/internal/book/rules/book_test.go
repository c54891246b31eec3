package rules_test

import (
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pals-lsp/pals/analysis/internal/book/datalog"
	"github.com/pals-lsp/pals/analysis/internal/book/rules"
	"github.com/pals-lsp/pals/analysis/internal/dot"
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/syntax"
)

func read(t testing.TB, path string) string {
	t.Helper()
	text, err := os.ReadFile("../../../../" + path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func figure(t *testing.T, name string) *engine.Snapshot {
	t.Helper()
	text := read(t, "examples/book/"+name)
	if strings.HasSuffix(name, ".dot") {
		return engine.FromDrawing(dot.Read(text), engine.Options{})
	}
	return engine.New(text, syntax.GCL, engine.Options{})
}

// Section 8.4 states that its programs are stratified, and give the analyses of
// chapters 2 and 3. So the values are those of the earlier examples.
func TestSection8_4(t *testing.T) {
	const loop = "x ? q▷, x q3 q1, y q2 q3, y q▷ q1"
	for _, test := range []struct {
		name, analysis, figure string
		want                   map[string]string
	}{
		{"8.1 and 8.20, as 2.2", "reaching-definitions", "factorial.gcl", map[string]string{
			"q▷": "x ? q▷, y ? q▷", "q1": loop, "q2": loop, "q3": "x ? q▷, x q3 q1, y q2 q3", "q◀": loop,
		}},
		{"8.21, as 2.23", "live-variables", "modulo.dot", map[string]string{
			"q▷": "x, y", "q1": "x, y", "q2": "q, x, y", "q3": "q, r, y", "q4": "q, r, y", "q5": "q, r, y", "q6": "r",
		}},
		{"8.22, as 2.44", "available-expressions", "transpose.gcl", map[string]string{
			"q6": "i * m, i * m + j", "q7": "i * m, i * m + j, j * n, j * n + i", "q8": "A[u], i * m, i * m + j, j * n, j * n + i",
		}},
		{"8.23, as 2.63", "very-busy-expressions", "sums.gcl", map[string]string{
			"q4": "A[i], i + 1", "q5": "A[i], i + 1, x + A[i]", "q6": "i + 1", "q7": "A[i], i + 1, y + A[i]", "q8": "i + 1",
		}},
		{"8.24, as 3.38", "faint-variables", "faint.dot", map[string]string{"q▷": "x", "q": "x", "q◀": "x, y"}},
		{"8.25, as 3.25", "dangerous-variables", "factorial.gcl", map[string]string{
			"q▷": "x, y", "q1": "x, y", "q2": "x, y", "q3": "x, y", "q◀": "x, y",
		}},
	} {
		a, _ := rules.Lookup(test.analysis)
		s := figure(t, test.figure)
		for _, solution := range []*datalog.Solution{solve(t, a.File(), subjectOf(t, s).Input), emitted(t, a, s)} {
			got := map[string]string{}
			for _, line := range lines(solution.Tuples(a.Result)) {
				node, member, _ := strings.Cut(line, ": ")
				got[node] = strings.TrimPrefix(got[node]+", "+member, ", ")
			}
			if diff := cmp.Diff(test.want, got); diff != "" {
				t.Errorf("%s (-book +ours)\n%s", test.name, diff)
			}
		}
	}
}
