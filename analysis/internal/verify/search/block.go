package search

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/smt"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A block is the straight path that an edge begins. A random run draws all the block's
// input at once, so that it can get past the assumptions that follow a read.
type block struct {
	// free are the Inputs of the edges, and at node 0 the first values too.
	free []*logic.Term
	// passes says that a run comes to the block's end, or meets a fault on the way.
	// It is a term of the prover's store, in which System variable v is symbol v.
	passes *logic.Term
	// others are the variables that passes reads and that are not free.
	others []*logic.Term
	// good is the latest choice of values that passed.
	good []logic.Value
}

func (s *Searcher) blockOf(r *run, first *system.Edge) *block {
	if b := s.sampler.blocks[first]; b != nil {
		return b
	}
	p, b := s.solver(), &block{}
	t, values := p.terms, p.symbols(s.Variables)
	if first.From == 0 {
		for v := range s.Nodes[0].Live.All() {
			b.free = append(b.free, s.Variables[v])
		}
	}
	sofar, faults := t.True, t.False
	for edge, length := first, 0; length < longestBlock; length++ {
		b.free = append(b.free, edge.Inputs...)
		sofar = t.And(sofar, p.in(r.tank, values, edge.Guard), p.in(r.tank, values, edge.Actual))
		values = p.updated(r.tank, values, edge)
		if len(s.Nodes[edge.To].Out) != 1 || edge.To <= edge.From {
			break
		}
		for _, probe := range s.probes[edge.To] {
			if s.Goals[probe.goal].Want == system.Decide {
				faults = t.Or(faults, t.And(sofar, p.in(r.tank, values, probe.Condition), p.in(r.tank, values, probe.Actual)))
			}
		}
		edge = s.Nodes[edge.To].Out[0]
	}
	if b.passes = sofar; sofar.Features&logic.HasQuantifier == 0 {
		b.passes = t.Or(sofar, faults)
	}
	b.passes.Variables(func(symbol *logic.Term) {
		if v := s.Variables[numberOf(symbol)]; !slices.Contains(b.free, v) && !slices.Contains(b.others, v) {
			b.others = append(b.others, v)
		}
	})
	s.sampler.blocks[first] = b
	return b
}

// feed sees to it that the trace has values for the Inputs of an edge.
func (d *dice) feed(r *run, edge *system.Edge) {
	if v := edge.Inputs[0].Index; len(r.trace.Values[v]) <= r.used[v] {
		d.fill(r, edge)
	}
}

// fill adds to the trace random values for the block that an edge begins: if possible, some that pass.
func (d *dice) fill(r *run, edge *system.Edge) {
	b := d.blockOf(r, edge)
	drawn := draw{d, r, b, &d.solver().scratch}
	for _, v := range b.others {
		drawn.set(v, r.memory.Of(v))
	}
	for _, v := range b.free {
		drawn.set(v, d.value(r, v))
	}
	if len(b.free) > 0 && !drawn.passes() {
		drawn.mend()
	}
	for _, v := range b.free {
		value := drawn.of(v)
		if edge.From == 0 && r.Nodes[0].Live.Has(int(v.Index)) {
			r.trace.Values[v.Index], r.memory.Values[v.Index] = []logic.Value{value}, r.own(value)
		} else {
			r.trace.Values[v.Index] = setNth(r.trace.Values[v.Index], r.used[v.Index], value)
		}
	}
}

// A draw is a choice of values for a block.
type draw struct {
	*dice
	run *run
	*block
	model *logic.Model
}

func (d draw) set(v *logic.Term, value logic.Value) { d.model.Set(d.prover.symbolFor(v), value) }
func (d draw) of(v *logic.Term) logic.Value         { return d.model.Of(d.prover.symbolFor(v)) }
func (d draw) passes() bool                         { return plausible(d.run.tank, d.model, d.block.passes) }

// mend starts from values that pass, and takes over as many of the random ones as it can.
func (d draw) mend() {
	wished := d.values()
	for i, value := range d.good {
		d.set(d.free[i], value)
	}
	// Values that are tied to each other cannot move one by one, so now and then the solver moves them all.
	if (d.good == nil || d.run.steps == 0 && d.random.IntN(3) == 0 || !d.passes()) && !d.solve(wished) {
		return
	}
	for i, v := range d.free {
		if !d.try(v, wished[i]) {
			d.redraw(v)
		}
	}
	d.good = d.values()
}

// redraw tries some other values for a variable, and lastly one near the value that it has.
func (d draw) redraw(v *logic.Term) {
	const tries = 3
	for n := 1; d.isSize(d.run, v); n++ {
		if number, ok := d.greatest(n); !ok {
			break
		} else if d.try(v, logic.Value{Int: number}) {
			return
		}
	}
	series := d.series
	defer func() { d.series = series }()
	d.series = style{}
	for range tries {
		if d.styles[v.Index] = (style{}); d.try(v, d.value(d.run, v)) {
			return
		}
	}
	if stride := bigint.New(1 + d.random.Int64N(nearby)); v.Sort == logic.Int && !d.try(v, logic.Value{Int: d.of(v).Int.Add(stride)}) {
		d.try(v, logic.Value{Int: d.of(v).Int.Sub(stride)})
	}
}

func (d draw) values() []logic.Value {
	values := make([]logic.Value, len(d.free))
	for i, v := range d.free {
		values[i] = d.of(v)
	}
	return values
}

// try gives a variable a value, unless the block is then not passed.
func (d draw) try(v *logic.Term, value logic.Value) bool {
	old := d.of(v)
	if d.set(v, value); d.passes() {
		return true
	}
	d.set(v, old)
	return false
}

// solve asks the solver for values that pass, and at first for one of them to be as wished.
func (d draw) solve(wished []logic.Value) bool {
	p, tank := d.prover, d.run.tank
	values := p.symbols(d.Variables)
	for _, v := range d.others {
		values[v.Index] = p.constant(tank, v.Sort, d.of(v))
	}
	tank.Spend(perTermMade * min(d.block.passes.Size(), largestTerm))
	formulas := []*logic.Term{p.terms.Rewriter(func(t *logic.Term) *logic.Term {
		if t.Kind == logic.Variable {
			return values[numberOf(t)]
		}
		return nil
	}).Rewrite(d.block.passes)}
	if i := d.random.IntN(len(d.free)); d.free[i].Sort == logic.Int {
		formulas = append(formulas, p.terms.Eq(values[d.free[i].Index], p.terms.Number(wished[i].Int)))
	}
	for ; len(formulas) > 0; formulas = formulas[:len(formulas)-1] {
		if model, result := p.check(tank, drawQuery, formulas); result == smt.Sat {
			for _, v := range d.free {
				d.set(v, model.Of(p.symbolFor(v)))
			}
			return true
		}
	}
	return false
}
