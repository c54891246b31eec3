package ir

import (
	"slices"

	"github.com/pals-lsp/pals/syntax"
)

func (v *validator) action(a *Action) {
	v.once(a, "an action")
	v.require(a.Owner == v.owner, "an action belongs to another region")
	v.require(a.Kind <= Havoc, "an action has the unknown kind %d", a.Kind)
	has := func(field string, is bool, kinds ...ActionKind) {
		v.require(is == slices.Contains(kinds, a.Kind), "an action of kind %d: %s is wrong", a.Kind, field)
	}
	has("Var", !a.Var.IsZero(), Assign, Store, Read, ReadElement, Clear)
	has("Channel", !a.Channel.IsZero(), Read, ReadElement, Write)
	has("Index", a.Index != nil, Store, ReadElement)
	has("Value", a.Value != nil, Assign, Store, Write, Test)
	has("Vars", len(a.Vars) > 0 || a.Kind == Havoc, AssignAll, Havoc)
	has("Values", len(a.Values) > 0, AssignAll)
	v.require(a.Kind != Havoc || v.owner.HasGap, "a region does not know of its gap")
	v.require(a.Kind != AssignAll || len(a.Vars) == len(a.Values), "%d values go to %d variables", len(a.Values), len(a.Vars))

	a.Exprs(func(e *Expr) { v.expr(e, a.Kind == Test) })
	a.Defines(func(x Var) {
		if a.Index != nil || a.Kind == Clear || a.Kind == Havoc && x.Kind() == Array {
			v.name(x, Array)
		} else {
			v.name(x, Scalar)
		}
	})
	if !a.Channel.IsZero() {
		v.name(a.Channel, Channel)
	}
	switch {
	case a.Index != nil:
		v.check(a.Check, IndexCheck, a.Index, a.Var)
	case a.Form == Assertion:
		v.check(a.Check, AssertionCheck, a.Value, Var{})
	default:
		v.require(a.Check == nil, "%v has a check", a)
	}
}

func (v *validator) claim(c *Claim) {
	v.inClaim = true
	v.expr(c.Condition, true)
	v.inClaim = false
}

func (v *validator) name(x Var, kind VarKind) {
	v.require(!x.IsZero(), "a name is missing")
	v.require(x.Kind() == kind, "%v is of kind %v, not %v", x, x.Kind(), kind)
	v.require(v.owner == nil || v.inClaim || v.owner.Touches(x), "a region lacks %v among its Vars", x)
}

func (v *validator) check(c *Check, kind CheckKind, operand *Expr, array Var) {
	v.require(c != nil && c.Kind == kind && c.Operand == operand && c.Array == array, "the %s %v lacks its check", kind, operand)
	v.require(c.InClaim == v.inClaim, "the check of %v is wrong about standing in a claim", operand)
	if !v.inClaim {
		v.require(v.owner != nil && c.Owner == v.owner, "the check of %v belongs to another region", operand)
		v.checks[c] = true
	}
}

// expr requires a well-typed expression.
func (v *validator) expr(e *Expr, boolean bool) {
	v.require(e != nil, "an operand is missing")
	v.require(e.Kind < Old || v.inClaim, "an expression of kind %d is outside a claim", e.Kind)
	switch e.Kind {
	case Unknown:
		v.require(v.owner == nil || v.owner.HasGap, "a region does not know of its gap")
		return
	case Sanitise, Old:
		v.expr(e.X, boolean)
		return
	case Number, String, True, False:
	case Variable:
		v.name(e.Var, Scalar)
	case Length:
		v.name(e.Var, Array)
	case Element:
		v.name(e.Var, Array)
		v.expr(e.X, false)
		v.check(e.Check, IndexCheck, e.X, e.Var)
	case Negate, Not, Forall, Exists:
		v.expr(e.X, e.Kind != Negate)
	case Power, Compare:
		v.expr(e.X, false)
		v.expr(e.Y, false)
		if e.Kind == Power {
			v.check(e.Check, ExponentCheck, e.Y, Var{})
		} else {
			v.require(e.Op.Precedence() == syntax.Comparison, "%v is no comparison", e)
		}
	case Arithmetic, Logic:
		v.chain(e)
	case Call:
		v.require(len(e.Rest) > 0, "%s has no argument", e.Text)
		for _, argument := range e.Rest {
			v.expr(argument.X, false)
		}
	default:
		v.require(false, "an expression has the unknown kind %d", e.Kind)
	}
	v.require(e.IsBoolean() == boolean, "%v has the wrong type", e)
}

func (v *validator) chain(e *Expr) {
	levels := []syntax.Precedence{syntax.Sum, syntax.Product}
	if e.Kind == Logic {
		levels = []syntax.Precedence{syntax.Conjunction, syntax.Disjunction}
	}
	v.require(len(e.Rest) > 0 && slices.Contains(levels, e.Rest[0].Op.Precedence()), "a chain has no operator of its kind")
	v.expr(e.X, e.Kind == Logic)
	for _, term := range e.Rest {
		v.require(term.Op.Precedence() == e.Rest[0].Op.Precedence(), "a chain mixes %v and %v", e.Rest[0].Op, term.Op)
		v.expr(term.X, e.Kind == Logic)
		if term.Op == syntax.Div || term.Op == syntax.Rem {
			v.check(term.Check, DivisionCheck, term.X, Var{})
		}
	}
}
