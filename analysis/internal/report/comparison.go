package report

import (
	"context"
	"errors"
	"io"
	"slices"
	"strconv"

	"github.com/pals-lsp/pals/analysis/internal/book/numeric"
	"github.com/pals-lsp/pals/analysis/internal/book/registry"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/report/table"
	"github.com/pals-lsp/pals/analysis/internal/solver"
)

// A Comparison counts the solver's work with each worklist (appendix C).
type Comparison struct{ rows [][]measurement }

// A measurement is the work of one analysis with one worklist on one file.
type measurement struct {
	File     string `json:"file"`
	Analysis string `json:"analysis"`
	Worklist string `json:"worklist"`
	Status   string `json:"status"`
	// Operations counts insertions and extractions.
	Operations int `json:"operations"`
	Transfers  int `json:"transfers"`
}

// The statuses. Only a solved run has counts.
const (
	solved        = "solved"
	stopped       = "stopped" // by its budget
	notApplicable = "n/a"     // natural loops of an irreducible graph, or collecting without a finite init
)

// Add solves an analysis on the graph of a file with each worklist in turn, which makes one row.
func (c *Comparison) Add(ctx context.Context, file string, a registry.Analysis, g *ir.Graph) error {
	var row []measurement
	for _, worklist := range registry.Worklists() {
		m := measurement{File: file, Analysis: a.Name, Worklist: worklist, Status: solved}
		switch r, err := a.Run(ctx, g, registry.Options{Worklist: worklist}); {
		case errors.As(err, new(*ir.IrreducibleError)), errors.As(err, new(*numeric.InfiniteError)), errors.Is(err, solver.ErrWrongWorklist):
			m.Status = notApplicable
		case err != nil:
			return err
		case r.Stopped:
			m.Status = stopped
		default:
			m.Operations, m.Transfers = r.Counts.Inserts+r.Counts.Extracts, r.Counts.Transfers
		}
		row = append(row, m)
	}
	c.rows = append(c.rows, row)
	return nil
}

// Write writes the counts.
func (c *Comparison) Write(w io.Writer, format string) error {
	switch format {
	case "json":
		return JSON(w, map[string]any{"measurements": slices.Concat(c.rows...)})
	case "csv":
		return table.Write(w, table.CSV, listTable(slices.Concat(c.rows...)))
	}
	return writeDocument(w, format, []string{"json", "csv"}, table.Blocks(gridTables(c.rows)...)...)
}

// listTable has a row for each measurement.
func listTable(measurements []measurement) table.Table {
	t := table.Table{Header: []string{"file", "analysis", "worklist", "status", "operations", "transfers"}}
	for _, m := range measurements {
		row := []string{m.File, m.Analysis, m.Worklist, m.Status}
		if m.Status == solved {
			row = append(row, strconv.Itoa(m.Operations), strconv.Itoa(m.Transfers))
		}
		t.Add(row...)
	}
	return t
}

// gridTables has a table for each count, with a row for each file and analysis, and
// a column for each worklist. Several files also get totals.
func gridTables(rows [][]measurement) []table.Table {
	if sums := totals(rows); len(sums) < len(rows) {
		rows = append(rows[:len(rows):len(rows)], sums...)
	}
	grid := func(title string, count func(measurement) int) table.Table {
		t := table.Table{Title: title, Header: append([]string{"file", "analysis"}, registry.Worklists()...)}
		for _, row := range rows {
			cells := []string{row[0].File, row[0].Analysis}
			for _, m := range row {
				if m.Status == solved {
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
		grid("Worklist operations", func(m measurement) int { return m.Operations }),
		grid("Transfer evaluations", func(m measurement) int { return m.Transfers }),
	}
}

// totals adds up the rows of each analysis. A total that would leave out a file has no count.
func totals(rows [][]measurement) (sums [][]measurement) {
	byAnalysis := map[string][]measurement{}
	for _, row := range rows {
		sum, seen := byAnalysis[row[0].Analysis]
		if !seen {
			for _, m := range row {
				sum = append(sum, measurement{File: "total", Analysis: m.Analysis, Worklist: m.Worklist, Status: solved})
			}
			byAnalysis[row[0].Analysis], sums = sum, append(sums, sum)
		}
		for i, m := range row {
			sum[i].Operations += m.Operations
			sum[i].Transfers += m.Transfers
			if m.Status != solved {
				sum[i].Status = m.Status
			}
		}
	}
	return sums
}
