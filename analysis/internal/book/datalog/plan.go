package datalog

import (
	"math"
	"slices"
)

// noTrigger asks for the plan of a rule that runs once.
const noTrigger = -1

// A planner orders a body greedily: always the atom that is expected to leave
// the fewest valuations. The universe is the last resort.
type planner struct {
	*solver
	rule  *rule
	bound []bool // by register
	uses  []int  // by register: occurrences in the head and in the atoms left
	left  []*atom
	steps []step
}

// newPlan plans a rule, given a tuple for the literal numbered trigger.
func (s *solver) newPlan(r *rule, trigger int) *plan {
	result := &plan{rule: r}
	s.current = r.head.store.predicate
	if trigger != noTrigger && !s.allocate(len(r.body)*planStepBytes) { // such a plan is kept
		return result
	}
	p := planner{solver: s, rule: r, bound: slices.Clone(r.isConstant), uses: make([]int, len(r.values))}
	p.count(&r.head, +1)
	for i := range r.body {
		if i == trigger {
			result.trigger = p.bind(&r.body[i])
			continue
		}
		p.left = append(p.left, &r.body[i])
		p.count(&r.body[i], +1)
	}
	s.spend(len(r.values))
	for len(p.left) > 0 && s.err == nil {
		p.placeCheapest()
	}
	for _, register := range r.head.registers {
		p.enumerate(register)
	}
	result.steps = p.steps
	return result
}

func (p *planner) count(a *atom, change int) {
	for _, register := range a.registers {
		p.uses[register] += change
	}
}

func (p *planner) placeCheapest() {
	cheapest, least := 0, math.Inf(1)
	for i, a := range p.left {
		p.spend(stepsPerEstimate * len(a.registers))
		if cost := p.cost(a); cost < least {
			cheapest, least = i, cost
		}
		if least == 0 {
			break
		}
	}
	a := p.left[cheapest]
	if math.IsInf(least, 1) {
		p.enumerate(p.free(a)[0])
		return
	}
	p.left[cheapest] = p.left[0]
	p.left = p.left[1:]
	p.count(a, -1)
	p.steps = append(p.steps, p.stepFor(a))
}

// free returns the registers of an atom that are not bound yet.
func (p *planner) free(a *atom) []int {
	return slices.DeleteFunc(slices.Clone(a.registers), func(register int) bool { return p.bound[register] })
}

// cost estimates in how many ways an atom extends a valuation. It is infinite
// for an atom that cannot bind its free variables.
func (p *planner) cost(a *atom) float64 {
	const unknownSize = 1e6 // of a relation that still grows
	free := len(p.free(a))
	switch {
	case free == 0, a.form == Equal && free == 1:
		return 0
	case a.form != Positive:
		return math.Inf(1)
	case p.rule.grows(a):
		return math.Pow(unknownSize, float64(free)/float64(a.store.arity)) * p.productPenalty(a)
	case a.store.size <= 1:
		return float64(a.store.size)
	}
	matches := float64(a.store.size)
	for column, register := range a.registers {
		if p.bound[register] {
			matches /= float64(p.distinct(a.store, column))
		}
	}
	return max(1, matches) * p.productPenalty(a)
}

// productPenalty puts off an atom with nothing bound: it makes a Cartesian product.
func (p *planner) productPenalty(a *atom) float64 {
	if len(p.free(a)) == len(a.registers) {
		return 1e6
	}
	return 1
}

// distinct counts the values in a column of a finished relation.
func (s *solver) distinct(st *store, column int) int {
	if st.distinct == nil {
		st.distinct = make([]int, st.arity)
	}
	if st.distinct[column] == 0 && s.spend(int(st.size)) {
		values := newRelation(1)
		for at := row(1); at <= st.size; at++ {
			values.add(st.tuple(at)[column : column+1])
		}
		st.distinct[column] = int(values.size)
	}
	return st.distinct[column]
}

// stepFor returns the step for an atom of finite cost, and marks what it binds.
func (p *planner) stepFor(a *atom) step {
	free := p.free(a)
	if len(free) == 0 {
		return step{operation: test, atom: a}
	}
	if a.form == Equal {
		to, from := a.registers[0], a.registers[1]
		if p.bound[to] {
			to, from = from, to
		}
		p.bound[to] = true
		return step{operation: assign, to: to, from: from}
	}
	var columns, key []int
	for column, register := range a.registers {
		if p.bound[register] {
			columns, key = append(columns, column), append(key, register)
		}
	}
	p.spend(len(a.store.indexes))
	return step{
		operation: lookUp, atom: a, index: a.store.index(columns), key: key, pattern: p.bind(a),
		firstOnly: !slices.ContainsFunc(free, func(register int) bool { return p.uses[register] > 0 }),
	}
}

// bind returns the pattern that binds the free registers of an atom.
func (p *planner) bind(a *atom) pattern {
	var result pattern
	for column, register := range a.registers {
		if !p.bound[register] {
			result = append(result, columnUse{column: column, register: register})
		}
	}
	for i, use := range result {
		result[i].repeated = p.bound[use.register]
		p.bound[use.register] = true
	}
	return result
}

// enumerate lets a register range over the universe, unless it is bound.
func (p *planner) enumerate(register int) {
	if !p.bound[register] {
		p.bound[register] = true
		p.steps = append(p.steps, step{operation: enumerate, to: register})
	}
}
