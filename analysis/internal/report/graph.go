package report

import (
	"cmp"
	"io"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/report/drawing"
	"github.com/pals-lsp/pals/analysis/internal/report/table"
	"github.com/pals-lsp/pals/analysis/internal/solver"
)

// Graph writes the program graph or the reversed one, marked with what show names, or a graph that show derives from it.
func Graph(w io.Writer, s *engine.Snapshot, format, show string, reversed bool) (err error) {
	flow := s.Graph().Forward()
	if reversed {
		flow = s.Graph().Reversed()
	}
	picture, data := drawing.OfSnapshot(s), newGraphJSON(flow)
	if err := mark(show, flow, &picture, &data); err != nil {
		return err
	}
	if derived := cmp.Or(data.ReducedGraph, data.GraphOfLoops); derived != nil {
		picture = drawing.OfComponents(derived.Components, derived.Edges)
	} else if reversed {
		picture = picture.Reversed()
		slices.Reverse(data.Nodes)
	}
	var text string
	switch format {
	case "json":
		return JSON(w, data)
	case "dot":
		text = picture.DOT()
	case "mermaid":
		text = picture.Mermaid()
	case "svg":
		text, err = picture.SVG()
	case "tikz":
		text, err = picture.TikZ()
		text = "% Needs \\usepackage{amssymb,tikz}\n" + text
	case "latex":
		if text, err = picture.TikZ(); err == nil {
			return table.WriteBlocks(w, table.LaTeX, table.Picture{TikZ: text})
		}
	default:
		return unknown("format", format, "dot", "json", "mermaid", "svg", "tikz", "latex")
	}
	if err == nil {
		_, err = io.WriteString(w, text)
	}
	return err
}

type graphJSON struct {
	Nodes []string   `json:"nodes"`
	Edges []edgeJSON `json:"edges"`

	ReversePostorder    []string            `json:"reversePostorder,omitzero"`
	ImmediateDominators map[string]string   `json:"immediateDominators,omitzero"`
	StrongComponents    [][]string          `json:"strongComponents,omitzero"`
	NaturalLoops        map[string][]string `json:"naturalLoops,omitzero"`
	ReversePostorders   []orderJSON         `json:"reversePostorders,omitzero"`
	ReducedGraph        *componentsJSON     `json:"reducedGraph,omitzero"`
	GraphOfLoops        *componentsJSON     `json:"graphOfLoops,omitzero"`
}

type edgeJSON struct {
	From   string      `json:"from"`
	Action string      `json:"action"`
	To     string      `json:"to"`
	Kind   ir.EdgeKind `json:"kind,omitzero"`
}

func newEdgeJSON(g *ir.Graph, e *ir.Edge) edgeJSON {
	return edgeJSON{From: g.Name(e.From), Action: e.Action.String(), To: g.Name(e.To)}
}

func newGraphJSON(flow *ir.Flow) graphJSON {
	g := flow.Graph
	data := graphJSON{Edges: make([]edgeJSON, len(g.Edges))}
	for q := range ir.Node(g.Nodes()) {
		data.Nodes = append(data.Nodes, g.Name(q))
	}
	for i, e := range g.Edges {
		data.Edges[i] = edgeJSON{From: g.Name(flow.Source(e)), Action: e.Action.String(), To: g.Name(flow.Target(e))}
	}
	return data
}

func (data *graphJSON) names(nodes []ir.Node) []string {
	names := make([]string, len(nodes))
	for i, q := range nodes {
		names[i] = data.Nodes[q]
	}
	return names
}

// mark adds what --show asks for to both forms of the graph.
func mark(show string, flow *ir.Flow, picture *drawing.Drawing, data *graphJSON) error {
	if show == "" {
		return nil
	}
	switch tree := flow.SpanningTree(); show {
	case "spanning-tree":
		picture.ShowSpanningTree(tree)
		data.ReversePostorder = data.names(tree.Order)
		for i, e := range flow.Graph.Edges {
			data.Edges[i].Kind = tree.Kind(e)
		}
	case "dominators":
		dominators := tree.Dominators()
		picture.ShowDominators(dominators)
		data.ImmediateDominators = map[string]string{}
		for q, dominator := range dominators {
			if dominator != ir.NoNode {
				data.ImmediateDominators[data.Nodes[q]] = data.Nodes[dominator]
			}
		}
	case "strong-components":
		components := tree.StrongComponents()
		picture.ShowComponents(components)
		for _, component := range components {
			data.StrongComponents = append(data.StrongComponents, data.names(component))
		}
	case "natural-loops":
		loops, err := tree.NaturalLoops()
		if err != nil {
			return err
		}
		picture.ShowLoops(loops)
		data.NaturalLoops = map[string][]string{}
		for q, name := range data.Nodes {
			for _, header := range data.names(loops.Around(ir.Node(q))) {
				data.NaturalLoops[header] = append(data.NaturalLoops[header], name)
			}
		}
	case "reverse-postorders":
		return markOrders(flow, picture, data)
	case "reduced-graph":
		data.ReducedGraph = data.components(solver.ReducedGraph(tree))
	case "graph-of-loops":
		loops, err := solver.GraphOfLoops(tree)
		data.GraphOfLoops = data.components(loops)
		return err
	default:
		return unknown("marking", show, "spanning-tree", "reverse-postorders", "dominators", "strong-components", "reduced-graph", "natural-loops", "graph-of-loops")
	}
	return nil
}
