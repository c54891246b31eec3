package termination

import (
	"fmt"
	"iter"
	"maps"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/smt"
	"github.com/pals-lsp/pals/analysis/internal/verify/certify"
	"github.com/pals-lsp/pals/internal/bitset"
)

// Recurrences proposes recurrent sets, the simplest first. It starts from all states, and for
// each run that escapes tries, breadth first, every way to rule that run out.
func (s Subject) Recurrences(tank *fuel.Tank, reads bool) iter.Seq[certify.Recurrence] {
	return func(yield func(certify.Recurrence) bool) {
		seen, atHead := map[string]bool{}, s.Given(s.At[s.Loop.Head])
		for queue := []certify.Recurrence{{Set: s.Terms.True, Reads: reads}}; len(queue) > 0 && !tank.Empty(); queue = queue[1:] {
			r, key := queue[0], keyOf(queue[0])
			if seen[key] || s.Refutes(tank, append(slices.Clip(atHead), s.In(s.At[s.Loop.Head], r.Set))...) {
				continue
			}
			seen[key] = true
			repairs, escapes := s.repairs(tank, r, atHead)
			if queue = append(queue, repairs...); !escapes && !yield(s.widened(tank, r)) {
				return
			}
		}
	}
}

func keyOf(r certify.Recurrence) string {
	fed := map[int]int32{}
	for input, value := range r.Fed {
		fed[input] = value.ID
	}
	return fmt.Sprint(r.Set.ID, slices.Collect(r.Avoided.All()), fed)
}

// widened drops the conjuncts that a recurrent set does not need.
func (s Subject) widened(tank *fuel.Tank, r certify.Recurrence) certify.Recurrence {
	for _, spare := range slices.Backward(r.Set.Conjuncts()) {
		wider := r
		wider.Set = s.Terms.And(slices.DeleteFunc(slices.Clone(r.Set.Conjuncts()), func(f *logic.Term) bool { return f == spare })...)
		if s.Recurs(tank, s.Loop, wider) {
			r = wider
		}
	}
	return r
}

// repairs looks for a run that escapes, and returns the candidates that do not have it.
func (s Subject) repairs(tank *fuel.Tank, r certify.Recurrence, atHead []*logic.Term) (_ []certify.Recurrence, escapes bool) {
	ways := s.Escapes(s.Loop, r)
	for i, way := range ways {
		if tank.Spend(20 + 4*len(way)); s.Solver.Check(tank, way...) == smt.Unsat {
			continue
		}
		model := s.Solver.Model()
		if model == nil {
			return nil, true
		}
		e := escape{Subject: s, from: r, path: newImplicant(s.Terms, model, false)}
		if i == len(ways)-1 {
			e.keepConjuncts()
		}
		for _, f := range slices.Backward(way) {
			if !slices.Contains(atHead, f) {
				e.path.add(f)
			}
		}
		for _, literal := range e.path.literals {
			e.demand(s.Terms.Not(literal))
		}
		e.avoidChoices()
		tank.Spend(e.path.evaluator.Steps + 30*len(e.path.seen))
		return e.repairs, true
	}
	return nil, false
}

// An escape is a run that a candidate has, and that gets stuck or leaves its set.
type escape struct {
	Subject
	from    certify.Recurrence
	path    *implicant
	repairs []certify.Recurrence
}

// keepConjuncts proposes reasons why the conjuncts that the run breaks would be kept: a bound
// because the iteration moves away from it, and a != b because a is past b or steps over it.
func (e *escape) keepConjuncts() {
	t, head, again := e.Terms, e.At[e.Loop.Head], e.Of[e.Loop.Index].Again
	for _, conjunct := range e.from.Set.Conjuncts() {
		if e.path.holds(e.In(again, conjunct)) {
			continue
		}
		e.path.add(t.Not(e.In(again, conjunct)))
		if !isComparison(conjunct) {
			continue
		}
		term := conjunct.Args[0]
		if isDisequality(conjunct) {
			term = term.Args[0]
		}
		before := e.In(head, term)
		step := t.Sub(e.path.value(e.In(again, term)), before)
		if !isDisequality(conjunct) {
			e.demand(t.AtMostZero(step))
			continue
		}
		if step.Kind == logic.Number && step.Value.Abs().BitLen() > 1 {
			e.demand(t.Ne(t.Rem(before, t.Number(step.Value.Abs())), t.Zero))
		}
		e.demand(t.Lt(before, t.Zero))
		e.demand(t.Lt(t.Zero, before))
	}
}

// demand proposes to make a comparison over the iteration true: by the state at its start, or by a value that it reads.
func (e *escape) demand(f *logic.Term) {
	if !isComparison(f) {
		return
	}
	t, repaired := e.Terms, e.from
	if condition := e.overVariables(f); condition != nil {
		if repaired.Set = t.And(repaired.Set, condition); repaired.Set != t.False {
			e.repairs = append(e.repairs, repaired)
		}
		return
	}
	zero := f.Args[0] // The comparison holds if this is 0.
	if isDisequality(f) {
		zero = t.Plus(zero.Args[0], -1)
	}
	for _, edge := range e.edges() {
		if !e.from.Reads || len(edge.Inputs) != 1 {
			continue
		}
		input := int(edge.Inputs[0].Index)
		read := e.Along[edge.Index].Values[input]
		// A coefficient other than 1 or -1 leaves the input in the term, which is then refused.
		if value := e.overVariables(t.Sub(read, t.Scale(zero.Coefficient(read), zero))); value != nil {
			repaired.Fed = map[int]*logic.Term{}
			maps.Copy(repaired.Fed, e.from.Fed)
			repaired.Fed[input] = value
			e.repairs = append(e.repairs, repaired)
		}
	}
}

// overVariables returns a term of the Cut as one over the variables at the loop's head, or nil if it needs more than those.
func (e *escape) overVariables(x *logic.Term) *logic.Term {
	names, foreign := map[*logic.Term]*logic.Term{}, false
	for v := range e.Nodes[e.Loop.Head].Live.All() {
		if value := e.At[e.Loop.Head].Values[v]; value.Kind != logic.Number {
			names[value] = e.Variables[v]
		}
	}
	x = e.Terms.Rewriter(func(t *logic.Term) *logic.Term {
		foreign = foreign || t.Kind == logic.Variable && names[t] == nil
		return names[t]
	}).Rewrite(x)
	if foreign {
		return nil
	}
	return x
}

// avoidChoices proposes to shun an edge that the run has taken where another was enabled too.
func (e *escape) avoidChoices() {
	for _, taken := range e.edges() {
		if out := e.Nodes[taken.From].Out; len(out) > 1 && e.path.holds(e.Taken(e.Loop, taken)) {
			for _, other := range out {
				if other != taken && e.Stays(e.Loop, e.from, other) && e.path.holds(e.In(e.At[taken.From], other.Guard)) {
					repaired := e.from
					repaired.Avoided = repaired.Avoided.Union(bitset.Of(taken.Index))
					e.repairs = append(e.repairs, repaired)
				}
			}
		}
	}
}
