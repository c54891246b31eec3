package relational

import (
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/checker/prover/budget"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/goal"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/intervals"
	"github.com/pals-lsp/pals/internal/analysis/ir"
)

// A Slice is the part of a program that one goal depends on: a few variables,
// the outermost loop around the goal, and what every run does on its way there.
type Slice struct {
	origin  origin // empty unless the slice reaches back to the start
	tracked []ir.Var
	items   []item // in the order in which they run; the last holds the goal
}

type itemKind uint8

const (
	start  itemKind = iota // the program starts
	run                    // the region of derivation runs to its end
	pass                   // a guard, action, is true
	skip                   // some code that is left out changes the variables in stale
	guards                 // the guards of the region of derivation are evaluated
)

type item struct {
	kind       itemKind
	derivation *intervals.Derivation
	action     *ir.Action
	facts      intervals.Memory // before action
	stale      []ir.Var
}

// A Level is one region on the way from the root to a goal.
type Level struct {
	*intervals.Derivation
	Index int // among the parts of the level above
}

// slicer walks backwards from a goal.
type slicer struct {
	Slice
	live  []ir.Var // the tracked variables whose earlier values matter
	near  *usage   // of the goal's own statement and the guards around it
	room  int      // the weight that may still be added
	reach int
}

func newSlice(from origin, path []Level, id goal.ID) *Slice {
	s, depth := slicer{near: &usage{}, room: budget.SliceWeight, reach: budget.SliceReach}, len(path)
	unit, around := 0, 0
	for i, level := range path {
		if around += weightOf(level.Region).own; around > budget.SliceWeight {
			path = path[:i]
			break
		}
		if level.Region.Kind == ir.Loop && fits(level.Region) {
			unit = i
		}
	}
	if len(path) == 0 || id.Kind != goal.Check && id.Kind != goal.Guard && id.Kind != goal.Choice && !fits(id.Region) {
		return nil
	}
	s.seed(path, id)
	s.addUnit(path[unit].Derivation)
	if id.Kind == goal.Guard || id.Kind == goal.Loop {
		s.room = min(s.room, budget.BriefWeight)
	}
	for i := unit; i+1 < len(path) && s.reach > 0; i++ {
		s.addWayTo(path[i+1].Derivation, path[i].Index)
	}
	if s.reach > 0 && len(path) == depth {
		s.items, s.origin = append(s.items, item{kind: start}), from
		if claim := from.precondition; claim != nil {
			u := &usage{}
			u.test(claim.Condition)
			s.follow(u)
		}
	}
	return s.finish()
}

// namesIn returns the variables, arrays and lengths in a goal's condition.
func namesIn(id goal.ID) (names []ir.Var) {
	switch r := id.Region; id.Kind {
	case goal.Check:
		if id.Check.Kind == ir.IndexCheck {
			names = append(names, id.Check.Array.Length())
		}
		return appendNew(names, inputs(id.Check.Operand, true)...)
	case goal.Claim:
		return inputs(r.Claim.Condition, true)
	default:
		for a := range r.Actions() {
			names = appendNew(names, inputs(a.Value, id.Kind == goal.Choice)...)
		}
		return names
	}
}

// seed tracks the names in the goal's condition, and links them to the guards around it.
func (s *slicer) seed(path []Level, id goal.ID) {
	seeds := namesIn(id)
	var around []ir.Var
	for _, level := range path[:min(len(path), budget.SliceDepth)] {
		for _, branch := range level.Region.Branches[:min(len(level.Region.Branches), budget.Variables)] {
			around = appendNew(around, s.near.test(branch.Guard.Value)...)
		}
	}
	if id.Kind == goal.Loop {
		for v := range writtenBy(id.Region).All() {
			around = appendNew(around, v)
		}
	}
	if len(seeds) == 0 {
		seeds = around
	}
	s.near.links = append(s.near.links, link{controls, seeds, around})
	s.live = slices.DeleteFunc(slices.Clone(seeds), func(v ir.Var) bool { return !s.track(v) })
}

