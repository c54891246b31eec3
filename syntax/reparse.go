package syntax

import (
	"math"
	"slices"
	"sort"

	"github.com/pals-lsp/pals/internal/scan"
)

// Reparse reads a new version of a file, and gives the same tree as Parse.
//
// It is the same parser, but where a statement starts it first asks the old
// tree. A statement that parsed without error is a function of its own text and
// of the tokens that it looked ahead to. If those have not changed, the parser
// takes the old statement and jumps to its end.
func Reparse(old *File, text string) *File { return parse(text, old.Language, newDonor(old, text)) }

// extent records what the parse of a statement depended on.
type extent struct {
	regular    bool  // no error or supplied token made it depend on its surroundings
	height     int16 // its levels of nesting
	statements int32 // in it, itself included
	reach      int   // the end of the last token looked at, from the statement's start
}

// scannerReach bounds how far past a token the scanner looks to find its end.
const scannerReach = 4

// donor is an earlier version of the file, from which statements are taken.
type donor struct {
	*File
	changed Span // the part of its text that has been replaced
	growth  int  // by how much the text has grown
}

func newDonor(old *File, text string) *donor {
	if old.Text == text {
		beyond := len(text) + scannerReach
		return &donor{File: old, changed: Span{Start: beyond, End: beyond}}
	}
	prefix, suffix := scan.CommonEnds(old.Text, text)
	return &donor{old, Span{Start: prefix, End: len(old.Text) - suffix}, len(text) - len(old.Text)}
}

// following returns the old statement that starts where offset is now, with those
// after it in its sequence. Their offsets count from base, in the old text.
func (d *donor) following(offset int) (statements []Child, base int) {
	if offset >= d.changed.Start {
		if offset -= d.growth; offset < d.changed.End {
			return nil, 0
		}
	}
	for s := d.Root; ; {
		i := sort.Search(len(s.Children), func(i int) bool { return base+s.Children[i].Offset > offset }) - 1
		switch {
		case i < 0:
			return nil, 0
		case base+s.Children[i].Offset < offset || s.Children[i].Kind == Sequence:
			s, base = s.Children[i].Stmt, base+s.Children[i].Offset
		case s.Kind == Sequence || s.Kind == Block:
			return s.Children[i:], base
		default:
			return s.Children[i : i+1], base
		}
	}
}

// firstError returns where the first syntax error from an offset on starts, or else the end of the text.
func (d *donor) firstError(offset int) int {
	for _, problem := range within(d.Problems, Span{Start: offset, End: math.MaxInt}, spanOfProblem) {
		if problem.Code != CodeNonstandard {
			return problem.Span.Start
		}
	}
	return len(d.Text)
}

// reuseOr takes the statement at the current token from the old tree, or else parses it.
func (p *parser) reuseOr(rule func(*parser, *Stmt)) Child {
	if run, shift := p.reuse(1); len(run) > 0 {
		return Child{run[0].Offset + shift, run[0].Stmt}
	}
	return p.statement(rule)
}

// reuseRunOr is reuseOr for the parts of a sequence s. It takes all the unchanged ones that follow, too.
func (p *parser) reuseRunOr(s *Stmt, rule func(*parser, *Stmt)) {
	run, shift := p.reuse(math.MaxInt)
	if len(run) == 0 {
		s.add(p.statement(rule))
	}
	s.Children = slices.Grow(s.Children, len(run))
	for _, child := range run {
		s.add(Child{child.Offset + shift, child.Stmt})
	}
}

// reuse moves past up to most old statements. Adding shift makes their offsets count from the current statement.
func (p *parser) reuse(most int) (run []Child, shift int) {
	if p.old == nil {
		return nil, 0
	}
	start := p.token.Span.Start
	if run, shift = p.old.following(start); len(run) == 0 {
		return nil, 0
	}
	moved := start - shift - run[0].Offset
	shift += moved
	if run = p.fitting(run[:min(most, len(run))], shift, p.old.firstError(start-moved)+moved); len(run) == 0 {
		return nil, 0
	}
	last := run[len(run)-1].Span().Shift(shift)
	p.adopt(Span{Start: start, End: last.End}.Shift(-moved), moved)
	p.token = scan.Token{Span: last}
	p.next()
	return run, shift - p.base
}

// fitting returns those of the leading statements that would parse as before, now that
// they are shifted. What stands between two of them is as before only up to the first error.
func (p *parser) fitting(run []Child, shift, firstError int) []Child {
	horizon := math.MaxInt // which no statement may have looked past
	if p.token.Span.Start < p.old.changed.Start {
		horizon = p.old.changed.Start - scannerReach
	}
	if len(p.closers) > 0 {
		horizon = min(horizon, p.closers[0].before)
	}
	taken := 0
	for i, s := range run {
		reach, height := shift+s.Offset+s.extent.reach, p.depth+int(s.extent.height)
		// An empty statement stands for something missing, and taking it would not move the parser on.
		if !s.extent.regular || s.Width == 0 || reach > horizon || height > MaxNesting || i > 0 && shift+s.Offset > firstError {
			break
		}
		if i > 0 && s.Kind == Annotation { // it does not say whether a `;` is still to come
			break
		}
		taken, p.deepest, p.reach = i+1, max(p.deepest, height), max(p.reach, reach)
		p.statements += int(s.extent.statements)
	}
	return run[:taken]
}

// adopt copies the notes and directives within a span of the old file.
func (p *parser) adopt(span Span, shift int) {
	for _, problem := range within(p.old.Problems, span, spanOfProblem) {
		if problem.Code == CodeNonstandard {
			p.problems = append(p.problems, problem.Shift(shift))
		}
	}
	for _, directive := range within(p.old.Directives, span, func(d Directive) Span { return d.Span }) {
		p.noteDirective(directive.Span.Shift(shift))
	}
}

func spanOfProblem(p Problem) Span { return p.Span }

func within[T any](sorted []T, span Span, spanOf func(T) Span) []T {
	from := func(offset int) int {
		return sort.Search(len(sorted), func(i int) bool { return spanOf(sorted[i]).Start >= offset })
	}
	return sorted[from(span.Start):from(span.End)]
}
