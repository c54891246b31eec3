package report

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"iter"

	"github.com/pals-lsp/pals/analysis/internal/book/registry"
	"github.com/pals-lsp/pals/analysis/internal/solver"
)

// writeFactsJSON writes what analysisTables holds as one JSON object, with a line for each
// node, edge or step. It streams, for the facts of a large program are huge.
func writeFactsJSON(w io.Writer, r *registry.Result, explain bool) error {
	out := jsonWriter{Writer: bufio.NewWriter(w)}
	fmt.Fprintf(out, "{\n  \"analysis\": %s", out.encode(r.Analysis.Name))
	if r.Stopped {
		out.field("stopped", true)
	}
	if r.Notes != nil {
		out.field("notes", r.Notes)
	}
	if explain {
		writeExplanation(r, &out)
	}
	if r.Traced {
		writeTrace(r, &out)
	}
	if r.Path != nil {
		writePath(r, &out)
	}
	out.lines("facts", "{}", func(yield func(string) bool) {
		for _, q := range allNodes(r) {
			if r.Stopped || !yield(out.encode(r.Graph.Name(q))+": "+out.encode(r.Fact(q).JSON())) {
				return
			}
		}
	})
	fmt.Fprint(out, "\n}\n")
	if out.err != nil {
		return out.err
	}
	return out.Flush()
}

func writeExplanation(r *registry.Result, out *jsonWriter) {
	type killGenJSON struct {
		edgeJSON
		Kill any `json:"kill"`
		Gen  any `json:"gen"`
	}
	if r.HasKillGen() {
		out.lines("edges", "[]", func(yield func(string) bool) {
			for _, e := range r.Graph.Edges {
				kill, gen := r.KillGenData(e)
				edge := newEdgeJSON(r.Graph, e)
				if !yield(out.encode(killGenJSON{edge, kill, gen})) {
					return
				}
			}
		})
	}
	out.lines("constraints", "[]", func(yield func(string) bool) {
		for _, constraint := range r.Constraints() {
			if !yield(out.encode(constraint)) {
				return
			}
		}
	})
}

func writePath(r *registry.Result, out *jsonWriter) {
	out.lines("path", "[]", func(yield func(string) bool) {
		for _, step := range r.Path {
			object := map[string]any{"node": nodeName(r, step.Node), "fact": step.Fact.JSON()}
			if step.Edge != nil {
				object["action"] = step.Edge.Action.String()
			}
			if !yield(out.encode(object)) {
				return
			}
		}
	})
}

func writeTrace(r *registry.Result, out *jsonWriter) {
	out.field("worklist", r.Worklist)
	if r.Trace.Truncated {
		out.field("truncated", true)
	}
	out.lines("trace", "[]", func(yield func(string) bool) {
		for _, step := range r.Trace.Steps {
			if !yield(out.encode(stepJSON(r, step))) {
				return
			}
		}
	})
}

func stepJSON(r *registry.Result, step solver.Step[registry.Fact]) any {
	type change struct {
		Edge edgeJSON `json:"edge"`
		Node string   `json:"node"`
		Fact any      `json:"fact"`
	}
	changes := []change{}
	for _, visit := range step.Visits {
		if e := visit.Edge; visit.Changed {
			edge := newEdgeJSON(r.Graph, e)
			changes = append(changes, change{edge, nodeName(r, visit.Target), visit.Fact.JSON()})
		}
	}
	return struct {
		Node     string   `json:"node,omitempty"`
		Worklist string   `json:"worklist,omitempty"`
		Changes  []change `json:"changes"`
	}{nodeName(r, step.Node), step.Remaining, changes}
}

// A jsonWriter adds fields to an object that has one already, and keeps the first error.
type jsonWriter struct {
	*bufio.Writer
	err error
}

func (w *jsonWriter) encode(value any) string {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); w.err == nil {
		w.err = err
	}
	return string(bytes.TrimSpace(text.Bytes()))
}

func (w *jsonWriter) field(name string, value any) {
	fmt.Fprintf(w, ",\n  %q: %s", name, w.encode(value))
}

// lines writes a field whose members stand between a pair of brackets.
func (w *jsonWriter) lines(name, brackets string, members iter.Seq[string]) {
	fmt.Fprintf(w, ",\n  %q: %c", name, brackets[0])
	separator, end := "", ""
	for member := range members {
		if _, err := fmt.Fprint(w, separator, "\n    ", member); err != nil {
			break // Flush reports it.
		}
		separator, end = ",", "\n  "
	}
	fmt.Fprint(w, end, brackets[1:])
}
