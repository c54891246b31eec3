package analysis

import (
	"cmp"
	"context"
	"io"

	"github.com/pals-lsp/pals/analysis/internal/report"
)

// A RunReport is `pals run` as a table: the last configuration, or with Trace all of them.
type RunReport struct {
	Options RunOptions // its Observe is not called
	Format  string     // "table", "markdown", "latex" or "latex-fragment"
	Trace   bool
}

func (r RunReport) write(ctx context.Context, w io.Writer, s *Snapshot) error {
	var table report.RunTable
	if r.Options.Observe = nil; r.Trace {
		r.Options.Observe = func(c Configuration) bool { return table.Add(c.Memory.program, c.Action, c.Node, c.Memory.memory) }
	}
	run, err := s.Run(ctx, r.Options)
	if err != nil {
		return err
	}
	outcome := []string{run.Message}
	for _, failure := range run.Failed {
		if !failure.Blocks {
			outcome = append(outcome, "a guard failed, and another was taken: "+failure.Message)
		}
	}
	return table.Write(w, cmp.Or(r.Format, "table"), run.Memory.program, run.Steps, run.Node, run.Memory.memory, append(outcome, run.Notes...))
}
