// Package view supplies the data behind the graph view: the graph, facts, the solver's steps and runs.
// Its types carry the JSON names of docs/protocol.md; package lsp turns their spans into ranges.
// Every answer is bounded, so that no program can freeze the editor.
package view

import (
	"cmp"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/internal/terminal"
	"github.com/pals-lsp/pals/syntax"
)

// A Node is a node of the program graph, as it is drawn.
type Node struct {
	Name        string `json:"name"`
	Initial     bool   `json:"initial"`
	Final       bool   `json:"final"`
	Unreachable bool   `json:"unreachable"`
	Cut         bool   `json:"cut"` // it has edges that were left out
}

// An Edge is an edge of the program graph, as it is drawn.
type Edge struct {
	ID          int         `json:"id"`
	From        string      `json:"from"`
	To          string      `json:"to"`
	Action      string      `json:"action"`
	Names       []string    `json:"names"` // those that the action uses or changes
	Unreachable bool        `json:"unreachable"`
	Failing     bool        `json:"failing"`
	Span        syntax.Span `json:"range"`
}

const maxLabel = 200

// Graph returns the program graph or, if it has more than maxEdges edges, those nearest to offset.
func Graph(g *ir.Graph, report *verify.Report, offset, maxEdges int) ([]Node, []Edge) {
	marks := findMarks(g, report)
	shown := g.Edges
	if len(shown) > maxEdges {
		shown = around(g, nearest(g, offset), maxEdges)
	}
	width := max(maxLabel, maxText/4/max(1, len(shown)))
	edges, degrees := make([]Edge, len(shown)), make([]int, g.Nodes())
	for i, e := range shown {
		edges[i] = Edge{
			ID: e.Index, From: g.Name(e.From), To: g.Name(e.To), Action: terminal.Cut(e.Action.String(), width), Names: namesIn(e.Action),
			Span: g.Program.Span(e.Action.Place), Unreachable: marks.isDead(e), Failing: marks.failing[e.Action],
		}
		degrees[e.From]++
		degrees[e.To]++
	}
	var nodes []Node
	for q := range ir.Node(g.Nodes()) {
		if degrees[q] > 0 || len(shown) == len(g.Edges) {
			nodes = append(nodes, Node{
				Name: g.Name(q), Initial: q == g.Initial(), Final: q == g.Final(),
				Unreachable: !marks.reached[q], Cut: degrees[q] < len(g.In(q))+len(g.Out(q)),
			})
		}
	}
	return nodes, edges
}

func namesIn(action *ir.Action) (names []string) {
	add := func(v ir.Var) { names = append(names, v.String()) }
	action.Defines(add)
	action.Uses(add)
	slices.Sort(names)
	return slices.Compact(names)
}

// OffsetOf returns where the text of an edge starts, for Graph to cut around it.
func OffsetOf(s *engine.Snapshot, edge int) int {
	if g := s.Graph(); edge >= 0 && edge < len(g.Edges) {
		return g.Program.Span(g.Edges[edge].Action.Place).Start
	}
	return 0
}

// nearest returns the edge whose text is closest to offset.
func nearest(g *ir.Graph, offset int) *ir.Edge {
	distance := func(e *ir.Edge) int {
		span := g.Program.Span(e.Action.Place)
		return max(span.Start-offset, offset-span.End, 0)
	}
	return slices.MinFunc(g.Edges, func(a, b *ir.Edge) int { return cmp.Compare(distance(a), distance(b)) })
}

// around returns up to limit edges, in their order, by a breadth-first search along and against the arrows.
func around(g *ir.Graph, centre *ir.Edge, limit int) []*ir.Edge {
	found, taken := []*ir.Edge{centre}, map[*ir.Edge]bool{centre: true}
	for next := 0; next < len(found) && len(found) < limit; next++ {
		e := found[next]
		for _, neighbour := range slices.Concat(g.Out(e.To), g.In(e.From), g.Out(e.From), g.In(e.To)) {
			if !taken[neighbour] && len(found) < limit {
				found, taken[neighbour] = append(found, neighbour), true
			}
		}
	}
	slices.SortFunc(found, func(a, b *ir.Edge) int { return a.Index - b.Index })
	return found
}

// marks are the checker's findings on a graph.
type marks struct {
	report  *verify.Report
	blocked map[*ir.Action]bool // never taken, though it may be reached
	failing map[*ir.Action]bool
	reached []bool
}

func findMarks(g *ir.Graph, report *verify.Report) *marks {
	m := &marks{report: report, blocked: map[*ir.Action]bool{}, failing: map[*ir.Action]bool{}}
	for _, f := range report.Findings {
		m.add(f)
	}
	m.reach(g)
	return m
}

func (m *marks) add(f *verify.Finding) {
	switch {
	case f.Kind == obligation.Check && (f.Verdict() == verify.Fails || f.Verdict() == verify.CanFail):
		m.failing[actionOf(f.Check)] = true
	case f.Kind == obligation.Guard && f.Status == obligation.Fails:
		m.blocked[f.Action] = true
	case f.Kind == obligation.Loop && f.Status == obligation.Fails:
		m.blocked[f.Region.Exit] = true
	}
}

func (m *marks) reach(g *ir.Graph) {
	m.reached = make([]bool, g.Nodes())
	m.reached[g.Initial()] = true
	for pending := []ir.Node{g.Initial()}; len(pending) > 0; pending = pending[1:] {
		for _, e := range g.Out(pending[0]) {
			if !m.reached[e.To] && !m.isDead(e) {
				m.reached[e.To], pending = true, append(pending, e.To)
			}
		}
	}
}

func (m *marks) isDead(e *ir.Edge) bool {
	return !m.reached[e.From] || m.blocked[e.Action] || m.report.IsDead(m.report.Program.Span(e.Action.Place).Start)
}

// actionOf returns the statement or guard in whose text an operation stands.
func actionOf(check *ir.Check) *ir.Action {
	for action := range check.Owner.Actions() {
		if action.Form != ir.Negation && action.Span.Covers(check.Span) {
			return action
		}
	}
	return check.Owner.Action
}
