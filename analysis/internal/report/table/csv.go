package table

import (
	"bufio"
	"encoding/csv"
	"strings"
)

func writeCSV(w *bufio.Writer, t Table) {
	out, n := csv.NewWriter(w), t.columns()
	for _, row := range append([][]string{t.Header}, t.Rows...) {
		_ = out.Write(mapCells(row, n, csvCell)) // w keeps the error
	}
	out.Flush()
}

// csvCell keeps a spreadsheet from running a cell as a formula.
func csvCell(s string) string {
	s = printable(s)
	start := strings.TrimLeft(s, " \n")
	if start == "" || !strings.ContainsAny(start[:1], "=+-@") {
		return s
	}
	if isNumber := start[0] == '-' && strings.Trim(start[1:], "0123456789") == ""; isNumber {
		return s
	}
	return "'" + s
}
