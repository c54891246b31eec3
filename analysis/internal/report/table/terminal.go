package table

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/pals-lsp/pals/internal/terminal"
)

// maxPadding keeps one huge cell from widening every row of its table.
const maxPadding = 200

func writeTerminal(w *bufio.Writer, t Table) {
	if t.Title != "" {
		fmt.Fprintln(w, printable(t.Title))
	}
	widths := t.widths()
	if len(t.Header) > 0 {
		writeAligned(w, t.Header, widths)
		rule := make([]string, len(widths))
		for i, n := range widths {
			rule[i] = strings.Repeat("─", n)
		}
		writeAligned(w, rule, widths)
	}
	for _, row := range t.Rows {
		writeAligned(w, row, widths)
	}
}

// widths gives each column the width of its longest line.
func (t Table) widths() []int {
	widths := make([]int, t.columns())
	for _, row := range append([][]string{t.Header}, t.Rows...) {
		for i, cell := range row {
			for line := range strings.SplitSeq(printable(cell), "\n") {
				widths[i] = min(max(widths[i], terminal.Width(line)), maxPadding)
			}
		}
	}
	return widths
}

// writeAligned writes a row on as many lines as its tallest cell has.
func writeAligned(w *bufio.Writer, row []string, widths []int) {
	for cells := range linesOf(mapCells(row, len(widths), printable)) {
		var line strings.Builder
		for i, text := range cells {
			line.WriteString(text)
			line.WriteString(strings.Repeat(" ", max(0, widths[i]-terminal.Width(text))+2))
		}
		fmt.Fprintln(w, strings.TrimRight(line.String(), " "))
	}
}
