package analysis

import (
	"errors"
	"maps"
	"reflect"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/pals-lsp/pals/analysis/internal/book/domainfile"
	"github.com/pals-lsp/pals/analysis/internal/book/rules"
	"github.com/pals-lsp/pals/analysis/internal/dot"
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/syntax"
)

// The languages that pals reads besides those of programs, [syntax.GCL] and
// [syntax.MicroC]. Their values are the language ids of editors.
const (
	DOT        syntax.Language = "dot"          // a program graph, in the notation of Graphviz
	Datalog    syntax.Language = "datalog-pals" // section 8.3
	Functional syntax.Language = "fun"          // section 8.2
	Domain     syntax.Language = "domain-pals"  // a user's analysis of values, in TOML
)

// Detect tells the language of a program, a graph or a domain file from its text, if the text fits only one.
func Detect(text string) (syntax.Language, bool) {
	if dot.Recognise(text) {
		return DOT, true
	}
	if domainfile.Recognise(text) {
		return Domain, true
	}
	return syntax.Detect(text)
}

// Options is what is said about a file from outside it. The zero value says nothing.
type Options struct {
	// Name stands for the file in messages and reports.
	Name string
	// Directives hold as if the file had them. See [syntax.OutsideDirective].
	Directives []syntax.Directive
	// Severities replace those of some codes.
	Severities map[syntax.Code]Severity
	// Rules are files in Datalog, whose warnings join the diagnostics of a program. None may be nil.
	Rules []*Snapshot
	// Domains are domain files. Each is an analysis under its Name, and under that without its folder and ".toml".
	Domains []*Snapshot
}

func (o Options) forEngine() engine.Options {
	domains := each(o.Domains, func(file *Snapshot) *domainfile.File { return file.domain() })
	return engine.Options{Directives: o.Directives, Severities: o.Severities, Domains: domains}
}

// sameForEngine reports whether two sets of options differ at most in their names and rules.
func (o Options) sameForEngine(other Options) bool {
	return reflect.DeepEqual(o.Directives, other.Directives) && maps.Equal(o.Severities, other.Severities) && slices.Equal(o.Domains, other.Domains)
}

// A Snapshot is one version of one file. It is immutable and safe for concurrent
// use. It does its work when a question needs it.
//
// A question that the file's language has no answer to gives an error or, where
// the method returns none, an empty result.
type Snapshot struct {
	text     string
	language syntax.Language
	options  Options

	program *engine.Snapshot        // nil unless the file is a program
	graph   func() *engine.Snapshot // nil unless it is a program or a graph
	lines   func() *syntax.Lines
	rules   func() *rules.File             // the text as Datalog
	domain  func() *domainfile.File        // the text as a domain file
	derived atomic.Pointer[rules.Findings] // by options.Rules, once known
}

// New returns the snapshot of a text. It never fails: mistakes are among the
// diagnostics, and the rest of the text is still analysed.
func New(text string, language syntax.Language, options Options) *Snapshot {
	var program *engine.Snapshot
	if language == syntax.GCL || language == syntax.MicroC {
		program = engine.New(text, language, options.forEngine())
	}
	return assemble(text, language, options, program)
}

func assemble(text string, language syntax.Language, options Options, program *engine.Snapshot) *Snapshot {
	s := &Snapshot{text: text, language: language, options: options, program: program}
	s.lines = sync.OnceValue(func() *syntax.Lines { return syntax.NewLines(text) })
	s.rules = sync.OnceValue(func() *rules.File { return rules.Parse(options.Name, text) })
	s.domain = sync.OnceValue(func() *domainfile.File { return domainfile.Parse(options.Name, text) })
	switch {
	case program != nil:
		s.lines, s.graph = program.Lines, func() *engine.Snapshot { return program }
	case language == DOT:
		s.graph = sync.OnceValue(func() *engine.Snapshot { return engine.FromDrawing(dot.Read(text), options.forEngine()) })
	}
	return s
}

// WithText returns the snapshot of the file's next version. It answers as a new
// one would, and reuses the work on what has not changed.
func (s *Snapshot) WithText(text string) *Snapshot {
	if s.program == nil {
		return New(text, s.language, s.options)
	}
	return assemble(text, s.language, s.options, s.program.WithText(text))
}

// WithEdits is WithText after edits that do not overlap, and whose spans are in the
// present text. Like slicing, it panics on others.
func (s *Snapshot) WithEdits(edits ...syntax.Edit) *Snapshot {
	var text strings.Builder
	copied := 0
	for _, edit := range slices.SortedStableFunc(slices.Values(edits), func(a, b syntax.Edit) int { return a.Span.Start - b.Span.Start }) {
		text.WriteString(s.text[copied:edit.Span.Start])
		text.WriteString(edit.Text)
		copied = edit.Span.End
	}
	text.WriteString(s.text[copied:])
	return s.WithText(text.String())
}

// WithOptions returns the snapshot of the same text under other options. If only
// the rules differ, no built-in analysis is repeated.
func (s *Snapshot) WithOptions(options Options) *Snapshot {
	program := s.program
	if program != nil && !options.sameForEngine(s.options) {
		program = program.WithOptions(options.forEngine())
	}
	return assemble(s.text, s.language, options, program)
}

// Text returns the file's text.
func (s *Snapshot) Text() string { return s.text }

// Language returns the file's language.
func (s *Snapshot) Language() syntax.Language { return s.language }

// Options returns what the snapshot was made with.
func (s *Snapshot) Options() Options { return s.options }

// Lines returns the index of the text's lines.
func (s *Snapshot) Lines() *syntax.Lines { return s.lines() }

// File returns the syntax tree of a program, and nil for any other file.
func (s *Snapshot) File() *syntax.File {
	if s.program == nil {
		return nil
	}
	return s.program.File()
}

var (
	errNoGraph   = errors.New("this document is neither a program nor a program graph")
	errNoProgram = errors.New("this needs a program in Guarded Commands or MicroC")
)

// has reports whether a span lies in the text. One from an earlier version may not.
func (s *Snapshot) has(span syntax.Span) bool {
	return 0 <= span.Start && span.Start <= span.End && span.End <= len(s.text)
}

// asGraph returns the engine behind a program or a graph.
func (s *Snapshot) asGraph() (*engine.Snapshot, error) {
	if s.graph == nil {
		return nil, errNoGraph
	}
	return s.graph(), nil
}

// each returns f of each item.
func each[T, U any](items []T, f func(T) U) []U {
	results := make([]U, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}
