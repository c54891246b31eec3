package lower

import (
	"fmt"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// formula is the right side of `A# = n + 1`, before its names are resolved.
type formula struct {
	*ir.Expr // with no Var in it yet
	names    map[*ir.Expr]subject
}

// atFormula tells a formula from a number, a set, a list and `?`.
func (r *arguments) atFormula() bool {
	n := 0
	if r.Peek(0).Text == "-" || r.Peek(0).Text == "+" {
		n++
	}
	first := r.Peek(n)
	return first.Kind == scan.Word || first.Text == "(" || first.Kind == scan.Digits && r.Peek(n+1).Kind == scan.Operator
}

func (r *arguments) formula() *formula {
	f := &formula{names: map[*ir.Expr]subject{}}
	f.Expr = r.sum(f, 0)
	return f
}

// sum ::= product + … - product, where product ::= factor * … * factor
func (r *arguments) sum(f *formula, depth int) *ir.Expr {
	factor := func() *ir.Expr { return r.factor(f, depth) }
	sum := r.chain(func() *ir.Expr { return r.chain(factor, syntax.Mul) }, syntax.Add, syntax.Sub)
	if token := r.Peek(0); token.Kind == scan.Operator {
		r.Fail(token.Span, "a length is made with `+`, `-` and `*`, not with "+token.Describe())
	}
	return sum
}

func (r *arguments) chain(operand func() *ir.Expr, operators ...syntax.Op) *ir.Expr {
	chain := &ir.Expr{Kind: ir.Arithmetic, X: operand()}
	for {
		i := slices.IndexFunc(operators, func(op syntax.Op) bool { return r.Accept(op.String()) })
		if i < 0 {
			break
		}
		chain.Rest = append(chain.Rest, ir.Term{Op: operators[i], X: operand()})
	}
	if chain.Rest == nil {
		return chain.X
	}
	return chain
}

// factor ::= n | x | R.f | B# | -factor | (sum)
func (r *arguments) factor(f *formula, depth int) *ir.Expr {
	e := &ir.Expr{Kind: ir.Number}
	switch {
	case depth > syntax.MaxNesting:
		r.Fail(r.Peek(0).Span, "this is nested deeper than the limit of 1,000")
	case r.Accept("("):
		e = r.sum(f, depth+1)
		r.expect(")")
	case r.Accept("-"):
		e.Kind, e.X = ir.Negate, r.factor(f, depth+1)
	case r.Peek(0).Kind == scan.Word:
		e.Kind, f.names[e] = ir.Variable, r.subject()
	default:
		e.Value = r.number()
	}
	return e
}

// resolveLengths returns the lengths that other inputs give, each after those that it mentions.
func (p *settler) resolveLengths(items []initItem) (lengths []ir.GivenLength) {
	if len(items) == 0 {
		return nil
	}
	var arrays []ir.Var
	given := map[ir.Var]initItem{}
	for _, item := range items {
		array, ok := p.resolveInput(item.subject)
		length, declared := array.DeclaredLength()
		switch _, again := given[array]; {
		case !p.resolveFormula(item.formula) || !ok:
		case declared:
			p.reject(item.subject, fmt.Sprintf("%s is declared with %d entries", wording.Quote(item.name), length))
		case again:
			p.reject(item.subject, "`init` already says something else about "+wording.Quote(item.name))
		default:
			arrays, given[array] = append(arrays, array), item
		}
	}
	// A depth-first search. An array is in open while those that it mentions are added.
	open, known := map[ir.Var]bool{}, rangesOf(p.Settings.Init)
	var add func(array ir.Var)
	add = func(array ir.Var) {
		item, waiting := given[array]
		if !waiting {
			return
		}
		delete(given, array)
		open[array] = true
		circular := false
		item.formula.Uses(func(v ir.Var) {
			circular = circular || open[v]
			add(v)
		})
		delete(open, array)
		if circular {
			p.reject(item.subject, "the length of "+wording.Quote(item.name)+" is given by itself")
		} else if r := known.of(item.formula.Expr); p.checkLength(item.subject, ir.Values{r}) {
			known[array.Length()] = r
			lengths = append(lengths, ir.GivenLength{Array: array, Value: item.formula.Expr})
		}
	}
	for _, array := range arrays {
		add(array)
	}
	return lengths
}

// resolveFormula puts the Vars into a formula, and reports whether all are found.
func (p *settler) resolveFormula(f *formula) bool {
	all := true
	f.Walk(func(e *ir.Expr) bool {
		if name, isName := f.names[e]; isName {
			v, ok := p.resolveInput(name)
			if e.Var, all = v, all && ok; name.length {
				e.Kind = ir.Length
			}
		}
		return true
	})
	return all
}

// resolveInput returns the variable x, or the array of A#. Failing that it returns a stand-in.
func (p *settler) resolveInput(name subject) (ir.Var, bool) {
	kind, fault := ir.Scalar, " is not a variable; the length of an array is written `A#`"
	if name.length {
		kind, fault = ir.Array, " is not an array, so it has no length"
	}
	vars := p.resolveSubject(name)
	for _, v := range vars {
		if v.Kind() == kind && v.Written() == name.name {
			return v, true
		}
	}
	if len(vars) > 0 {
		p.reject(name, wording.Quote(name.name)+fault)
	}
	return ir.NewVar(name.name, kind), false
}
