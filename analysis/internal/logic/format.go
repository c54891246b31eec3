package logic

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/internal/bigint"
)

// A Notation writes terms as annotations are written.
type Notation struct {
	// Variable names a variable, and Bound the variable of a quantifier.
	Variable func(*Term) string
	Bound    func(index int) string
}

// How tightly the operators bind.
const (
	quantified = iota
	disjoined
	conjoined
	compared
	added
	multiplied
	primary
)

// Format returns the text of a term. An Ite of integers, an Update and an
// unspecified function have none in the languages, and are written as calls.
func (n Notation) Format(t *Term) string { return n.operand(t, quantified) }

func (n Notation) operand(t *Term, least int) string {
	text, binds := n.write(t, true)
	return bracketed(text, binds < least)
}

func bracketed(text string, needed bool) string {
	if needed {
		return "(" + text + ")"
	}
	return text
}

// write returns the text of a term, or with holds false of its negation, and how tightly that binds.
func (n Notation) write(t *Term, holds bool) (text string, binds int) {
	switch t.Kind {
	case Variable:
		if !holds {
			return "!" + n.Variable(t), primary
		}
		return n.Variable(t), primary
	case Bound:
		return n.Bound(int(t.Index)), primary
	case Number:
		return t.Value.String(), primary
	case Sum:
		return n.sum(t.Value, t.Coefs, t.Args), added
	case Product:
		return n.list(t.Args, " * ", primary), multiplied
	case Quotient:
		return n.list(t.Args, " / ", primary), multiplied
	case Remainder:
		return n.list(t.Args, " % ", primary), multiplied
	case Select:
		return n.operand(t.Args[0], primary) + "[" + n.Format(t.Args[1]) + "]", primary
	case Apply, Ite, Update, Filled:
		return n.call(t)
	case True, False:
		return fmt.Sprint((t.Kind == True) == holds), primary
	case AtMostZero, IsZero:
		return n.comparison(t, holds), compared
	case Not:
		return n.write(t.Args[0], !holds)
	case And, Or:
		return n.connective(t.Args, (t.Kind == And) == holds, holds)
	case Forall:
		return n.quantifier(t, holds), quantified
	}
	panic("logic: unknown kind of term")
}

func (n Notation) list(terms []*Term, separator string, least int) string {
	texts := make([]string, len(terms))
	for i, t := range terms {
		texts[i] = n.operand(t, least)
	}
	return strings.Join(texts, separator)
}

func (n Notation) call(t *Term) (string, int) {
	name := map[Kind]string{Ite: "if", Update: "update", Filled: "all"}[t.Kind]
	if t.Kind == Apply {
		if Function(t.Index) == Times {
			return n.list(t.Args, " * ", primary), multiplied
		}
		name = [...]string{Power: "exp", Factorial: "fac", Fibonacci: "fib", Uninterpreted: "division"}[min(Function(t.Index), Uninterpreted)]
	}
	return name + "(" + n.list(t.Args, ", ", quantified) + ")", primary
}

// sum writes the positive summands first.
func (n Notation) sum(constant bigint.Int, coefs []bigint.Int, monomials []*Term) string {
	var plus, minus []string
	add := func(coef bigint.Int, text string) {
		if coef.Sign() > 0 {
			plus = append(plus, text)
		} else if coef.Sign() < 0 {
			minus = append(minus, text)
		}
	}
	for i, monomial := range monomials {
		if coefs[i].BitLen() == 1 {
			add(coefs[i], n.operand(monomial, multiplied))
		} else {
			add(coefs[i], coefs[i].Abs().String()+" * "+n.list(monomial.Factors(), " * ", primary))
		}
	}
	add(constant, constant.Abs().String())
	switch {
	case plus == nil && minus == nil:
		return "0"
	case plus == nil:
		return "-" + strings.Join(minus, " - ")
	}
	return strings.Join(append([]string{strings.Join(plus, " + ")}, minus...), " - ")
}

// comparison moves the negative summands to the other side.
func (n Notation) comparison(t *Term, holds bool) string {
	constant, coefs, monomials := t.Args[0].Linear()
	sign, operator := bigint.New(1), " = "
	switch {
	case t.Kind == AtMostZero && !holds:
		sign, constant, operator = sign.Neg(), sign.Sub(constant), " <= "
	case t.Kind == AtMostZero:
		operator = " <= "
	case !holds:
		operator = " != "
	}
	var sideCoefs [2][]bigint.Int
	var sides [2][]*Term
	for i, monomial := range monomials {
		side := (1 - sign.Mul(coefs[i]).Sign()) / 2
		sideCoefs[side], sides[side] = append(sideCoefs[side], coefs[i].Abs()), append(sides[side], monomial)
	}
	if t.Kind == AtMostZero && constant.Equal(bigint.New(1)) {
		constant, operator = bigint.Int{}, " < "
	}
	var constants [2]bigint.Int
	if sides[0] == nil || sides[1] != nil && constant.Sign() > 0 {
		constants[0] = constant
	} else {
		constants[1] = constant.Neg()
	}
	left, right := n.sum(constants[0], sideCoefs[0], sides[0]), n.sum(constants[1], sideCoefs[1], sides[1])
	if t.Kind == IsZero && len(left) > len(right) && sides[1] != nil && len(sides[0]) > len(sides[1]) {
		left, right = right, left
	}
	return left + operator + right
}

func (n Notation) connective(operands []*Term, conjunction, holds bool) (string, int) {
	separator, binds := " || ", disjoined
	if conjunction {
		separator, binds = " && ", conjoined
	}
	texts := make([]string, len(operands))
	for i, operand := range operands {
		text, own := n.write(operand, holds)
		texts[i] = bracketed(text, own < binds)
	}
	return strings.Join(texts, separator), binds
}

// quantifier writes the limits of the variable first, as in "forall k :: 0 <= k && k < n ==> A[k] = 0".
func (n Notation) quantifier(t *Term, holds bool) string {
	var lower, upper, rest []*Term
	for _, f := range t.Args[0].Disjuncts() {
		switch coef, alone := f.limitCoefficient(t.Index); {
		case !alone:
			rest = append(rest, f)
		case coef.Sign() > 0:
			lower = append(lower, f)
		default:
			upper = append(upper, f)
		}
	}
	limits, name := slices.Concat(lower, upper), n.Bound(int(t.Index))
	if !holds {
		body, _ := n.connective(append(limits, rest...), true, false)
		return "exists " + name + " :: " + body
	}
	if limits == nil || rest == nil {
		return "forall " + name + " :: " + n.Format(t.Args[0])
	}
	premise, _ := n.connective(limits, true, false)
	conclusion, _ := n.connective(rest, false, true)
	return "forall " + name + " :: " + premise + " ==> " + conclusion
}

func (t *Term) limitCoefficient(index int32) (coef bigint.Int, alone bool) {
	if t.Kind != AtMostZero {
		return coef, false
	}
	return t.Args[0].coefficientOfBound(index)
}
