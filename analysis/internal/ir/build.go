package ir

import (
	"slices"
	"strings"

	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

// This file makes programs without text. A constructor copies the actions and
// expressions that it is given, so they may come from another program, and be used
// many times. It takes over the regions: to use one twice, Copy it.

// NewNumber returns a literal.
func NewNumber(n int64) *Expr { return &Expr{Kind: Number, Value: bigint.New(n)} }

// NewName returns the value of a variable or of a length A#.
func NewName(v Var) *Expr {
	if v.Kind() == ArrayLength {
		return &Expr{Kind: Length, Var: v.Array()}
	}
	return &Expr{Kind: Variable, Var: v}
}

// NewElement returns array[index].
func NewElement(array Var, index *Expr) *Expr {
	return &Expr{Kind: Element, Var: array, X: index, Check: &Check{Kind: IndexCheck, Operand: index, Array: array}}
}

// NewBinary returns x op y, with its check if it can fail.
func NewBinary(x *Expr, op syntax.Op, y *Expr) *Expr {
	term := Term{Op: op, X: y}
	switch {
	case op == syntax.Implies:
		return Joined(syntax.OrElse, Negated(x), y)
	case op.Precedence() < syntax.Comparison:
		return Joined(op, x, y)
	case op.Precedence() == syntax.Comparison:
		return &Expr{Kind: Compare, Op: op, X: x, Y: y}
	case op == syntax.Pow:
		return &Expr{Kind: Power, Op: op, X: x, Y: y, Check: &Check{Kind: ExponentCheck, Operand: y}}
	case op == syntax.Div || op == syntax.Rem:
		term.Check = &Check{Kind: DivisionCheck, Operand: y}
	}
	return &Expr{Kind: Arithmetic, X: x, Rest: []Term{term}}
}

// Negated returns !e.
func Negated(e *Expr) *Expr { return &Expr{Kind: Not, Span: e.Span, X: e} }

// Joined returns the chain of one or more operands under one boolean operator.
func Joined(op syntax.Op, operands ...*Expr) *Expr {
	if len(operands) == 1 {
		return operands[0]
	}
	chain := &Expr{Kind: Logic, Span: operands[0].Span.To(operands[len(operands)-1].Span), X: operands[0]}
	for _, operand := range operands[1:] {
		chain.Rest = append(chain.Rest, Term{Op: op, X: operand})
	}
	return chain
}

// NewAssignment returns target := value, for a variable or an entry.
func NewAssignment(target, value *Expr) *Action {
	if target.Kind == Element {
		return &Action{Kind: Store, Var: target.Var, Index: target.X, Check: target.Check, Value: value}
	}
	return &Action{Kind: Assign, Var: target.Var, Value: value}
}

// NewTest returns a test of some form. An Assertion gets its check.
func NewTest(condition *Expr, form Form) *Action {
	a := &Action{Kind: Test, Form: form, Value: condition}
	if form == Assertion {
		a.Check = &Check{Kind: AssertionCheck, Operand: condition}
	}
	return a
}

// NewStep returns the region of one action.
func NewStep(a *Action) *Region { return Assemble(&Region{Kind: Step, Action: a}) }

// NewSkip returns a region that does nothing.
func NewSkip() *Region { return NewStep(&Action{Kind: Skip, Label: "skip"}) }

// NewJump returns a Break, a Continue, or a Throw of the one exception.
func NewJump(kind RegionKind, exception ...string) *Region {
	word := map[RegionKind]string{Break: "break", Continue: "continue", Throw: "throw "}[kind]
	a := &Action{Kind: Skip, Form: Jump, Label: word + strings.Join(exception, "")}
	return Assemble(&Region{Kind: kind, Action: a, Throws: exception})
}

// NewSequence returns the regions one after the other, and a skip if they have no edge.
func NewSequence(regions ...*Region) *Region {
	r := &Region{Kind: Sequence}
	for _, region := range regions {
		r.Parts = append(r.Parts, Part{Region: region})
	}
	if !slices.ContainsFunc(regions, func(r *Region) bool { return r.Edges > 0 }) {
		r.Parts = append(r.Parts, Part{Region: NewSkip()})
	}
	return Assemble(r)
}

// NewBranch returns guard -> body. The body may be nil.
func NewBranch(guard *Expr, body *Region) Branch {
	return Branch{Guard: NewTest(guard, Plain), Body: Part{Region: body}}
}

// NewChoice returns if b1 -> C1 [] … fi.
func NewChoice(branches ...Branch) *Region {
	return Assemble(&Region{Kind: Choice, Branches: branches})
}

// Assemble returns a region of any shape: one with the Kind, actions, claims, parts and
// Catches of sketch. It has no text, but each part gets a span of its own, in order.
func Assemble(sketch *Region) *Region {
	c := newCopier(nil)
	r := c.owner
	c.region(sketch, func(part Part) Part {
		offset := max(r.Width, c.width)
		r.Width = offset + part.Width
		return Part{offset, part.Region}
	})
	r.Width = max(r.Width, c.width)
	return r.Finish()
}
