package polynomial

import (
	"math/rand/v2"
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/fuel"
	"github.com/pals-lsp/pals/internal/analysis/logic"
	"github.com/pals-lsp/pals/internal/analysis/smt"
	"github.com/pals-lsp/pals/internal/analysis/verify/system"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A sampler runs a System on small random inputs, and records the states at the heads of loops.
type sampler struct {
	*system.System
	*rand.Rand
	tank    *fuel.Tank
	solver  *smt.Solver
	state   logic.Model
	entries [][]logic.Value // for each loop, the state in which it was entered
	visits  []int           // of each loop, in this run
	samples [][]*logic.Model
	seen    map[uint64]bool
}

// maxSamples bounds the samples of one loop, and so the monomials among which an equality is sought.
const maxSamples = 160

// sample returns distinct reachable states for each loop, in a random order that depends on the System alone.
func sample(tank *fuel.Tank, s *system.System) [][]*logic.Model {
	const runs, attempts, steps = 40, 200, 400_000
	r := &sampler{
		System: s, Rand: rand.New(rand.NewPCG(1, 2)), tank: tank.Part(steps), solver: smt.New(s.Terms), seen: map[uint64]bool{},
		entries: make([][]logic.Value, len(s.Loops)), samples: make([][]*logic.Model, len(s.Loops)),
	}
	length := 250
	for attempt, fruitful := 0, 0; attempt < attempts && fruitful < runs && !r.tank.Empty(); attempt++ {
		before := len(r.seen)
		cut := r.run(length)
		if len(r.seen) > before {
			fruitful++
		}
		if cut && attempt%2 == 1 && slices.ContainsFunc(r.samples, func(states []*logic.Model) bool { return len(states) == 0 }) {
			length *= 2
		}
		if cut && len(r.seen) == before {
			fruitful += runs / 8 // The runs may all be the same.
		}
	}
	for i, states := range r.samples {
		r.Shuffle(len(states), func(a, b int) { states[a], states[b] = states[b], states[a] })
		r.samples[i] = states[:min(len(states), maxSamples)]
	}
	return r.samples
}

// run takes at most so many edges, and reports whether it was cut short. Where it
// is stuck soon after an input, it goes back and tries another: that passes assumptions.
func (r *sampler) run(length int) (cut bool) {
	const retries = 8
	if !r.start() {
		return false
	}
	r.visits = make([]int, len(r.Loops))
	var saved []logic.Value
	savedNode, tries := 0, 0
	for node := 0; length > 0 && !r.tank.Empty(); length-- {
		out := r.Nodes[node].Out
		if slices.ContainsFunc(out, func(e *system.Edge) bool { return len(e.Inputs) > 0 }) {
			if saved == nil || node != savedNode {
				tries = 0
			}
			saved, savedNode = slices.Clone(r.state.Values), node
		}
		edge := r.enabled(out)
		switch {
		case edge != nil && r.take(edge):
			if node = edge.To; r.HeadedBy(node) != nil {
				r.record(r.HeadedBy(node), edge.From < node)
				saved = nil
			}
		case edge != nil || saved == nil || tries == retries:
			return false
		default:
			tries++
			node = savedNode
			copy(r.state.Values, saved)
		}
	}
	return true
}

// arbitrary returns a value that keeps loops short, and now and then one that does not.
func (r *sampler) arbitrary(sort logic.Sort) logic.Value {
	n := r.Int64N(13)
	switch r.IntN(8) {
	case 0:
		n -= 6
	case 1, 2:
		n = r.Int64N(50)
	}
	switch sort {
	case logic.Array:
		return logic.Value{Array: &logic.Entries{Default: bigint.New(n % 3), Set: map[int64]bigint.Int{}}}
	case logic.Bool:
		n &= 1
	case logic.Int:
	}
	return logic.Value{Int: bigint.New(n)}
}

// start picks an initial state. The solver moves it into the precondition, with as few changes as it finds.
func (r *sampler) start() bool {
	t := r.Terms
	r.state.Values = r.state.Values[:0]
	for _, v := range r.Variables {
		r.state.Values = append(r.state.Values, r.arbitrary(v.Sort))
	}
	if len(r.Nodes[0].Out) == 0 {
		return false
	}
	guard := r.Nodes[0].Out[r.IntN(len(r.Nodes[0].Out))].Guard
	if r.holds(guard) {
		return true
	}
	var constrained []*logic.Term
	formulas := []*logic.Term{guard}
	guard.Variables(func(v *logic.Term) {
		if !slices.Contains(constrained, v) {
			if constrained = append(constrained, v); v.Sort == logic.Int {
				formulas = append(formulas, t.Eq(v, t.Number(r.state.Of(v).Int)))
			}
		}
	})
	for r.solver.Check(r.tank, formulas...) == smt.Unsat {
		core := r.solver.Core()
		blamed := core[len(core)-1]
		if blamed == guard {
			return false
		}
		formulas = slices.DeleteFunc(formulas, func(f *logic.Term) bool { return f == blamed })
	}
	if m := r.solver.Model(); m != nil {
		for _, v := range constrained {
			r.state.Set(v, m.Of(v))
		}
	}
	return true
}

// holds gives the benefit of the doubt, as a wrong sample can only cost a guess.
func (r *sampler) holds(f *logic.Term) bool {
	e := logic.Evaluator{Model: &r.state, MaxInstances: 100}
	holds, known := e.Holds(f)
	return r.tank.Spend(2+e.Steps) && (holds || !known)
}

// enabled returns a random one of the edges that can be taken, with its inputs set, or nil.
func (r *sampler) enabled(edges []*system.Edge) *system.Edge {
	first := r.IntN(max(1, len(edges)))
	for i := range edges {
		edge := edges[(first+i)%len(edges)]
		for _, input := range edge.Inputs {
			r.state.Set(input, r.arbitrary(input.Sort))
		}
		if r.holds(edge.Guard) {
			return edge
		}
	}
	return nil
}

// take makes an edge's updates, and reports false if a number gets too large to go on.
func (r *sampler) take(edge *system.Edge) bool {
	const maxBits = 200
	values := make([]logic.Value, 0, 4)
	for _, u := range edge.Updates {
		value, known := r.state.Eval(u.Value)
		if value.Array != nil {
			r.tank.Spend(2 * len(value.Array.Set))
		}
		if !known || value.Int.BitLen() > maxBits || !r.tank.Spend(min(u.Value.Size(), 1000)) {
			return false
		}
		values = append(values, value)
	}
	for i, u := range edge.Updates {
		r.state.Set(u.Variable, values[i])
	}
	return true
}

// record keeps the early visits of a run to a loop, and ever fewer of the later ones.
func (r *sampler) record(loop *system.Loop, entered bool) {
	const early = 6
	i := loop.Index
	if entered {
		r.entries[i] = append(r.entries[i][:0], r.state.Values...)
	}
	if r.visits[i]++; len(r.samples[i]) >= maxSamples/4 && r.IntN(r.visits[i]) >= early {
		return
	}
	hash := uint64(i)
	for v := range r.Nodes[loop.Head].Live.All() {
		hash = (hash+1)*0x9e3779b97f4a7c15 + uint64(residueOf(r.state.Values[v].Int))
	}
	if r.tank.Spend(10 + len(r.Variables)); !r.seen[hash] {
		r.seen[hash] = true
		r.samples[i] = append(r.samples[i], &logic.Model{Values: slices.Concat(r.state.Values, r.entries[i])})
	}
}
