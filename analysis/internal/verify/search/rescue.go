package search

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/smt"
)

// rescue starts a random run anew after it got stuck, with its values so changed that it gets further, or returns nil.
// It follows the run symbolically, so it can pass an assumption about values that were drawn long before.
func (s *Searcher) rescue(r *run) *run {
	x := newExplorer(s, false)
	x.tank = r.tank
	at, along := x.initial(), start(s.System, r.tank, r.trace)
	for v := range s.Nodes[0].Live.All() {
		at.model.Set(x.symbolFor(s.Variables[v]), Nth(r.trace.Values[v], 0))
	}
	for straight := 0; straight < longestBlock && !r.tank.Empty(); {
		out := s.Nodes[at.node].Out
		if len(out) == 0 || at.steps > r.steps && len(out) > 1 {
			break
		}
		edge := out[r.dice.random.IntN(len(out))]
		if at.steps < r.steps && along.step() {
			edge = along.arrival
		} else {
			straight++
		}
		if edge.Actual.Kind == logic.False {
			break
		}
		values := x.withInputs(at, edge)
		for _, input := range edge.Inputs {
			value := along.memory.Of(input)
			if straight > 0 {
				value = r.dice.value(r, input)
			}
			at.model.Set(values[input.Index], value)
		}
		guard := x.condition(at, values, edge.Guard, edge.Actual)
		if !plausible(r.tank, at.model, guard) {
			model := x.nudge(at, guard, r.dice.random.Int64N(nearby))
			if model == nil {
				break
			}
			at.model = model
		}
		var rivals []*logic.Term
		if len(along.enabled) > 1 && straight == 0 {
			rivals = []*logic.Term{x.terms.True}
		}
		at = x.take(at, edge, guard, rivals)
	}
	if at.steps <= r.steps {
		return nil
	}
	again := start(s.System, r.tank, x.traceOf(at, nil))
	again.dice = r.dice
	return again
}

// nudge returns a model of a state in which a condition holds, or nil. The solver's own values are dull, so
// if it can it changes just one symbol, and moves that by some stride beyond what is needed.
func (x *explorer) nudge(s state, condition *logic.Term, stride int64) *logic.Model {
	var symbols []*logic.Term
	condition.Variables(func(v *logic.Term) {
		if v.Sort == logic.Int && !slices.Contains(symbols, v) {
			symbols = append(symbols, v)
		}
	})
	for moved := range min(len(symbols), 2) {
		pinned := condition
		for i, v := range symbols {
			if i != moved {
				pinned = x.terms.And(pinned, x.terms.Eq(v, x.terms.Number(s.model.Of(v).Int)))
			}
		}
		model, result := x.solve(s.path, s.model, pinned, drawQuery)
		if result != smt.Sat {
			continue
		}
		v := symbols[moved]
		value := model.Of(v).Int
		further := x.terms.Plus(x.terms.Number(value), stride*int64(value.Cmp(s.model.Of(v).Int)))
		if other, result := x.solve(s.path, model, x.terms.And(pinned, x.terms.Eq(v, further)), drawQuery); result == smt.Sat {
			return other
		}
		return model
	}
	model, _ := x.solve(s.path, s.model, condition, drawQuery)
	return model
}
