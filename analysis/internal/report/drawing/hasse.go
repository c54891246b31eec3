package drawing

import (
	"fmt"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/dot"
)

// A Hasse diagram shows a partial order: each element has a line to those directly above it.
type Hasse struct {
	Elements []string
	Above    [][]int // for each element
}

// NewHasse draws an order. Of elements that are each below the other, neither is above.
func NewHasse(elements []string, leq func(i, j int) bool) Hasse {
	less := make([][]bool, len(elements))
	for i := range less {
		less[i] = make([]bool, len(elements))
		for j := range elements {
			less[i][j] = leq(i, j) && !leq(j, i)
		}
	}
	h := Hasse{elements, make([][]int, len(elements))}
	for i := range elements {
		for j := range elements {
			covers := less[i][j]
			for between := 0; covers && between < len(elements); between++ {
				covers = !less[i][between] || !less[between][j]
			}
			if covers {
				h.Above[i] = append(h.Above[i], j)
			}
		}
	}
	return h
}

// DOT is the diagram in Graphviz's language.
func (h Hasse) DOT() string {
	return h.write("digraph {\n  rankdir=BT;\n  node [shape=plaintext];\n  edge [dir=none];\n", "  n%d [label=%s];\n", dot.Quote, "  n%d -> n%d;\n") + "}\n"
}

// Mermaid is the diagram as a Mermaid flowchart.
func (h Hasse) Mermaid() string {
	return h.write("flowchart BT\n", "  n%d[\"%s\"]\n", mermaidText, "  n%d --- n%d\n")
}

func (h Hasse) write(start, node string, escape func(string) string, line string) string {
	var out strings.Builder
	out.WriteString(start)
	for i, element := range h.Elements {
		fmt.Fprintf(&out, node, i, escape(element))
	}
	for i, above := range h.Above {
		for _, j := range above {
			fmt.Fprintf(&out, line, i, j)
		}
	}
	return out.String()
}
