package leak

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/syntax"
)

// A productKind says how two copies of a program are put together.
type productKind uint8

const (
	// inLockstep runs both copies together while they take the same branches, and
	// elsewhere one after the other. Its runs include every pair that could be a leak.
	inLockstep productKind = iota
	// forSearch is inLockstep with only those runs that make no choice, and in which
	// the real values of each `san` agree. It proves nothing.
	forSearch
	// inSequence runs one whole copy after the other. It is the only one in which
	// the runs may catch up with each other's output after their branches have joined.
	inSequence
)

// A product is a program that runs two copies of another, and asserts that some goals hold.
type product struct {
	*inquiry
	kind   productKind
	wanted []*goal
	// focus, if not nil, is a statement: the goals need hold only once it has acted differently in the two copies.
	focus *ir.Action

	whole map[*ir.Region]bool // the regions that each copy runs alone, from their start
	// alone holds what one copy may set or read from while the other waits.
	alone map[ir.Var]bool
	size  int

	program *ir.Program
	checks  []*ir.Check
	claims  map[*ir.Check]claim // by the Source of a check
}

// A claim is an assertion of the product, and the goals that rest on it.
type claim struct {
	goals   []*goal
	isApart bool // it compares what the copies write one after the other
}

// newProduct returns nil if the product is too large.
func newProduct(q *inquiry, kind productKind, goals []*goal, focus *ir.Action) *product {
	p := &product{inquiry: q, kind: kind, wanted: goals, focus: focus, whole: map[*ir.Region]bool{}, alone: map[ir.Var]bool{}, claims: map[*ir.Check]claim{}}
	p.whole[q.root] = kind == inSequence
	p.findSections(q.root)
	p.findAlone(q.root)
	root := sequence(p.prologue(), p.together(q.root), p.epilogue())
	*q.fuel -= fuelToBuild * p.size
	if p.isTooLarge() || len(q.Program.Settings.Init) > mostAlternatives {
		return nil
	}
	p.program = ir.NewProgram(root)
	p.restrict()
	root.Walk(0, func(r *ir.Region, _ int) bool {
		if a := r.Action; a != nil && a.Form == ir.Assertion {
			p.checks = append(p.checks, a.Check)
		}
		return true
	})
	return p
}

func (p *product) isTooLarge() bool {
	return p.size > min(spareActions+mostGrowth*p.root.Edges, mostActions)
}

// findSections marks the regions that the copies run one after the other. Copies that
// part at a choice meet again at its end, unless a jump leaves it: then they meet where
// the jump lands. It reports whether copies may leave r apart.
func (p *product) findSections(r *ir.Region) (isUnjoined bool) {
	for part := range r.Children() {
		switch {
		case !p.findSections(part.Region):
		case r.Kind == ir.Loop && !part.Breaks && len(part.Throws) == 0: // Only a continue leaves it.
			p.whole[part.Region] = true
		default:
			isUnjoined = true
		}
	}
	if r.Breaks || r.Continues || len(r.Throws) > 0 {
		return isUnjoined || p.isFork(r)
	}
	p.whole[r] = p.whole[r] || isUnjoined
	return false
}

func (p *product) isFork(r *ir.Region) bool {
	return slices.ContainsFunc(r.Branches, func(b ir.Branch) bool { return p.forks[b.Guard] })
}

func (p *product) findAlone(r *ir.Region) {
	if !p.whole[r] && !p.isFork(r) {
		for part := range r.Children() {
			p.findAlone(part.Region)
		}
		return
	}
	eachStep(r, func(a *ir.Action) {
		a.Defines(func(v ir.Var) { p.alone[v] = true })
		p.alone[a.Channel] = true
	})
}

// second returns the second copy's name for a container. The copies share one that never differs.
func (p *product) second(v ir.Var) ir.Var {
	if !p.held[v].differs && !p.alone[v] && (v.Kind() != ir.Array || !p.held[v.Length()].differs) {
		return v
	}
	return v.WithSuffix("·2")
}

// helper returns a variable of the product's own. No program can spell its name.
func helper(name string) ir.Var { return ir.NewVar("·"+name, ir.Scalar) }

// require asserts a condition for those of some goals that are wanted. A run may also go on
// where it is false, so that a later goal is never proved by taking an earlier one for granted.
func (p *product) require(condition *ir.Expr, c claim) *ir.Region {
	if p.focus != nil {
		condition = ir.Joined(syntax.OrElse, equal(ir.NewName(helper("acted")), ir.NewNumber(0)), condition)
	}
	assertion := ir.NewTest(condition, ir.Assertion)
	p.claims[assertion.Check] = c
	return ifElse(condition, nil, either(p.emit(assertion), nil))
}

// wantedAmong returns the wanted goals for some writes.
func (p *product) wantedAmong(writes ...*ir.Action) []*goal {
	return slices.DeleteFunc(slices.Clone(p.wanted), func(g *goal) bool { return !slices.Contains(writes, g.write) })
}

// epilogue compares the last values of the visible names, and of an array an arbitrary entry.
func (p *product) epilogue() *ir.Region {
	var parts []*ir.Region
	for _, g := range p.wantedAmong(nil) {
		v, w := g.visible, p.second(g.visible)
		same := equal(ir.NewName(v), ir.NewName(w))
		if v.Kind() == ir.Array {
			same = sameEntry(v, w, helper("index"))
		}
		parts = append(parts, p.require(same, claim{goals: []*goal{g}}))
	}
	return sequence(parts...)
}

func (p *product) emit(a *ir.Action) *ir.Region {
	p.size++
	return ir.NewStep(a)
}

func (p *product) assign(v ir.Var, value *ir.Expr) *ir.Region {
	return p.emit(ir.NewAssignment(ir.NewName(v), value))
}

func (p *product) add(v ir.Var, n int64) *ir.Region {
	return p.assign(v, ir.NewBinary(ir.NewName(v), syntax.Add, ir.NewNumber(n)))
}

func (p *product) assume(condition *ir.Expr) *ir.Region {
	return p.emit(ir.NewTest(condition, ir.Assumption))
}

// stop ends the run by an exception that nothing catches. Unlike a false assumption, that is part of every slice.
func (p *product) stop() *ir.Region { return ir.NewJump(ir.Throw, "·stop") }
