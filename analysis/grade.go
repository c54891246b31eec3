package analysis

import (
	"cmp"
	"context"
	"io"
	"iter"

	"github.com/pals-lsp/pals/analysis/internal/book/grade"
	"github.com/pals-lsp/pals/analysis/internal/report"
)

// An Answer is a student's file. It has a Path and a Text, or the Err for which it has
// no text. Its Graph, unless empty, is the student's own graph in DOT, whose nodes the text names.
type Answer = grade.Answer

// A Mark is the outcome for the answer at a Path: its Verdict is "correct", "imprecise",
// "violated" or "unreadable", and its Messages give the reasons.
type Mark = grade.Mark

// Grade is `pals grade`. It marks each answer to an exercise on a program or graph:
// to find what a FactsReport shows or, if that names the analysis "graph", to draw the
// program graph. A bad answer is a mark, and never an error.
func (s *Snapshot) Grade(ctx context.Context, exercise FactsReport, answers iter.Seq[Answer]) ([]Mark, error) {
	g, err := s.asGraph()
	if err = cmp.Or(err, s.refuseBroken()); err != nil {
		return nil, err
	}
	if exercise.Analysis == "graph" {
		return grade.Graphs(ctx, g.Graph(), answers)
	}
	system, err := g.System(ctx, exercise.Analysis, exercise.options())
	if err != nil {
		return nil, err
	}
	return grade.All(ctx, system, answers)
}

// WriteMarks writes marks as "text", with all reasons; as a "table", "markdown" or "csv"
// with a row for each; or as "json".
func WriteMarks(w io.Writer, marks []Mark, format string) error {
	return report.Marks(w, marks, format)
}
