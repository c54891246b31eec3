package analysis

import (
	"context"
	"io"

	"github.com/pals-lsp/pals/analysis/internal/report"
)

// A ConditionsReport is `pals check --format smtlib`: the conditions behind each of the checker's
// certificates in SMT-LIB 2, so that another solver can confirm that all are unsatisfiable.
type ConditionsReport struct{}

func (ConditionsReport) write(ctx context.Context, w io.Writer, s *Snapshot) error {
	g, err := s.asGraph()
	if err != nil {
		return err
	}
	checked, err := g.Report(ctx)
	if err != nil {
		return err
	}
	loops, err := g.Loops(ctx, g.Program().Root)
	if err != nil {
		return err
	}
	return report.Conditions(ctx, w, checked, loops, s.options.Name, s.Lines())
}
