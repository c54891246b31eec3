package leak

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/syntax"
)

// together returns code in which both copies run a region, which may be nil.
func (p *product) together(r *ir.Region) *ir.Region {
	switch {
	case r == nil || r.Kind == ir.Annotation || p.isTooLarge():
		return nil
	case p.whole[r]:
		return p.apart(r, r, p.entry(r))
	case r.Kind == ir.Step:
		return p.stepTogether(r.Action)
	case r.Action != nil:
		return ir.NewJump(r.Kind, r.Throws...)
	case r.Kind == ir.Choice:
		return p.chooseTogether(r.Branches)
	case r.Kind == ir.Loop:
		return p.loopTogether(r)
	}
	parts := make([]*ir.Region, len(r.Parts))
	for i, part := range r.Parts {
		parts[i] = p.together(part.Region)
	}
	if r.Kind == ir.Try {
		return try(parts[0], r.Catches, parts[1:]...)
	}
	return sequence(parts...)
}

// entry returns what is known whenever a region is entered.
func (p *product) entry(r *ir.Region) memory {
	switch {
	case r.Action != nil:
		return p.facts[r.Action].before
	case r.Kind == ir.Loop:
		return p.heads[r].memory
	case r.Kind == ir.Choice:
		return p.facts[r.Branches[0].Guard].before
	case len(r.Parts) > 0:
		return p.entry(r.Parts[0].Region)
	}
	return memory{}
}

// twin returns the second copy's version of an expression at an action. Where a name is
// known to agree it takes the first copy's, which hands that knowledge to the checker.
// So it does inside a `san`, whose value then says nothing of the second copy's operand.
func (p *product) twin(e *ir.Expr, at fact) *ir.Expr {
	if e == nil || p.kind != forSearch && !at.before.of(e, at.control).differs {
		return e
	}
	twin := e.Copy(func(v ir.Var) ir.Var {
		if at.before.agrees(v) {
			return v
		}
		return p.second(v)
	})
	if originals := sanitisers(e); p.kind != forSearch && !at.control.differs {
		for i, site := range sanitisers(twin) {
			site.X = originals[i].X
		}
	}
	return twin
}

// agreement says that the real values of each `san` in an expression agree, if the product is to demand that.
func (p *product) agreement(e *ir.Expr, at fact) (conditions []*ir.Expr) {
	if p.kind == forSearch {
		for _, site := range sanitisers(e) {
			conditions = append(conditions, equal(site, p.twin(site, at)))
		}
	}
	return conditions
}

// stepTogether lets the second copy act first, since it may read the first one's names.
func (p *product) stepTogether(a *ir.Action) *ir.Region {
	at, isReached := p.facts[a]
	if !isReached {
		return p.stop()
	}
	var parts []*ir.Region
	a.Exprs(func(e *ir.Expr) {
		for _, condition := range p.agreement(e, at) {
			parts = append(parts, p.assume(condition))
		}
		if a == p.focus {
			parts = append(parts, p.actedUnless(equal(e, p.twin(e, at))))
		}
	})
	if isRead(a) {
		return sequence(append(parts, p.readTogether(a, at))...)
	}
	twin := &ir.Action{Kind: a.Kind, Index: p.twin(a.Index, at), Value: p.twin(a.Value, at)}
	switch a.Kind {
	case ir.Test:
		if twin.Value != a.Value {
			parts = append(parts, p.assume(twin.Value))
		}
	case ir.Write:
		if goals := p.wantedAmong(a); len(goals) > 0 {
			parts = append(parts, p.require(equal(a.Value, twin.Value), claim{goals: goals}))
		}
		parts = append(parts, p.send(a.Channel, secondCopy, twin.Value), p.send(a.Channel, firstCopy, a.Value))
		return sequence(parts...)
	case ir.AssignAll:
		for i, v := range a.Vars {
			if p.second(v) != v {
				twin.Vars, twin.Values = append(twin.Vars, p.second(v)), append(twin.Values, p.twin(a.Values[i], at))
			}
		}
		if twin.Vars != nil {
			parts = append(parts, p.emit(twin))
		}
	case ir.Assign, ir.Store, ir.Clear:
		if twin.Var = p.second(a.Var); twin.Var != a.Var {
			parts = append(parts, p.set(twin))
		}
	default:
	}
	return sequence(append(parts, p.plain(a))...)
}

// set returns an assignment, with the check of its index if it has one.
func (p *product) set(a *ir.Action) *ir.Region {
	if a.Index != nil {
		return p.emit(ir.NewAssignment(ir.NewElement(a.Var, a.Index), a.Value))
	}
	return p.emit(a)
}

// plain returns an action as it is. An assertion of the program only stops runs.
func (p *product) plain(a *ir.Action) *ir.Region {
	if a.Kind == ir.Test {
		return p.assume(a.Value)
	}
	return p.emit(a)
}

// actedUnless notes that the focus has acted differently in the two copies, unless a condition holds.
func (p *product) actedUnless(condition *ir.Expr) *ir.Region {
	return ifElse(condition, nil, p.assign(helper("acted"), ir.NewNumber(1)))
}

