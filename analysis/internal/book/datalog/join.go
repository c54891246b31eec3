package datalog

// A plan is an order in which to satisfy the body of a rule.
type plan struct {
	rule    *rule
	trigger pattern // for the tuple that starts the plan, if one does
	steps   []step
}

// A step extends the valuation in all the ways that its operation allows.
type step struct {
	operation operation
	atom      *atom // for test and lookUp
	to, from  int   // registers, for assign and enumerate

	// For lookUp:
	index     *index
	key       []int // the registers that hold the index's key
	pattern   pattern
	firstOnly bool // nothing reads what it binds, so one match is as good as all
}

type operation uint8

const (
	test      operation = iota // go on if the atom holds
	assign                     // bind a register to the value of another
	lookUp                     // bind registers to each matching tuple
	enumerate                  // bind a register to each element of the universe
)

// A pattern says what to do with the columns of a tuple that are not its key.
type pattern []columnUse

type columnUse struct {
	column, register int
	repeated         bool // an earlier column bound the register, as in P(u, u)
}

// match binds registers to a tuple, and reports whether it fits.
func (p pattern) match(tuple, values []symbol) bool {
	for _, use := range p {
		if !use.repeated {
			values[use.register] = tuple[use.column]
		} else if values[use.register] != tuple[use.column] {
			return false
		}
	}
	return true
}

// run derives all that a plan gives for the tuple that triggered it.
func (s *solver) run(p *plan, trigger []symbol) {
	if s.err == nil && p.trigger.match(trigger, p.rule.values) {
		s.current = p.rule.head.store.predicate
		s.join(p.rule, p.steps)
	}
}

// join takes the steps in order, and derives the head after the last.
func (s *solver) join(r *rule, steps []step) {
	if !s.spend(1) {
		return
	}
	if len(steps) == 0 {
		known := r.head.store.size
		if s.derive(r.head.store, r.instance(&r.head)); s.reasons != nil && r.head.store.size > known {
			s.remember(r)
		}
		return
	}
	first, rest := &steps[0], steps[1:]
	switch first.operation {
	case test:
		if r.holds(first.atom) {
			s.join(r, rest)
		}
	case assign:
		r.values[first.to] = r.values[first.from]
		s.join(r, rest)
	case lookUp:
		s.lookUp(r, first, rest)
	case enumerate:
		for element := 0; element < len(s.universe) && s.err == nil; element++ {
			r.values[first.to] = symbol(element)
			s.join(r, rest)
		}
	}
}

func (s *solver) lookUp(r *rule, st *step, rest []step) {
	from, index := st.atom.store.relation, st.index
	if missing := index.missing(from); missing > 0 {
		if !s.allocate(missing*entryBytes) || !s.spend(missing) {
			return
		}
		index.update(from)
	}
	key := gather(index.key, r.values, st.key)
	for at := *index.slot(from, key); at != noRow && s.err == nil; at = index.earlier[at] {
		if !st.pattern.match(from.tuple(at), r.values) {
			s.spend(1)
			continue
		}
		s.join(r, rest)
		if st.firstOnly {
			return
		}
	}
}
