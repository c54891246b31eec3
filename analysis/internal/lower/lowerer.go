package lower

import (
	"unique"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/memo"
	"github.com/pals-lsp/pals/syntax"
)

// lowerer turns statements into regions, in source order.
type lowerer struct {
	text     string
	language syntax.Language
	lemmas   map[int][]syntax.Directive // by the offset of their loop
	mode
	inLoop bool
	environment
	channels map[string]ir.Var
	inputs   nameSet // the names that `init` gives values
	*growth
}

// mode is what lowering needs to know of the file as a whole.
type mode struct {
	deterministic       bool
	kernel              bool // there are no declarations, so names are inputs
	inputsKey, takenKey unique.Handle[string]
}

func newLowerer(file *syntax.File, d *directives, kernel bool) *lowerer {
	l := &lowerer{text: file.Text, language: file.Language, lemmas: d.lemmas, environment: environment{slots: map[string]*slot{}}, channels: map[string]ir.Var{}}
	var inputs []string
	if !kernel {
		inputs = d.initialised()
	}
	l.growth, l.inputs, l.taken = d.growth, newNameSet(inputs), newNameSet(subscripted(file.Text))
	l.mode = mode{d.Deterministic, kernel, l.inputs.key, l.taken.key}
	return l
}

// lowered is a statement's region, with all else that the region depends on.
type lowered struct {
	region  *ir.Region
	mode    mode
	inLoop  bool
	depth   int
	lemmas  string // the directives before a loop, which are no part of its statement
	changes []change
	growth  int
}

// statement returns the region of a statement that starts at an offset of the
// file: the one from last time, if its names still mean the same.
func (l *lowerer) statement(s *syntax.Stmt, start int) *ir.Region {
	// Only a declaration depends on the inputs. It keeps a few regions, so that a quick fix
	// which tries another `init` does not cost the file its own, and all that is known of them.
	lemmas, mode, capacity := l.lemmaText(start), l.mode, 4
	if !s.Declares {
		mode.inputsKey, capacity = unique.Handle[string]{}, 1
	}
	known, ok := memo.Find(memo.Of(s), func(known *lowered) bool {
		return known.mode == mode && known.inLoop == l.inLoop && known.lemmas == lemmas && (!s.Declares || known.depth == len(l.scopes))
	})
	if ok && l.replay(known.changes) {
		l.afford(1, known.growth)
		return known.region
	}
	mark, spent := len(l.trail), l.spent
	b := l.begin(ir.Step, s.Width, start)
	b.statement(s)
	region := b.Finish()
	if changes := l.changesSince(mark); !l.exceeded() {
		memo.Add(memo.Of(s), &lowered{region, mode, l.inLoop, len(l.scopes), lemmas, changes, l.spent - spent}, capacity)
	}
	return region
}

// builder makes one region.
type builder struct {
	*lowerer
	*ir.Region
	start  int // of the region in the file
	origin int // of the statement's spans in the region

	inClaim bool
	inLemma bool
	bound   []ir.Var // by the enclosing quantifiers
}

func (l *lowerer) begin(kind ir.RegionKind, width, start int) *builder {
	return &builder{lowerer: l, Region: &ir.Region{Kind: kind, Width: width}, start: start}
}

// piece begins a region for a span of the statement that b lowers.
func (b *builder) piece(kind ir.RegionKind, span syntax.Span) *builder {
	piece := b.begin(kind, span.Len(), b.start+span.Start)
	piece.origin = -span.Start
	return piece
}

func (b *builder) part(child syntax.Child) ir.Part {
	return ir.Part{Offset: child.Offset, Region: b.lowerer.statement(child.Stmt, b.start+child.Offset)}
}

// body lowers a child whose declarations end with it.
func (b *builder) body(child syntax.Child) ir.Part {
	if child.Kind != syntax.Block {
		b.openScope()
		defer b.closeScope()
	}
	return b.part(child)
}

func (b *builder) place(span syntax.Span) ir.Place {
	return ir.Place{Owner: b.Region, Span: span.Shift(b.origin)}
}

// source returns the text at a span of the statement.
func (b *builder) source(span syntax.Span) string { return span.Shift(b.start + b.origin).In(b.text) }

func (b *builder) report(code syntax.Code, span syntax.Span, message string) *syntax.Problem {
	b.Problems = append(b.Problems, syntax.Problem{Code: code, Span: span.Shift(b.origin), Message: message})
	return &b.Problems[len(b.Problems)-1]
}

func (b *builder) mention(span syntax.Span, v ir.Var, role ir.Role) {
	b.Names = append(b.Names, ir.Occurrence{Span: span.Shift(b.origin), Var: v, Role: role})
}
