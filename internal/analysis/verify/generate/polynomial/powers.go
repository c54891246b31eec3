package polynomial

import (
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/logic"
	"github.com/pals-lsp/pals/internal/analysis/verify/system"
	"github.com/pals-lsp/pals/internal/bigint"
)

// iterations returns, for each counter of the loop, how far it has gone since the loop was entered.
func (g *guesser) iterations() (counts []*logic.Term) {
	t := g.Terms
	updates(g.System, g.loop, func(_ *system.Edge, u system.Update) {
		if step := t.Sub(u.Value, u.Variable); (step == t.One || step == t.Int(-1)) && slices.Contains(g.changing(), u.Variable) {
			if count := t.Mul(step, t.Sub(u.Variable, g.AtEntry(u.Variable))); !slices.Contains(counts, count) {
				counts = append(counts, count)
			}
		}
	})
	return counts
}

// A scaling is an assignment that multiplies or divides a variable by a factor that the loop does not change.
type scaling struct {
	variable, factor *logic.Term
	divides          bool
}

func (g *guesser) scalings() (all []scaling) {
	t := g.Terms
	updates(g.System, g.loop, func(_ *system.Edge, u system.Update) {
		v := u.Variable
		s := scaling{variable: v, factor: t.Sub(t.Replace(u.Value, v, t.One), t.Replace(u.Value, v, t.Zero))}
		if u.Value.Kind == logic.Quotient && u.Value.Args[0] == v {
			s.factor, s.divides = u.Value.Args[1], true
		}
		steady := s.factor.Kind == logic.Variable && !g.loop.Modified.Has(int(s.factor.Index))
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
		for _, count := range g.iterations() {
			power := t.Apply(logic.Power, s.factor, count)
			if !g.offer(t.Le(t.Zero, count)) {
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

// multiples offers what makes a division by a constant exact, in a System that also multiplies by it:
// that the variable is a power of the constant, perhaps times another, or is a multiple of such a power.
func (g *guesser) multiples() {
	t, k := g.Terms, g.Terms.Bound(0)
	var powers []*logic.Term
	for _, s := range g.scalings() {
		if s.factor.Kind != logic.Number || !g.isScaled(scaling{s.variable, s.factor, !s.divides}) {
			continue
		}
		for _, unit := range append([]*logic.Term{t.One}, g.integers()...) {
			if unit != s.variable && g.isPowerTimes(s, unit) {
				g.candidates = append(g.candidates, t.Exists(k, t.And(t.Le(t.Zero, k), t.Eq(s.variable, t.Mul(unit, t.Apply(logic.Power, s.factor, k))))))
				powers = append(powers, s.variable)
				break
			}
		}
	}
	for _, s := range g.scalings() {
		for _, power := range powers {
			if s.divides && !slices.Contains(powers, s.variable) {
				g.offer(t.IsZero(t.Rem(s.variable, power)))
			}
		}
	}
}

// isScaled reports whether some loop of the System has a scaling.
func (g *guesser) isScaled(s scaling) bool {
	return slices.ContainsFunc(g.Loops, func(loop *system.Loop) bool {
		return slices.Contains((&guesser{System: g.System, loop: loop}).scalings(), s)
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
