package report

import (
	"io"

	"github.com/pals-lsp/pals/internal/analysis/engine"
	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/analysis/report/drawing"
)

// Graph writes the program graph, marked with what show names, if anything.
func Graph(w io.Writer, s *engine.Snapshot, format, show string) (err error) {
	picture, data := drawing.OfSnapshot(s), newGraphJSON(s.Graph())
	if err := mark(show, s.Graph(), picture, &data); err != nil {
		return err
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
		if text, err = picture.SVG(); err != nil {
			return err
		}
	default:
		return unknown("format", format, "dot", "json", "mermaid", "svg")
	}
	_, err = io.WriteString(w, text)
	return err
}

type graphJSON struct {
	Nodes []string   `json:"nodes"`
	Edges []edgeJSON `json:"edges"`

	ReversePostorder    []string            `json:"reversePostorder,omitzero"`
	ImmediateDominators map[string]string   `json:"immediateDominators,omitzero"`
	StrongComponents    [][]string          `json:"strongComponents,omitzero"`
	NaturalLoops        map[string][]string `json:"naturalLoops,omitzero"`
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

func newGraphJSON(g *ir.Graph) graphJSON {
	data := graphJSON{Edges: make([]edgeJSON, len(g.Edges))}
	for q := range ir.Node(g.Nodes()) {
		data.Nodes = append(data.Nodes, g.Name(q))
	}
	for i, e := range g.Edges {
		data.Edges[i] = newEdgeJSON(g, e)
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
func mark(show string, g *ir.Graph, picture drawing.Drawing, data *graphJSON) error {
	if show == "" {
		return nil
	}
	switch tree := g.Forward().SpanningTree(); show {
	case "spanning-tree":
		picture.ShowSpanningTree(tree)
		data.ReversePostorder = data.names(tree.Order)
		for i, e := range g.Edges {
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
	default:
		return unknown("marking", show, "spanning-tree", "dominators", "strong-components", "natural-loops")
	}
	return nil
}
