package analysis

import (
	"context"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/ide"
	"github.com/pals-lsp/pals/syntax"
)

// A Fix is a change to the text that mends a diagnostic.
type Fix struct {
	Title string
	Edits []syntax.Edit // for [Snapshot.WithEdits]
	// Preferred marks the one evident fix, which an editor may apply unasked.
	Preferred bool
}

// Fixes returns the fixes for one of a program's diagnostics, best first. Each
// has been tried: its diagnostic goes, and no error comes.
func (s *Snapshot) Fixes(ctx context.Context, d Diagnostic) ([]Fix, error) {
	if s.program == nil || !s.has(d.Span) {
		return nil, nil
	}
	fixes, err := s.program.Fixes(ctx, d)
	return each(fixes, func(fix diagnostic.Fix) Fix { return Fix{fix.Title, slices.Clone(fix.Edits), fix.Preferred} }), err
}

// NameAt returns the name that Rename would change.
func (s *Snapshot) NameAt(offset int) (syntax.Span, bool) {
	if s.language == Datalog {
		word, found := s.rules().NameAt(offset)
		return word.Span, found
	}
	if s.program == nil {
		return syntax.Span{}, false
	}
	return ide.NameAt(s.program, offset)
}

// Rename returns the edits that give the name at offset a new spelling, in
// directives too. It refuses if any name would change its meaning.
func (s *Snapshot) Rename(offset int, newName string) ([]syntax.Edit, error) {
	if s.language == Datalog {
		return s.rules().Rename(offset, newName)
	}
	if s.program == nil {
		return nil, errNoProgram
	}
	return ide.Rename(s.program, offset, newName)
}

// Format returns the edits that lay a program out in the standard style. Where it
// can, it touches only the space between tokens, so that an editor's marks stay
// in place. A syntax error gives an [InputError].
func (s *Snapshot) Format() ([]syntax.Edit, error) {
	if s.program == nil {
		return nil, errNoProgram
	}
	if file := s.File(); file.HasErrors() {
		mistakes := slices.DeleteFunc(diagnostic.FromProblems(file.Problems), func(d Diagnostic) bool { return d.Severity != Error })
		return nil, &InputError{s, mistakes}
	}
	return ide.Format(s.program, syntax.DefaultIndent)
}
