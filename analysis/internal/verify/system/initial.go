package system

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/syntax"
)

// begin adds an edge from node 0 to Start for each initial memory. Their guards say
// what `init` and the precondition do of the variables that the slice speaks of.
func (b *Builder) begin() {
	t := b.terms
	common, actual := t.True, t.True
	if !b.Midway {
		common = b.premises()
	}
	for i := 0; i < len(b.sources); i++ { //nolint:intrange // the body adds sources
		switch source := b.sources[i]; {
		case source.Role == String:
			actual = t.And(actual, t.Eq(b.known[source], t.Number(ir.StringValue(source.Text))))
		case source.Role == Initial && !b.Midway:
			b.valueOf(source.Var)
		case source.Role == Value && source.Var.Kind() == ir.ArrayLength:
			common = t.And(common, t.Le(t.One, b.known[source]))
		}
	}
	if b.Midway {
		edge := b.skip(0, Start)
		edge.Guard, edge.Actual = common, actual
		return
	}
	var guards []*logic.Term
	for _, init := range b.context.Program.Settings.Init {
		if guard := t.And(common, b.restricted(init)); !slices.Contains(guards, guard) {
			guards = append(guards, guard)
		}
	}
	for _, guard := range guards {
		edge := b.skip(0, Start)
		edge.Guard, edge.Actual = guard, actual
		for _, source := range b.sources {
			if source.Role == Initial {
				edge.Updates = append(edge.Updates, Update{b.known[source], b.valueOf(source.Var)})
			}
		}
	}
}

// premises returns the given lengths and the conjuncts of the precondition that bear on the slice's variables, if only through each other.
func (b *Builder) premises() *logic.Term {
	t, all := b.terms, b.terms.True
	var waiting []*ir.Expr
	if precondition := b.context.Program.Precondition; precondition != nil {
		waiting = conjunctsOf(precondition.Condition)
	}
	for _, given := range b.context.Program.Settings.Lengths {
		waiting = append(waiting, &ir.Expr{Kind: ir.Compare, X: &ir.Expr{Kind: ir.Length, Var: given.Array}, Op: syntax.Eq, Y: given.Value})
	}
	for before := -1; before != len(waiting); {
		before = len(waiting)
		waiting = slices.DeleteFunc(waiting, func(x *ir.Expr) bool {
			if !b.bearsOn(x) {
				return false
			}
			e := b.evaluation()
			formula := e.truth(withoutOld(x))
			if e.defined.Features&logic.HasQuantifier != 0 { // It can be true without being defined at every value.
				e.defined = t.True
			}
			if !e.gap {
				all = t.And(all, formula, e.defined)
			}
			return true
		})
	}
	return all
}

func conjunctsOf(x *ir.Expr) []*ir.Expr {
	if x.Kind != ir.Logic || x.Rest[0].Op.Precedence() != syntax.Conjunction {
		return []*ir.Expr{x}
	}
	conjuncts := conjunctsOf(x.X)
	for _, term := range x.Rest {
		conjuncts = append(conjuncts, conjunctsOf(term.X)...)
	}
	return conjuncts
}

// withoutOld returns a condition on the initial memory, where old(x) is x.
func withoutOld(x *ir.Expr) *ir.Expr {
	if x == nil {
		return nil
	}
	if x.Kind == ir.Old {
		return withoutOld(x.X)
	}
	plain := *x
	plain.X, plain.Y, plain.Rest = withoutOld(x.X), withoutOld(x.Y), slices.Clone(x.Rest)
	for i, term := range plain.Rest {
		plain.Rest[i].X = withoutOld(term.X)
	}
	return &plain
}

// bearsOn reports whether an expression has no variable, or one that the slice speaks of.
func (b *Builder) bearsOn(x *ir.Expr) bool {
	constant, shared := true, false
	x.Uses(func(v ir.Var) { constant, shared = false, shared || b.speaksOf(v) })
	return constant || shared
}

func (b *Builder) speaksOf(v ir.Var) bool {
	return b.known[Source{Var: v}] != nil || b.known[Source{Role: Initial, Var: v}] != nil ||
		v.Kind() == ir.Array && b.speaksOf(v.Length())
}

// restricted returns what one alternative of `init` says.
func (b *Builder) restricted(init ir.InitialMemory) *logic.Term {
	t := b.terms
	var all []*logic.Term
	for _, source := range b.sources {
		if source.Role == Consumed {
			all = append(all, t.Eq(b.known[source], t.Zero), t.Le(t.Zero, b.known[Source{Role: Supplied, Var: source.Var}]))
		}
	}
	// Saying what an array holds may bring in its length.
	for _, kinds := range [][]ir.VarKind{{ir.Array, ir.Channel}, {ir.Scalar, ir.ArrayLength}} {
		for _, r := range init {
			if variable := b.known[Source{Var: r.Var}]; variable != nil && slices.Contains(kinds, r.Var.Kind()) {
				all = append(all, b.restriction(r, variable))
			}
		}
	}
	return t.And(all...)
}

func (b *Builder) restriction(r ir.Restriction, variable *logic.Term) *logic.Term {
	t := b.terms
	if variable.Sort == logic.Int {
		return member(t, variable, r.Values)
	}
	var all []*logic.Term
	for i, values := range r.Entries {
		entry := t.Select(variable, t.Int(int64(i)))
		all = append(all, member(t, entry, values), member(t, entry, r.Values))
	}
	k := t.Bound(0)
	switch each := member(t, t.Select(variable, k), r.Values); {
	case r.Entries != nil && r.Var.Kind() == ir.Channel:
		_, _, supplied := b.queue(r.Var)
		all = append(all, t.Eq(supplied, t.Int(int64(len(r.Entries)))))
	case r.Entries != nil:
	case r.Var.Kind() == ir.Array && b.context.Measured(r.Var) && each != t.True:
		all = append(all, t.ForallIn(k, t.Zero, b.length(r.Var), each))
	default:
		all = append(all, t.Forall(k, each))
	}
	return t.And(all...)
}

// length returns A#, as a number if every run has the same.
func (b *Builder) length(array ir.Var) *logic.Term {
	if length, declared := array.DeclaredLength(); declared {
		return b.terms.Int(length)
	}
	var only *logic.Term
	for _, init := range b.context.Program.Settings.Init {
		restriction, _ := init.Find(array.Length())
		length, single := restriction.Values.Single()
		if !single || only != nil && only != b.terms.Number(length) {
			return b.valueOf(array.Length())
		}
		only = b.terms.Number(length)
	}
	return only
}

// member returns the formula that says that x is in a set.
func member(t *logic.Store, x *logic.Term, values ir.Values) *logic.Term {
	var either []*logic.Term
	for _, r := range values {
		in := t.True
		switch {
		case r.Min != nil && r.Max != nil && r.Min.Equal(*r.Max):
			in = t.Eq(x, t.Number(*r.Min))
		case r.Parity != ir.AnyParity:
			in = t.Eq(t.IsZero(t.Rem(x, t.Int(2))), t.Truth(r.Parity == ir.Even))
		default:
			if r.Min != nil {
				in = t.Le(t.Number(*r.Min), x)
			}
			if r.Max != nil {
				in = t.And(in, t.Le(x, t.Number(*r.Max)))
			}
		}
		either = append(either, in)
	}
	return t.Or(either...)
}
