package policy

import (
	"fmt"

	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/syntax"
)

// The limits on a domain. A label has a bit for each pair of principals, and an order for each pair of levels.
const (
	maxNames      = 1000 // levels in an order, or categories
	maxPrincipals = 100
	maxFactors    = 16
)

// readDomain reads the lattice directives. With none, the domain is public < private.
// Lines that give an order add up; any other domain must be the only one.
func readDomain(directives []syntax.Directive) (*Domain, []syntax.Problem) {
	if len(directives) == 0 {
		directives = []syntax.Directive{syntax.OutsideDirective("lattice public < private", "the default")}
	}
	var problems []syntax.Problem
	var factors []factor
	shared := &order{}
	for _, directive := range directives {
		p := newParser(directive)
		line := p.product(shared)
		if factors == nil {
			factors = line
		} else if len(line) > 1 || line[0] != shared || len(factors) > 1 || factors[0] != shared {
			p.Fail(syntax.Span{}, "there is already a `lattice`: only lines such as `a < b` add up, so write a product as `(…) * (…)` on one line")
		}
		if p.Problem != nil {
			problems = append(problems, *p.Problem)
		}
	}
	if problems != nil {
		return nil, problems
	}
	for _, f := range factors {
		if o, named := f.(*order); named {
			o.close()
		}
	}
	return &Domain{factors}, nil
}

// product reads a whole line. An order that stands alone is added to shared.
//
//	product ::= factor { "*" factor }
//	factor  ::= simple | "(" simple ")"
func (p *parser) product(shared *order) []factor {
	named := shared
	for _, token := range p.Tokens {
		if token.Text == "*" {
			named = nil
		}
	}
	var factors []factor
	for more := true; more; more = p.Accept("*") {
		if len(factors) == maxFactors {
			p.tooMany(p.Peek(0).Span, maxFactors, "factors")
		}
		bracketed := p.Accept("(")
		factors = append(factors, p.simple(named))
		if bracketed {
			p.expect(")", "`)`")
		}
	}
	p.end("`<`, `,` or `*`")
	return factors
}

// simple reads a domain that is not a product. An order is added to named, if there is one.
//
//	simple ::= order | ( "permissions" | "restrictions" ) [ "principals" ] "{" name { "," name } "}"
func (p *parser) simple(named *order) factor {
	first, second := p.Peek(0), p.Peek(1)
	beforeSet := second.Text == "{" || second.Kind == scan.Word && p.Peek(2).Text == "{"
	if first.Text == "permissions" || first.Text == "restrictions" || first.Kind == scan.Word && beforeSet {
		return p.powerset()
	}
	if first.Text == "{" {
		p.expected("`permissions` or `restrictions` before a set")
	}
	if named == nil {
		named = &order{}
	}
	p.order(named)
	return named
}

// order reads
//
//	order ::= chain { "," chain }
//	chain ::= name { "<" name }
func (p *parser) order(o *order) {
	const what = "a level, as in `public < private`"
	for more := true; more; more = p.Accept(",") {
		lower := p.declare(&o.names, what, maxNames, "levels")
		for p.Accept("<") {
			higher := p.declare(&o.names, what, maxNames, "levels")
			o.edges = append(o.edges, [2]int{lower, higher})
			lower = higher
		}
	}
	if next := p.Peek(0); next.Text == ">" || next.Text == ">=" {
		p.Fail(next.Span, "write the lower level first, as in `public < private`")
	}
}

func (p *parser) powerset() factor {
	var readings, keyword names
	readings.add("restrictions")
	readings.add("permissions")
	keyword.add("principals")

	s := &powerset{permissions: readings.list[p.member(&readings, "ordering")] == "permissions"}
	what, limit, plural := "a category", maxNames, "categories"
	if p.Peek(0).Kind == scan.Word {
		p.member(&keyword, "word")
		s.decentralised = true
		what, limit, plural = "a principal", maxPrincipals, "principals"
	}
	p.expect("{", "`{`")
	if p.Peek(0).Text == "}" {
		p.expected(what)
	}
	p.list("}", func() { p.declare(&s.names, what, limit, plural) })
	return s
}

// declare reads a name, adds it to at most limit names, and returns its number.
func (p *parser) declare(known *names, what string, limit int, plural string) int {
	token := p.name(what)
	i := known.add(token.Text)
	if i >= limit {
		p.tooMany(token.Span, limit, plural)
	}
	return i
}

func (p *parser) tooMany(span syntax.Span, limit int, plural string) {
	p.Fail(span, fmt.Sprintf("a lattice may have at most %d %s", limit, plural))
}

// level reads
//
//	level ::= element | "(" element { "," element } ")"
func (p *parser) level(d *Domain) Level {
	if len(d.factors) == 1 {
		return Level{[]*element{d.factors[0].read(p)}}
	}
	shape := fmt.Sprintf(" (a level of this product has %d parts, in parentheses)", len(d.factors))
	parts, separator := make([]*element, len(d.factors)), "("
	for i, f := range d.factors {
		p.expect(separator, "`"+separator+"`"+shape)
		parts[i], separator = f.read(p), ","
	}
	p.expect(")", "`)`"+shape)
	return Level{parts}
}
