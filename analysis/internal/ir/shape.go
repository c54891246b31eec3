package ir

import "github.com/pals-lsp/pals/syntax"

// A Shape is a leaf, or one operator whose operands each have a representative T. As the key of a
// map it tells expressions apart in linear time; their texts would take quadratic time on a long sum.
type Shape[T any] struct {
	Kind ExprKind // Arithmetic for a Power too
	Op   syntax.Op
	Var  Var
	Text string // of a number or a string
	X, Y *T
}

// Intern returns the representative of an action's expression. It asks represent for that of each part,
// operands first and from left to right. Each Prefix of a chain is a part, and an Unknown is a leaf.
func Intern[T any](e *Expr, represent func(Shape[T], *Expr) *T) *T {
	s := Shape[T]{Kind: e.Kind, Var: e.Var}
	switch e.Kind {
	case Number:
		s.Text = e.Value.String()
	case Element, Negate, Not, Sanitise:
		s.X = Intern(e.X, represent)
	case Power:
		s.Kind, s.Op, s.X, s.Y = Arithmetic, syntax.Pow, Intern(e.X, represent), Intern(e.Y, represent)
	case Compare:
		s.Op, s.X, s.Y = e.Op, Intern(e.X, represent), Intern(e.Y, represent)
	case Arithmetic, Logic:
		x := Intern(e.X, represent)
		for i, next := range e.Rest {
			s.Op, s.X, s.Y = next.Op, x, Intern(next.X, represent)
			x = represent(s, e.Prefix(i+1))
		}
		return x
	default:
		s.Text = e.Text
	}
	return represent(s, e)
}
