package report

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strconv"

	"github.com/pals-lsp/pals/analysis/internal/smt"
	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/syntax"
)

// Conditions writes a script for each certificate of a report and of some loops, and (reset) after it.
func Conditions(ctx context.Context, w io.Writer, r *verify.Report, loops []*verify.Loop, name string, lines *syntax.Lines) error {
	var err error
	write := func(span syntax.Span, claim string, queries []smt.Query) {
		if at := lines.Position(span.Start); err == nil && len(queries) > 0 {
			_, err = fmt.Fprintf(w, "; %s, line %d, column %d: %s\n%s(reset)\n", strconv.Quote(name), at.Line, at.Column, claim, smt.Script(queries, nil))
		}
	}
	for _, f := range r.Findings {
		for claim, queries := range r.Conditions(ctx, f) {
			write(f.Span(), claim, queries)
		}
	}
	for _, annotation := range r.Annotations {
		for _, step := range annotation.Steps {
			write(r.Program.Span(annotation.Place), "it follows", r.StepConditions(ctx, step))
		}
	}
	for _, l := range loops {
		claim, queries := l.Conditions(ctx)
		write(l.Span, claim, queries)
	}
	return cmp.Or(err, ctx.Err())
}
