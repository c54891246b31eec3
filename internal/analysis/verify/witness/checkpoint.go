package witness

import (
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/interp"
	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A checkpoint is a run up to the start of a statement. It is immutable, and shares its past with others.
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
	fed     []item
	choices []int
	passes  int
}

type item struct {
	channel ir.Var
	value   bigint.Int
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

// input returns what makes the interpreter repeat the run up to a checkpoint.
func (c *checkpoint) input(measured func(ir.Var) bool) interp.Input {
	input := interp.Input{Memory: interp.NewMemory(), StopAtFailure: true}
	for v, cell := range c.memory.All() {
		switch {
		case cell.first == nil:
		case v.Kind() == ir.Array && !measured(v):
			input.Memory.Arrays[v] = cut(cell.first.array, max(cell.reach, 1))
		default:
			cell.first.put(input.Memory, v)
		}
	}
	passages := make([]*passage, c.next)
	for ; c.before != nil; c = c.before {
		passages[c.before.next] = c.passage
	}
	for _, p := range passages {
		for _, item := range p.fed {
			input.Memory.Channels[item.channel] = append(input.Memory.Channels[item.channel], item.value)
		}
		if len(p.choices) > 0 {
			input.Choices, input.Passes = append(input.Choices, p.choices...), 0
		}
		input.Passes += p.passes
	}
	return input
}
