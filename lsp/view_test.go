package lsp

import (
	"maps"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/internal/testkit/bigprog"
)

const factorial = "//@ init x in [2, 5]\ny := 1;\ndo x > 0 -> y := x * y; x := x - 1 od"

func TestGraphViewRequests(t *testing.T) {
	const faulty = "//@ level private: pin\nx := 0;\nif x > 0 -> skip [] x = 0 -> out!1 / pin fi"
	const drawn = `digraph { qStart -> a [label="x := 1"]; a -> qFinal [label="out!x"]; b -> a [label="skip"] }`
	tests := []struct {
		language, text, method string
		params                 []any
		want                   []string
	}{
		{"gcl", "", "graph", nil, []string{`"edges":[],"totalEdges":0,"domains":[],"relations":[],"hasPolicy":false`}},
		{"gcl", factorial, "graph", nil, []string{
			`{"version":1,"nodes":[{"name":"q▷","initial":true,"final":false,"unreachable":false,"cut":false}`,
			`{"id":0,"from":"q▷","to":"q1","action":"y := 1","names":["y"],"unreachable":false,"failing":false,"range":{"start":{"line":1,"character":0},"end":{"line":1,"character":6}}}`,
		}},
		{"gcl", faulty, "graph", nil, []string{
			`"x > 0","names":["x"],"unreachable":true`, `"skip","names":[],"unreachable":true`, `"x = 0","names":["x"],"unreachable":false`,
			`"action":"out!1 / pin","names":["pin"],"unreachable":false,"failing":true`, `{"name":"q2","initial":false,"final":false,"unreachable":true`, `"hasPolicy":true`,
		}},
		{"gcl", faulty, "flows", nil, []string{`{"name":"pin","level":"private"}`, `{"name":"x","level":"","inferred":"public"}`, `{"from":"pin","to":"out","kind":"E","offending":true}`, `"level":"E"`}},
		{"gcl", factorial, "facts", []any{"analysis", "live-variables", "nodes", []string{"q◀", "q▷", "gone"}}, []string{`"rows":[["q▷","{x}"],["q◀","{}"]]`, `"q▷":"{x}"`, `"notes":[]`}},
		{"gcl", factorial, "inputs", nil, []string{`"inputs":[{"name":"x","kind":"variable","value":"2"}]`}},
		{"gcl", "in?A[0]; out!B[1]", "inputs", nil, []string{`{"name":"B","kind":"array","value":"0"}`, `{"name":"in","kind":"channel","value":""}`}},
		{"gcl", factorial, "run", []any{"inputs", object{"x": "3"}}, []string{
			`"status":"terminated"`, `"steps":[{"node":"q▷","memory":[{"name":"x","value":"3","changed":false}`,
			`"node":"q◀","memory":[{"name":"x","value":"0","changed":false},{"name":"y","value":"6","changed":false}]`, `"skipped":0,"length":11`, `"failed":[]`,
		}},
		{"gcl", "i := 0; do i < 1500 -> i := i + 1 od", "run", nil, []string{`"skipped":1003`, `"node":"q◀","memory":[{"name":"i","value":"1500"`}},
		{"gcl", "i := 0; do i < 1500 -> out!i; i := i + 1 od", "run", []any{"around", 0}, []string{
			`"skipped":0,"length":4502`, `"steps":[{"node":"q▷"`, `{"step":4500,"channel":"out","value":"1499"}],"unlisted":0`,
		}},
		{"gcl", "out!1 / (x - 7)", "run", []any{"witnessAt", position(0, 9)}, []string{`"inputs":{"x":"7"}`}},
		{"gcl", "//@ level private: pin\nt := pin; if t > 0 -> out!1 fi", "flows", []any{"from", "pin", "to", "out"}, []string{
			`"path":[{"edge":0,"action":"t := pin","from":"pin","to":"t","kind":"E"`, `"action":"t > 0","from":"t","to":"","kind":"I"`, `"action":"out!1","from":"","to":"out"`,
		}},
		{"gcl", faulty, "export", []any{"subject", "flows", "format", "markdown"}, []string{`| pin | E`}},
		{"gcl", "x := 1; x := 2; x := 3", "graph", []any{"edge", 2, "maxEdges", 1}, []string{`"edges":[{"id":2,`}},
		{"gcl", "skip; skip", "trace", []any{"analysis", "live-variables", "worklist", "fifo"}, []string{`"edges":[],"inspected":[1],"changes":[]`}},
		{"gcl", "x := 1 {x > 1}; x := 2", "run", []any{"witnessAt", position(0, 8)}, []string{`"message":"the annotation`, `"value":"1","changed":true}],"range":{"start":{"line":0,"character":0},"end":{"line":0,"character":6}}}],"failed":[]`}},
		{"gcl", "do x > 0 -> skip od", "run", []any{"witnessAt", position(0, 0)}, []string{`for ever`, `"skipped":0`}},
		{"gcl", factorial, "export", []any{"subject", "graph", "format", "dot"}, []string{`digraph`, `y := 1`}},
		{"gcl", factorial, "export", []any{"subject", "facts", "format", "markdown", "analysis", "live-variables"}, []string{`| q▷ | {x} |`}},
		{"gcl", factorial, "export", []any{"subject", "trace", "format", "latex", "analysis", "signs", "worklist", "lifo"}, []string{`\\begin{document}`, `lifo`}},
		{"dot", drawn, "graph", nil, []string{`"from":"b","to":"a","action":"skip","names":[],"unreachable":true`, `"range":{"start":{"line":0,"character":30},"end":{"line":0,"character":36}}`}},
		{"dot", `digraph { qStart -> qFinal [label="out!1 / x"] }`, "graph", nil, []string{`"unreachable":false,"failing":true`, `"pending":false`}},
		{"dot", drawn, "facts", []any{"analysis", "live-variables"}, []string{`["a","{x}"]`}},
		{"dot", drawn, "run", nil, []string{`{"name":"out","value":"[1]","changed":true}`}},
	}
	for _, test := range tests {
		e := start(t, `{}`)
		e.open(program, test.language, test.text)
		wantContains(t, e.result("pals/"+test.method, about(program, test.params...), nil), test.want...)
	}
}

