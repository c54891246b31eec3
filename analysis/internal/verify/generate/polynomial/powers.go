package polynomial

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A counter is a variable that the loop steps by an amount that it does not change.
type counter struct {
	variable, step *logic.Term
	block          int
}

// counters returns those whose step is 1 or -1.
func (g *guesser) counters() []counter {
	return slices.DeleteFunc(g.steppers(), func(c counter) bool { return c.step != g.Terms.One && c.step != g.Terms.Int(-1) })
}

func (g *guesser) steppers() (all []counter) {
	t := g.Terms
	updates(g.System, g.loop, func(edge *system.Edge, u system.Update) {
		c := counter{u.Variable, t.Sub(u.Value, u.Variable), g.block(edge)}
		if !c.step.Mentions(g.modifies) && len(edge.Inputs) == 0 && slices.Contains(g.changing(), u.Variable) && !slices.Contains(all, c) {
			all = append(all, c)
		}
	})
	return all
}

// count returns how many steps a counter has taken since the loop was entered.
func (g *guesser) count(c counter) *logic.Term {
	return g.Terms.Mul(c.step, g.Terms.Sub(c.variable, g.AtEntry(c.variable)))
}

// block returns the first edge of the basic block that has an edge.
func (g *guesser) block(edge *system.Edge) int {
	for node := g.Nodes[edge.From]; len(node.In) == 1 && len(node.Out) == 1; node = g.Nodes[edge.From] {
		edge = node.In[0]
	}
	return edge.Index
}

// A scaling is an assignment that multiplies or divides a variable by a factor that the loop does not change.
type scaling struct {
	variable, factor *logic.Term
	divides          bool
	block            int
}

func (g *guesser) scalings() (all []scaling) {
	t := g.Terms
	updates(g.System, g.loop, func(edge *system.Edge, u system.Update) {
		v := u.Variable
		s := scaling{variable: v, block: g.block(edge), factor: t.Sub(t.Replace(u.Value, v, t.One), t.Replace(u.Value, v, t.Zero))}
		if u.Value.Kind == logic.Quotient && u.Value.Args[0] == v {
			s.factor, s.divides = u.Value.Args[1], true
		}
		steady := s.factor.Kind == logic.Variable && !g.modifies(s.factor)
		if (steady || s.factor.Kind == logic.Number && bigint.New(1).Less(s.factor.Value)) && slices.Contains(g.changing(), v) && !slices.Contains(all, s) {
			all = append(all, s)
		}
	})
	return all
}

// powers offers that a scaled variable keeps pace with a power of a counter, as a number does with its digits.
func (g *guesser) powers() {
	t := g.Terms
	for _, s := range g.scalings() {
		v, first := s.variable, g.AtEntry(s.variable)
		for _, c := range g.counters() {
			count := g.count(c)
			power := t.Apply(logic.Power, s.factor, count)
			if c.block != s.block || !g.offer(t.Le(t.Zero, count)) {
				continue
			}
			if s.divides {
				if s.factor.Kind != logic.Number {
					power = t.Apply(logic.Power, t.Int(2), count)
				}
				g.offer(t.Le(t.Mul(v, power), first))
			} else if !g.offer(t.Eq(v, t.Mul(first, power))) {
				g.offer(t.Lt(v, t.Mul(t.Plus(first, 1), power)))
			}
		}
	}
}

// multiples offers that a counter has moved by a multiple of its step, and what makes a division by a constant exact where the
// System also multiplies by it: that the variable is a power of the constant, perhaps times another, or a multiple of such a power.
func (g *guesser) multiples() {
	t, k := g.Terms, g.Terms.Bound(0)
	for _, c := range g.steppers() {
		if c.step.Kind != logic.Number && !g.determined(c.variable) {
			g.offer(t.IsZero(t.Rem(t.Sub(c.variable, g.AtEntry(c.variable)), c.step)))
		}
	}
	scalings := slices.DeleteFunc(g.scalings(), func(s scaling) bool { return s.factor.Kind != logic.Number || !g.isReversed(s) })
	for _, unit := range append([]*logic.Term{t.One}, g.integers()...) {
		at := slices.IndexFunc(scalings, func(s scaling) bool { return unit != s.variable && g.isPowerTimes(s, unit) })
		if at < 0 {
			continue
		}
		power, factor := scalings[at].variable, scalings[at].factor
		g.candidates = append(g.candidates, t.Exists(k, t.And(t.Le(t.Zero, k), t.Eq(power, t.Mul(unit, t.Apply(logic.Power, factor, k))))))
		g.offer(t.Or(t.Eq(power, unit), t.IsZero(t.Rem(power, factor))))
		for _, s := range g.scalings() {
			if s.divides && s.factor != factor {
				g.offer(t.IsZero(t.Rem(s.variable, power)))
			}
		}
		return
	}
}

// isReversed reports whether some loop of the System undoes a scaling.
func (g *guesser) isReversed(s scaling) bool {
	return slices.ContainsFunc(g.Loops, func(loop *system.Loop) bool {
		return slices.ContainsFunc((&guesser{System: g.System, loop: loop}).scalings(), func(r scaling) bool {
			return r.variable == s.variable && r.factor == s.factor && r.divides != s.divides
		})
	})
}

// isPowerTimes reports whether, in all samples, the scaled variable is a unit times a power of its factor.
func (g *guesser) isPowerTimes(s scaling, unit *logic.Term) bool {
	for _, m := range g.samples {
		value, _ := m.Eval(unit)
		for !value.Int.IsZero() && value.Int.Abs().Less(m.Of(s.variable).Int.Abs()) && g.tank.Spend(1) {
			value.Int = value.Int.Mul(s.factor.Value)
		}
		if !value.Int.Equal(m.Of(s.variable).Int) {
			return false
		}
	}
	return len(g.samples) > 0
}

// functions offers the two ways to compute a function that a goal speaks of: upwards,
// where a variable holds its value, and downwards, where one holds the factor that is missing.
func (g *guesser) functions() {
	t := g.Terms
	var applications []*logic.Term
	terms(g.System, func(root *logic.Term) {
		root.Walk(func(a *logic.Term) bool {
			if a.Kind == logic.Apply && a.Ground() && logic.Function(a.Index) != logic.Times && !slices.Contains(applications, a) {
				applications = append(applications, a)
			}
			return a.Features&logic.HasFunction != 0
		})
	})
	for _, a := range applications {
		for _, b := range g.variants(a) {
			for _, v := range g.changing() {
				if len(g.samples) > 0 && !g.offer(t.Eq(v, b)) {
					g.offer(t.Eq(t.Mul(v, b), a))
				}
			}
		}
	}
}

// variants returns an application with changing variables for its arguments.
func (g *guesser) variants(a *logic.Term) (all []*logic.Term) {
	t, f := g.Terms, logic.Function(a.Index)
	for _, n := range g.changing() {
		for offset := int64(-1); offset <= 1; offset++ {
			all = append(all, t.Apply(f, append(slices.Clone(a.Args[:len(a.Args)-1]), t.Plus(n, offset))...))
		}
		for _, base := range g.changing() {
			if f == logic.Power && base != n {
				all = append(all, t.Apply(f, base, n))
			}
		}
	}
	return all
}
