package contents

import (
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/verify/generate/choose"
)

// A ladder is a series of ever weaker formulas, such as x <= 0, x <= 1, x <= 9.
type ladder struct {
	rungs int
	// refuting returns the rows in which a rung is false.
	refuting func(rung int) rowSet
	formula  func(rung int) *logic.Term
	// loose says that the first rung is only there to tell that the samples never come near the others.
	loose bool
	// wanted says that a goal asks for it, so it is guessed even of a loop that no run has come to.
	wanted bool
}

// A family has the strongest rung of a ladder that may hold in each of some regions. It offers only
// those that no other implies, as far as the samples tell, and brings out the rest as those fail.
type family struct {
	*head
	ladder
	members []member
}

type member struct {
	region
	rung, failures int
	offered        bool
}

// climb offers the guesses that a ladder gives for some regions, of which the simplest come first.
func (h *head) climb(l ladder, regions []region) {
	f, refuting := &family{head: h, ladder: l}, make([]rowSet, l.rungs)
	refuted := func(r region, rung int) bool {
		if refuting[rung] == nil {
			refuting[rung] = l.refuting(rung)
		}
		return r.rows.meets(refuting[rung])
	}
	h.tank.Spend(2 * len(regions))
	for _, r := range regions {
		rung := l.rungs
		for rung > 0 && (l.wanted && h.states.rows == 0 || !r.isEmpty()) && !refuted(r, rung-1) {
			rung--
		}
		if rung < l.rungs && (rung > 0 || !l.loose) {
			f.members = append(f.members, member{region: r, rung: rung})
		}
	}
	h.candidates = append(h.candidates, f.strongest()...)
}

// strongest returns the members that no other implies, unless they have been offered.
func (f *family) strongest() (candidates []choose.Candidate) {
	for i := range f.members {
		m := &f.members[i]
		if m.offered || m.rung == f.rungs || f.implied(i) {
			continue
		}
		m.offered = true
		formula := f.claim(m.region, f.formula(m.rung))
		if f.tank.Spend(6 * min(formula.Size(), 1000)); f.changes(formula) {
			candidates = append(candidates, choose.Candidate{Formula: formula, Weaker: func() []choose.Candidate { return f.weaken(m) }})
		}
	}
	return candidates
}

func (f *family) implied(i int) bool {
	m := f.members[i]
	for j, other := range f.members {
		f.tank.Spend(1)
		if j != i && other.rung <= m.rung && !m.isEmpty() && m.rows.within(other.rows) && (j < i || other.rung < m.rung || !other.rows.within(m.rows)) {
			return true
		}
	}
	return false
}

// weaken moves a member that has failed to its next rung. One that fails again and again is hopeless.
func (f *family) weaken(m *member) []choose.Candidate {
	const mostFailures = 3
	m.rung, m.failures, m.offered = m.rung+1, m.failures+1, false
	if m.failures == mostFailures {
		m.rung = f.rungs
	}
	return f.strongest()
}

// suppose offers a formula for those of some regions in which the samples do not refute it.
func (h *head) suppose(t *table, f *logic.Term, regions []region) {
	column := t.column(f)
	h.climb(ladder{
		rungs: 1, wanted: true, formula: func(int) *logic.Term { return f },
		refuting: func(int) rowSet { return t.where(func(row int) bool { return column[row] == 0 }) },
	}, regions)
}
