package ir

import (
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

// ExprKind says what an Expr is, and so which of its fields are set.
type ExprKind uint8

// The expressions. They are well typed: what was not has become Unknown.
const (
	// Unknown stands for text with a syntax or type error. It may have any
	// value, of either type, and counts as a gap. Rest holds the names that it reads.
	Unknown ExprKind = iota

	Number     // Value
	String     // an opaque constant, spelt Text
	Variable   // Var
	Element    // Var[X], guarded by Check
	Length     // Var#, where Var is the array
	Negate     // -X
	Power      // X ^ Y, guarded by Check
	Arithmetic // X, then Rest from left to right: all + and -, or all * / and %

	True
	False
	Compare // X Op Y
	Not     // !X
	Logic   // X, then Rest from left to right: all & and &&, or all | and ||

	Sanitise // san X, of either type

	// These occur only in a Claim, where a ==> b has become !a || b.

	Old    // the value of X in the initial memory
	Call   // Text(Rest), where Text is min, max, fac, fib, exp or division
	Forall // forall Var :: X
	Exists // exists Var :: X
)

// Expr is an expression with its names resolved and without parentheses. It is
// immutable, and may stand on several edges, as b does on b and !b. Its depth
// is bounded by the nesting limit, so recursion on X, Y and Rest is safe.
type Expr struct {
	Kind  ExprKind
	Op    syntax.Op
	Span  syntax.Span // from the start of the region that owns it
	Var   Var
	Value bigint.Int
	Text  string
	X, Y  *Expr
	Rest  []Term
	Check *Check
}

// Term is an operator and its right operand.
type Term struct {
	Op    syntax.Op
	End   int32 // of X and the parentheses around it; 0 if the chain is not in the text
	X     *Expr
	Check *Check // for / and %
}

// IsBoolean reports whether the expression is a condition. An Unknown is not.
func (e *Expr) IsBoolean() bool {
	switch e.Kind {
	case True, False, Compare, Not, Logic, Forall, Exists:
		return true
	case Sanitise, Old:
		return e.X.IsBoolean()
	default:
		return false
	}
}

// Prefix returns the sub-expression of a chain that ends with its nth operator:
// in a + b + c, Prefix(0) is a and Prefix(1) is a + b.
func (e *Expr) Prefix(n int) *Expr {
	if n == 0 {
		return e.X
	}
	span := e.X.Span.To(e.Rest[n-1].X.Span)
	if end := int(e.Rest[n-1].End); end > 0 {
		span = syntax.Span{Start: e.Span.Start, End: end}
	}
	return &Expr{Kind: e.Kind, Span: span, X: e.X, Rest: e.Rest[:n:n]}
}

// Walk calls visit on the expression and, while that returns true, on its
// operands from left to right. A nil expression has nothing to visit.
func (e *Expr) Walk(visit func(*Expr) bool) {
	if e == nil || !visit(e) {
		return
	}
	e.X.Walk(visit)
	e.Y.Walk(visit)
	for _, term := range e.Rest {
		term.X.Walk(visit)
	}
}

// Uses calls use for each occurrence of a free variable or array: the book's
// fv, where fv(A#) is {A}.
func (e *Expr) Uses(use func(Var)) {
	e.Walk(func(e *Expr) bool {
		switch e.Kind {
		case Variable, Element, Length:
			use(e.Var)
		case Forall, Exists:
			e.X.Uses(func(v Var) {
				if v != e.Var {
					use(v)
				}
			})
			return false
		default:
		}
		return true
	})
}
