package drawing

import (
	"fmt"
	"strings"
	"unicode"
)

// Mermaid is the drawing as a Mermaid flowchart.
func (d Drawing) Mermaid() string {
	var out strings.Builder
	out.WriteString("flowchart TD\n")
	if d.Caption != "" {
		fmt.Fprintf(&out, "  caption[\"%s\"]\n", mermaidText(d.Caption))
	}
	for i, node := range d.Nodes {
		shape, text := `(("%s"))`, mermaidText(node.Name)
		if node.Final {
			shape = `((("%s")))`
		}
		if node.Note != "" {
			text += "<br>" + mermaidText(node.Note)
		}
		fmt.Fprintf(&out, "  n%d"+shape+"\n", i, text)
		if node.Group != 0 {
			fmt.Fprintf(&out, "  style n%d fill:%s,color:#000\n", i, node.colour())
		}
	}
	for _, edge := range d.Edges {
		arrow := "-->"
		if edge.Note != "" {
			arrow = "-.->"
		}
		if edge.caption() != "" {
			arrow += `|"` + mermaidText(edge.caption()) + `"|`
		}
		fmt.Fprintf(&out, "  n%d %s n%d\n", edge.From, arrow, edge.To)
	}
	return out.String()
}

// mermaidText writes as a character code whatever Mermaid might take for its
// own syntax, Markdown, HTML, mathematics or an icon's name.
func mermaidText(text string) string {
	var out strings.Builder
	for i, r := range text {
		if strings.ContainsRune("\"#$%&*;<>\\_`|~", r) || unicode.IsControl(r) ||
			r == ':' && !strings.HasPrefix(text[i:], ":=") || strings.HasPrefix(text[i:], "](") {
			fmt.Fprintf(&out, "#%d;", r)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}
