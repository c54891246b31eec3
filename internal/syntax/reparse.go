package syntax

import "sort"

// Reparse reads a new version of a file, and gives the same tree as Parse.
//
// It is the same parser, but where a statement starts it first asks the old
// tree. A statement that parsed without error is a function of its own text and
// of the tokens that it looked ahead to. If those have not changed, the parser
// takes the old statement and jumps to its end.
func Reparse(old *File, text string) *File { return parse(text, old.Language, newDonor(old, text)) }

// extent records what the parse of a statement depended on.
type extent struct {
	regular bool // no error or supplied token made it depend on its surroundings
	height  int  // its levels of nesting
	reach   int  // the end of the last token looked at, from the statement's start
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
		return &donor{File: old, changed: Span{beyond, beyond}}
	}
	prefix := commonLength(old.Text, text, func(s string, from, to int) string { return s[from:to] })
	suffix := commonLength(old.Text[prefix:], text[prefix:], func(s string, from, to int) string { return s[len(s)-to : len(s)-from] })
	return &donor{old, Span{prefix, len(old.Text) - suffix}, len(text) - len(old.Text)}
}

// commonLength measures how far two texts agree, comparing large pieces first.
func commonLength(a, b string, piece func(s string, from, to int) string) int {
	n := 0
	for size := 4096; size > 0; size /= 8 {
		for n+size <= min(len(a), len(b)) && piece(a, n, n+size) == piece(b, n, n+size) {
			n += size
		}
	}
	return n
}

// unchanged returns the old statement that starts where offset is now, and its old offset.
func (d *donor) unchanged(offset int) (*Stmt, int) {
	before := offset < d.changed.Start
	if !before {
		if offset -= d.growth; offset < d.changed.End {
			return nil, 0
		}
	}
	s := d.Root.startingAt(offset)
	// An empty statement stands for something missing, and taking it would not move the parser on.
	if s == nil || s.Width == 0 || !s.extent.regular || before && offset+s.extent.reach+scannerReach > d.changed.Start {
		return nil, 0
	}
	return s, offset
}

// startingAt returns the outermost statement inside s, other than a sequence, that starts at offset.
func (s *Stmt) startingAt(offset int) *Stmt {
	for {
		i := sort.Search(len(s.Children), func(i int) bool { return s.Children[i].Offset > offset }) - 1
		if i < 0 {
			return nil
		}
		s, offset = s.Children[i].Stmt, offset-s.Children[i].Offset
		if offset == 0 && s.Kind != Sequence {
			return s
		}
	}
}

// reuseOr takes the statement at the current token from the old tree, or else parses it.
func (p *parser) reuseOr(rule func(*parser, *Stmt)) Child {
	if p.old == nil {
		return p.statement(rule)
	}
	start := p.token.Span.Start
	s, was := p.old.unchanged(start)
	if s == nil || p.depth+s.extent.height > MaxNesting || len(p.closers) > 0 && p.closers[0].before < start+s.extent.reach {
		return p.statement(rule)
	}
	p.adopt(Span{was, was + s.Width}, start-was)
	p.deepest, p.reach = max(p.deepest, p.depth+s.extent.height), max(p.reach, start+s.extent.reach)
	p.token = Token{Span: Span{start, start + s.Width}}
	p.next()
	return Child{start - p.base, s}
}

// adopt copies the notes and directives within a span of the old file.
func (p *parser) adopt(span Span, shift int) {
	for _, problem := range within(p.old.Problems, span, func(p Problem) Span { return p.Span }) {
		if problem.Code == CodeNonstandard {
			p.problems = append(p.problems, problem.Shift(shift))
		}
	}
	for _, directive := range within(p.old.Directives, span, func(d Directive) Span { return d.Span }) {
		p.noteDirective(directive.Span.Shift(shift))
	}
}

func within[T any](sorted []T, span Span, spanOf func(T) Span) []T {
	from := func(offset int) int {
		return sort.Search(len(sorted), func(i int) bool { return spanOf(sorted[i]).Start >= offset })
	}
	return sorted[from(span.Start):from(span.End)]
}
