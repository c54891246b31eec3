package analysis

import (
	"context"
	"fmt"
	"io"

	"github.com/pals-lsp/pals/analysis/internal/book/why"
	"github.com/pals-lsp/pals/analysis/internal/report"
)

// A WhyReport is `pals why`: the reason for one fact about a program or graph, or
// for one tuple of a file in Datalog.
type WhyReport struct {
	// Facts names the analysis, and says how it is solved. Datalog needs neither it nor a Node.
	Facts FactsReport
	Node  string
	// Item is a variable, an expression or a definition; or a tuple such as "Path(a, c)".
	Item string
	// Program, if not nil, supplies a file in Datalog with the facts about a program or graph.
	Program *Snapshot
	Format  string // "text" or "json"
}

func (r WhyReport) write(ctx context.Context, w io.Writer, s *Snapshot) error {
	answer, err := r.answer(ctx, s)
	switch {
	case err != nil:
		return err
	case r.Format == "json":
		return report.JSON(w, answer)
	case r.Format != "" && r.Format != "text":
		return fmt.Errorf("unknown format %q; choose from text, json", r.Format)
	}
	_, err = io.WriteString(w, answer.Text())
	return err
}

func (r WhyReport) answer(ctx context.Context, s *Snapshot) (*why.Answer, error) {
	if s.language == Datalog {
		input, err := inputOf(ctx, r.Program)
		if err != nil {
			return nil, err
		}
		answer, err := why.Tuple(ctx, s.rules(), input, r.Item)
		return answer, s.refuseLimit(err)
	}
	g, err := s.asGraph()
	if err != nil {
		return nil, err
	}
	system, err := g.System(ctx, r.Facts.Analysis, r.Facts.options())
	if err != nil {
		return nil, err
	}
	return why.Fact(ctx, system, r.Node, r.Item)
}
