package choose

import (
	"maps"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A counterexample is the solver's model of a condition that failed. It has only the entries that the query read.
type counterexample struct {
	logic.Evaluator
	// indices are those of all such entries.
	indices []int64
	// blind says that an entry was evaluated that the model lacks.
	blind bool
}

// A verdict is what a counterexample says of a guess.
type verdict uint8

const (
	satisfied verdict = iota
	doubtful          // it depends on entries that are missing
	violated
)

// violated returns at most so many guesses that a model violates, or, if there is none, that it leaves in doubt.
func (c *chooser) violated(model *logic.Model, guesses []*guess, most int) []*guess {
	const mostInstances = 32
	x := &counterexample{}
	x.Evaluator = logic.Evaluator{Model: model, MaxInstances: mostInstances, Entry: x.entry}
	for _, value := range model.Values {
		if value.Array != nil {
			x.indices = slices.AppendSeq(x.indices, maps.Keys(value.Array.Set))
		}
	}
	slices.Sort(x.indices)
	x.indices = slices.Compact(x.indices)
	var found [violated + 1][]*guess
	for _, g := range guesses {
		if len(found[violated]) < most && !model.Of(c.Of[g.loop.Index].Assumed).Int.IsZero() {
			v := x.judge(g.claim)
			found[v] = append(found[v], g)
		}
	}
	if !c.tank.Spend(len(guesses) + x.Steps) {
		return nil
	}
	if len(found[violated]) > 0 {
		return found[violated]
	}
	return found[doubtful][:min(len(found[doubtful]), 2*most)]
}

func (x *counterexample) entry(array *logic.Term, index bigint.Int) bigint.Int {
	entries := x.Model.Of(array).Array
	i, _ := index.Int64()
	if entries != nil {
		if value, found := entries.Set[i]; found {
			return value
		}
	}
	x.blind = true
	return bigint.Int{}
}

func (x *counterexample) judge(f *logic.Term) (worst verdict) {
	if f.Kind != logic.Forall {
		x.blind = false
		holds, known := x.Holds(f)
		return x.verdict(holds && !x.blind, known)
	}
	for _, at := range x.instances(f) {
		x.blind = false
		if worst = max(worst, x.verdict(x.HoldsAt(f, at))); worst == violated {
			break
		}
	}
	return worst
}

func (x *counterexample) verdict(holds, known bool) verdict {
	switch {
	case holds:
		return satisfied
	case x.blind || !known:
		return doubtful
	}
	return violated
}

// instances returns the values for which a Forall reads at one of the indices.
func (x *counterexample) instances(forall *logic.Term) (values []bigint.Int) {
	var seen []*logic.Term
	forall.Args[0].Walk(func(t *logic.Term) bool {
		if t.Kind == logic.Select && !slices.Contains(seen, t.Args[1]) && t.Args[1].Binds(forall.Index) && t.Args[1].Features&logic.HasArray == 0 {
			seen = append(seen, t.Args[1])
		}
		x.Steps++
		return t.Binds(forall.Index) && t.Kind != logic.Forall
	})
	for _, index := range seen {
		x.Bind(forall, bigint.New(0))
		offset, _ := x.Int(index)
		x.Bind(forall, bigint.New(1))
		next, _ := x.Int(index)
		for _, i := range x.indices {
			if step := next.Sub(offset); !step.IsZero() {
				values = append(values, bigint.New(i).Sub(offset).Quo(step))
			}
		}
	}
	return values
}
