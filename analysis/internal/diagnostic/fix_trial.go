package diagnostic

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/syntax"
)

// isMendedBy tries a fix on a copy of the file.
func (s *site) isMendedBy(fix Fix) bool {
	changed := s.subject.Changed(fix.Apply(s.text))
	if (s.subject.Program().Precondition == nil) != (changed.Program().Precondition == nil) {
		return false
	}
	target, was, is := fix.keyAfter(s.Diagnostic), map[key]bool{}, map[key]bool{}
	// A new `init` has the whole file checked again, so first see whether it helps at all.
	moved := syntax.Span{Start: target.start, End: target.start + s.Span.Len()}
	if isFailure(s.Code) && !isIgnored(changed.Program(), target) && changed.IsSeenToFail(s.ctx, moved) {
		return false
	}
	before, err := s.subject.Diagnostics(s.ctx)
	if err != nil {
		return false
	}
	after, err := changed.Diagnostics(s.ctx)
	if err != nil {
		return false
	}
	for _, d := range before {
		was[fix.keyAfter(d)] = true
	}
	for _, d := range after {
		now := Fix{}.keyAfter(d)
		stays := now.code == target.code && now.start == target.start && (!fix.sharpens || d.Message == s.Message)
		if stays || d.Severity <= max(fix.keeps, Error) && !was[now] {
			return false
		}
		is[now] = true
	}
	if s.Code == syntax.CodeBadDirective { // A mended `ignore` is meant to silence others.
		return true
	}
	return !slices.ContainsFunc(before, func(d Diagnostic) bool {
		other := fix.keyAfter(d)
		return other != target && other.start >= 0 && !is[other] && (d.Severity <= fix.keeps || isIgnored(changed.Program(), other))
	})
}

func isFailure(code Code) bool {
	return slices.Contains([]Code{DivisionByZero, OutOfBounds, NegativeExponent, Assertion}, code)
}

func isIgnored(program *ir.Program, k key) bool {
	return slices.ContainsFunc(program.Settings.Ignores, func(ignore ir.Ignore) bool {
		return slices.Contains(silencedBy(ignore), k.code) && ignore.Span.Start <= k.start && k.start < ignore.Span.End
	})
}

// A key identifies a diagnostic across a fix.
type key struct {
	code    Code
	start   int // negative if the fix removes that text
	isError bool
}

func (f Fix) keyAfter(d Diagnostic) key {
	after := key{d.Code, d.Span.Start, d.Severity == Error}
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
