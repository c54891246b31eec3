package drawing

import (
	"fmt"
	"html"
	"math"
	"strings"

	"github.com/pals-lsp/pals/internal/terminal"
)

// Sizes in pixels. The font is monospaced, so that a text's width is known without the font.
const (
	fontSize    = 13
	cellWidth   = 0.62 * fontSize
	nodeRadius  = 17
	layerHeight = 46
	labelHeight = 14
	labelIndent = 6
	turnRadius  = 9 // of an edge from a node to itself
	margin      = 14
)

// SVG lays the drawing out from top to bottom.
func (d Drawing) SVG() (string, error) {
	l, err := d.layOut(false)
	if err != nil {
		return "", err
	}
	var out strings.Builder
	left, width, height := l.bounds()
	fmt.Fprintf(&out, `<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="%.0f 0 %.0[1]f %.0[2]f"`, width, height, left)
	fmt.Fprintf(&out, ` font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="%d">`+"\n", fontSize)
	out.WriteString(`<defs><marker id="arrow" viewBox="0 0 8 6" refX="8" refY="3" markerWidth="8" markerHeight="6" orient="auto">`)
	out.WriteString(`<path d="M0 0L8 3L0 6z"/></marker></defs>` + "\n")
	fmt.Fprintf(&out, `<rect x="%.0f" width="%.0f" height="%.0f" fill="#ffffff"/>`+"\n", left, width, height)
	for i, edge := range d.Edges {
		writeEdge(&out, edge, l.nodes[edge.From], l.bends[i], l.nodes[edge.To])
	}
	for i, node := range d.Nodes {
		writeNode(&out, node, l.nodes[i])
	}
	out.WriteString("</svg>\n")
	return out.String(), nil
}

func (d Drawing) layOut(narrow bool) (*layout, error) {
	l, err := inLayers(d, narrow)
	if err == nil {
		d.reserveRoom(l)
		l.placeColumns()
	}
	return l, err
}

func (d Drawing) reserveRoom(l *layout) {
	for i, node := range d.Nodes {
		l.nodes[i].left = max(nodeRadius, textWidth(node.Name)/2+4)
		l.nodes[i].right = l.nodes[i].left + labelIndent + textWidth(node.Note)
	}
	for i, edge := range d.Edges {
		labelled := l.bends[i][0]
		if edge.From == edge.To {
			labelled.left = turnRadius
		}
		labelled.right = labelled.left + labelIndent + textWidth(edge.caption())
	}
}

func (l *layout) bounds() (left, width, height float64) {
	left, right := math.Inf(1), math.Inf(-1)
	for _, layer := range l.layers {
		for _, p := range layer {
			left, right, height = min(left, p.x-p.left), max(right, p.x+p.right), p.y()
		}
	}
	return left - margin, right - left + 2*margin, height + nodeRadius + margin
}

func (p *point) y() float64 { return float64(margin + nodeRadius + p.layer*layerHeight) }

func writeNode(out *strings.Builder, node Node, p *point) {
	ring := func(inset float64) {
		fmt.Fprintf(out, `<ellipse cx="%.0f" cy="%.0f" rx="%.0f" ry="%.0f" fill="%s" stroke="#000000"/>`,
			p.x, p.y(), p.left-inset, nodeRadius-inset, node.colour())
	}
	ring(0)
	if node.Final {
		ring(3)
	}
	writeText(out, p.x, p.y(), ` text-anchor="middle"`, node.Name)
	if node.Note != "" {
		writeText(out, p.x+p.left+labelIndent, p.y()-labelHeight/2, ` fill="`+noteColour+`"`, node.Note)
	}
	out.WriteString("\n")
}

func writeEdge(out *strings.Builder, edge Edge, from *point, bends []*point, to *point) {
	path, dashes := svgPath(curveOf(from, bends, to)), ""
	if edge.Note != "" {
		dashes = ` stroke-dasharray="5 3"`
	}
	fmt.Fprintf(out, `<path d="%s" fill="none" stroke="#000000"%s marker-end="url(#arrow)"/>`, path, dashes)
	writeText(out, bends[0].x+bends[0].left+labelIndent, bends[0].y(), "", edge.caption())
	out.WriteString("\n")
}

func writeText(out *strings.Builder, x, y float64, attributes, text string) {
	text = html.EscapeString(strings.NewReplacer("\uFFFE", "\uFFFD", "\uFFFF", "\uFFFD").Replace(terminal.Safe(text)))
	fmt.Fprintf(out, `<text x="%.0f" y="%.0f"%s>%s</text>`, x, y+fontSize/3, attributes, text)
}

func textWidth(text string) (widest float64) {
	for line := range strings.SplitSeq(text, "\n") {
		widest = max(widest, math.Ceil(cellWidth*float64(terminal.Width(terminal.Safe(line)))))
	}
	return widest
}

func svgPath(c curve) string {
	var path strings.Builder
	fmt.Fprintf(&path, "M%.1f %.1f", c.start.x, c.start.y)
	for _, step := range c.steps {
		command := "C"
		if len(step) == 1 {
			command = "L"
		}
		for _, p := range step {
			fmt.Fprintf(&path, "%s%.1f %.1f", command, p.x, p.y)
			command = " "
		}
	}
	return path.String()
}
