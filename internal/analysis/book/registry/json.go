package registry

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"iter"

	"github.com/pals-lsp/pals/internal/analysis/solver"
)

// WriteJSON writes what Tables holds as one JSON object, with a line for each
// node, edge or step. It streams, for the facts of a large program are huge.
func (r *Result) WriteJSON(w io.Writer, explain bool) error {
	out := jsonWriter{Writer: bufio.NewWriter(w)}
	fmt.Fprintf(out, "{\n  \"analysis\": %s", out.encode(r.Analysis.Name))
	if r.Stopped {
		out.field("stopped", true)
	}
	if r.Notes != nil {
		out.field("notes", r.Notes)
	}
	if explain {
		r.writeExplanation(&out)
	}
	if r.traced {
		r.writeTrace(&out)
	}
	if r.Path != nil {
		r.writePath(&out)
	}
	out.lines("facts", "{}", func(yield func(string) bool) {
		for _, q := range r.nodes() {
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

type edgeJSON struct {
	From   string `json:"from"`
	Action string `json:"action"`
	To     string `json:"to"`
}

func (r *Result) writeExplanation(out *jsonWriter) {
	type killGenJSON struct {
		edgeJSON
		Kill any `json:"kill"`
		Gen  any `json:"gen"`
	}
	if r.hasKillGen() {
		out.lines("edges", "[]", func(yield func(string) bool) {
			for _, e := range r.Graph.Edges {
				kill, gen := r.sets.KillGen(e)
				edge := edgeJSON{r.name(e.From), e.Action.String(), r.name(e.To)}
				if !yield(out.encode(killGenJSON{edge, r.sets.JSON(kill), r.sets.JSON(gen)})) {
					return
				}
			}
		})
	}
	out.lines("constraints", "[]", func(yield func(string) bool) {
		for _, constraint := range r.constraints() {
			if !yield(out.encode(constraint)) {
				return
			}
		}
	})
}

func (r *Result) writePath(out *jsonWriter) {
	out.lines("path", "[]", func(yield func(string) bool) {
		for _, step := range r.Path {
			object := map[string]any{"node": r.name(step.Node), "fact": step.Fact.JSON()}
			if step.Edge != nil {
				object["action"] = step.Edge.Action.String()
			}
			if !yield(out.encode(object)) {
				return
			}
		}
	})
}

func (r *Result) writeTrace(out *jsonWriter) {
	out.field("worklist", r.Worklist)
	if r.Trace.Truncated {
		out.field("truncated", true)
	}
	out.lines("trace", "[]", func(yield func(string) bool) {
		for _, step := range r.Trace.Steps {
			if !yield(out.encode(r.stepJSON(step))) {
				return
			}
		}
	})
}

func (r *Result) stepJSON(step solver.Step[Fact]) any {
	type change struct {
		Edge edgeJSON `json:"edge"`
		Node string   `json:"node"`
		Fact any      `json:"fact"`
	}
	changes := []change{}
	for _, visit := range step.Visits {
		if e := visit.Edge; visit.Changed {
			edge := edgeJSON{r.name(e.From), e.Action.String(), r.name(e.To)}
			changes = append(changes, change{edge, r.name(visit.Target), visit.Fact.JSON()})
		}
	}
	return struct {
		Node     string   `json:"node,omitempty"`
		Worklist string   `json:"worklist,omitempty"`
		Changes  []change `json:"changes"`
	}{r.name(step.Node), step.Remaining, changes}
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
