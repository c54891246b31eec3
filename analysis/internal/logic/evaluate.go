package logic

import "github.com/pals-lsp/pals/internal/bigint"

// Eval returns the value of a Ground term. It is not known if a number is too large, or if a
// quantifier has no counterexample nearby and its body does not confine it to a short range.
func (m *Model) Eval(t *Term) (value Value, known bool) {
	e := Evaluator{Model: m, MaxInstances: MaxInstances, forgetful: t.size <= smallTerm}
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

// MaxInstances is how many instances of its quantifiers Eval tries for one term.
const MaxInstances = 20_000

// An Evaluator is Eval for many terms under a model that does not change. It shares their work, and counts it.
type Evaluator struct {
	Model *Model
	// MaxInstances is how many instances of its quantifiers to try for one term.
	MaxInstances int
	// Entry, if set, gives the entries of array variables in place of the model.
	Entry func(array *Term, index bigint.Int) bigint.Int
	// Steps counts the operations so far.
	Steps int

	bound     []bigint.Int
	done      map[*Term]bigint.Int
	forgetful bool
	instances int
	failed    bool
}

// Int returns the value of a Ground integer term, or 1 or 0 for a formula.
func (e *Evaluator) Int(t *Term) (value bigint.Int, known bool) {
	e.instances, e.failed = 0, false
	value = e.number(t)
	return value, !e.failed
}

// Holds is Int for a formula.
func (e *Evaluator) Holds(f *Term) (holds, known bool) {
	value, known := e.Int(f)
	return known && !value.IsZero(), known
}

func (e *Evaluator) truth(f *Term) bool { return !e.number(f).IsZero() }

func (e *Evaluator) number(t *Term) bigint.Int {
	const worthRemembering = 12
	e.Steps++
	if e.forgetful || t.size < worthRemembering || t.bound != 0 {
		return e.compute(t)
	}
	value, found := e.done[t]
	if !found && !e.failed {
		if e.done == nil {
			e.done = map[*Term]bigint.Int{}
		}
		if value = e.compute(t); !e.failed {
			e.done[t] = value
		}
		e.Steps += 3
	}
	return value
}

func (e *Evaluator) compute(t *Term) (value bigint.Int) {
	switch t.Kind {
	case Variable:
		return e.Model.Of(t).Int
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
		return e.sized(e.Model.apply(Function(t.Index), args))
	case Select:
		return e.entry(t.Args[0], e.number(t.Args[1]))
	default:
		if e.decide(t) {
			value = bigint.New(1)
		}
		return value
	}
}

func (e *Evaluator) sized(value bigint.Int, known bool) bigint.Int {
	if _, small := value.Int64(); !small {
		e.Steps += 4 + value.BitLen()/16
	}
	if !known || value.TooLarge() {
		e.failed = true
		return bigint.Int{}
	}
	return value
}

func (e *Evaluator) branch(ite *Term) *Term {
	if e.truth(ite.Args[0]) {
		return ite.Args[1]
	}
	return ite.Args[2]
}

func (e *Evaluator) decide(f *Term) bool {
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

func (e *Evaluator) entry(array *Term, index bigint.Int) bigint.Int {
	for {
		switch {
		case array.Kind == Variable && e.Entry != nil:
			return e.Entry(array, index)
		case array.Kind == Variable:
			return e.Model.Of(array).Array.At(index)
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
func (e *Evaluator) array(t *Term) *Entries {
	switch t.Kind {
	case Variable:
		return e.Model.Of(t).Array.Clone()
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
