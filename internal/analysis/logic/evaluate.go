package logic

import "github.com/pals-lsp/pals/internal/bigint"

// Eval returns the value of a Ground term. It is not known if a number is too large, or if a
// quantifier has no counterexample nearby and its body does not confine it to a short range.
func (m *Model) Eval(t *Term) (value Value, known bool) {
	e := evaluator{model: m}
	if t.size > smallTerm {
		e.done = map[*Term]bigint.Int{}
	}
	if t.Sort == Array {
		value.Array = e.array(t)
	} else {
		value.Int = e.number(t)
	}
	return value, !e.failed
}

// Holds is Eval for a formula.
func (m *Model) Holds(f *Term) (holds, known bool) {
	value, known := m.Eval(f)
	return known && !value.Int.IsZero(), known
}

type evaluator struct {
	model     *Model
	bound     []bigint.Int
	done      map[*Term]bigint.Int
	instances int
	failed    bool
}

func (e *evaluator) truth(f *Term) bool { return !e.number(f).IsZero() }

func (e *evaluator) number(t *Term) bigint.Int {
	const worthRemembering = 8
	if e.done == nil || t.size < worthRemembering || t.bound != 0 {
		return e.compute(t)
	}
	value, found := e.done[t]
	if !found {
		value = e.compute(t)
		e.done[t] = value
	}
	return value
}

func (e *evaluator) compute(t *Term) (value bigint.Int) {
	switch t.Kind {
	case Variable:
		return e.model.Of(t).Int
	case Bound:
		return e.bound[t.Index]
	case Ite:
		return e.number(e.branch(t))
	case Number, Sum:
		value = t.Value
		for i, arg := range t.Args {
			value = value.Add(t.Coefs[i].Mul(e.number(arg)))
		}
		return e.sized(value, true)
	case Product:
		value = bigint.New(1)
		for _, arg := range t.Args {
			value = e.sized(value.Mul(e.number(arg)), true)
		}
		return value
	case Quotient:
		if divisor := e.number(t.Args[1]); !divisor.IsZero() {
			value = e.number(t.Args[0]).Quo(divisor)
		}
		return value
	case Remainder:
		value = e.number(t.Args[0])
		if divisor := e.number(t.Args[1]); !divisor.IsZero() {
			value = value.Rem(divisor)
		}
		return value
	case Apply:
		args := make([]bigint.Int, len(t.Args))
		for i, arg := range t.Args {
			args[i] = e.number(arg)
		}
		return e.sized(e.model.apply(Function(t.Index), args))
	case Select:
		return e.entry(t.Args[0], e.number(t.Args[1]))
	default:
		if e.decide(t) {
			value = bigint.New(1)
		}
		return value
	}
}

func (e *evaluator) sized(value bigint.Int, known bool) bigint.Int {
	if !known || value.TooLarge() {
		e.failed = true
		return bigint.Int{}
	}
	return value
}

func (e *evaluator) branch(ite *Term) *Term {
	if e.truth(ite.Args[0]) {
		return ite.Args[1]
	}
	return ite.Args[2]
}

func (e *evaluator) decide(f *Term) bool {
	switch f.Kind {
	case True, False:
		return f.Kind == True
	case AtMostZero:
		return e.number(f.Args[0]).Sign() <= 0
	case IsZero:
		return e.number(f.Args[0]).IsZero()
	case Not:
		return !e.truth(f.Args[0])
	case And, Or:
		for _, arg := range f.Args {
			if e.truth(arg) == (f.Kind == Or) {
				return f.Kind == Or
			}
		}
		return f.Kind == And
	case Forall:
		return e.forall(f)
	default:
		panic("logic: unknown kind of term")
	}
}

func (e *evaluator) entry(array *Term, index bigint.Int) bigint.Int {
	for {
		switch {
		case array.Kind == Variable:
			return e.model.Of(array).Array.At(index)
		case array.Kind == Filled:
			return e.number(array.Args[0])
		case array.Kind == Ite:
			array = e.branch(array)
		case e.number(array.Args[1]).Equal(index):
			return e.number(array.Args[2])
		default:
			array = array.Args[0]
		}
	}
}

// array returns a copy of an array's value.
func (e *evaluator) array(t *Term) *Entries {
	switch t.Kind {
	case Variable:
		return e.model.Of(t).Array.Clone()
	case Filled:
		return (&Entries{Default: e.number(t.Args[0])}).Clone()
	case Ite:
		return e.array(e.branch(t))
	default:
		entries := e.array(t.Args[0])
		index, fits := e.number(t.Args[1]).Int64()
		entries.Set[index], e.failed = e.number(t.Args[2]), e.failed || !fits
		return entries
	}
}
