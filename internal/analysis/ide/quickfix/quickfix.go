// Package quickfix offers the edits that mend a diagnostic.
//
// Each kind of fix only proposes. A proposal is tried on a copy of the file, and
// is offered if its diagnostic goes and no error comes.
package quickfix

import (
	"context"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/internal/analysis/diagnostic"
	"github.com/pals-lsp/pals/internal/analysis/engine"
	"github.com/pals-lsp/pals/syntax"
)

// A Fix is a change to the text that mends a diagnostic.
type Fix struct {
	Title string
	// Edits are in source order and do not overlap. Their spans are in the text before all of them.
	Edits []syntax.Edit
	// Preferred marks the one evident fix, which an editor may apply unasked.
	Preferred bool

	// keepsBehaviour promises more: that no warning comes either.
	keepsBehaviour bool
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

var proposers = map[diagnostic.Code][]proposer{
	syntax.CodeUndeclared:       {correctAll, declare},
	diagnostic.DivisionByZero:   {shortCircuit, markInput},
	diagnostic.OutOfBounds:      {shortCircuit, markInput},
	diagnostic.NegativeExponent: {shortCircuit, markInput},
	diagnostic.Assertion:        {markInput},
	diagnostic.UnreachableCode:  {markInput, removeUnreachable},
	diagnostic.EndlessLoop:      {markInput},
	diagnostic.DeadStore:        {removeStore},
	diagnostic.Unused:           {removeDeclaration},
	diagnostic.StuckIf:          {addGuard},
	diagnostic.UnknownLength:    {stateLength},
}

// For returns the fixes for one of a snapshot's diagnostics, best first. Its only error is that of ctx.
func For(ctx context.Context, snapshot *engine.Snapshot, d diagnostic.Diagnostic) ([]Fix, error) {
	s := newSite(ctx, snapshot, d)
	if d.Code == syntax.CodeSyntax {
		// Text that now parses may well show errors of its own, so this is not tried out.
		return repair(s), nil
	}
	var fixes []Fix
	for _, propose := range slices.Concat([]proposer{repair}, proposers[d.Code], []proposer{ignore}) {
		proposals := propose(s)
		if i := slices.IndexFunc(proposals, s.isMendedBy); i >= 0 {
			fixes = append(fixes, proposals[i])
		}
	}
	return fixes, ctx.Err()
}

func (s *site) isMendedBy(fix Fix) bool {
	before, err := s.snapshot.Diagnostics(s.ctx)
	if err != nil {
		return false
	}
	after, err := s.snapshot.WithText(fix.Apply(s.text)).Diagnostics(s.ctx)
	if err != nil {
		return false
	}
	mildest := diagnostic.Error
	if fix.keepsBehaviour {
		mildest = diagnostic.Warning
	}
	others := map[key]bool{}
	for _, d := range before {
		others[fix.keyAfter(d)] = true
	}
	target := fix.keyAfter(s.Diagnostic)
	return !slices.ContainsFunc(after, func(d diagnostic.Diagnostic) bool {
		now := key{d.Code, d.Span.Start, d.Severity == diagnostic.Error}
		return now.code == target.code && now.start == target.start || d.Severity <= mildest && !others[now]
	})
}

// A key identifies a diagnostic across a fix.
type key struct {
	code    diagnostic.Code
	start   int // negative if the fix removes that text
	isError bool
}

func (f Fix) keyAfter(d diagnostic.Diagnostic) key {
	after := key{d.Code, d.Span.Start, d.Severity == diagnostic.Error}
	for _, edit := range f.Edits {
		if edit.Span.End <= d.Span.Start {
			after.start += len(edit.Text) - edit.Span.Len()
		} else if edit.Span.Start <= d.Span.Start {
			after.start = -1
			break
		}
	}
	return after
}

// repair is the edit that came with the diagnostic: a missing `;` or `fi`, the
// standard spelling, or the name that was meant.
func repair(s *site) []Fix {
	if s.Repair == nil {
		return nil
	}
	old, replacement := s.Repair.Span.In(s.text), strings.Join(strings.Fields(s.Repair.Text), " ")
	title := "Change " + syntax.Quote(old) + " to " + syntax.Quote(replacement)
	if old == "" {
		title = "Insert " + syntax.Quote(replacement)
	} else if replacement == "" {
		title = "Remove " + syntax.Quote(old)
	}
	return []Fix{{Title: title, Edits: []syntax.Edit{*s.Repair}, Preferred: true}}
}
