// Package why explains one fact of an analysis: by a path for a set, by the
// analysis function on the actual memory for a value, and by a derivation for Datalog.
package why

import (
	"context"
	"fmt"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/datalog"
	"github.com/pals-lsp/pals/analysis/internal/book/notation"
	"github.com/pals-lsp/pals/analysis/internal/book/registry"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/terminal"
)

// An Answer says why a fact holds, or why not.
type Answer struct {
	// Holds says that the item is in the node's set as pals prints it, that the value
	// is not ⊥, or that the tuple is derived.
	Holds   bool   `json:"holds"`
	Message string `json:"message"`
	// Path is in the direction of the graph. It ends at the node, or for a backward analysis starts there.
	Path []Step `json:"path"`
	// Edges are those that decide a value, or at which all paths lose an item.
	Edges []Step `json:"edges,omitempty"`
	// Notes are the further lines of the explanation.
	Notes []string `json:"notes,omitempty"`
	// Others explain the further definitions or expressions that mention a variable.
	Others []*Answer `json:"others,omitempty"`
	// Derivation is set for a tuple that holds.
	Derivation *datalog.Derivation `json:"derivation,omitempty"`
}

// A Step is an edge, with what it does to the fact.
type Step struct {
	Edge   *ir.Edge `json:"-"`
	From   string   `json:"from"`
	Action string   `json:"action"`
	To     string   `json:"to"`
	Notes  []string `json:"notes,omitempty"`
}

func stepOf(g *ir.Graph, e *ir.Edge, notes ...string) Step {
	return Step{e, g.Name(e.From), e.Action.String(), g.Name(e.To), notes}
}

func (s Step) String() string { return "(" + s.From + ", " + s.Action + ", " + s.To + ")" }

// maxListed bounds each list of an Answer but its path.
const maxListed = 20

// Fact explains what a solved analysis says of an item at a node. An error for an
// unknown node or item lists the valid ones.
func Fact(ctx context.Context, s *registry.System, node, item string) (*Answer, error) {
	q, err := notation.NodesOf(s.Graph).Read(node)
	if err != nil {
		return nil, err
	}
	s.Refuel()
	item = strings.TrimSpace(notation.Plain(item))
	if s.Sets != nil {
		return ofMembers(ctx, s, q, item)
	}
	return ofValue(ctx, s, q, item)
}

// Text writes the answer for a terminal.
func (a *Answer) Text() string {
	var text strings.Builder
	a.write(&text)
	return terminal.SafeLines(text.String())
}

func (a *Answer) write(w *strings.Builder) {
	fmt.Fprintln(w, a.Message)
	if a.Edges == nil || a.Edges[0].Notes == nil { // Unfolded edges say more than a path to one of them.
		writeSteps(w, a.Path)
	}
	for _, note := range a.Notes {
		fmt.Fprintln(w, note)
	}
	writeSteps(w, a.Edges)
	if a.Derivation != nil {
		writeTree(w, a.Derivation, "", "")
	}
	for _, other := range a.Others {
		fmt.Fprintln(w)
		other.write(w)
	}
}

// writeSteps puts a single note beside its edge, and several below it.
func writeSteps(w *strings.Builder, steps []Step) {
	const widest = 48
	width := 0
	for _, step := range steps {
		width = max(width, min(terminal.Width(step.String()), widest))
	}
	for _, step := range steps {
		if len(step.Notes) == 1 {
			fmt.Fprintf(w, "  %v%s  %s\n", step, strings.Repeat(" ", max(0, width-terminal.Width(step.String()))), step.Notes[0])
			continue
		}
		fmt.Fprintf(w, "  %v\n", step)
		for _, note := range step.Notes {
			fmt.Fprintf(w, "      %s\n", note)
		}
	}
}
