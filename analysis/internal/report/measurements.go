package report

import (
	"io"
	"slices"
	"strconv"

	"github.com/pals-lsp/pals/analysis/internal/book/registry"
	"github.com/pals-lsp/pals/analysis/internal/report/table"
)

// Measurements writes the work of the solver. Each row is the result of one call of Measure.
func Measurements(w io.Writer, rows [][]registry.Measurement, format string) error {
	switch format {
	case "json":
		return JSON(w, map[string]any{"measurements": slices.Concat(rows...)})
	case "csv":
		return table.Write(w, table.CSV, listTable(slices.Concat(rows...)))
	}
	return table.Write(w, table.Format(format), gridTables(rows)...)
}

// listTable has a row for each measurement.
func listTable(measurements []registry.Measurement) table.Table {
	t := table.Table{Header: []string{"file", "analysis", "worklist", "status", "operations", "transfers"}}
	for _, m := range measurements {
		row := []string{m.File, m.Analysis, m.Worklist, m.Status}
		if m.Status == registry.Solved {
			row = append(row, strconv.Itoa(m.Operations), strconv.Itoa(m.Transfers))
		}
		t.Add(row...)
	}
	return t
}

// gridTables has a table for each count, with a row for each call of Measure and
// a column for each worklist. Several files also get totals.
func gridTables(rows [][]registry.Measurement) []table.Table {
	if sums := totals(rows); len(sums) < len(rows) {
		rows = append(rows[:len(rows):len(rows)], sums...)
	}
	grid := func(title string, count func(registry.Measurement) int) table.Table {
		t := table.Table{Title: title, Header: append([]string{"file", "analysis"}, registry.Worklists()...)}
		for _, row := range rows {
			cells := []string{row[0].File, row[0].Analysis}
			for _, m := range row {
				if m.Status == registry.Solved {
					cells = append(cells, strconv.Itoa(count(m)))
				} else {
					cells = append(cells, m.Status)
				}
			}
			t.Add(cells...)
		}
		return t
	}
	return []table.Table{
		grid("Worklist operations", func(m registry.Measurement) int { return m.Operations }),
		grid("Transfer evaluations", func(m registry.Measurement) int { return m.Transfers }),
	}
}

// totals adds up the rows of each analysis. A total that would leave out a file has no count.
func totals(rows [][]registry.Measurement) (sums [][]registry.Measurement) {
	byAnalysis := map[string][]registry.Measurement{}
	for _, row := range rows {
		sum, seen := byAnalysis[row[0].Analysis]
		if !seen {
			for _, m := range row {
				sum = append(sum, registry.Measurement{File: "total", Analysis: m.Analysis, Worklist: m.Worklist, Status: registry.Solved})
			}
			byAnalysis[row[0].Analysis], sums = sum, append(sums, sum)
		}
		for i, m := range row {
			sum[i].Operations += m.Operations
			sum[i].Transfers += m.Transfers
			if m.Status != registry.Solved {
				sum[i].Status = m.Status
			}
		}
	}
	return sums
}
