package drawing

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/report/latex"
)

const (
	// layersPerPage keeps a picture within the text of the standard classes.
	layersPerPage = 20
	// layersUncut is how tall a graph may be and stay one picture, if need be shrunk to the page.
	layersUncut = 32
	// pageWidth is in pixels. A wider graph is laid out to be narrow, though taller.
	pageWidth = 640
	// widestPicture is in pixels. TeX has no length much beyond it.
	widestPicture = 25_000
)

var errTooWide = errors.New("the graph is too wide for TeX; use --format svg or dot")

// TikZ lays the drawing out as SVG does, for pasting into LaTeX. A graph that is taller
// than a page becomes several pictures, and each is shrunk if it is wider than the line.
func (d Drawing) TikZ() (string, error) {
	l, err := d.layOut(false)
	if err != nil {
		return "", err
	}
	if _, width, _ := l.bounds(); width > pageWidth {
		d = d.withWrappedLabels()
		if l, err = d.layOut(true); err != nil {
			return "", err
		}
	}
	if _, width, _ := l.bounds(); width > widestPicture {
		return "", errTooWide
	}
	last := len(l.layers) - 1
	pages := max(1, (last-2+layersPerPage)/layersPerPage)
	if last <= layersUncut {
		pages = 1
	}
	step := 2 * int(math.Ceil(float64(last-1)/2/float64(pages)))
	var out strings.Builder
	out.WriteString("\\begin{center}\n")
	for page := range pages {
		s := slice{&out, page * step, (page + 1) * step}
		if page == pages-1 {
			s.last = last
		}
		if page > 0 {
			out.WriteString("\\clubpenalty=0 \\hskip 2em\n") // after a heading, a page could not end here
		}
		s.write(d, l)
	}
	if d.Caption != "" {
		fmt.Fprintf(&out, "\\par %v\n", latex.Prose(d.Caption))
	}
	out.WriteString("\\end{center}\n")
	return out.String(), nil
}

// withWrappedLabels breaks long labels at spaces, into as many lines as there is room for between two nodes.
func (d Drawing) withWrappedLabels() Drawing {
	const shortest, mostLines = 24, 2
	d.Edges = slices.Clone(d.Edges)
	for i, edge := range d.Edges {
		lines := []string{""}
		for word := range strings.SplitAfterSeq(edge.Label, " ") {
			last := lines[len(lines)-1]
			if last != "" && len(last)+len(word) > max(shortest, len(edge.Label)/mostLines+shortest/4) && len(lines) < mostLines {
				lines = append(lines[:len(lines)-1], strings.TrimSuffix(last, " "), "")
			}
			lines[len(lines)-1] += word
		}
		d.Edges[i].Label = strings.Join(lines, "\n")
	}
	return d
}

// A slice is the picture of the layers from first to last. It shares a layer of nodes with the next one.
type slice struct {
	*strings.Builder
	first, last int
}

func (s slice) has(p *point) bool { return s.first <= p.layer && p.layer <= s.last }

func (s slice) at(p xy) string {
	return fmt.Sprintf("(%.0f,%.0f)", p.x, p.y-float64(s.first*layerHeight))
}

func (s slice) write(d Drawing, l *layout) {
	s.WriteString(`\resizebox*{!}{\ifdim\totalheight>0.9\textheight0.9\textheight\else\totalheight\fi}{%` + "\n")
	s.WriteString(`\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%` + "\n")
	s.WriteString(`\begin{tikzpicture}[x=0.55pt, y=-0.5pt, >=stealth, inner sep=0pt, font=\footnotesize\frenchspacing, baseline=(current bounding box.north)]` + "\n")
	joined := map[int]bool{}
	for i, edge := range d.Edges {
		if s.edge(d, edge, slices.Concat([]*point{l.nodes[edge.From]}, l.bends[i], []*point{l.nodes[edge.To]})) {
			joined[edge.From], joined[edge.To] = true, true
		}
	}
	for i, node := range d.Nodes {
		if p := l.nodes[i]; s.has(p) && (joined[i] || p.layer > s.first || s.first == 0) {
			s.node(node, p)
		}
	}
	s.WriteString("\\end{tikzpicture}}}\n")
}

func (s slice) node(node Node, p *point) {
	centre := s.at(xy{p.x, p.y()})
	fmt.Fprintf(s, `\draw[fill=%s] %s ellipse (%.0f and %d) node {%s};`+"\n", tikzColour(node.colour()), centre, p.left, nodeRadius, inNode(latex.Formula(node.Name)))
	if node.Final {
		fmt.Fprintf(s, `\draw %s ellipse (%.0f and %d);`+"\n", centre, p.left-3, nodeRadius-3)
	}
	if node.Note != "" {
		fmt.Fprintf(s, `\node[right, text=%s] at %s {%s};`+"\n",
			tikzColour(noteColour), s.at(xy{p.x + p.left + labelIndent, p.y() - labelHeight/2}), inNode(latex.Prose(node.Note)))
	}
}

// edge draws what the slice has of an edge, if anything. Where it is cut, it names the node beyond.
func (s slice) edge(d Drawing, edge Edge, points []*point) (drawn bool) {
	labelled := points[1]
	if points = slices.DeleteFunc(points, func(p *point) bool { return !s.has(p) }); len(points) < 3 {
		return false
	}
	from, to := points[0], points[len(points)-1]
	c, style := curveOf(from, points[1:len(points)-1], to), "->"
	if edge.Note != "" {
		style += ", dashed"
	}
	fmt.Fprintf(s, `\draw[%s] %s`, style, s.at(c.start))
	previous := s.at(c.start)
	for _, step := range c.steps {
		end := s.at(step[len(step)-1])
		if len(step) > 1 {
			fmt.Fprintf(s, " .. controls %s and %s .. %s", s.at(step[0]), s.at(step[1]), end)
		} else if end != previous {
			s.WriteString(" -- " + end)
		}
		previous = end
	}
	s.WriteString(";\n")
	s.cut(from, d.Nodes[edge.From])
	s.cut(to, d.Nodes[edge.To])
	if s.has(labelled) && edge.caption() != "" {
		var lines []string
		for line := range strings.SplitSeq(edge.caption(), "\n") {
			lines = append(lines, inNode(latex.Code(line)))
		}
		fmt.Fprintf(s, `\node[right, align=left] at %s {%s};`+"\n", s.at(xy{labelled.x + labelled.left + labelIndent, labelled.y()}), strings.Join(lines, `\\`))
	}
	return true
}

func (s slice) cut(end *point, beyond Node) {
	if end.isBend {
		fmt.Fprintf(s, `\node[rotate=90, text=gray, font=\scriptsize] at %s {%s};`+"\n", s.at(xy{end.x, end.y()}), inNode(latex.Formula(beyond.Name)))
	}
}

// inNode keeps a text on one line, as a node has no others.
func inNode(s latex.Setting) string {
	return strings.NewReplacer("\\allowbreak%\n", "", "\\leavevmode\\newline{}", " ").Replace(s.String())
}

func tikzColour(hex string) string {
	var r, g, b int
	if _, err := fmt.Sscanf(hex, "#%02x%02x%02x", &r, &g, &b); err != nil || hex == "#ffffff" {
		return "white"
	}
	return fmt.Sprintf("{rgb,255:red,%d;green,%d;blue,%d}", r, g, b)
}
