package ir

import (
	"slices"
	"strings"

	"github.com/pals-lsp/pals/internal/memo"
	"github.com/pals-lsp/pals/syntax"
)

// lowerer turns statements into regions, in source order.
type lowerer struct {
	text string
	mode
	inLoop bool
	environment
	channels map[string]Var
}

// mode is what lowering needs to know of the file as a whole.
type mode struct {
	deterministic bool
	kernel        bool   // there are no declarations, so names are inputs
	inputs        string // the names that `init` gives values, each between spaces
}

func newLowerer(text string, d *directives, kernel bool) *lowerer {
	l := &lowerer{text: text, environment: environment{slots: map[string]*slot{}}, channels: map[string]Var{}}
	l.mode = mode{deterministic: d.Deterministic, kernel: kernel}
	if !kernel {
		l.inputs = " " + strings.Join(d.initialised(), " ") + " "
	}
	return l
}

// lowered is a statement's region, with all else that the region depends on.
type lowered struct {
	region  *Region
	mode    mode
	inLoop  bool
	depth   int
	changes []change
}

// statement returns the region of a statement that starts at an offset of the
// file: the one from last time, if its names still mean the same.
func (l *lowerer) statement(s *syntax.Stmt, start int) *Region {
	known, ok := memo.Find(&s.Memo, func(known *lowered) bool {
		return known.mode == l.mode && known.inLoop == l.inLoop && (!s.Declares || known.depth == len(l.scopes))
	})
	if ok && l.replay(known.changes) {
		return known.region
	}
	mark := len(l.trail)
	b := l.begin(Step, s.Width, start)
	b.statement(s)
	region := b.finish()
	memo.Add(&s.Memo, &lowered{region, l.mode, l.inLoop, len(l.scopes), l.changesSince(mark)}, 1)
	return region
}

// builder makes one region.
type builder struct {
	*lowerer
	*Region
	start  int // of the region in the file
	origin int // of the statement's spans in the region

	inClaim bool
	bound   []Var // by the enclosing quantifiers
}

func (l *lowerer) begin(kind RegionKind, width, start int) *builder {
	return &builder{lowerer: l, Region: &Region{Kind: kind, Width: width}, start: start}
}

// piece begins a region for a span of the statement that b lowers.
func (b *builder) piece(kind RegionKind, span syntax.Span) *builder {
	piece := b.begin(kind, span.Len(), b.start+span.Start)
	piece.origin = -span.Start
	return piece
}

func (b *builder) part(child syntax.Child) Part {
	return Part{child.Offset, b.lowerer.statement(child.Stmt, b.start+child.Offset)}
}

// body lowers a child whose declarations end with it.
func (b *builder) body(child syntax.Child) Part {
	if child.Kind != syntax.Block {
		b.openScope()
		defer b.closeScope()
	}
	return b.part(child)
}

// finish sums up what the region holds.
func (b *builder) finish() *Region {
	r := b.Region
	for range r.Actions() {
		r.Edges++
	}
	r.HasLoop, r.troubled = r.Kind == Loop, len(r.problems) > 0
	for _, m := range r.names {
		r.declares, r.mentions = r.declares || m.Role == Declares, r.mentions|m.Var.digest()
	}
	catches := r.Catches
	for part := range r.Children() {
		r.Edges += part.Edges
		r.HasLoop, r.HasGap = r.HasLoop || part.HasLoop, r.HasGap || part.HasGap
		r.troubled, r.declares, r.mentions = r.troubled || part.troubled, r.declares || part.declares, r.mentions|part.mentions
		if r.Kind != Loop {
			r.Breaks, r.Continues = r.Breaks || part.Breaks, r.Continues || part.Continues
		}
		for _, exception := range part.Throws {
			if !slices.Contains(catches, exception) {
				r.Throws = append(r.Throws, exception)
			}
		}
		catches = nil // a handler's own throw goes further out
	}
	slices.Sort(r.Throws)
	r.Throws = slices.Compact(r.Throws)
	return r
}

func (b *builder) place(span syntax.Span) Place { return Place{b.Region, span.Shift(b.origin)} }

// source returns the text at a span of the statement.
func (b *builder) source(span syntax.Span) string { return span.Shift(b.start + b.origin).In(b.text) }

func (b *builder) report(code syntax.Code, span syntax.Span, message string) *syntax.Problem {
	b.problems = append(b.problems, syntax.Problem{Code: code, Span: span.Shift(b.origin), Message: message})
	return &b.problems[len(b.problems)-1]
}

func (b *builder) mention(span syntax.Span, v Var, role Role) {
	b.names = append(b.names, mention{span.Shift(b.origin), v, role})
}
