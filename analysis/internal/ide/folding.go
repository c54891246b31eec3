package ide

import (
	"cmp"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/syntax"
)

// A Fold hides the lines after First up to Last, counting from 0.
type Fold struct {
	First, Last int
	IsComment   bool
}

// Folds returns the foldable parts of a program in source order. Of those that start on one line it keeps the longest.
func Folds(s *engine.Snapshot) []Fold {
	folds := slices.DeleteFunc(append(statementFolds(s), commentFolds(s)...), func(f Fold) bool { return f.Last <= f.First })
	slices.SortFunc(folds, func(a, b Fold) int { return cmp.Or(a.First-b.First, b.Last-a.Last) })
	return slices.CompactFunc(folds, func(a, b Fold) bool { return a.First == b.First })
}

func statementFolds(s *engine.Snapshot) (folds []Fold) {
	line := s.Lines().Index
	s.File().Root.Walk(0, func(stmt *syntax.Stmt, start int) bool {
		isBracketed := stmt.Kind == syntax.Block || stmt.Kind == syntax.IfFi || stmt.Kind == syntax.DoOd ||
			stmt.Kind == syntax.Try && s.File().Language == syntax.GCL
		if isBracketed { // the line with the closing }, fi, od or yrt stays in sight
			folds = append(folds, Fold{First: line(start), Last: line(start+stmt.Width-1) - 1})
		}
		for _, span := range guardedCommands(stmt) {
			folds = append(folds, Fold{First: line(start + span.Start), Last: line(start + span.End - 1)})
		}
		return true
	})
	return folds
}

// guardedCommands returns the span of each b -> C in an if … fi or a do … od, from the statement's start.
func guardedCommands(stmt *syntax.Stmt) (spans []syntax.Span) {
	if stmt.Kind != syntax.IfFi && stmt.Kind != syntax.DoOd {
		return nil
	}
	for i, head := range stmt.Heads {
		if head.Condition != nil && i < len(stmt.Children) {
			spans = append(spans, head.Condition.Span.To(stmt.Children[i].Span()))
		}
	}
	return spans
}

// commentFolds joins the comments on lines of their own that follow each other.
func commentFolds(s *engine.Snapshot) (folds []Fold) {
	line := s.Lines().Index
	for token := range scan.Tokens(s.Text()) {
		if token.Kind != scan.Comment || !token.NewLine {
			continue
		}
		first, last := line(token.Span.Start), line(token.Span.End-1)
		if n := len(folds); n > 0 && folds[n-1].Last == first-1 {
			folds[n-1].Last = last
		} else {
			folds = append(folds, Fold{First: first, Last: last, IsComment: true})
		}
	}
	return folds
}
