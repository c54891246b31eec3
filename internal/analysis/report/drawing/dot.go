package drawing

import (
	"fmt"
	"strings"

	"github.com/pals-lsp/pals/internal/analysis/dot"
)

// DOT is the drawing in Graphviz's language. An edge's label is its action and
// nothing else, so pals reads the result back as the same graph.
func (d Drawing) DOT() string {
	var out strings.Builder
	for _, directive := range d.Directives {
		fmt.Fprintf(&out, "//@ %s\n", strings.Join(strings.Fields(directive), " "))
	}
	out.WriteString("digraph {\n  node [shape=circle];\n")
	if d.Caption != "" {
		fmt.Fprintf(&out, "  label=%s;\n", dot.Quote(d.Caption))
	}
	for _, node := range d.Nodes {
		var attributes []string
		if node.Final {
			attributes = append(attributes, "shape=doublecircle")
		}
		if node.Group != 0 {
			attributes = append(attributes, "style=filled", "fillcolor="+dot.Quote(node.colour()))
		}
		if node.Note != "" {
			attributes = append(attributes, "xlabel="+dot.Quote(node.Note))
		}
		if attributes != nil {
			fmt.Fprintf(&out, "  %s [%s];\n", dot.Quote(node.Name), strings.Join(attributes, ", "))
		}
	}
	for _, edge := range d.Edges {
		note := ""
		if edge.Note != "" {
			note = ", style=dashed, xlabel=" + dot.Quote(edge.Note)
		}
		fmt.Fprintf(&out, "  %s -> %s [label=%s%s];\n",
			dot.Quote(d.Nodes[edge.From].Name), dot.Quote(d.Nodes[edge.To].Name), dot.Quote(edge.Label), note)
	}
	out.WriteString("}\n")
	return out.String()
}
