package grade

import (
	"context"
	"fmt"
	"iter"

	"github.com/pals-lsp/pals/analysis/internal/book/registry"
	"github.com/pals-lsp/pals/analysis/internal/dot"
	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// An Answer is a student's file.
type Answer struct {
	Path, Text string
	// Graph, unless empty, is the student's own graph in DOT, whose nodes Text names.
	Graph string
	// Err, unless nil, says why the file has no text.
	Err error
}

// All marks answers to an analysis.
func All(ctx context.Context, s *registry.System, answers iter.Seq[Answer]) ([]Mark, error) {
	g := New(s)
	return markEach(ctx, answers, func(a Answer) Mark {
		if dot.Recognise(a.Text) {
			return newMark(Unreadable, "this is a graph; its table belongs beside it, in a file of the same name such as `ada.txt` for `ada.dot`")
		}
		if a.Graph == "" {
			return g.Grade(a.Text)
		}
		mark, own := Graph(s.Graph, a.Graph)
		if own == nil {
			mark.Messages[0] = "in the student's graph, " + mark.Messages[0]
			return mark
		}
		renamed, err := s.On(ctx, own)
		if err != nil {
			return newMark(Unreadable, err.Error())
		}
		return New(renamed).Grade(a.Text)
	})
}

// Graphs marks drawings of a program graph.
func Graphs(ctx context.Context, program *ir.Graph, answers iter.Seq[Answer]) ([]Mark, error) {
	return markEach(ctx, answers, func(a Answer) Mark {
		mark, _ := Graph(program, a.Text)
		return mark
	})
}

func markEach(ctx context.Context, answers iter.Seq[Answer], markOne func(Answer) Mark) ([]Mark, error) {
	marks := []Mark{}
	for a := range answers {
		mark := guarded(a, markOne)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		mark.Path = a.Path
		marks = append(marks, mark)
	}
	return marks, nil
}

// guarded keeps a fault of ours on one answer from costing the marks of the others.
func guarded(a Answer, markOne func(Answer) Mark) (mark Mark) {
	if a.Err != nil {
		return newMark(Unreadable, a.Err.Error())
	}
	defer func() {
		if fault := recover(); fault != nil {
			mark = newMark(Unreadable, fmt.Sprint("internal error, which is a fault in pals: ", fault))
		}
	}()
	return markOne(a)
}
