package analysis

import (
	"errors"
	"iter"
	"math/big"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// An Input is all that decides a run of one program: an initial memory, and the
// choices among enabled guards. It is immutable. A name that it lacks gets the
// simplest value that `init` allows.
type Input struct {
	program *ir.Program
	input   interp.Input
}

// ParseInput reads an input for a program or graph from JSON, as `pals run --input` does. "{}" gives nothing.
func (s *Snapshot) ParseInput(json string) (*Input, error) {
	g, err := s.asGraph()
	if err != nil {
		return nil, err
	}
	input, err := interp.ParseWitness(g.Program(), json)
	if err != nil {
		return nil, err
	}
	return s.witness(&input), nil
}

// With returns the input with one more initial value: "x=3", "A=1,2,3" or, for a channel, "in=4,5".
func (in *Input) With(setting string) (*Input, error) {
	if in == nil || in.program == nil {
		return nil, errors.New(`this input belongs to no program; start from ParseInput("{}")`)
	}
	next := *in
	next.input.Memory = in.input.Memory.Clone()
	if err := next.input.Memory.Set(in.program, setting); err != nil {
		return nil, err
	}
	return &next, nil
}

// Memory returns the initial values that the input gives.
func (in *Input) Memory() Memory { return Memory{in.program, in.input.Memory.Clone()} }

// MarshalJSON writes what [Snapshot.ParseInput] reads.
func (in *Input) MarshalJSON() ([]byte, error) { return in.input.MarshalJSON() }

// A Memory holds the values of variables, arrays and channels (section 1.2). It is immutable.
type Memory struct {
	program *ir.Program
	memory  *interp.Memory
}

// Values yields the one value of a variable, or the entries of an array or a
// channel, and nothing for a name that the memory lacks. Where a channel shares
// its name, "c?" means the channel. An array may be too long to collect.
func (m Memory) Values(name string) iter.Seq[*big.Int] {
	name, isChannel := strings.CutSuffix(name, "?")
	list := interp.ArrayOf()
	for _, v := range slices.Backward(m.vars()) { // a variable or an array sorts before its channel, and wins
		switch {
		case v.String() != name:
		case v.Kind() == ir.Channel:
			list = interp.ArrayOf(m.memory.Channels[v]...)
		case isChannel:
		case v.Kind() == ir.Array:
			list = m.memory.Arrays[v]
		default:
			list = interp.ArrayOf(m.memory.Variables[v])
		}
	}
	return func(yield func(*big.Int) bool) {
		for i := range list.Len() {
			if !yield(new(big.Int).Set(list.At(i).Big())) {
				return
			}
		}
	}
}

// Bindings words each value, sorted by name: "A = [1, 2]". Of a list it shows at most so many entries.
func (m Memory) Bindings(entries int) []string {
	return each(m.vars(), func(v ir.Var) string { return v.String() + " = " + m.memory.Spell(m.program, v, entries) })
}

// MarshalJSON writes the variables, arrays and channels by name, with integers as strings.
func (m Memory) MarshalJSON() ([]byte, error) { return m.memory.Clone().MarshalJSON() }

func (m Memory) vars() []ir.Var {
	if m.memory == nil {
		return nil
	}
	return m.memory.Vars()
}
