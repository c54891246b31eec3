package smt

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A trigger suggests instances of a Forall over k: those where coef * k + offset is
// the index of a relevant read of a symbol, or, without a symbol, is 0.
type trigger struct {
	symbol
	coef   bigint.Int
	offset *logic.Term
}

func (t trigger) equal(u trigger) bool {
	return t.symbol == u.symbol && t.offset == u.offset && t.coef.Equal(u.coef)
}

// triggersOf returns a Forall's triggers: its reads, the entries that its arrays have updated, and the ends of its ranges.
func (s *Solver) triggersOf(forall *logic.Term) []trigger {
	triggers, found := s.triggers[forall]
	if found {
		return triggers
	}
	b, k := s.terms, s.terms.Bound(int(forall.Index))
	add := func(f symbol, index *logic.Term) {
		s.steps += 10
		if coef := index.Coefficient(k); !coef.IsZero() {
			t := trigger{f, coef, b.Sub(index, b.Scale(coef, k))}
			if t.offset.Ground() && !slices.ContainsFunc(triggers, t.equal) {
				triggers = append(triggers, t)
			}
		}
	}
	forall.Args[0].Walk(func(t *logic.Term) bool {
		switch {
		case !t.Binds(forall.Index):
			return false
		case t.Kind == logic.Select:
			t.Args[0].Walk(func(array *logic.Term) bool {
				if array.Kind == logic.Update {
					add(symbol{}, b.Sub(t.Args[1], array.Args[1]))
				} else if array.Kind == logic.Variable && array.Sort == logic.Array {
					add(symbol{logic.Select, array.Index}, t.Args[1])
				}
				return array.Sort == logic.Array
			})
		case t.Kind == logic.Apply:
			add(symbol{t.Kind, t.Index}, t.Args[len(t.Args)-1])
		case t.Kind == logic.AtMostZero:
			add(symbol{}, t.Args[0])
			add(symbol{}, b.Plus(t.Args[0], -1))
		case t.Kind == logic.IsZero:
			add(symbol{}, t.Args[0])
		}
		return true
	})
	s.triggers[forall] = triggers
	return triggers
}

// An instantiator looks for the instances of one Forall that the candidate violates.
type instantiator struct {
	*Solver
	evaluator *logic.Evaluator
	reads     reads
	forall    *logic.Term
	low, high *bigint.Int
	tried     []bigint.Int
}

// eachForall calls visit for each relevant Forall that is true and whose range is not empty.
func (s *Solver) eachForall(visit func(*instantiator)) {
	const maxInnerInstances = 64
	in := &instantiator{Solver: s, reads: s.reads()}
	in.evaluator = &logic.Evaluator{Model: s.model, MaxInstances: maxInnerInstances, Entry: in.reads.project}
	for _, l := range s.relevant {
		if in.forall = s.proposition(l).term; in.forall == nil || in.forall.Kind != logic.Forall || l.negated() {
			continue
		}
		in.low, in.high = in.evaluator.Range(in.forall)
		if in.tried = in.tried[:0]; in.low == nil || in.high == nil || !in.high.Less(*in.low) {
			visit(in)
		}
		s.steps, in.evaluator.Steps = s.steps+in.evaluator.Steps, 0
		if !s.charge() {
			return
		}
	}
}

// instantiateTriggers adds the violated instances that triggers suggest.
func (s *Solver) instantiateTriggers() {
	// An instance brings up new reads, which trigger more: A[k] <= A[k + 1] would go on for ever.
	const maxGeneration = 3
	for _, r := range s.reads() {
		s.noteOriginal(r.lastArgument())
	}
	before := len(s.lemmas)
	s.eachForall(func(in *instantiator) {
		for _, t := range s.triggersOf(in.forall) {
			if t.symbol == (symbol{}) {
				continue
			}
			for _, r := range in.reads.of(t.symbol) {
				if generation := s.generation[r.lastArgument()]; generation < maxGeneration {
					in.try(t, r.lastArgument(), r.index, generation)
				}
			}
		}
	})
	if len(s.lemmas) > before {
		return
	}
	s.eachForall(func(in *instantiator) {
		for _, t := range s.triggersOf(in.forall) {
			if t.symbol == (symbol{}) {
				in.try(t, s.terms.Zero, bigint.Int{}, 1)
			}
		}
	})
}