// track reports whether v is tracked, after making it so if there is room.
func (s *slicer) track(v ir.Var) bool {
	if len(s.tracked) < budget.Variables {
		s.tracked = appendNew(s.tracked, v)
	}
	return slices.Contains(s.tracked, v)
}

func (s *slicer) follow(usages ...*usage) { s.live = closure(s.live, s.track, usages...) }

func (s *slicer) addUnit(d *intervals.Derivation) {
	r := d.Region
	if r.Kind == ir.Choice || !fits(r) {
		s.items = append(s.items, item{kind: guards, derivation: d})
		s.follow(s.near)
		if r.Kind == ir.Loop {
			s.leaveOut(d)
		}
		return
	}
	s.items, s.room = append(s.items, item{kind: run, derivation: d}), s.room-weightOf(r).whole
	s.follow(s.near, usageOf(r))
}

// addWayTo adds what happens between the start of a region and that of its part at index.
func (s *slicer) addWayTo(d *intervals.Derivation, index int) {
	r := d.Region
	if r.Kind == ir.Sequence {
		for i := index - 1; i >= 0 && s.reach > 0; i-- {
			s.addStatement(d.Parts[i])
		}
		return
	}
	taken := slices.IndexFunc(r.Branches, func(b ir.Branch) bool { return b.Body.Region == d.Parts[index].Region })
	for i := taken; i >= 0; i-- {
		a := r.Branches[i].Otherwise
		if i == taken {
			a = r.Branches[i].Guard
		}
		if a != nil {
			s.items = append(s.items, item{kind: pass, derivation: d, action: a, facts: d.Guards[i].Before})
		}
	}
	switch {
	case r.Kind == ir.Loop:
		s.leaveOut(d)
	case r.Kind == ir.Try && index > 0:
		s.leaveOut(d.Parts[0])
	}
}

func (s *slicer) addStatement(d *intervals.Derivation) {
	r := d.Region
	s.reach--
	if r.Kind == ir.Annotation {
		return
	}
	if !slices.ContainsFunc(s.live, r.Touches) || weightOf(r).whole > s.room {
		s.leaveOut(d)
		return
	}
	u, changes := usageOf(r), writtenBy(r)
	sets, tests := slices.ContainsFunc(s.live, changes.Has), u.filters && overlap(u.tested, s.live)
	if !sets && !tests {
		s.leaveOut(d)
		return
	}
	s.items, s.room = append(s.items, item{kind: run, derivation: d}), s.room-weightOf(r).whole
	s.follow(u)
	if a := r.Action; a != nil && a.Kind != ir.Store && a.Kind != ir.ReadElement {
		a.Defines(func(v ir.Var) { s.live = slices.DeleteFunc(s.live, func(w ir.Var) bool { return w == v }) })
		if sets {
			a.Exprs(func(e *ir.Expr) {
				s.live = appendNew(s.live, slices.DeleteFunc(inputs(e, true), func(v ir.Var) bool { return !slices.Contains(s.tracked, v) })...)
			})
		}
	}
	if len(s.live) == 0 {
		s.reach = 0
	}
}

func (s *slicer) leaveOut(d *intervals.Derivation) {
	s.items = append(s.items, item{kind: skip, derivation: d})
}

// finish puts the items in running order, and says what each stretch that is left out makes stale.
func (s *slicer) finish() *Slice {
	slices.SortFunc(s.tracked, ir.Var.Compare)
	var items []item
	for _, next := range slices.Backward(s.items) {
		if next.kind != skip {
			items = append(items, next)
			continue
		}
		changes := writtenBy(next.derivation.Region)
		for _, v := range s.tracked {
			if len(items) == 0 || !changes.Has(v) {
				continue
			}
			if items[len(items)-1].kind != skip {
				items = append(items, item{kind: skip})
			}
			last := &items[len(items)-1]
			last.stale = appendNew(last.stale, v)
		}
	}
	return &Slice{s.origin, s.tracked, items}
}
