package system

import (
	"reflect"
	"slices"
	"sync"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/memo"
)

// A Context is what the whole of a program says about the meaning of each of its actions.
// It is safe for concurrent use.
type Context struct {
	Program *ir.Program
	marks   func() ir.VarSet
}

// NewContext returns the context of a program. It does no work yet.
func NewContext(p *ir.Program) *Context {
	return &Context{p, sync.OnceValue(func() ir.VarSet {
		marks := marksIn(p.Root)
		if p.Precondition != nil {
			marks = withLengthsOf(p.Precondition.Condition, marks)
		}
		for _, given := range p.Settings.Lengths {
			marks = withLengthsOf(given.Value, marks.Set(given.Array, ir.Member{}))
		}
		for _, init := range p.Settings.Init {
			for _, restriction := range init {
				if restriction.Var.Kind() == ir.ArrayLength {
					marks = marks.Set(restriction.Var.Array(), ir.Member{})
				}
			}
		}
		return marks
	})}
}

// Measured reports whether the file states or mentions the length of an array.
func (c *Context) Measured(array ir.Var) bool {
	_, declared := array.DeclaredLength()
	return declared || c.marks().Has(array)
}

// Measuring returns the context that the program would have if it mentioned the length of every array.
func (c *Context) Measuring() *Context {
	return &Context{c.Program, sync.OnceValue(func() ir.VarSet {
		marks := c.marks()
		for _, v := range c.Program.Vars() {
			if v.Kind() == ir.Array {
				marks = marks.Set(v, ir.Member{})
			}
		}
		return marks
	})}
}

// Given reports whether `init` says, at least in one alternative, all that a channel holds.
func (c *Context) Given(channel ir.Var) bool {
	return slices.ContainsFunc(c.Program.Settings.Init, func(init ir.InitialMemory) bool {
		restriction, _ := init.Find(channel)
		return restriction.Entries != nil
	})
}

// Carries returns the values that can be read from a channel that is not Given.
func (c *Context) Carries(channel ir.Var) (values ir.Values) {
	for _, init := range c.Program.Settings.Init {
		restriction, restricted := init.Find(channel)
		if !restricted || c.marks().Has(channel) {
			return ir.AnyValue()
		}
		values = append(values, restriction.Values...)
	}
	return values
}

// Marks returns the arrays whose length is mentioned, and the channels that are written to.
func (c *Context) Marks() ir.VarSet { return c.marks() }

// Equal reports whether two programs give the same meaning to the same statements.
func (c *Context) Equal(d *Context) bool {
	p, q := c.Program, d.Program
	sameLength := func(a, b ir.GivenLength) bool { return a.Array == b.Array && a.Value.String() == b.Value.String() }
	samePrecondition := p.Precondition == nil && q.Precondition == nil ||
		p.Precondition != nil && q.Precondition != nil && p.Precondition.Condition.String() == q.Precondition.Condition.String()
	return samePrecondition && reflect.DeepEqual(p.Settings.Init, q.Settings.Init) &&
		slices.EqualFunc(p.Settings.Lengths, q.Settings.Lengths, sameLength) && c.marks().Equal(d.marks())
}

type regionMarks struct{ ir.VarSet }

func marksIn(r *ir.Region) (marks ir.VarSet) {
	if known, ok := memo.Find(&r.Memo, func(regionMarks) bool { return true }); ok {
		return known.VarSet
	}
	for action := range r.Actions() {
		action.Exprs(func(e *ir.Expr) { marks = withLengthsOf(e, marks) })
		if action.Kind == ir.Write {
			marks = marks.Set(action.Channel, ir.Member{})
		}
	}
	for claim := range r.Claims() {
		marks = withLengthsOf(claim.Condition, marks)
	}
	for part := range r.Children() {
		for v := range marksIn(part.Region).All() {
			marks = marks.Set(v, ir.Member{})
		}
	}
	if r.Edges > 1 {
		memo.Add(&r.Memo, regionMarks{marks}, 1)
	}
	return marks
}

func withLengthsOf(e *ir.Expr, marks ir.VarSet) ir.VarSet {
	e.Walk(func(e *ir.Expr) bool {
		if e.Kind == ir.Length {
			marks = marks.Set(e.Var, ir.Member{})
		}
		return true
	})
	return marks
}
