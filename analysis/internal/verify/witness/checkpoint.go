package witness

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A checkpoint is a run of a strand up to the start of a statement. It is immutable, and shares its past with others.
type checkpoint struct {
	next   int // the number of that statement
	before *checkpoint
	// passage is how the statement before was run, and script what guided it.
	*passage
	script script

	memory ir.VarMap[*cell]
	first  firstValues
	steps  int
	work   int // that it took to find, on a road
}

// A script is the part of a plan that concerns one statement.
type script struct {
	sites map[*ir.Action]*site
	// steps is how much longer than usual the statement may run.
	steps int
}

// A passage is what the run of one statement took from the input.
type passage struct {
	supplied []ir.Var // the names whose first values it was the first to use
	fed      []feed
	choices  []int
	passes   int
}

// A feed is values that were read from one channel in a row.
type feed struct {
	channel ir.Var
	values  []bigint.Int
}

// A cell is what a run has done with a name.
type cell struct {
	now value
	// first, unless nil, is the initial value, which the run has used from statement `since` on.
	first *value
	since int
	// assigned says that a variable has had another value.
	assigned bool
	// reach is above every index so far.
	reach int64
}

func (c *cell) Equal(d *cell) bool { return c == d }

// A value is that of a variable, an array or a channel.
type value struct {
	number bigint.Int
	array  *interp.Array
	items  []bigint.Int
}

// put gives a name a copy of the value.
func (v value) put(m *interp.Memory, name ir.Var) {
	switch name.Kind() {
	case ir.Array:
		m.Arrays[name] = v.array.Clone()
	case ir.Channel:
		m.Channels[name] = slices.Clip(v.items)
	default:
		m.Variables[name] = v.number
	}
}

// A wholeRun is made of the runs of strands.
type wholeRun struct {
	passages []*passage     // by top-level statement
	memory   *interp.Memory // the first values
	steps    int
}

// add takes in a strand's run up to a checkpoint.
func (w *wholeRun) add(s *strand, end *checkpoint) {
	w.steps += end.steps
	for c := end; c.before != nil; c = c.before {
		w.passages[s.numbers[c.before.next]] = c.passage
		for _, v := range c.supplied {
			if cell, _ := end.memory.Get(v); v.Kind() == ir.Array && !s.context.Measured(v) {
				w.memory.Arrays[v] = cut(cell.first.array, max(cell.reach, 1))
			} else {
				cell.first.put(w.memory, v)
			}
		}
	}
}

// input returns what makes the interpreter repeat the run.
func (w *wholeRun) input() interp.Input {
	input := interp.Input{Memory: w.memory, StopAtFailure: true}
	for _, p := range w.passages {
		for _, f := range p.fed {
			input.Memory.Channels[f.channel] = append(input.Memory.Channels[f.channel], f.values...)
		}
		if len(p.choices) > 0 {
			input.Choices, input.Passes = append(input.Choices, p.choices...), 0
		}
		input.Passes += p.passes
	}
	return input
}