// pairs returns a branch for each two arms that the copies may take from a node. The body
// for the same arm comes from together, and for different ones from apart.
func (p *product) pairs(arms []arm, together func(arm) *ir.Region, apart func(first, second arm, at memory) *ir.Region) (branches []ir.Branch) {
	isFork, guard := p.forks[arms[0].guard], p.guardAmong(arms)
	for _, first := range arms {
		for _, second := range arms {
			at, isPassable := p.facts[second.guard]
			if _, isReached := p.facts[first.guard]; !isReached || !isPassable || p.isTooLarge() || !isFork && first.guard != second.guard {
				continue
			}
			conditions := append(p.agreement(guard(second), at), guard(first))
			if twin := p.twin(guard(second), at); twin != guard(first) {
				conditions = append(conditions, twin)
			}
			var body *ir.Region
			if p.size++; first.guard == second.guard {
				body = together(first)
			} else {
				body = apart(first, second, at.before)
			}
			branches = append(branches, ir.NewBranch(ir.Joined(syntax.And, conditions...), body))
		}
	}
	if branches == nil {
		return []ir.Branch{ir.NewBranch(&ir.Expr{Kind: ir.False}, nil)}
	}
	return branches
}

// guardAmong returns the condition on which a copy takes each of some arms. A search wants no other to be enabled.
func (p *product) guardAmong(arms []arm) func(arm) *ir.Expr {
	return func(taken arm) *ir.Expr {
		conditions := []*ir.Expr{taken.guard.Value}
		for _, other := range arms {
			if p.kind == forSearch && p.open[arms[0].guard] && other.guard != taken.guard && other.guard.Form != ir.Negation {
				conditions = append(conditions, ir.Negated(other.guard.Value))
			}
		}
		return ir.Joined(syntax.And, conditions...)
	}
}

func (p *product) chooseTogether(branches []ir.Branch) *ir.Region {
	return ir.NewChoice(p.pairs(armsOf(branches), func(a arm) *ir.Region {
		if a.rest != nil {
			return p.chooseTogether(a.rest)
		}
		return p.together(a.body)
	}, func(first, second arm, at memory) *ir.Region {
		return p.apart(first.region(), second.region(), at)
	})...)
}

// loopTogether goes round in lockstep. Once the copies part, each finishes the loop alone.
func (p *product) loopTogether(r *ir.Region) *ir.Region {
	remainder := func(a arm) *ir.Region {
		switch {
		case a.guard == r.Exit:
			return nil
		case r.Before.Region != nil: // a do … while, entered at its guard
			return (&ir.Region{Kind: ir.Loop, Branches: []ir.Branch{{Guard: a.guard, Body: r.Before}}, Exit: r.Exit}).Finish()
		}
		return r
	}
	loop := &ir.Region{Kind: ir.Loop, Exit: ir.NewTest(&ir.Expr{Kind: ir.False}, ir.Negation), Lemmas: p.candidates(r)}
	loop.Branches = p.pairs(armsOfLoop(r), func(a arm) *ir.Region { return p.together(a.body) }, func(first, second arm, at memory) *ir.Region {
		return sequence(p.apart(remainder(first), remainder(second), at), ir.NewJump(ir.Break))
	})
	if _, ends := p.facts[r.Exit]; ends { // The last pair is that of the two exits.
		last := len(loop.Branches) - 1
		loop.Exit = ir.NewTest(loop.Branches[last].Guard.Value, ir.Negation)
		loop.Branches[last] = ir.NewBranch(&ir.Expr{Kind: ir.False}, nil)
		loop.Branches = loop.Branches[:max(last, 1)]
	}
	loop.Before.Region, loop.After.Region = p.together(r.Before.Region), p.together(r.After.Region)
	return ir.Assemble(loop)
}

// candidates proposes, as invariants of a loop, that the copies agree on each of its names, and the user's lemmas for both.
func (p *product) candidates(loop *ir.Region) (lemmas []*ir.Claim) {
	for _, v := range slices.SortedFunc(slices.Values(loop.Vars()), ir.Var.Compare) {
		switch {
		case v.Kind() == ir.Channel && p.isIndexed(v):
			lemmas = append(lemmas, &ir.Claim{Condition: same(position(v, firstCopy), position(v, secondCopy))})
		case (v.Kind() == ir.Scalar || v.Kind() == ir.Array) && p.second(v) != v:
			lemmas = append(lemmas, &ir.Claim{Condition: same(v, p.second(v))})
		}
	}
	return slices.Concat(lemmas, lemmasOf(loop, nil), lemmasOf(loop, p.second))
}

func lemmasOf(loop *ir.Region, rename ir.Renaming) (lemmas []*ir.Claim) {
	for _, lemma := range loop.Lemmas {
		lemmas = append(lemmas, &ir.Claim{Condition: lemma.Condition.Copy(rename)})
	}
	return lemmas
}
