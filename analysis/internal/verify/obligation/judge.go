package obligation

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/solver"
)

// A Judged obligation comes with the state in which its condition is evaluated.
type Judged[S any] struct {
	Finding
	State S
}

// Judge answers the obligations of a reachable region itself, not those of its parts.
// A check or guard that is left out is unreachable.
func Judge[S any](domain Domain[S], d *solver.Derivation[S]) []Judged[S] {
	j := judge[S]{Domain: domain, d: d, r: d.Region}
	if size := len(j.r.Checks) + 2*len(j.r.Branches); size > 0 {
		j.found = make([]Judged[S], 0, size)
	}
	if a := j.r.Action; a != nil {
		j.checks(a, d.Entry)
		if a.Form == ir.Assumption {
			j.possible(ID{Kind: Guard, Region: j.r, Action: a}, d.Entry, !j.IsEmpty(d.Normal))
		}
	}
	for i, branch := range j.r.Branches {
		if guard := d.Guards[i]; !j.IsBottom(guard.Before) {
			j.checks(branch.Guard, guard.Before)
			j.possible(ID{Kind: Guard, Region: j.r, Action: branch.Guard}, guard.Before, !j.IsEmpty(guard.After))
			if branch.Otherwise != nil {
				j.possible(ID{Kind: Guard, Region: j.r, Action: branch.Otherwise}, guard.Before, !j.IsEmpty(d.Guards[i+1].Before))
			}
		}
	}
	switch j.r.Kind {
	case ir.Choice:
		j.choice()
	case ir.Loop:
		j.loop()
		j.claim(d.Cycle.Head)
	default:
		j.claim(d.Entry)
	}
	return j.found
}

type judge[S any] struct {
	Domain[S]
	d     *solver.Derivation[S]
	r     *ir.Region
	found []Judged[S]
	index map[*ir.Check]int // into found
}

func (j *judge[S]) add(id ID, status Status, s S) *Finding {
	j.found = append(j.found, Judged[S]{Unreached(id), s})
	found := &j.found[len(j.found)-1].Finding
	found.Status = status
	return found
}

func (j *judge[S]) possible(id ID, s S, mayHold bool) *Finding {
	return j.add(id, StatusOf(mayHold, true), s)
}

// checks judges the operations in an action. Negations of guards need no
// judging: they evaluate what the guards do, in the same state.
func (j *judge[S]) checks(a *ir.Action, s S) {
	if len(j.r.Checks) == 0 || a.Form == ir.Negation {
		return
	}
	if j.index == nil {
		j.index = map[*ir.Check]int{}
	}
	Transfer(j.Domain, a, s, func(found Finding, s S) {
		if i, seen := j.index[found.Check]; seen {
			j.found[i].join(found)
			j.found[i].State = j.Join(j.found[i].State, s)
			return
		}
		j.index[found.Check] = len(j.found)
		j.found = append(j.found, Judged[S]{found, s})
	})
}

// choice asks whether all guards can be false at once. A guard that fails is
// not false: that is its check's finding.
func (j *judge[S]) choice() {
	stuck := j.d.Entry
	if exhaustive(j.r.Branches) {
		stuck = j.Bottom()
	}
	for _, branch := range j.r.Branches {
		_, stuck = Split(j.Domain, branch.Guard.Value, stuck, Fails, nil)
	}
	taken := slices.ContainsFunc(j.d.Guards, func(g solver.Tested[S]) bool { return !j.IsEmpty(g.After) })
	j.add(ID{Kind: Choice, Region: j.r}, StatusOf(taken, !j.IsEmpty(stuck)), j.d.Entry)
}

func (j *judge[S]) loop() {
	cycle := j.d.Cycle
	throws := slices.ContainsFunc(j.d.Throws, func(t solver.Thrown[S]) bool { return !j.IsEmpty(t.State) })
	found := j.possible(ID{Kind: Loop, Region: j.r}, cycle.Head, throws || !j.IsEmpty(j.d.Normal))
	found.Repeats = !j.IsEmpty(cycle.Back)
	found.Traps = found.Repeats && found.Status == Fails
	if found.Repeats && !found.Traps && !throws && !cycle.Breaks && j.r.Before.Region == nil {
		found.Traps = j.IsEmpty(Transfer(j.Domain, j.r.Exit, cycle.Back, nil))
	}
}

// claim leaves a claim open if an operation in it may fail.
func (j *judge[S]) claim(s S) {
	if j.r.Claim == nil {
		return
	}
	defined := true
	yes, no := Split(j.Domain, j.r.Claim.Condition, s, Open, func(found Finding, _ S) {
		defined = defined && found.Status.Proved()
	})
	j.add(ID{Kind: Claim, Region: j.r}, StatusOf(!defined || !j.IsEmpty(yes), !defined || !j.IsEmpty(no)), s)
}
