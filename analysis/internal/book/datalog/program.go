// Package datalog reads and solves stratified Datalog (section 8.3).
//
// [Parse] turns text into a [Program] and checks it against definitions 8.8
// and 8.14. [Solve] computes what figure 8.4 computes, but semi-naively: each
// new tuple is joined once with the tuples before it, through hash indexes.
// The package knows nothing of program graphs; package rules connects the two.
package datalog

import (
	"fmt"

	"github.com/pals-lsp/pals/syntax"
)

// A Program is a Datalog program (definition 8.8).
type Program struct {
	Predicates []*Predicate // in the order of their declarations
	Clauses    []*Clause
}

// A Predicate is a declaration p(k)/r.
type Predicate struct {
	Name        string
	Arity, Rank int
	Span        syntax.Span // of the name in the declaration
	HasClauses  bool
}

func (p *Predicate) String() string { return fmt.Sprintf("%s(%d)/%d", p.Name, p.Arity, p.Rank) }

// A Clause is head ← body. A fact is a clause with an empty body.
type Clause struct {
	Head Literal
	Body []Literal
	Span syntax.Span
}

// A Form is one of the four forms of a righthandside.
type Form uint8

// The forms of a literal. A head is always Positive.
const (
	Positive Form = iota // p(a, …)
	Negative             // ¬p(a, …)
	Equal                // a = a'
	Unequal              // a ≠ a'
)

// A Literal is the head of a clause or one of its righthandsides.
type Literal struct {
	Form      Form
	Name      Identifier // of the predicate; empty for Equal and Unequal
	Predicate *Predicate // what Name refers to; nil if that is nothing
	Args      []Identifier
	Span      syntax.Span
}

// An Identifier is a variable, a constant or the name of a predicate.
type Identifier struct {
	Text     string // without quotes: "a" and a are one constant
	Span     syntax.Span
	Quoted   bool
	Variable bool // listed after VAR, and not quoted
}

// Predicate returns the predicate with this name, or nil.
func (p *Program) Predicate(name string) *Predicate {
	for _, predicate := range p.Predicates {
		if predicate.Name == name {
			return predicate
		}
	}
	return nil
}

// Literals returns the head of the clause and then its body.
func (c *Clause) Literals() []*Literal {
	literals := []*Literal{&c.Head}
	for i := range c.Body {
		literals = append(literals, &c.Body[i])
	}
	return literals
}

// rank is rnk, as section 8.3 extends it to literals.
func (l *Literal) rank() int {
	switch l.Form {
	case Positive:
		return l.Predicate.Rank
	case Negative:
		return 1 + l.Predicate.Rank
	default:
		return 0
	}
}
