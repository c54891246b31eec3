package numeric

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
)

// Collecting is the collecting semantics: all memories that occur at each node
// (section 6.3). It fails unless `init` gives each input finitely many values.
// Any other name is left out of the memories until it is assigned.
func Collecting(g *ir.Graph) (*Relational[*interp.Memory], error) {
	inputs, vars := interp.Inputs(g.Program), g.Program.Vars()
	var starts [][]choice
	for _, init := range g.Program.Settings.Init {
		var start []choice
		for _, v := range vars {
			switch c, finite := choiceOf(v, init); {
			case finite:
				start = append(start, c)
			case slices.Contains(inputs, v):
				return nil, &InfiniteError{v}
			case v.Kind() == ir.Channel: // only written to
				start = append(start, choice{v, [][][]bigint.Int{{}}})
			}
		}
		starts = append(starts, start)
	}
	return newRelational(g, concrete{vars}, vars, func(yield func(*interp.Memory) bool) {
		for _, start := range starts {
			if !eachMemory(start, interp.NewMemory(), yield) {
				return
			}
		}
	}), nil
}

// An InfiniteError names an input that may start with too many values to list.
type InfiniteError struct{ Input ir.Var }

func (e *InfiniteError) Error() string {
	name, example := e.Input.Written(), " in [0, 3]"
	if e.Input.Kind() != ir.Scalar {
		example = " = [1, 2]"
	}
	return fmt.Sprintf("the collecting semantics needs a small, finite set of initial memories, but `%s` may start with too many values; "+
		"give it some, as in `//@ init %s%s`", name, name, example)
}

// A choice is what one name may start as: for each length that it may have, the
// options for each entry. A variable has one entry.
type choice struct {
	v       ir.Var
	lengths [][][]bigint.Int
}

func choiceOf(v ir.Var, init ir.InitialMemory) (c choice, finite bool) {
	c.v = v
	restriction, _ := init.Find(v)
	entries := restriction.Entries
	if v.Kind() == ir.Scalar {
		entries = []ir.Values{restriction.Values}
	}
	if entries != nil {
		options := make([][]bigint.Int, len(entries))
		for i, values := range entries {
			if options[i], finite = members(values); !finite {
				return c, false
			}
		}
		return choice{v, [][][]bigint.Int{options}}, true
	}
	values, finite := members(restriction.Values)
	if !finite || v.Kind() == ir.Channel {
		return c, false
	}
	lengths, finite := members(lengthsOf(v, []ir.InitialMemory{init}))
	room := int64(maxListed)
	for _, length := range lengths {
		n, fits := length.Int64()
		if room -= n; !fits || room < 0 {
			return c, false
		}
		c.lengths = append(c.lengths, slices.Repeat([][]bigint.Int{values}, int(n)))
	}
	return c, finite
}

func members(values ir.Values) (list []bigint.Int, finite bool) {
	for _, r := range values {
		if r.Min == nil || r.Max == nil {
			return nil, false
		}
		for n := *r.Min; !r.Max.Less(n); n = n.Add(bigint.New(1)) {
			if list = append(list, n); len(list) > maxListed {
				return nil, false
			}
		}
	}
	return list, true
}

// eachMemory yields m with each way to make the choices. It returns false if yield did.
func eachMemory(choices []choice, m *interp.Memory, yield func(*interp.Memory) bool) bool {
	if len(choices) == 0 {
		return yield(m.Clone())
	}
	v := choices[0].v
	return !slices.ContainsFunc(choices[0].lengths, func(options [][]bigint.Int) bool {
		return !product(options, func(entries []bigint.Int) bool {
			switch v.Kind() {
			case ir.Array:
				m.Arrays[v] = interp.ArrayOf(entries...)
			case ir.Channel:
				m.Channels[v] = slices.Clone(entries)
			default:
				m.Variables[v] = entries[0]
			}
			return eachMemory(choices[1:], m, yield)
		})
	})
}

// concrete is the space of the memories of chapter 1.
type concrete struct{ vars []ir.Var }

func (concrete) Successors(e *ir.Edge, m *interp.Memory, yield func(*interp.Memory) bool) error {
	switch next, status := interp.Step(e, m); {
	case status == interp.TooLarge:
		return fmt.Errorf("a number has more than %d bits", bigint.MaxBits)
	case status == interp.Gap:
		return errors.New("the program has an error in it")
	case next != nil:
		yield(next)
	}
	return nil
}

// contents lists the integers that say what m holds for v. Of an array they are
// the length and the entries that are not 0, so that a huge one stays short.
func contents(m *interp.Memory, v ir.Var) []bigint.Int {
	switch {
	case !m.Has(v):
		return nil
	case v.Kind() == ir.Scalar:
		return []bigint.Int{m.Variables[v]}
	case v.Kind() == ir.Channel:
		return m.Channels[v]
	}
	list := []bigint.Int{bigint.New(m.Arrays[v].Len())}
	for i, value := range m.Arrays[v].Stored() {
		if !value.IsZero() {
			list = append(list, bigint.New(i), value)
		}
	}
	return list
}

func (c concrete) Key(m *interp.Memory) string {
	var key []byte
	for _, v := range c.vars {
		for _, n := range contents(m, v) {
			if small, fits := n.Int64(); fits {
				key = append(strconv.AppendInt(key, small, 16), ',')
			} else {
				key = append(n.Big().Append(key, 16), ',')
			}
		}
		key = append(key, ';')
	}
	return string(key)
}

func (c concrete) Compare(m, n *interp.Memory) (order int) {
	for i := 0; i < len(c.vars) && order == 0; i++ {
		order = slices.CompareFunc(contents(m, c.vars[i]), contents(n, c.vars[i]), bigint.Int.Cmp)
	}
	return order
}

func (concrete) Format(m *interp.Memory, v ir.Var) string {
	if !m.Has(v) {
		return "?"
	}
	return m.Format(v, maxEntries)
}

func (concrete) JSON(m *interp.Memory) any { return m }
