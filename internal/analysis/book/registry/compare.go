package registry

import (
	"context"
	"errors"
	"strconv"

	"github.com/pals-lsp/pals/internal/analysis/book/numeric"
	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/analysis/report/table"
	"github.com/pals-lsp/pals/internal/analysis/solver"
)

// A Measurement is the work of one analysis with one worklist on one file (appendix C).
type Measurement struct {
	File     string `json:"file"`
	Analysis string `json:"analysis"`
	Worklist string `json:"worklist"`
	// Status is Solved, Stopped or NotApplicable. Only a Solved run has counts.
	Status string `json:"status"`
	// Operations counts insertions and extractions.
	Operations int `json:"operations"`
	Transfers  int `json:"transfers"`
}

// How a measured run can end.
const (
	Solved        = "solved"
	Stopped       = "stopped" // by its budget
	NotApplicable = "n/a"     // natural loops of an irreducible graph, or collecting without a finite init
)

// Measure solves an analysis on the graph of a file with each worklist in turn.
func (a Analysis) Measure(ctx context.Context, file string, g *ir.Graph) ([]Measurement, error) {
	var all []Measurement
	for _, worklist := range Worklists() {
		m := Measurement{File: file, Analysis: a.Name, Worklist: worklist, Status: Solved}
		switch r, err := a.Run(ctx, g, Options{Worklist: worklist}); {
		case errors.As(err, new(*ir.IrreducibleError)), errors.As(err, new(*numeric.InfiniteError)), errors.Is(err, solver.ErrWrongWorklist):
			m.Status = NotApplicable
		case err != nil:
			return nil, err
		case r.Stopped:
			m.Status = Stopped
		default:
			m.Operations, m.Transfers = r.Counts.Inserts+r.Counts.Extracts, r.Counts.Transfers
		}
		all = append(all, m)
	}
	return all, nil
}

// ListTable has a row for each measurement.
func ListTable(measurements []Measurement) table.Table {
	t := table.Table{Header: []string{"file", "analysis", "worklist", "status", "operations", "transfers"}}
	for _, m := range measurements {
		row := []string{m.File, m.Analysis, m.Worklist, m.Status}
		if m.Status == Solved {
			row = append(row, strconv.Itoa(m.Operations), strconv.Itoa(m.Transfers))
		}
		t.Add(row...)
	}
	return t
}

// GridTables has a table for each count, with a row for each call of Measure and
// a column for each worklist. Several files also get totals.
func GridTables(rows [][]Measurement) []table.Table {
	if sums := totals(rows); len(sums) < len(rows) {
		rows = append(rows[:len(rows):len(rows)], sums...)
	}
	grid := func(title string, count func(Measurement) int) table.Table {
		t := table.Table{Title: title, Header: append([]string{"file", "analysis"}, Worklists()...)}
		for _, row := range rows {
			cells := []string{row[0].File, row[0].Analysis}
			for _, m := range row {
				if m.Status == Solved {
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
		grid("Worklist operations", func(m Measurement) int { return m.Operations }),
		grid("Transfer evaluations", func(m Measurement) int { return m.Transfers }),
	}
}

// totals adds up the rows of each analysis. A total that would leave out a file has no count.
func totals(rows [][]Measurement) (sums [][]Measurement) {
	byAnalysis := map[string][]Measurement{}
	for _, row := range rows {
		sum, seen := byAnalysis[row[0].Analysis]
		if !seen {
			for _, m := range row {
				sum = append(sum, Measurement{File: "total", Analysis: m.Analysis, Worklist: m.Worklist, Status: Solved})
			}
			byAnalysis[row[0].Analysis], sums = sum, append(sums, sum)
		}
		for i, m := range row {
			sum[i].Operations += m.Operations
			sum[i].Transfers += m.Transfers
			if m.Status != Solved {
				sum[i].Status = m.Status
			}
		}
	}
	return sums
}
