package drawing

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/dot"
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
	ids := d.nodeIDs()
	for i, node := range d.Nodes {
		var attributes []string
		if ids[i] != node.Name {
			attributes = append(attributes, "label="+dot.Quote(node.Name))
		}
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
			fmt.Fprintf(&out, "  %s [%s];\n", dot.Quote(ids[i]), strings.Join(attributes, ", "))
		}
	}
	for _, edge := range d.Edges {
		note := ""
		if edge.Note != "" {
			note = ", style=dashed, xlabel=" + dot.Quote(edge.Note)
		}
		fmt.Fprintf(&out, "  %s -> %s [label=%s%s];\n",
			dot.Quote(ids[edge.From]), dot.Quote(ids[edge.To]), dot.Quote(edge.Label), note)
	}
	out.WriteString("}\n")
	return out.String()
}

// nodeIDs are ASCII, and the names where those are. A pipe in PowerShell 5 turns
// both q▷ and q◀ into q???, which as ids would merge the two nodes.
func (d Drawing) nodeIDs() []string {
	taken := map[string]bool{}
	for _, node := range d.Nodes {
		taken[node.Name] = true
	}
	ids := make([]string, len(d.Nodes))
	for i, node := range d.Nodes {
		switch {
		case !strings.ContainsFunc(node.Name, func(r rune) bool { return r < ' ' || r > '~' }):
			ids[i] = node.Name
			continue
		case i == 0:
			ids[i] = "qStart"
		case node.Final:
			ids[i] = "qFinal"
		default:
			ids[i] = "n" + strconv.Itoa(i)
		}
		for taken[ids[i]] {
			ids[i] += "_"
		}
		taken[ids[i]] = true
	}
	return ids
}
