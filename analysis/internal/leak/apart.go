package leak

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/syntax"
)

// A side is one of the two copies.
type side int

const (
	firstCopy side = iota
	secondCopy
)

// apart returns code in which the first copy runs one region, and then the second another. Either may be nil.
//
// The first copy may never finish, and so must be compared before it does. At any visible write it may
// halt instead. The second then has to write the same value at that place, before its region ends.
// As the copies can be swapped, this also shows that two which finish have written equally much.
func (p *product) apart(first, second *ir.Region, at memory) *ir.Region {
	parts := []*ir.Region{p.catchUp(second, at)}
	channels, goals := p.watched(first, second)
	var halts []string
	var handlers []*ir.Region
	for _, channel := range channels {
		parts = append(parts, p.assign(count(channel), ir.NewNumber(0)))
		halts = append(halts, halt(channel))
		handlers = append(handlers, p.matching(second, channel, claim{goals[channel], true}))
	}
	leader := solo{product: p, side: firstCopy, write: func(channel ir.Var, value *ir.Expr) *ir.Region {
		if goals[channel] == nil {
			return nil
		}
		return either(sequence(p.assign(helper("written"), value), ir.NewJump(ir.Throw, halt(channel))), p.add(count(channel), 1))
	}}
	ahead := leader.section(first)
	if halts != nil {
		ahead = try(ahead, halts, handlers...)
	}
	if p.kind != inSequence {
		return sequence(append(parts, ahead, solo{product: p, side: secondCopy}.section(second))...)
	}
	// Nothing follows, so a run that writes less differs only if both terminate.
	follower := solo{product: p, side: secondCopy, write: func(channel ir.Var, _ *ir.Expr) *ir.Region {
		if goals[channel] == nil {
			return nil
		}
		return p.add(count(channel), -1)
	}}
	parts = append(parts, ahead, follower.section(second))
	for _, channel := range channels {
		parts = append(parts, p.require(equal(ir.NewName(count(channel)), ir.NewNumber(0)), claim{goals: goals[channel]}))
	}
	return sequence(parts...)
}

// count is how many more values the first copy has written to a channel than the second.
func count(channel ir.Var) ir.Var { return helper("count " + channel.String()) }

func halt(channel ir.Var) string { return "·halt " + channel.String() }

// watched returns the channels on which two regions have wanted goals, and those goals.
func (p *product) watched(first, second *ir.Region) (channels []ir.Var, goals map[ir.Var][]*goal) {
	var writes []*ir.Action
	for _, r := range []*ir.Region{first, second} {
		eachStep(r, func(a *ir.Action) {
			if p.byWrite[a] != nil {
				writes = append(writes, a)
			}
		})
	}
	goals = map[ir.Var][]*goal{}
	for _, g := range p.wantedAmong(writes...) {
		goals[g.visible] = append(goals[g.visible], g)
	}
	eachStep(first, func(a *ir.Action) {
		if a.Kind == ir.Write && goals[a.Channel] != nil && !slices.Contains(channels, a.Channel) {
			channels = append(channels, a.Channel)
		}
	})
	return channels, goals
}

// matching returns code in which the second copy runs a region, and must match the write at which the first has halted.
func (p *product) matching(r *ir.Region, watched ir.Var, c claim) *ir.Region {
	follower := solo{product: p, side: secondCopy, write: func(channel ir.Var, value *ir.Expr) *ir.Region {
		if channel != watched {
			return nil
		}
		return ifElse(ir.NewBinary(ir.NewName(count(channel)), syntax.Gt, ir.NewNumber(0)), p.add(count(channel), -1),
			sequence(p.require(equal(ir.NewName(helper("written")), value), c), p.stop()))
	}}
	if p.kind == inSequence {
		return sequence(follower.section(r), p.stop())
	}
	return sequence(follower.section(r), p.require(&ir.Expr{Kind: ir.False}, c), p.stop())
}

// catchUp tells the checker which of a region's variables agree, before the second copy goes its own way.
func (p *product) catchUp(r *ir.Region, at memory) *ir.Region {
	if r == nil || !at.reached {
		return nil
	}
	var parts []*ir.Region
	for _, v := range slices.SortedFunc(slices.Values(r.Vars()), ir.Var.Compare) {
		if v.Kind() == ir.Scalar && at.agrees(v) && p.second(v) != v {
			parts = append(parts, p.assign(p.second(v), ir.NewName(v)))
		}
	}
	return sequence(parts...)
}

// A solo makes the code for one copy that runs alone.
type solo struct {
	*product
	side side
	// write, if not nil, returns what else happens at a write.
	write  func(channel ir.Var, value *ir.Expr) *ir.Region
	inLoop bool
}

// endOfSection is thrown for a continue in a section that is the body of a loop.
const endOfSection = "·continue"

func (s solo) section(r *ir.Region) *ir.Region {
	if r != nil && r.Continues {
		return try(s.region(r), []string{endOfSection}, nil)
	}
	return s.region(r)
}

func (s solo) rename(v ir.Var) ir.Var {
	if s.side == firstCopy {
		return v
	}
	return s.second(v)
}

func (s solo) region(r *ir.Region) *ir.Region {
	switch {
	case r == nil || r.Kind == ir.Annotation || s.isTooLarge():
		return nil
	case r.Kind == ir.Step:
		return s.step(r.Action)
	case r.Kind == ir.Continue && !s.inLoop:
		return ir.NewJump(ir.Throw, endOfSection)
	case r.Action != nil:
		return ir.NewJump(r.Kind, r.Throws...)
	}
	s.inLoop = s.inLoop || r.Kind == ir.Loop
	sketch := &ir.Region{Kind: r.Kind, Catches: r.Catches, Exit: s.guard(r.Exit), Lemmas: lemmasOf(r, s.rename)}
	sketch.Before.Region, sketch.After.Region = s.region(r.Before.Region), s.region(r.After.Region)
	for _, part := range r.Parts {
		sketch.Parts = append(sketch.Parts, ir.Part{Region: orSkip(s.region(part.Region))})
	}
	for _, b := range r.Branches {
		sketch.Branches = append(sketch.Branches, ir.Branch{Guard: s.guard(b.Guard), Otherwise: s.guard(b.Otherwise), Body: ir.Part{Region: s.region(b.Body.Region)}})
	}
	return ir.Assemble(sketch)
}

func (s solo) guard(a *ir.Action) *ir.Action {
	if a == nil {
		return nil
	}
	s.size++
	return a.Copy(s.rename)
}

func (s solo) step(a *ir.Action) *ir.Region {
	if _, isReached := s.facts[a]; !isReached {
		return s.stop()
	}
	var acted, also *ir.Region
	if a == s.focus {
		acted = s.assign(helper("acted"), ir.NewNumber(1))
	}
	switch mine := a.Copy(s.rename); {
	case isRead(a):
		return sequence(acted, s.receive(a, s.side), s.set(storing(mine.Var, mine.Index, s.side)))
	case a.Kind == ir.Write:
		if s.write != nil {
			also = s.write(a.Channel, mine.Value)
		}
		return sequence(acted, s.send(a.Channel, s.side, mine.Value), also)
	default:
		return sequence(acted, s.plain(mine))
	}
}
