package analysis

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/cfa"
	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/syntax"
)

// A Diagnostic is one finding about a file. It has these fields and this method:
//
//	Code     syntax.Code
//	Severity Severity
//	Span     syntax.Span
//	Message  string       // plain text, with pieces of the program in backquotes
//	Related  []Related
//	Repair   *syntax.Edit // the change that mends it, where one is evident; Fixes has all
//	Remedy   string       // what Repair does, if its text does not show that
//	Rule     string       // for a warning from a user's Datalog, the file and the rule's message
//	Faded() bool          // whether an editor should grey the span out
type Diagnostic = diagnostic.Diagnostic

// Related is another place that helps to explain a diagnostic: a Span and a Message.
type Related = diagnostic.Related

// Severity says how grave a diagnostic is. Its values are those of LSP: the lower, the graver.
type Severity = diagnostic.Severity

// The severities. Off only occurs in [Options].
const (
	Off         = diagnostic.Off
	Error       = diagnostic.Error
	Warning     = diagnostic.Warning
	Information = diagnostic.Information
	Hint        = diagnostic.Hint
)

// An Explanation is the manual's page on a kind of diagnostic.
type Explanation struct {
	Code     syntax.Code
	Summary  string // one sentence
	Markdown string // the whole page
}

// Codes returns the code of every kind of diagnostic, sorted.
func Codes() []syntax.Code { return slices.Sorted(slices.Values(diagnostic.Codes())) }

// Explain returns the page on a code, if there is such a code.
func Explain(code syntax.Code) (Explanation, bool) {
	page, ok := diagnostic.Page(string(code))
	return Explanation{code, diagnostic.Summary(string(code)), page}, ok
}

// Diagnostics returns all findings in source order, as `pals check` reports them.
func (s *Snapshot) Diagnostics(ctx context.Context) ([]Diagnostic, error) {
	builtIn, err := s.BuiltInDiagnostics(ctx)
	if err != nil || s.graph == nil {
		return builtIn, err
	}
	derived, err := s.ruleFindings(ctx)
	if err != nil {
		return nil, err
	}
	if len(derived.Diagnostics) == 0 {
		return builtIn, nil
	}
	all := slices.Concat(builtIn, derived.Diagnostics)
	diagnostic.Sort(all)
	return all, nil
}

// BuiltInDiagnostics is Diagnostics without the warnings of the Rules in
// [Options], so that slow rules need hold nothing up.
func (s *Snapshot) BuiltInDiagnostics(ctx context.Context) ([]Diagnostic, error) {
	switch {
	case s.graph != nil:
		return s.graph().Diagnostics(ctx)
	case s.language == Functional:
		return cfa.Diagnostics(ctx, s.text)
	case s.language == Domain:
		return s.domain().Diagnostics(ctx)
	case s.language != Datalog:
		return nil, fmt.Errorf("unknown language %q", s.language)
	}
	return s.Problems(), nil
}

// FirstDiagnostics is BuiltInDiagnostics for an editor that shows something at once. It waits for
// no proof or search: what needs one keeps the diagnostic that it had in the version before.
func (s *Snapshot) FirstDiagnostics(ctx context.Context) ([]Diagnostic, error) {
	if s.graph != nil {
		return s.graph().FirstDiagnostics(ctx)
	}
	return s.BuiltInDiagnostics(ctx)
}

// Problems returns the breaches of the grammar and the static rules, which need
// no analysis to find. Neither `ignore` nor a chosen severity applies to them here.
func (s *Snapshot) Problems() []Diagnostic {
	switch {
	case s.graph != nil:
		return s.graph().Problems()
	case s.language == Datalog:
		return slices.Clone(s.rules().Diagnostics)
	case s.language == Domain:
		return diagnostic.FromProblems(s.domain().Problems)
	case s.language == Functional:
		_, problems := cfa.Parse(s.text)
		return diagnostic.FromProblems(problems)
	}
	return nil
}

// Broken reports whether errors leave the file's meaning in doubt. Facts, flows
// and runs of a broken program describe only the parts of it that could be read.
func (s *Snapshot) Broken() bool {
	if s.language == Functional {
		e, problems := cfa.Parse(s.text)
		return len(problems) > 0 && len(e.Terms) == 0 // an unbound name stands for no function
	}
	return slices.ContainsFunc(s.Problems(), func(d Diagnostic) bool {
		// The graph is still clear with these two: the name is an input, and the jump a skip.
		harmless := s.graph != nil && (d.Code == syntax.CodeUndeclared || d.Code == syntax.CodeMisplacedJump)
		return d.Severity == Error && !harmless
	})
}

// An InputError is a refusal whose cause lies in the text of a file.
type InputError struct {
	File *Snapshot
	// Diagnostics are errors, and there is at least one.
	Diagnostics []Diagnostic
}

// Error words the first diagnostic, with its place.
func (e *InputError) Error() string {
	first := e.Diagnostics[0]
	at := e.File.Lines().Position(first.Span.Start)
	return strings.TrimPrefix(fmt.Sprintf("%s:%d:%d: %s [%s]", e.File.options.Name, at.Line, at.Column, first.Message, first.Code), ":")
}

// refuseBroken returns an InputError if the file is broken.
func (s *Snapshot) refuseBroken() error {
	if !s.Broken() {
		return nil
	}
	return &InputError{s, slices.DeleteFunc(s.Problems(), func(d Diagnostic) bool { return d.Severity != Error })}
}

func (s *Snapshot) refuse(problems ...syntax.Problem) error {
	return &InputError{s, diagnostic.FromProblems(problems)}
}
