package syntax

import "github.com/pals-lsp/pals/internal/scan"

// ParseLabel reads the label of an edge: one action of Guarded Commands, or of
// MicroC as `pals graph` prints them. A test is a Guard. A label that is neither
// becomes a Gap, with the problem of the reading that got furthest.
func ParseLabel(label string) (*Stmt, *Problem) {
	guard := func(p *parser, s *Stmt) {
		if p.is("write") && !p.usedAsName() && opOf(p.peek()) == Sub {
			p.simple(s) // `write -x` subtracts nothing
			return
		}
		s.Kind, s.Value = Guard, p.expression()
	}
	readings := []struct {
		language Language
		rule     func(*parser, *Stmt)
	}{{GCL, (*parser).simple}, {GCL, guard}, {MicroC, guard}, {MicroC, (*parser).unterminated}}

	var furthest *Problem
	for _, reading := range readings {
		p := newParser(label, reading.language)
		p.next()
		s := &Stmt{Width: len(label)}
		if reading.rule(p, s); !p.at(scan.EOF) {
			p.expected("the end of the action")
		}
		switch {
		case p.refusal != nil:
			furthest = p.refusal
		case p.errors == 0:
			return s, nil
		case furthest == nil || p.problems[len(p.problems)-1].Span.Start > furthest.Span.Start:
			furthest = &p.problems[len(p.problems)-1]
		}
	}
	return &Stmt{Kind: Gap, Width: len(label), Value: &Expr{Kind: Bad}}, furthest
}

// ParseClaim reads a condition as an annotation holds it. It returns the condition or the first error.
func ParseClaim(text string, language Language) (*Expr, *Problem) {
	p := newParser(text, language)
	p.inClaim = true
	p.next()
	condition := p.expression()
	if !p.at(scan.EOF) {
		p.expected("an operator")
	}
	if p.refusal != nil {
		return nil, p.refusal
	}
	for _, problem := range p.problems {
		if problem.Code != CodeNonstandard {
			return nil, &problem
		}
	}
	return condition, nil
}
