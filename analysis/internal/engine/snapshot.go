// Package engine answers every question about one version of one file.
// The editor and the command line both ask a Snapshot, so they agree.
package engine

import (
	"sync"
	"sync/atomic"

	"github.com/pals-lsp/pals/analysis/internal/book/domainfile"
	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/lower"
	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/syntax"
)

// Options is what is said about a file from outside it.
type Options struct {
	Directives []syntax.Directive // see syntax.OutsideDirective
	Severities map[diagnostic.Code]diagnostic.Severity
	Domains    []*domainfile.File // the user's own analyses
}

// Snapshot is one version of one file. It is immutable and safe for concurrent
// use: each result is computed when it is first asked for, and once.
type Snapshot struct {
	text     string
	language syntax.Language
	options  Options
	drawing  *ir.Drawing // for a graph that was read as such

	// newest is the tree of this version or, until that is parsed, of an earlier
	// one.
	newest atomic.Pointer[syntax.File]
	// said has the last diagnostics of this version or an earlier one, and cache the checker's results for all.
	said  atomic.Pointer[said]
	cache *verify.Cache
	// report is set once Report has returned.
	report atomic.Pointer[verify.Report]

	parse, lower, index sync.Once
	program             *ir.Program
	lines               *syntax.Lines
	results             sync.Map // of *result, by key
}

// New returns the snapshot of a program's text. It does no work yet.
func New(text string, language syntax.Language, options Options) *Snapshot {
	return &Snapshot{text: text, language: language, options: options, cache: verify.NewCache()}
}

// FromDrawing returns the snapshot of a graph. Its File has no statements.
func FromDrawing(drawing ir.Drawing, options Options) *Snapshot {
	return &Snapshot{text: drawing.Text, language: syntax.GCL, options: options, drawing: &drawing, cache: verify.NewCache()}
}

// Edit returns the snapshot after a change to a program's text.
func (s *Snapshot) Edit(span syntax.Span, text string) *Snapshot {
	return s.WithText(syntax.Edit{Span: span, Text: text}.Apply(s.text))
}

// WithText returns the snapshot of the program's next version, which will reuse
// the work done for this one. It does no work yet.
func (s *Snapshot) WithText(text string) *Snapshot {
	next := New(text, s.language, s.options)
	next.newest.Store(s.newest.Load())
	next.said.Store(s.said.Load())
	next.cache = s.cache
	return next
}

// WithOptions returns the snapshot of the same text under other options.
func (s *Snapshot) WithOptions(options Options) *Snapshot {
	next := s.WithText(s.text)
	next.options, next.drawing = options, s.drawing
	return next
}

// Text returns the file's text.
func (s *Snapshot) Text() string { return s.text }

// Language returns the file's language.
func (s *Snapshot) Language() syntax.Language { return s.language }

// Options returns what the snapshot was made with.
func (s *Snapshot) Options() Options { return s.options }

// Lines returns the index of the text's lines.
func (s *Snapshot) Lines() *syntax.Lines {
	s.index.Do(func() { s.lines = syntax.NewLines(s.text) })
	return s.lines
}

// File returns the syntax tree.
func (s *Snapshot) File() *syntax.File {
	s.parse.Do(func() {
		switch old := s.newest.Load(); {
		case s.drawing != nil:
			root := &syntax.Stmt{Kind: syntax.Sequence, Width: len(s.text)}
			s.newest.Store(&syntax.File{Language: s.language, Text: s.text, Root: root, Directives: s.drawing.Directives})
		case old == nil:
			s.newest.Store(syntax.Parse(s.text, s.language))
		default:
			s.newest.Store(syntax.Reparse(old, s.text))
		}
	})
	return s.newest.Load()
}

// Program returns the file lowered to regions, with its settings and its graph.
func (s *Snapshot) Program() *ir.Program {
	s.lower.Do(func() {
		if s.drawing != nil {
			s.program = lower.FromDrawing(*s.drawing, s.options.Directives)
		} else {
			s.program = lower.Build(s.File(), s.options.Directives)
		}
	})
	return s.program
}

// Graph returns the program graph.
func (s *Snapshot) Graph() *ir.Graph { return s.Program().Graph() }
