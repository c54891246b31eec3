package polynomial

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/verify/search"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

// signs offers the signs of variables, which a product keeps where a linear analysis loses them.
func (g *guesser) signs() {
	t := g.Terms
	for _, v := range g.changing() {
		g.offer(t.Le(t.Zero, v))
		g.offer(t.Le(t.One, v))
	}
}

// tests returns the inequalities that the edges inside the loop require.
func (g *guesser) tests(include func(*system.Edge) bool) (tests []*logic.Term) {
	for _, edge := range g.Edges {
		if g.loop.Holds(g.Nodes[edge.From].Loop) && g.stays(edge) && include(edge) {
			tests = append(tests, edge.Guard.Conjuncts()...)
		}
	}
	return slices.DeleteFunc(tests, func(f *logic.Term) bool { return f.Kind != logic.AtMostZero })
}

func (g *guesser) stays(e *system.Edge) bool { return g.loop.Holds(g.Nodes[e.To].Loop) }

func anyEdge(*system.Edge) bool { return true }

// lastTests offers that a counter has not moved, or passed the loop's test one step ago. That gives its exact value at the exit.
func (g *guesser) lastTests() {
	t := g.Terms
	for _, test := range g.tests(func(edge *system.Edge) bool {
		from := g.Nodes[edge.From]
		return from.Loop == g.loop && slices.ContainsFunc(from.Out, func(e *system.Edge) bool { return !g.stays(e) })
	}) {
		for _, c := range g.steppers() {
			if earlier := t.Replace(test, c.variable, t.Sub(c.variable, c.step)); earlier != test {
				g.offer(earlier)
				g.offer(t.Or(t.Eq(c.variable, g.AtEntry(c.variable)), earlier))
			}
		}
	}
}

// copiedTests offers that a copy of a variable passes the test that the original did, as the ends of a bisection do.
func (g *guesser) copiedTests() {
	tests := g.tests(anyEdge)
	updates(g.System, g.loop, func(_ *system.Edge, u system.Update) {
		for _, test := range tests {
			if u.Value.Kind == logic.Variable && test.Features&nonlinear != 0 && slices.Contains(g.changing(), u.Variable) {
				if copied := g.Terms.Replace(test, u.Value, u.Variable); copied != test {
					g.offer(copied)
				}
			}
		}
	})
}

// sumLimits offers that a sum is within the count of its summands times a variable that they are compared with.
func (g *guesser) sumLimits() {
	t, tests := g.Terms, g.tests(anyEdge)
	updates(g.System, g.loop, func(_ *system.Edge, u system.Update) {
		summand, sum := t.Sub(u.Value, u.Variable), t.Sub(u.Variable, g.AtEntry(u.Variable))
		for _, test := range tests {
			sign := test.Args[0].Coefficient(summand)
			limit := t.Sub(t.Scale(sign, summand), test.Args[0]) // sign * summand <= limit
			if sign.IsZero() || limit.Kind == logic.Number || limit.Mentions(g.modifies) || !slices.Contains(g.changing(), u.Variable) {
				continue
			}
			for _, c := range g.counters() {
				g.offer(t.Le(t.Scale(sign, sum), t.Mul(limit, g.count(c))))
			}
		}
	})
}

// countLimits bounds a counter that inner loops step only now and then, by the value that it would have if they always did.
func (g *guesser) countLimits() {
	t, nest := g.Terms, g.loop.Outermost()
	for _, c := range g.counters() {
		v := c.variable
		if _, counted := growth(g.System, nest); !slices.Contains(counted, v) || g.determined(v) {
			continue
		}
		eager := &guesser{System: g.counting(c), tank: g.tank, loop: g.loop}
		eager.samples = search.New(eager.System).States(g.tank.Part(samplingFuel), g.loop, maxSamples/2)
		for _, p := range eager.vanishing() {
			if g.solves(p, v) {
				g.offer(t.AtMostZero(p))
				g.offer(t.AtMostZero(t.Neg(p)))
			}
		}
	}
}

// counting returns the System in which a counter takes its step at the end of each iteration of the loop that has it.
func (g *guesser) counting(c counter) *system.System {
	stepping := g.Nodes[g.Edges[c.block].To].Loop
	return g.Edited(func(edge *system.Edge) {
		if g.Nodes[edge.From].Loop != stepping {
			return
		}
		edge.Updates = slices.DeleteFunc(edge.Updates, func(u system.Update) bool { return u.Variable == c.variable })
		if edge.To == stepping.Head {
			edge.Updates = append(edge.Updates, system.Update{Variable: c.variable, Value: g.Terms.Add(c.variable, c.step)})
		}
	})
}
