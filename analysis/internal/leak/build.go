package leak

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/syntax"
)

// These shorten the making of programs. A nil region does nothing.

func sequence(regions ...*ir.Region) *ir.Region {
	regions = slices.DeleteFunc(regions, func(r *ir.Region) bool { return r == nil })
	switch len(regions) {
	case 0:
		return nil
	case 1:
		return regions[0]
	}
	return ir.NewSequence(regions...)
}

func orSkip(r *ir.Region) *ir.Region {
	if r == nil {
		return ir.NewSkip()
	}
	return r
}

func ifElse(condition *ir.Expr, then, otherwise *ir.Region) *ir.Region {
	return ir.NewChoice(ir.NewBranch(condition, then), ir.NewBranch(ir.Negated(condition), otherwise))
}

// either is a free choice.
func either(first, second *ir.Region) *ir.Region {
	return ir.NewChoice(ir.NewBranch(&ir.Expr{Kind: ir.True}, first), ir.NewBranch(&ir.Expr{Kind: ir.True}, second))
}

// try has a handler for each exception.
func try(body *ir.Region, exceptions []string, handlers ...*ir.Region) *ir.Region {
	sketch := &ir.Region{Kind: ir.Try, Catches: exceptions, Parts: []ir.Part{{Region: orSkip(body)}}}
	for _, handler := range handlers {
		sketch.Parts = append(sketch.Parts, ir.Part{Region: orSkip(handler)})
	}
	return ir.Assemble(sketch)
}

// equal compares two numbers, or two conditions.
func equal(a, b *ir.Expr) *ir.Expr {
	if a.IsBoolean() {
		return ir.Joined(syntax.Or, ir.Joined(syntax.And, a, b), ir.Joined(syntax.And, ir.Negated(a), ir.Negated(b)))
	}
	return ir.NewBinary(a, syntax.Eq, b)
}

// sameEntry says that two arrays agree at an index, if both have it.
func sameEntry(a, b, index ir.Var) *ir.Expr {
	i := ir.NewName(index)
	within := ir.Joined(syntax.And, ir.NewBinary(ir.NewNumber(0), syntax.Le, i),
		ir.NewBinary(i, syntax.Lt, ir.NewName(a.Length())), ir.NewBinary(i, syntax.Lt, ir.NewName(b.Length())))
	return ir.NewBinary(within, syntax.Implies, equal(ir.NewElement(a, i), ir.NewElement(b, i)))
}

// same says that two variables are equal, or that two arrays agree at all indices. Only a claim may say the latter.
func same(a, b ir.Var) *ir.Expr {
	if a.Kind() != ir.Array {
		return equal(ir.NewName(a), ir.NewName(b))
	}
	return &ir.Expr{Kind: ir.Forall, Var: helper("any"), X: sameEntry(a, b, helper("any"))}
}

// sanitisers returns the outermost `san` expressions in e that are evaluated whenever e is, from left to right.
func sanitisers(e *ir.Expr) []*ir.Expr {
	switch {
	case e == nil:
		return nil
	case e.Kind == ir.Sanitise:
		return []*ir.Expr{e}
	}
	found := slices.Concat(sanitisers(e.X), sanitisers(e.Y))
	for _, term := range e.Rest {
		if term.Op != syntax.AndAlso && term.Op != syntax.OrElse {
			found = append(found, sanitisers(term.X)...)
		}
	}
	return found
}
