package report

import (
	"context"
	"fmt"
	"io"
	"strconv"

	"github.com/pals-lsp/pals/internal/analysis/smt"
	"github.com/pals-lsp/pals/internal/analysis/verify"
	"github.com/pals-lsp/pals/syntax"
)

// Conditions writes a script for each certificate in a report, and (reset) after it.
func Conditions(ctx context.Context, w io.Writer, r *verify.Report, name string, lines *syntax.Lines) error {
	for _, f := range r.Findings {
		at := lines.Position(f.Span().Start)
		for claim, queries := range r.Conditions(ctx, f) {
			if _, err := fmt.Fprintf(w, "; %s, line %d, column %d: %s\n%s(reset)\n", strconv.Quote(name), at.Line, at.Column, claim, smt.Script(queries, nil)); err != nil {
				return err
			}
		}
	}
	return ctx.Err()
}
