package diagnostic

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/leak"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// A Fix is a change to the text that mends a diagnostic.
type Fix struct {
	Title string
	// Edits are in source order and do not overlap. Their spans are in the text before all of them.
	Edits []syntax.Edit
	// Preferred marks the one evident fix, which an editor may apply unasked.
	Preferred bool

	// keeps is the mildest severity of the other findings that must neither come nor go.
	// If it is Off, the fix changes what the program does, and only brings no error.
	keeps Severity
	// sharpens says that the diagnostic may stay, if it then says something else.
	sharpens bool
}

// Apply returns the text after the fix.
func (f Fix) Apply(text string) string {
	for _, edit := range slices.Backward(f.Edits) {
		text = edit.Apply(text)
	}
	return text
}

// A proposer gives alternatives, best first. At most one of them is offered.
type proposer func(*site) []Fix

// Subject is a version of a file, on which fixes are tried.
type Subject interface {
	File() *syntax.File
	Program() *ir.Program
	Lines() *syntax.Lines
	Diagnostics(context.Context) ([]Diagnostic, error)
	FlowFindings(context.Context) ([]leak.Finding, error)
	// MayFail reports whether a span holds an operation that is not known to be safe.
	MayFail(context.Context, syntax.Span) bool
	// IsSeenToFail reports whether the operand at a span has a witness. It waits for no other obligation.
	IsSeenToFail(context.Context, syntax.Span) bool
	// Changed returns the version with another text.
	Changed(text string) Subject
}

// Fixes returns the fixes for one of a file's diagnostics, best first. Each is tried on a
// copy of the file before it is offered. The only error is that of ctx.
func Fixes(ctx context.Context, subject Subject, d Diagnostic) ([]Fix, error) {
	s := newSite(ctx, subject, d)
	if d.Code == syntax.CodeSyntax {
		// Text that now parses may well show errors of its own, so this is not tried out.
		return repair(s), nil
	}
	var fixes []Fix
	for _, propose := range slices.Concat([]proposer{repair}, definitionOf(d.Code).fixes, []proposer{ignore}) {
		proposals := propose(s)
		if i := slices.IndexFunc(proposals, s.isMendedBy); i >= 0 {
			fixes = append(fixes, proposals[i])
		}
	}
	return fixes, ctx.Err()
}

// repair is the edit that came with the diagnostic: a missing `;` or `fi`, the
// standard spelling, or the name that was meant.
func repair(s *site) []Fix {
	if s.Repair == nil {
		return nil
	}
	old, replacement := s.Repair.Span.In(s.text), strings.Join(strings.Fields(s.Repair.Text), " ")
	title := "Change " + wording.Quote(old) + " to " + wording.Quote(replacement)
	if old == "" {
		title = "Insert " + wording.Quote(replacement)
	} else if replacement == "" {
		title = "Remove " + wording.Quote(old)
	}
	return []Fix{{Title: cmp.Or(s.Remedy, title), Edits: []syntax.Edit{*s.Repair}, Preferred: !s.guessed}}
}