func TestGraphViewRefusals(t *testing.T) {
	tests := []struct {
		language, text, method string
		params                 []any
		want                   string
	}{
		{"gcl", factorial, "facts", []any{"analysis", "sings"}, "live-variables"},
		{"gcl", factorial, "trace", []any{"analysis", "signs", "worklist", "heap"}, "round-robin"},
		{"gcl", factorial, "run", []any{"inputs", object{"x": "three"}}, "the input `x`"},
		{"gcl", factorial, "run", []any{"witnessAt", position(1, 0)}, "no finding here"},
		{"gcl", factorial, "export", []any{"subject", "graph", "format", "png"}, "dot, mermaid"},
		{"gcl", "//@ level secret: x\nout!x", "flows", nil, "the policy has an error"},
		{"dot", "\ndigraph { a -> }", "graph", nil, "line 2"},
		{"fun", "1", "graph", nil, "neither a program nor"},
	}
	for _, test := range tests {
		e := start(t, `{}`)
		e.open(program, test.language, test.text)
		if response := e.call("pals/"+test.method, about(program, test.params...)); response.code() != -32803 {
			t.Errorf("%s gave %s", test.method, response.Result)
		} else {
			wantContains(t, response.Error.Message, test.want)
		}
	}
}

func TestEveryTraceEndsInTheSolution(t *testing.T) {
	e := start(t, `{}`)
	e.open(program, "gcl", factorial)
	for _, name := range analysis.AnalysisNames() {
		var solution struct{ Facts map[string]string }
		e.result("pals/facts", about(program, "analysis", name), &solution)
		for _, worklist := range analysis.Worklists() {
			var trace struct {
				Initial struct{ Facts map[string]string }
				Steps   []struct {
					Changes []struct{ Node, Before, After string }
				}
			}
			e.result("pals/trace", about(program, "analysis", name, "worklist", worklist), &trace)
			facts := maps.Clone(trace.Initial.Facts)
			for _, step := range trace.Steps {
				for _, change := range step.Changes {
					if facts[change.Node] != change.Before {
						t.Errorf("%s, %s: a step starts from %s, not %s", name, worklist, change.Before, facts[change.Node])
					}
					facts[change.Node] = change.After
				}
			}
			if diff := cmp.Diff(solution.Facts, facts); diff != "" && name != "intervals-widening" { // widening depends on the order
				t.Errorf("%s, %s:\n%s", name, worklist, diff)
			}
		}
	}
}

func TestLargeGraphIsCutAroundTheCursor(t *testing.T) {
	e := start(t, `{}`)
	e.open(program, "microc", bigprog.MicroC(1000, false))
	var g struct {
		TotalEdges int
		Nodes      []struct{ Cut bool }
		Edges      []struct{ Range struct{ Start place } }
	}
	e.result("pals/graph", about(program, "position", position(500, 0), "maxEdges", 40), &g)
	if len(g.Edges) != 40 || g.TotalEdges < 500 {
		t.Fatalf("%d of %d edges are shown", len(g.Edges), g.TotalEdges)
	}
	for _, edge := range g.Edges {
		if line := edge.Range.Start.Line; line < 400 || line > 600 {
			t.Errorf("an edge from line %d is shown", line)
		}
	}
	cut := 0
	for _, node := range g.Nodes {
		if node.Cut {
			cut++
		}
	}
	if cut < 2 || cut > len(g.Nodes)/2 {
		t.Errorf("%d of %d nodes are marked as cut", cut, len(g.Nodes))
	}
}

func TestTwoRunsEndAtTheirFirstDifference(t *testing.T) {
	const policy = "//@ level private: pin\n//@ init pin in [0, 1]\n"
	tests := []struct {
		text    string // its last line starts with the leak
		lengths []int
		want    []string
	}{
		{"out!5;\nout!pin; out!6", []int{2, 2}, []string{"`out` gets", "0 in run", "1 in run"}},
		{"log!pin + 7;\nout!pin", []int{1, 1}, []string{"`log` gets", "7", "8"}},
		{"do true ->\nout!pin od", []int{2, 2}, []string{"`out` gets"}},
		{"if pin = 0 -> skip; skip [] pin = 1 ->\nout!9 fi", []int{2, 3}, []string{"nothing", "9"}},
		{"//@ level public: y\ny := pin; skip", []int{2, 2}, []string{"`y` ends as"}},
	}
	for _, test := range tests {
		e := start(t, `{}`)
		e.open(program, "gcl", policy+test.text)
		var got struct {
			Runs    [2]struct{ Length int }
			Message string
		}
		e.result("pals/leak", about(program, "witnessAt", position(3, 0)), &got)
		lengths := []int{got.Runs[0].Length, got.Runs[1].Length}
		if slices.Sort(lengths); !slices.Equal(lengths, test.lengths) {
			t.Errorf("%q: the runs end after %v steps, want %v", test.text, lengths, test.lengths)
		}
		wantContains(t, got.Message, test.want...)
	}
}
