package arith

import "github.com/pals-lsp/pals/internal/bigint"

// maxRelated is the number of constraints past which most unknowns keep their values.
const maxRelated = 120

// Solve returns the path with more constraints and a solution of them all, in at
// most limit steps. Only unknowns that are related to the new constraints change.
func (p Path) Solve(limit int, extra ...Constraint) (solved Path, answer Answer, steps int) {
	s := solver{limit}
	free := p.related(extra)
	system := append(p.constraintsOn(free.unknowns), extra...)
	if !free.complete {
		system = p.fixOthers(system, free.keys)
	}
	s.steps -= len(system)
	values, answer := s.solve(system)
	steps = limit - s.steps
	if answer == Unsatisfiable && !free.complete {
		answer = GaveUp
	}
	if answer != Satisfiable {
		return p, answer, steps
	}
	for _, unknown := range free.unknowns {
		if value := values[unknown.key]; !value.Equal(p.valueOf(unknown)) {
			p.solution = p.solution.Set(unknown.key, value)
		}
	}
	for _, c := range extra {
		p = p.With(c)
	}
	return p, Satisfiable, steps
}

// A neighbourhood is a set of unknowns that constraints connect.
type neighbourhood struct {
	unknowns []*Symbol
	keys     map[Key]bool
	complete bool // no constraint leads out of it
}

func (n *neighbourhood) add(t Term) {
	for _, s := range t.Unknowns() {
		if !n.keys[s.key] {
			n.keys[s.key], n.unknowns = true, append(n.unknowns, s)
		}
	}
}

// related returns the unknowns that the constraints lead to, nearest first.
func (p Path) related(start []Constraint) neighbourhood {
	n := neighbourhood{keys: map[Key]bool{}, complete: true}
	for _, c := range start {
		n.add(c.term)
	}
	seen := map[Key]bool{}
	for i := 0; i < len(n.unknowns); i++ { //nolint:intrange // The list grows.
		for m, _ := p.mentions.Get(n.unknowns[i].key); m != nil; m = m.next {
			if seen[m.form] {
				continue
			}
			if seen[m.form] = true; len(seen) > maxRelated {
				n.complete = false
				return n
			}
			f, _ := p.facts.Get(m.form)
			n.add(f.form)
		}
	}
	return n
}

func (p Path) constraintsOn(unknowns []*Symbol) (system []Constraint) {
	seen := map[Key]bool{}
	for _, s := range unknowns {
		for m, _ := p.mentions.Get(s.key); m != nil; m = m.next {
			if !seen[m.form] {
				seen[m.form] = true
				f, _ := p.facts.Get(m.form)
				system = f.appendConstraints(system)
			}
		}
	}
	return system
}

// fixOthers holds every unknown that is not free at its present value.
func (p Path) fixOthers(system []Constraint, free map[Key]bool) []Constraint {
	for i, c := range system {
		for _, summand := range c.term.parts {
			if summand.op == unknown && !free[summand.key] {
				value := p.valueOf(summand.Symbol).Mul(summand.factor)
				system[i].term = system[i].term.addMultiple(summand.factor.Neg(), summand.term()).plus(value)
			}
		}
		for _, s := range system[i].term.Unknowns() { // those inside products and quotients
			if !free[s.key] {
				system = append(system, Equal(s.term(), Constant(p.valueOf(s))))
			}
		}
	}
	return system
}

// Fixed returns the value of t if the bounds of its symbols leave it only one.
func (p Path) Fixed(t Term) (bigint.Int, bool) {
	f := fact{low: p.extreme(t, -1), high: p.extreme(t, 1)}
	return f.low.value.Add(t.constant), f.fixed()
}
