package datalog

import (
	"fmt"

	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// NotStratified is the code of a clause that breaks definition 8.14.
const NotStratified syntax.Code = "not-stratified"

// check resolves the names of a parsed program, and enforces definitions 8.8 and 8.14.
func (p *parser) check() {
	declared := map[string]*Predicate{}
	for _, d := range p.program.Predicates {
		if declared[d.Name] != nil {
			p.Errorf(syntax.CodeSyntax, d.Span, "`%s` is declared twice", d.Name)
			continue
		}
		declared[d.Name] = d
	}
	for _, clause := range p.program.Clauses {
		resolved := true
		for _, l := range clause.Literals() {
			for i := range l.Args {
				l.Args[i].Variable = !l.Args[i].Quoted && p.variables[l.Args[i].Text]
			}
			if l.Form == Positive || l.Form == Negative {
				l.Predicate = declared[l.Name.Text]
				resolved = p.checkApplication(l) && resolved
			}
		}
		if head := clause.Head.Predicate; head != nil {
			head.HasClauses = true
		}
		if resolved {
			p.checkStratified(clause)
		}
	}
}

func (p *parser) checkApplication(l *Literal) bool {
	switch {
	case l.Predicate == nil && p.lostDeclarations:
	case l.Predicate == nil:
		p.Errorf(syntax.CodeUndeclared, l.Name.Span, "`%s` is not declared after `PRED`%s", l.Name.Text, p.suggest(l.Name.Text))
	case l.Predicate.Arity != len(l.Args):
		p.Errorf(syntax.CodeType, l.Span, "`%s` is declared with arity %d, but has arity %d here",
			l.Name.Text, l.Predicate.Arity, len(l.Args))
	default:
		return true
	}
	return false
}

// suggest looks for the declaration that was meant, unless that would be slow.
func (p *parser) suggest(name string) string {
	const most = 100
	if len(p.Problems) > most || len(p.program.Predicates) > most {
		return ""
	}
	var names []string
	for _, d := range p.program.Predicates {
		names = append(names, d.Name)
	}
	return wording.DidYouMean(name, names)
}

// checkStratified reports the first righthandside that outranks the head.
func (p *parser) checkStratified(c *Clause) {
	head := c.Head.Predicate
	for _, rh := range c.Body {
		if rh.rank() <= head.Rank {
			continue
		}
		reason := fmt.Sprintf("`%s` has rank %d, but needs at least %d to use `%s` of rank %d",
			head.Name, head.Rank, rh.rank(), rh.Name.Text, rh.Predicate.Rank)
		if rh.Predicate == head {
			reason = fmt.Sprintf("`%s` depends on its own negation, which no ranks allow", head.Name)
		} else if rh.Form == Negative {
			reason += " under a negation"
		}
		p.Errorf(NotStratified, rh.Span, "not stratified: %s", reason)
		return
	}
}
