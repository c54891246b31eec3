package cfa

import (
	"context"
	"errors"

	"github.com/pals-lsp/pals/analysis/internal/book/datalog"
	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// Diagnostics returns the findings about the text of a .fun file: its errors,
// and the functions that are never applied. It fails only when cancelled.
func Diagnostics(ctx context.Context, text string) ([]diagnostic.Diagnostic, error) {
	e, problems := Parse(text)
	found := diagnostic.FromProblems(problems)
	result, err := Analyse(ctx, e, datalog.LiveBudget())
	if limit, ok := errors.AsType[*datalog.LimitError](err); ok {
		message := "the control flow analysis " + limit.Error()
		return append(found, diagnostic.Diagnostic{Code: syntax.CodeLimit, Severity: diagnostic.Information, Message: message}), nil
	}
	if err != nil {
		return nil, err
	}
	for _, function := range e.NeverApplied(result) {
		span := e.Term(function).Span
		found = append(found, diagnostic.Diagnostic{
			Code: diagnostic.Unused, Severity: diagnostic.Information, Span: span,
			Message: "the function " + wording.Quote(span.In(text)) + " is never applied",
		})
	}
	diagnostic.Sort(found)
	return found, nil
}

// Hover describes the term at an offset of a .fun file, in plain text. The
// description is empty if there is no term. It fails only when cancelled.
func Hover(ctx context.Context, text string, offset int) (syntax.Span, string, error) {
	e, _ := Parse(text)
	label, ok := e.At(offset)
	if !ok {
		return syntax.Span{}, "", nil
	}
	result, err := Analyse(ctx, e, datalog.LiveBudget())
	if err != nil {
		return e.Term(label).Span, "The control flow analysis " + err.Error() + ".", ctx.Err()
	}
	return e.Term(label).Span, e.Describe(label, result), nil
}
