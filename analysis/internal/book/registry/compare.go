package registry

import (
	"context"
	"errors"

	"github.com/pals-lsp/pals/analysis/internal/book/numeric"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/solver"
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
