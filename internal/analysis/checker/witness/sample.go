package witness

import (
	"math/rand/v2"
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/interp"
	"github.com/pals-lsp/pals/internal/analysis/ir"
)

const (
	samples      = 400
	sampledList  = 24    // items on a channel, and entries of an array of unknown length
	longestFlood = 2_000 // items on a channel that are to overflow an array
	// A run may do this much work, and more for each unit of a literal that a loop may count up to.
	workPerSample, workPerUnit = 20_000, 40
)

// sample runs the interpreter on small numbers and on the program's literals and
// their neighbours. That reaches the end of a long loop, and past arithmetic that
// the solver cannot invert.
func (x *explorer) sample() {
	if x.effort.sampling == 0 || x.passOn || x.program.Root.HasGap || !x.seeksFailure() {
		return
	}
	limit, literals, inputs := x.spent+x.effort.sampling, x.boundaries(), interp.Inputs(x.program)
	random := rand.New(rand.NewPCG(1, 1))
	for trial := 0; trial < samples && x.spent < limit && x.seeksFailure() && x.ctx.Err() == nil; trial++ {
		work := int64(workPerSample)
		pick := func() int64 {
			switch {
			case trial < len(literals): // First each literal, for all inputs at once.
				work = workPerSample + workPerUnit*min(max(literals[trial], -literals[trial]), int64(x.effort.sampling))
				return literals[trial]
			case len(literals) > 0 && random.IntN(4) == 0:
				return literals[random.IntN(len(literals))]
			}
			return random.Int64N(12) - 3
		}
		init, items := x.program.Settings.Init[trial%len(x.program.Settings.Init)], int64(sampledList)
		if trial < len(literals) {
			items = max(items, x.flood(init))
		}
		memory := x.sampleMemory(inputs, init, items, pick)
		work += workPerUnit * (items - sampledList)
		run := interp.Run(x.ctx, x.graph, interp.Input{Memory: memory}, interp.Options{Seed: uint64(trial), Work: min(int(work), (limit-x.spent)*replaysPerStep)})
		x.spent += 50 + run.Work/replaysPerStep
		for _, failure := range run.Failed {
			if goal := (Goal{Event: Fails, Check: failure.Check}); x.open[goal] {
				suspects := slices.DeleteFunc(slices.Clone(inputs), func(v ir.Var) bool { return x.isMereStorage(v, init) })
				x.confirm(goal, run.Replay(), nil, suspects[:min(len(suspects), mostRelevant)])
			}
		}
	}
}

func (x *explorer) seeksFailure() bool {
	return slices.ContainsFunc(x.goals, func(goal Goal) bool { return goal.Event == Fails && x.open[goal] })
}

// isMereStorage reports whether v is an array of one possible length whose entries nothing reads.
func (x *explorer) isMereStorage(v ir.Var, init ir.InitialMemory) bool {
	if v.Kind() != ir.Array {
		return false
	}
	length, _ := init.Find(v.Length())
	_, mere := length.Values.Single()
	for _, edge := range x.graph.Edges {
		edge.Action.Exprs(func(root *ir.Expr) {
			root.Walk(func(e *ir.Expr) bool {
				mere = mere && (e.Kind != ir.Element || e.Var != v)
				return mere
			})
		})
	}
	return mere
}

// flood returns a number of items that none of the program's arrays has room for, within reason.
func (x *explorer) flood(init ir.InitialMemory) (items int64) {
	for _, v := range x.program.Vars() {
		if v.Kind() == ir.Array {
			if length := interp.ShortestLength(init, v); length < longestFlood {
				items = max(items, length+1)
			}
		}
	}
	return items
}

func (x *explorer) sampleMemory(inputs []ir.Var, init ir.InitialMemory, items int64, pick func() int64) *interp.Memory {
	m := interp.NewMemory()
	for _, v := range inputs {
		r, _ := init.Find(v)
		switch {
		case r.Entries != nil:
			m.Supply(v, init)
		case v.Kind() == ir.Scalar:
			m.Variables[v] = interp.Simplest(r.Values, pick())
		case v.Kind() == ir.Channel:
			for range items {
				m.Channels[v] = append(m.Channels[v], interp.Simplest(r.Values, pick()))
			}
		default:
			length := interp.ShortestLength(init, v)
			if _, stated := init.Find(v.Length()); !x.isMeasured(v) {
				length = sampledList
			} else if _, declared := v.DeclaredLength(); !declared && !stated {
				length = max(pick(), 1)
			}
			m.Arrays[v] = interp.NewArray(length, interp.Simplest(r.Values, 0))
			for i := range min(length, sampledList) {
				m.Arrays[v].Set(i, interp.Simplest(r.Values, pick()))
			}
		}
	}
	return m
}

// boundaries returns the literals of the stretch that fit a machine word, each with its neighbours.
func (x *explorer) boundaries() (values []int64) {
	note := func(e *ir.Expr) bool {
		if n, _ := e.Value.Int64(); e.Kind == ir.Number && e.Value.BitLen() < 60 && !slices.Contains(values, n) {
			values = append(values, n, n+1, n-1)
		}
		return len(values) < samples/2
	}
	for _, edge := range x.graph.Edges {
		edge.Action.Exprs(func(e *ir.Expr) { e.Walk(note) })
	}
	return values
}