// instantiateNeighbours adds the instances at and beside the arguments of recursive functions, violated or
// not, since a candidate has no true values for those. So twice a power of 2 is seen to be one.
func (s *Solver) instantiateNeighbours() {
	if s.features&logic.HasFunction == 0 {
		return
	}
	b := s.terms
	s.eachForall(func(in *instantiator) {
		for _, t := range s.triggersOf(in.forall) {
			if t.kind != logic.Apply || logic.Function(t.index) >= logic.Uninterpreted {
				continue
			}
			for _, r := range in.reads.of(t.symbol) {
				for step := int64(-1); step <= 1 && s.generation[r.term] == 0 && s.generation[r.lastArgument()] == 0; step++ {
					in.instantiate(b.Quo(b.Sub(b.Plus(r.lastArgument(), step), t.offset), b.Number(t.coef)), 0)
				}
			}
		}
	})
}

func (r read) lastArgument() *logic.Term { return r.term.Args[len(r.term.Args)-1] }

// try adds the instance at which a trigger meets an index, if it is violated.
func (in *instantiator) try(t trigger, index *logic.Term, value bigint.Int, generation int) {
	b := in.terms
	offset, _ := in.evaluator.Int(t.offset)
	at := value.Sub(offset).Quo(t.coef)
	in.steps += 3
	if in.low != nil && at.Less(*in.low) || in.high != nil && in.high.Less(at) || slices.ContainsFunc(in.tried, at.Equal) {
		return
	}
	if holds, _ := in.evaluator.HoldsAt(in.forall, at); holds || in.instantiate(b.Quo(b.Sub(index, t.offset), b.Number(t.coef)), generation) {
		in.tried = append(in.tried, at)
	}
}

// instantiate adds an instance, and reports whether it is new.
func (in *instantiator) instantiate(at *logic.Term, generation int) bool {
	b := in.terms
	instance := b.Instance(in.forall, at)
	in.forall.Args[0].Walk(func(t *logic.Term) bool {
		in.steps += 6
		return t.Binds(in.forall.Index)
	})
	if !in.lemma(b.Implies(in.forall, instance)) {
		return false
	}
	instance.Walk(func(t *logic.Term) bool {
		if (t.Kind == logic.Select || t.Kind == logic.Apply) && len(t.Args) > 0 {
			in.descend(t.Args[len(t.Args)-1], generation)
		}
		in.steps++
		return t.ID > in.forall.ID // An older term is not this instance's doing.
	})
	return true
}

// instantiateShortRanges decides a Forall that has no read to trigger it, as in "no k from 2 to n divides n".
func (s *Solver) instantiateShortRanges() {
	s.eachForall(func(in *instantiator) {
		if !slices.ContainsFunc(s.triggersOf(in.forall), func(t trigger) bool { return t.kind == logic.Select }) {
			in.scan()
		}
	})
}

// instantiateCounterexamples seldom proves anything, but fills the arrays of a model.
func (s *Solver) instantiateCounterexamples() { s.eachForall((*instantiator).scan) }

// scan adds the instances at all numbers where the candidate violates the Forall, if its range is short.
func (in *instantiator) scan() {
	const longest = 256
	if in.low == nil || in.high == nil || bigint.New(longest).Less(in.high.Sub(*in.low)) {
		return
	}
	for at := *in.low; !in.high.Less(at); at = at.Add(one) {
		if holds, _ := in.evaluator.HoldsAt(in.forall, at); !holds {
			in.instantiate(in.terms.Number(at), 1)
		}
	}
}
