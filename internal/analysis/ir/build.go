package ir

import (
	"slices"

	"github.com/pals-lsp/pals/syntax"
)

// Build lowers a file, with some directives from outside it. Statements that
// were lowered for an earlier version keep their regions.
func Build(file *syntax.File, outside []syntax.Directive) *Program {
	directives := readDirectives(slices.Concat(outside, file.Directives), file)
	l := newLowerer(file.Text, directives, !file.Root.Declares)
	p := &Program{}
	p.Root, p.Precondition = l.program(file)
	p.collectProblems()
	directives.resolve(p)
	return p
}

// program lowers the root, and the annotation that opens it.
func (l *lowerer) program(file *syntax.File) (root *Region, precondition *Claim) {
	b, children := l.begin(Sequence, file.Root.Width, 0), file.Root.Children
	if len(children) > 0 && children[0].Kind == syntax.Annotation {
		b.origin = children[0].Offset
		precondition, children = b.claim(children[0].Value), children[1:]
	}
	b.topLevel(children, file.HasErrors())
	return b.finish(), precondition
}

// topLevel lowers the items of a program. Braces around all of them open no
// scope. Nor do those at the start of a broken file, which may close too early.
func (b *builder) topLevel(items []syntax.Child, broken bool) {
	for i, item := range items {
		outer := i == 0 && item.Kind == syntax.Block && len(item.Children) > 0 &&
			(broken || !slices.ContainsFunc(items[1:], func(c syntax.Child) bool { return c.Kind != syntax.Skip }))
		if !outer {
			b.Parts = append(b.Parts, b.part(item))
			continue
		}
		block := b.begin(Sequence, item.Width, b.start+item.Offset)
		block.topLevel(item.Children, broken)
		b.Parts = append(b.Parts, Part{item.Offset, block.finish()})
	}
}

// collectProblems gathers the regions' problems, and adds what depends on the whole program.
func (p *Program) collectProblems() {
	p.Root.Walk(0, func(r *Region, start int) bool {
		for _, problem := range r.problems {
			p.Problems = append(p.Problems, problem.Shift(start))
		}
		return r.troubled
	})
	for _, exception := range p.Root.Throws {
		p.reportUncaught(p.Root, 0, exception)
	}
}

func (p *Program) reportUncaught(r *Region, start int, exception string) {
	if r.Kind == Throw {
		message := "nothing catches " + syntax.Quote(exception) + ", so throwing it ends the program"
		p.Problems = append(p.Problems, syntax.Problem{Code: syntax.CodeUncaughtException, Span: r.Action.Span.Shift(start), Message: message})
	}
	caught := slices.Contains(r.Catches, exception) // but only in the first part: the others are the handlers
	for part := range r.Children() {
		if !caught && slices.Contains(part.Throws, exception) {
			p.reportUncaught(part.Region, start+part.Offset, exception)
		}
		caught = false
	}
}
