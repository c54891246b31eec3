package search

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
)

// hit notes that the run of a state's model meets a goal, unless that rests on a guess which proves wrong.
func (x *explorer) hit(s state, goal int, repeated *lap) {
	if !s.guessed {
		x.meet(x.tank, goal, x.traceOf(s, repeated))
		return
	}
	t := x.traceOf(s, nil)
	for r := start(x.System, x.tank, t); r.steps <= t.Steps && !x.tank.Empty(); {
		if x.notice(r); x.found[goal] != nil || !r.step() {
			return
		}
	}
}

// traceOf returns the trace of a state's model. If the state repeats a lap, the trace goes round until a run must notice.
func (x *explorer) traceOf(s state, repeated *lap) *Trace {
	t := newTrace(x.System)
	if t.Steps = s.steps; repeated != nil {
		rounds := repeated.number + 3
		x.recall(t, s.model, s.history, repeated.history, rounds)
		t.Steps += rounds * (s.steps - repeated.steps)
	}
	if s.leapt != nil {
		t.Steps += countIn(s.model, s.leapt)
	}
	x.recall(t, s.model, s.history, nil, 1)
	for _, values := range t.Values {
		slices.Reverse(values)
	}
	for _, choices := range t.Choices {
		slices.Reverse(choices)
	}
	for v := range x.Nodes[0].Live.All() {
		t.Values[v] = []logic.Value{s.model.Of(x.symbolFor(x.Variables[v]))}
	}
	return t
}

// recall adds to the lists of a trace, last first, some repetitions of the events after since.
func (x *explorer) recall(t *Trace, model *logic.Model, last, since *event, times int) {
	for round := range times {
		added := false
		for e := last; e != since; e = e.before {
			if x.tank.Spend(1); e.count != nil {
				x.recall(t, model, e.before, e.since, countIn(model, e.count))
				continue
			}
			for i, input := range e.edge.Inputs {
				added = prepend(&t.Values[input.Index], model.Of(e.inputs[i]), sameValue) || added
			}
			if slices.ContainsFunc(e.rivals, func(guard *logic.Term) bool { return plausible(x.tank, model, guard) }) {
				added = prepend(&t.Choices[e.edge.From], e.edge.Index, sameChoice) || added
			}
		}
		if round > 0 && !added {
			return
		}
	}
}

// prepend adds an element to a reversed list, unless it only repeats the list's end, and reports whether it did.
func prepend[T any](list *[]T, element T, equal func(T, T) bool) bool {
	if len(*list) == 1 && equal((*list)[0], element) {
		return false
	}
	*list = append(*list, element)
	return true
}

func countIn(model *logic.Model, t *logic.Term) int {
	value, _ := model.Eval(t)
	n, _ := value.Int.Int64()
	return int(min(n, longestRun))
}
