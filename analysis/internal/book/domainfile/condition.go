package domainfile

import (
	"errors"
	"fmt"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/notation"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

// The limits on a condition.
const (
	maxConditionSize = 500
	maxExponent      = 4
	maxDegree        = 8
)

// parseCondition reads a test on n. It must be defined for every n, so divisors and exponents are numbers.
func parseCondition(text string) (*ir.Expr, error) {
	if len(text) > maxConditionSize {
		return nil, fmt.Errorf("there are more than %d characters", maxConditionSize)
	}
	if notation.IsWord(strings.TrimSpace(text), "otherwise", "else", "default") {
		return nil, errors.New("the remaining integers need a test of their own, such as `n != 0`")
	}
	condition, err := notation.Test(text)
	if err != nil {
		return nil, errors.New(strings.Replace(err.Error(), "the end of the action", "an operator", 1))
	}
	condition.Walk(func(e *ir.Expr) bool {
		if err == nil {
			err = allowed(e)
		}
		return err == nil
	})
	if err == nil && degree(condition) > maxDegree {
		err = fmt.Errorf("a product has more than %d factors", maxDegree)
	}
	return condition, err
}

func allowed(e *ir.Expr) error {
	switch e.Kind {
	case ir.Variable, ir.Element, ir.Length, ir.String, ir.Sanitise:
		if e.Kind != ir.Variable || e.Var.String() != "n" {
			return fmt.Errorf("%s is unknown; the integer is called n", notation.Quote(e.String()))
		}
	case ir.Power:
		if n, fits := e.Y.Value.Int64(); e.Y.Kind != ir.Number || !fits || n < 0 || n > maxExponent {
			return fmt.Errorf("an exponent must be a number from 0 to %d", maxExponent)
		}
	case ir.Arithmetic:
		for _, term := range e.Rest {
			if (term.Op == syntax.Div || term.Op == syntax.Rem) && (term.X.Kind != ir.Number || term.X.Value.IsZero()) {
				return errors.New("a divisor must be a number other than 0")
			}
		}
	default:
	}
	return nil
}

// degree counts the factors of the longest product, numbers included, up to a little past the limit.
func degree(e *ir.Expr) int {
	if e == nil || e.X == nil {
		return 1
	}
	if e.Kind == ir.Power {
		n, _ := e.Y.Value.Int64()
		return min(degree(e.X)*int(n), maxDegree+1)
	}
	most := max(degree(e.X), degree(e.Y))
	for _, term := range e.Rest {
		if term.Op == syntax.Mul {
			most += degree(term.X)
		}
		most = max(most, degree(term.X))
	}
	return most
}

// formula returns a condition, or a part of one, with a term for n.
func formula(t *logic.Store, e *ir.Expr, n *logic.Term) *logic.Term {
	switch e.Kind {
	case ir.Number:
		return t.Number(e.Value)
	case ir.Variable:
		return n
	case ir.True, ir.False:
		return t.Truth(e.Kind == ir.True)
	case ir.Negate:
		return t.Neg(formula(t, e.X, n))
	case ir.Not:
		return t.Not(formula(t, e.X, n))
	case ir.Compare:
		return apply(t, e.Op, formula(t, e.X, n), formula(t, e.Y, n))
	case ir.Power:
		power, base := t.One, formula(t, e.X, n)
		for i := e.Y.Value; !i.IsZero(); i = i.Sub(bigint.New(1)) {
			power = t.Mul(power, base)
		}
		return power
	case ir.Arithmetic, ir.Logic:
		result := formula(t, e.X, n)
		for _, term := range e.Rest {
			result = apply(t, term.Op, result, formula(t, term.X, n))
		}
		return result
	default:
		panic(fmt.Sprintf("domainfile: %v is no part of a condition", e))
	}
}

// apply is a binary operator on terms. Where it is undefined, the term means nothing.
func apply(t *logic.Store, op syntax.Op, x, y *logic.Term) *logic.Term {
	switch op {
	case syntax.Add:
		return t.Add(x, y)
	case syntax.Sub:
		return t.Sub(x, y)
	case syntax.Mul:
		return t.Mul(x, y)
	case syntax.Div:
		return t.Quo(x, y)
	case syntax.Rem:
		return t.Rem(x, y)
	case syntax.Pow:
		return t.Apply(logic.Power, x, y)
	case syntax.And, syntax.AndAlso:
		return t.And(x, y)
	case syntax.Or, syntax.OrElse:
		return t.Or(x, y)
	default:
		return t.Compare(x, op, y)
	}
}
