// Package lower turns trees into program graphs, as appendices A and B do. It
// resolves names, applies the static rules, and reads the directives.
package lower

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// Build lowers a file, with some directives from outside it. Statements that
// were lowered for an earlier version keep their regions.
func Build(file *syntax.File, outside []syntax.Directive) *ir.Program {
	directives := readDirectives(slices.Concat(outside, file.Directives), file)
	l := newLowerer(file, directives, !file.Root.Declares)
	root, precondition := l.program(file)
	p := ir.NewProgram(root)
	p.Precondition = precondition
	for _, exception := range root.Throws {
		reportUncaught(p, root, 0, exception)
	}
	if !l.exceeded() {
		directives.resolve(p)
	}
	return l.orRefused(p)
}

// program lowers the root, and the annotation that opens it.
func (l *lowerer) program(file *syntax.File) (root *ir.Region, precondition *ir.Claim) {
	b, children := l.begin(ir.Sequence, file.Root.Width, 0), file.Root.Children
	if len(children) > 0 && children[0].Kind == syntax.Annotation {
		b.origin = children[0].Offset
		precondition, children = b.claim(children[0].Value), children[1:]
	}
	b.topLevel(children, file.HasErrors())
	return b.Finish(), precondition
}

// topLevel lowers the items of a program. Braces around all of them open no
// scope. Nor do those at the start of a broken file, which may close too early.
func (b *builder) topLevel(items []syntax.Child, broken bool) {
	b.Parts = slices.Grow(b.Parts, len(items))
	for i, item := range items {
		outer := i == 0 && item.Kind == syntax.Block && len(item.Children) > 0 &&
			(broken || !slices.ContainsFunc(items[1:], func(c syntax.Child) bool { return c.Kind != syntax.Skip }))
		if !outer {
			b.Parts, b.trail = append(b.Parts, b.part(item)), b.trail[:0] // Nothing asks what the root looked at.
			continue
		}
		block := b.begin(ir.Sequence, item.Width, b.start+item.Offset)
		block.Unclosed = item.Unclosed
		block.topLevel(item.Children, broken)
		b.Parts = append(b.Parts, ir.Part{Offset: item.Offset, Region: block.Finish()})
	}
}

func reportUncaught(p *ir.Program, r *ir.Region, start int, exception string) {
	if r.Kind == ir.Throw {
		message := "nothing catches " + wording.Quote(exception) + ", so throwing it ends the program"
		p.Problems = append(p.Problems, syntax.Problem{Code: syntax.CodeUncaughtException, Span: r.Action.Span.Shift(start), Message: message})
	}
	caught := slices.Contains(r.Catches, exception) // but only in the first part: the others are the handlers
	for part := range r.Children() {
		if !caught && slices.Contains(part.Throws, exception) {
			reportUncaught(p, part.Region, start+part.Offset, exception)
		}
		caught = false
	}
}
