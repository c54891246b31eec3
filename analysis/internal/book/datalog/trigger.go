package datalog

import "slices"

// triggers are the rules that wait for the tuples of one relation and have
// constants in the same columns. The book writes a clause for each edge, so
// there may be thousands, and a tuple must find its few by hashing.
type triggers struct {
	columns   []int
	constants *relation
	waiting   [][]trigger // by row of constants, from 0
	key       []symbol
}

// A trigger is a literal of a rule's body whose relation still grows.
type trigger struct {
	rule    *rule
	literal int
	plan    *plan // made when the first tuple arrives
}

// await makes a rule run for each tuple that may match one of its literals.
func (s *solver) await(r *rule, literal int) {
	awaited := &r.body[literal]
	var columns []int
	var constants []symbol
	for column, register := range awaited.registers {
		if r.isConstant[register] {
			columns = append(columns, column)
			constants = append(constants, r.values[register])
		}
	}
	if !s.spend(len(awaited.store.triggers)) {
		return
	}
	group := awaited.store.triggersOn(columns)
	if group.constants.add(constants) {
		group.waiting = append(group.waiting, nil)
	}
	at := group.constants.find(constants) - 1
	group.waiting[at] = append(group.waiting[at], trigger{rule: r, literal: literal})
}

func (st *store) triggersOn(columns []int) *triggers {
	for _, group := range st.triggers {
		if slices.Equal(group.columns, columns) {
			return group
		}
	}
	group := &triggers{columns: columns, constants: newRelation(len(columns)), key: make([]symbol, len(columns))}
	st.triggers = append(st.triggers, group)
	return group
}

// fire runs the rules that wait for a tuple.
func (s *solver) fire(from *store, tuple []symbol) {
	s.spend(len(from.triggers))
	for _, group := range from.triggers {
		at := group.constants.find(gather(group.key, tuple, group.columns))
		if at == noRow {
			continue
		}
		for i := range group.waiting[at-1] {
			t := &group.waiting[at-1][i]
			if t.plan == nil {
				t.plan = s.newPlan(t.rule, t.literal)
			}
			s.run(t.plan, tuple)
		}
	}
}
