package table

import (
	"bufio"
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// maxPadding keeps one huge cell from widening every row of its table.
const maxPadding = 200

func writeTerminal(w *bufio.Writer, t Table) {
	if t.Title != "" {
		fmt.Fprintln(w, Printable(t.Title))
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
			for line := range strings.SplitSeq(Printable(cell), "\n") {
				widths[i] = min(max(widths[i], displayWidth(line)), maxPadding)
			}
		}
	}
	return widths
}

// writeAligned writes a row on as many lines as its tallest cell has.
func writeAligned(w *bufio.Writer, row []string, widths []int) {
	rest := mapCells(row, len(widths), Printable)
	for more := true; more; {
		more = false
		var line strings.Builder
		for i := range rest {
			var text string
			var found bool
			text, rest[i], found = strings.Cut(rest[i], "\n")
			more = more || found
			line.WriteString(text)
			line.WriteString(strings.Repeat(" ", max(0, widths[i]-displayWidth(text))+2))
		}
		fmt.Fprintln(w, strings.TrimRight(line.String(), " "))
	}
}

// displayWidth is the number of terminal cells that s fills.
func displayWidth(s string) int {
	n := 0
	for _, r := range s {
		switch {
		case r <= unicode.MaxLatin1:
			n++
		case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		case isWide(r):
			n += 2
		default:
			n++
		}
	}
	return n
}

func isWide(r rune) bool {
	kind := width.LookupRune(r).Kind()
	return kind == width.EastAsianWide || kind == width.EastAsianFullwidth
}
