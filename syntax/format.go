package syntax

import (
	"errors"
	"strings"

	"github.com/pals-lsp/pals/internal/scan"
)

// ErrSyntax refuses a text of which some part does not parse.
var ErrSyntax = errors.New("the file has syntax errors, so it is left as it is")

// DefaultIndent is one level of indentation, unless an editor asks for another.
const DefaultIndent = "  "

// Format lays a program out in one style. It changes nothing but the white space
// between tokens, so the graph and the comments stay as they are.
func Format(file *File, indent string) (string, error) {
	if file.HasErrors() {
		return "", ErrSyntax
	}
	p := newPrinter(file, indent)
	defer p.stop()
	p.statement(Child{Stmt: file.Root}, 0, 0)
	return p.finish(), nil
}

// statement prints a statement whose parent starts at an offset. Its caller
// has asked for the space before it.
func (p *printer) statement(s Child, offset, depth int) {
	start := offset + s.Offset
	p.markTight(s.Stmt, start)
	for i, child := range s.Children {
		p.ownTokens(s.Stmt, start, start+child.Offset, depth)
		p.statement(child, start, p.placeChild(s.Stmt, i, depth))
	}
	p.ownTokens(s.Stmt, start, start+s.Width, depth)
}

// placeChild asks for the space before a child, and returns the child's depth.
func (p *printer) placeChild(s *Stmt, i, depth int) int {
	child := s.Children[i]
	switch {
	case s.Kind == Sequence:
		if i > 0 || p.want == usualSpace {
			p.breakLine(depth)
		}
		return depth
	case s.Kind == For && i < 2:
		return depth
	case s.Kind != Block && child.Kind == Block:
		return depth
	case s.Kind != Block && isSimple(child.Stmt) && !p.token.NewLine:
		p.want = oneSpace
	default:
		p.breakLine(depth + 1)
	}
	return depth + 1
}

// isSimple reports whether a body may stay on the line of its guard.
func isSimple(s *Stmt) bool {
	if s.Kind == Sequence && len(s.Children) == 1 {
		s = s.Children[0].Stmt
	}
	return len(s.Children) == 0
}

// ownTokens prints the tokens of s itself that start before end.
func (p *printer) ownTokens(s *Stmt, start, end, depth int) {
	for p.token.Kind != scan.EOF && p.token.Span.Start < end {
		first, last := p.token.Span.Start == start, p.token.Span.End == start+s.Width
		switch {
		case first:
		case p.closes(s, last):
			p.breakLine(depth)
			p.commentDepth = depth + 1
		case p.continues(s):
			p.breakLine(depth)
		case p.isTight(s, start):
			p.want = noSpace
		}
		p.emit(depth)
	}
}

// closes reports whether the token is the fi, od, yrt or } that ends s.
func (p *printer) closes(s *Stmt, last bool) bool {
	switch s.Kind {
	case IfFi, DoOd, Try:
		return last
	case Block:
		return last && len(s.Children) > 0
	}
	return false
}

// continues reports whether the token opens another branch of s on a line of its own.
func (p *printer) continues(s *Stmt) bool {
	word := p.token.Text
	if p.language == GCL {
		return p.token.Kind == scan.Box || s.Kind == Try && word == "catch"
	}
	return (word == "else" || word == "catch" || word == "while") && p.previous.Kind != scan.RightBrace
}

// isTight reports whether the token follows the previous one with no space, for
// a reason that only its statement shows.
func (p *printer) isTight(s *Stmt, start int) bool {
	switch s.Kind {
	case Annotation, Declare, Block:
		return p.previous.Kind == scan.LeftBrace || p.token.Kind == scan.RightBrace
	case Assign: // ++ and --
		return s.Value == nil && p.token.Kind == scan.Operator && p.token.Span.Start >= start+s.Target.Span.End
	case Read, Write: // c?x and c!a
		isSign := s.Name.Text != "" && p.previous.Span.Start == start
		if isSign {
			p.tightAfter[p.token.Span.Start] = true
		}
		return isSign
	}
	return false
}

// markTight finds the prefix operators and calls among the statement's expressions.
func (p *printer) markTight(s *Stmt, start int) {
	for _, e := range s.Exprs() {
		e.Walk(func(e *Expr) bool {
			at := start + e.Span.Start
			if e.Kind == Call || e.Kind == Negate || e.Kind == Not && p.text[at] != 'n' ||
				e.Kind == Number && strings.HasPrefix(e.Text, "-") {
				p.tightAfter[at] = true
			}
			return true
		})
	}
}
