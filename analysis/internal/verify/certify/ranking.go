package certify

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

// A Ranking shows that no run comes back to the head of a loop for ever. Over any Stride iterations
// in a row, one of the Functions falls from a value of at least 0, and none before it rises.
// That covers linear, lexicographic and multiphase ranking functions. With none, there are no such iterations.
type Ranking struct {
	// Functions speak of the variables that are live at the head.
	Functions []*logic.Term
	Stride    int
}

// Iterations are some in a row, which start at the head of a loop and end there.
type Iterations struct {
	// Given is all that is known of them, and of the way to the loop.
	Given    []*logic.Term
	From, To system.State
}

// Unroll returns any n iterations in a row. The Cut has the first. Each other is a copy of that, which
// starts where the one before has ended, and shares with it only what was settled before the loop.
func (c *Certifier) Unroll(loop *system.Loop, n int) Iterations {
	of, head := c.Of[loop.Index], c.At[loop.Head]
	all := Iterations{Given: c.Given(of.Again), From: head, To: of.Again}
	if n == 1 {
		return all
	}
	before := c.Given(of.Entry)
	body := slices.DeleteFunc(slices.Clone(all.Given), func(f *logic.Term) bool { return slices.Contains(before, f) })
	for range n - 1 {
		copies := map[*logic.Term]*logic.Term{}
		for _, value := range of.Entry.Values {
			value.Variables(func(v *logic.Term) { copies[v] = v })
		}
		for v := range loop.Modified.All() {
			copies[head.Values[v]] = all.To.Values[v]
		}
		next := c.Terms.Rewriter(func(t *logic.Term) *logic.Term {
			if t.Kind == logic.Variable && copies[t] == nil {
				copies[t] = c.Terms.Fresh(t.Sort)
			}
			return copies[t]
		})
		for _, f := range body {
			all.Given = append(all.Given, next.Rewrite(f))
		}
		all.To = system.State{Values: slices.Clone(head.Values)}
		for v := range loop.Modified.All() {
			all.To.Values[v] = next.Rewrite(of.Again.Values[v])
		}
	}
	return all
}

// Unranked returns the formulas that hold of iterations over which some functions do not fall as a Ranking's must.
func (c *Certifier) Unranked(over Iterations, functions []*logic.Term) []*logic.Term {
	t, falls := c.Terms, c.Terms.False
	for _, f := range slices.Backward(functions) {
		before, after := c.In(over.From, f), c.In(over.To, f)
		falls = t.Or(t.And(t.Le(t.Zero, before), t.Lt(after, before)), t.And(t.Le(after, before), falls))
	}
	return append(slices.Clone(over.Given), t.Not(falls))
}

// Ranks reports whether a Ranking is shown to be one. It says nothing of the loops inside.
func (c *Certifier) Ranks(tank *fuel.Tank, loop *system.Loop, r Ranking) bool {
	return r.Stride > 0 && c.areLive(loop, r.Functions...) && c.Refutes(tank, c.Unranked(c.Unroll(loop, r.Stride), r.Functions)...)
}

// areLive reports whether some terms speak only of variables whose values the Cut knows at the head of a loop.
func (c *Certifier) areLive(loop *system.Loop, terms ...*logic.Term) bool {
	return !slices.ContainsFunc(terms, func(t *logic.Term) bool {
		return !t.Ground() || t.Mentions(func(v *logic.Term) bool { return !c.Nodes[loop.Head].Live.Has(int(v.Index)) })
	})
}
