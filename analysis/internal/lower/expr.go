package lower

import (
	"fmt"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// number lowers an expression that must be arithmetic.
func (b *builder) number(e *syntax.Expr) *ir.Expr { return b.typed(e, false) }

// condition lowers an expression that must be boolean.
func (b *builder) condition(e *syntax.Expr) *ir.Expr { return b.typed(e, true) }

func (b *builder) typed(e *syntax.Expr, boolean bool) *ir.Expr {
	for e.Kind == syntax.Paren {
		e = e.X
	}
	lowered := &ir.Expr{Span: e.Span.Shift(b.origin)}
	switch {
	case e.Kind == syntax.Sanitise:
		lowered.Kind, lowered.X = ir.Sanitise, b.typed(e.X, boolean)
	case e.Kind == syntax.Call && e.Text == "old" && len(e.Rest) == 1:
		lowered.Kind, lowered.X = ir.Old, b.typed(e.Rest[0].X, boolean)
	case e.Kind == syntax.Bad, !b.hasType(e, boolean), !b.fill(lowered, e):
		for _, v := range b.salvage(false, e) {
			name := &ir.Expr{Kind: ir.Variable, Span: lowered.Span, Var: v}
			if v.Kind() == ir.Array {
				name.Kind = ir.Length
			}
			lowered.Rest = append(lowered.Rest, ir.Term{X: name})
		}
		return &ir.Expr{Kind: ir.Unknown, Span: lowered.Span, Rest: lowered.Rest}
	}
	return lowered
}

// hasType reports a type error unless e is a condition exactly when one is wanted.
func (b *builder) hasType(e *syntax.Expr, boolean bool) bool {
	is := e.Kind == syntax.Boolean || e.Kind == syntax.Not || e.Kind == syntax.Forall || e.Kind == syntax.Exists ||
		e.Kind == syntax.Chain && e.Rest[0].Op.Precedence() <= syntax.Comparison
	switch text := b.source(e.Span); {
	case is == boolean:
		return true
	case boolean:
		message := fmt.Sprintf("%s is a number, but a condition is needed here: compare it, as in %s", wording.Quote(text), wording.Quote(text+" != 0"))
		end := e.Span.End + b.origin
		b.report(syntax.CodeType, e.Span, message).Repair = &syntax.Edit{Span: syntax.Span{Start: end, End: end}, Text: " != 0"}
	default:
		b.report(syntax.CodeType, e.Span, wording.Quote(text)+" is a condition, but a number is needed here: use 1 and 0, and choose between them with `if`")
	}
	return false
}

// fill lowers a well-typed e into out. It reports false if a name in it is misused.
func (b *builder) fill(out *ir.Expr, e *syntax.Expr) (ok bool) {
	switch e.Kind {
	case syntax.Number:
		out.Kind = ir.Number
		out.Value, _ = bigint.Parse(e.Text)
	case syntax.String:
		out.Kind, out.Text = ir.String, e.Text
	case syntax.Boolean:
		if out.Kind = ir.False; e.Text == "true" {
			out.Kind = ir.True
		}
	case syntax.Variable, syntax.Field:
		out.Kind = ir.Variable
		out.Var, ok = b.variable(e, ir.Reads)
		return ok
	case syntax.Element, syntax.Length:
		return b.array(out, e, ir.Reads)
	case syntax.Negate:
		out.Kind, out.X = ir.Negate, b.number(e.X)
	case syntax.Not:
		out.Kind, out.X = ir.Not, b.condition(e.X)
	case syntax.Chain:
		b.chain(out, e)
	case syntax.Call:
		return b.call(out, e)
	default:
		b.quantifier(out, e)
	}
	return true
}

// array lowers A[a] or A#.
func (b *builder) array(out *ir.Expr, e *syntax.Expr, role ir.Role) bool {
	array, ok := b.resolve(e.Name, ir.Array, role)
	if out.Kind, out.Var = ir.Length, array.Var; ok && e.Kind == syntax.Element {
		out.Kind = ir.Element
		out.X, out.Check = b.checked(ir.IndexCheck, e.X)
		out.Check.Array = array.Var
	}
	return ok
}

// checked lowers an operand on which its operation can fail.
func (b *builder) checked(kind ir.CheckKind, e *syntax.Expr) (*ir.Expr, *ir.Check) {
	check := &ir.Check{Kind: kind, InClaim: b.inClaim}
	if !b.inClaim {
		b.Checks = append(b.Checks, check) // before those inside the operand
	}
	check.Operand = b.typed(e, kind == ir.AssertionCheck)
	check.Place = ir.Place{Owner: b.Region, Span: check.Operand.Span}
	return check.Operand, check
}

func (b *builder) chain(out *ir.Expr, e *syntax.Expr) {
	switch first := e.Rest[0]; first.Op.Precedence() {
	case syntax.Exponentiation:
		out.Kind, out.Op, out.X = ir.Power, syntax.Pow, b.number(e.X)
		out.Y, out.Check = b.checked(ir.ExponentCheck, first.X)
	case syntax.Comparison:
		out.Kind, out.Op, out.X, out.Y = ir.Compare, first.Op, b.number(e.X), b.number(first.X)
	case syntax.Sum, syntax.Product:
		out.Kind, out.X, out.Rest = ir.Arithmetic, b.number(e.X), make([]ir.Term, len(e.Rest))
		for i, term := range e.Rest {
			if out.Rest[i].Op = term.Op; term.Op == syntax.Div || term.Op == syntax.Rem {
				out.Rest[i].X, out.Rest[i].Check = b.checked(ir.DivisionCheck, term.X)
			} else {
				out.Rest[i].X = b.number(term.X)
			}
		}
	default:
		out.Kind, out.X, out.Rest = ir.Logic, b.condition(e.X), make([]ir.Term, len(e.Rest))
		premise := &out.X
		for i, term := range e.Rest {
			out.Rest[i] = ir.Term{Op: term.Op, X: b.condition(term.X)}
			if term.Op == syntax.Implies { // a ==> b ==> c is !a || !b || c
				*premise, out.Rest[i].Op = ir.Negated(*premise), syntax.OrElse
				premise = &out.Rest[i].X
			}
		}
	}
	for i := range out.Rest {
		out.Rest[i].End = int32(e.Rest[i].X.Span.End + b.origin)
	}
}

// arities gives the functions of Chip annotations.
var arities = map[string]int{"min": 2, "max": 2, "exp": 2, "division": 2, "fac": 1, "fib": 1, "old": 1}

func (b *builder) call(out *ir.Expr, e *syntax.Expr) bool {
	switch arity, known := arities[e.Text]; {
	case !known:
		b.report(syntax.CodeType, e.Name.Span, wording.Quote(e.Text)+" is not a function; annotations have min, max, fac, fib, exp, division and old")
		return false
	case arity != len(e.Rest):
		b.report(syntax.CodeType, e.Span, fmt.Sprintf("`%s` takes %s", e.Text, []string{1: "one argument", 2: "two arguments"}[arity]))
		return false
	}
	out.Kind, out.Text = ir.Call, e.Text
	for _, argument := range e.Rest {
		out.Rest = append(out.Rest, ir.Term{X: b.number(argument.X)})
	}
	return true
}

func (b *builder) quantifier(out *ir.Expr, e *syntax.Expr) {
	if out.Kind = ir.Exists; e.Kind == syntax.Forall {
		out.Kind = ir.Forall
	}
	// No program variable has a length, so none is taken for this one.
	out.Var = ir.Declared(e.Text, e.Text, ir.Scalar, int64(-1-len(b.bound)))
	b.mention(e.Name.Span, out.Var, ir.Binds)
	b.bound = append(b.bound, out.Var)
	out.X = b.condition(e.X)
	b.bound = b.bound[:len(b.bound)-1]
}

func (b *builder) claim(e *syntax.Expr) *ir.Claim {
	b.inClaim = true
	condition := b.condition(e)
	b.inClaim = false
	return &ir.Claim{Condition: condition, Place: ir.Place{Owner: b.Region, Span: condition.Span}}
}
