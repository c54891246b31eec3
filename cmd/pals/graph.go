package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/analysis/report/drawing"
)

func init() { register(graphCommand) }

func graphCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "graph FILE",
		Short: "Print the program graph, with the book's node numbers",
		Example: `  pals graph examples/tour.gcl
  pals graph --format svg --show natural-loops examples/tour.gcl > tour.svg
  pals graph --with deterministic examples/tour.gcl`,
	}
	format := formatFlag(cmd, "dot", "json", "mermaid", "svg")
	show := choiceFlag(cmd, "show", "", "what to mark on the graph", "spanning-tree", "dominators", "strong-components", "natural-loops")
	source := sourceFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		snapshot, err := source.loadGraph(cmd, args[0])
		if err != nil {
			return err
		}
		picture, data := drawing.OfSnapshot(snapshot), newGraphJSON(snapshot.Graph())
		if err := mark(*show, snapshot.Graph(), picture, &data); err != nil {
			return err
		}
		var text string
		switch *format {
		case "json":
			return writeJSON(cmd.OutOrStdout(), data)
		case "dot":
			text = picture.DOT()
		case "mermaid":
			text = picture.Mermaid()
		case "svg":
			if text, err = picture.SVG(); err != nil {
				return err
			}
		}
		_, err = io.WriteString(cmd.OutOrStdout(), text)
		return err
	}
	return cmd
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

func newGraphJSON(g *ir.Graph) graphJSON {
	data := graphJSON{Edges: make([]edgeJSON, len(g.Edges))}
	for q := range ir.Node(g.Nodes()) {
		data.Nodes = append(data.Nodes, g.Name(q))
	}
	for i, e := range g.Edges {
		data.Edges[i] = edgeJSON{From: g.Name(e.From), Action: e.Action.String(), To: g.Name(e.To)}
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
	}
	return nil
}
