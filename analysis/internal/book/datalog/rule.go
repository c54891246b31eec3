package datalog

// A rule is a clause in which each identifier has become a register.
type rule struct {
	clause     *Clause
	head       atom
	body       []atom
	values     []symbol // by register: the constants, and the valuation σ being built
	isConstant []bool   // by register
}

// An atom is a literal of a rule.
type atom struct {
	form      Form
	store     *store // nil for Equal and Unequal
	registers []int
	tuple     []symbol // room for the values of the registers
}

func (s *solver) newRule(clause *Clause) *rule {
	r := &rule{clause: clause}
	variables := map[string]int{}
	register := func(id Identifier) int {
		if known, ok := variables[id.Text]; ok && id.Variable {
			return known
		}
		var value symbol
		if id.Variable {
			variables[id.Text] = len(r.values)
		} else {
			value = s.intern(id.Text)
		}
		r.values = append(r.values, value)
		r.isConstant = append(r.isConstant, !id.Variable)
		return len(r.values) - 1
	}
	newAtom := func(l Literal) atom {
		a := atom{form: l.Form, store: s.relations[l.Predicate], tuple: make([]symbol, len(l.Args))}
		for _, arg := range l.Args {
			a.registers = append(a.registers, register(arg))
		}
		return a
	}
	r.head = newAtom(clause.Head)
	for _, literal := range clause.Body {
		r.body = append(r.body, newAtom(literal))
	}
	return r
}

// grows reports whether the relation of a can still grow while the rule is in use.
func (r *rule) grows(a *atom) bool {
	return a.form == Positive && a.store.predicate.Rank == r.head.store.predicate.Rank
}

// instance applies the current valuation to an atom.
func (r *rule) instance(a *atom) []symbol { return gather(a.tuple, r.values, a.registers) }

// holds gives the meaning of an atom whose registers are all bound.
func (r *rule) holds(a *atom) bool {
	tuple := r.instance(a)
	switch a.form {
	case Equal:
		return tuple[0] == tuple[1]
	case Unequal:
		return tuple[0] != tuple[1]
	case Negative:
		return a.store.find(tuple) == noRow
	default:
		return a.store.find(tuple) != noRow
	}
}
