// Package choose finds, among many guesses, a few that are inductive together and exclude a goal.
// Houdini would check them all. This works back from the goal, and checks only those that an
// unsatisfiable core names, as in Neider et al., "Sorcar". The certifier checks the result again.
package choose

import (
	"cmp"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/smt"
	"github.com/pals-lsp/pals/analysis/internal/verify/certify"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

// A Candidate is a guess at an invariant of a loop.
type Candidate struct {
	Formula *logic.Term
	// Likely says that it is to be tried before the others. Otherwise the simplest is first.
	Likely bool
	// Weaker, unless nil, is called if the guess fails. It returns those that take its place.
	Weaker func() []Candidate
}

// A guess is a candidate on trial.
type guess struct {
	Candidate
	loop *system.Loop
	// claim is the formula at the head of the loop, and premise says that it holds on the paths that come there.
	claim, premise *logic.Term
	// conditions say that it holds on entry, and that an iteration keeps it. They are made when it is first needed.
	conditions []*condition
	dropped    bool
}

// A condition is that a formula is false in a state of the Cut.
type condition struct {
	of      *guess // or nil, for a goal's
	state   system.State
	formula *logic.Term
	// lastHead is the last node whose loop may lie on the way to the state.
	lastHead int
	// shown says that it follows from support.
	shown   bool
	support []*guess
}

type chooser struct {
	*certify.Certifier
	tank      *fuel.Tank
	guesses   []*guess // by rank
	byPremise map[*logic.Term]*guess
}

const (
	// perCondition is the fuel for one query, so that a hard one does not starve the rest.
	perCondition = 400_000
	// mostDrops is how many guesses may fail for one goal. After so many, the rest are seldom better.
	mostDrops = 32
)

// Needed returns the candidates, given for each loop, by which it can exclude some of the goals.
func Needed(tank *fuel.Tank, certifier *certify.Certifier, goals []system.Goal, candidates [][]Candidate) certify.Invariants {
	c := &chooser{Certifier: certifier, tank: tank, byPremise: map[*logic.Term]*guess{}}
	for i, some := range candidates {
		c.add(c.Loops[i], some)
	}
	chosen := make(certify.Invariants, len(c.Loops))
	for _, goal := range goals {
		for _, g := range c.pursue(goal) {
			if i := g.loop.Index; !slices.Contains(chosen[i], g.Formula) {
				chosen[i] = append(chosen[i], g.Formula)
			}
		}
	}
	return chosen
}

func (c *chooser) add(loop *system.Loop, candidates []Candidate) {
	head := c.Invariant(loop, c.At[loop.Head])
	for _, candidate := range candidates {
		c.tank.Spend(6 * min(candidate.Formula.Size(), 1000))
		claim := head.Rewrite(candidate.Formula)
		premise := c.Terms.Implies(c.Of[loop.Index].Assumed, claim)
		if c.byPremise[premise] == nil && premise != c.Terms.True {
			c.byPremise[premise] = &guess{Candidate: candidate, loop: loop, claim: claim, premise: premise}
			c.guesses = append(c.guesses, c.byPremise[premise])
		}
	}
	slices.SortStableFunc(c.guesses, func(g, h *guess) int { return cmp.Compare(g.rank(), h.rank()) })
}

func (g *guess) rank() int {
	if g.Likely {
		return 0
	}
	return g.Formula.Size()
}

// pursue returns the guesses that a proof of a goal rests on, or none if there is no proof.
func (c *chooser) pursue(goal system.Goal) []*guess {
	var roots []*condition
	for _, p := range goal.Probes {
		roots = append(roots, &condition{state: c.At[p.Node], formula: c.In(c.At[p.Node], p.Condition), lastHead: p.Node})
	}
	for drops := 0; drops < mostDrops && len(c.guesses) > 0 && !c.tank.Empty(); drops++ {
		needed, failed := c.follow(roots)
		if failed == nil || failed.of == nil {
			return needed
		}
		if failed.of.dropped = true; failed.of.Weaker != nil {
			c.add(failed.of.loop, failed.of.Weaker())
		}
	}
	return nil
}

// follow shows some conditions, and those of all the guesses that they need, unless one fails.
func (c *chooser) follow(roots []*condition) (needed []*guess, failed *condition) {
	for queue := slices.Clone(roots); len(queue) > 0; queue = queue[1:] {
		if !c.show(queue[0]) {
			return nil, queue[0]
		}
		for _, g := range queue[0].support {
			if !slices.Contains(needed, g) {
				needed, queue = append(needed, g), append(queue, c.conditionsOf(g)...)
			}
		}
	}
	return needed, nil
}

func (c *chooser) conditionsOf(g *guess) []*condition {
	if g.conditions == nil {
		of, last := c.Of[g.loop.Index], 0
		for _, edge := range c.Nodes[g.loop.Head].In {
			last = max(last, edge.From)
		}
		broken := func(state system.State, lastHead int) *condition {
			return &condition{of: g, state: state, formula: c.Terms.Not(c.Invariant(g.loop, state).Rewrite(g.Formula)), lastHead: lastHead}
		}
		g.conditions = []*condition{broken(of.Entry, g.loop.Head-1), broken(of.Again, last)}
	}
	return g.conditions
}

// show reports whether a condition follows from the guesses that are left. It starts with those that are
// needed already, and adds some that the counterexample violates, for a query is slow with many premises.
func (c *chooser) show(x *condition) bool {
	if x.shown && !slices.ContainsFunc(x.support, func(g *guess) bool { return g.dropped }) {
		return true
	}
	given := c.Given(x.state)
	var others []*guess
	for _, g := range c.guesses {
		switch {
		case g.dropped || g.loop.Head > x.lastHead:
		case g.conditions != nil:
			given = append(given, g.premise)
		default:
			others = append(others, g)
		}
	}
	for most := 4; ; most += most / 2 {
		if x.shown = c.refutes(x, given); x.shown || c.Solver.Model() == nil {
			return x.shown
		}
		helpful := c.violated(c.Solver.Model(), others, most)
		if len(helpful) == 0 {
			return false
		}
		for _, g := range helpful {
			given = append(given, g.premise)
		}
		others = slices.DeleteFunc(others, func(g *guess) bool { return slices.Contains(helpful, g) })
	}
}

// refutes is one query for a condition. It notes the support.
func (c *chooser) refutes(x *condition, given []*logic.Term) bool {
	if x.support = nil; x.formula == c.Terms.False {
		return true
	}
	if c.Solver.Refute(c.tank.Part(perCondition), append(given, x.formula)...) != smt.Unsat {
		return false
	}
	for _, f := range c.Solver.Core() {
		if g := c.byPremise[f]; g != nil {
			x.support = append(x.support, g)
		}
	}
	return true
}
