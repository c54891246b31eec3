package witness

import (
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/checker/witness/arith"
	"github.com/pals-lsp/pals/internal/analysis/interp"
	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A state is a run so far: a configuration whose values are terms over the inputs,
// and the constraints under which the run goes this way. Copying one forks it.
type state struct {
	memory
	path arith.Path
	init int // which initial memory of the directive

	node    ir.Node
	arrival *ir.Edge // nil at the start of a stretch
	begun   bool     // the precondition and the first annotations are behind it
	round   bool     // it came to the head of a loop from within

	promise int // turns for which it is favoured, after it gave a variable a value that none had

	inputs  *list[input]
	choices *list[int]
	loops   loopHistory
}

// A list is persistent, with the newest item first.
type list[T any] struct {
	item T
	rest *list[T]
}

func (l *list[T]) push(item T) *list[T] { return &list[T]{item, l} }

func (l *list[T]) oldestFirst() (items []T) {
	for ; l != nil; l = l.rest {
		items = append(items, l.item)
	}
	slices.Reverse(items)
	return items
}

// A cell is a variable, a length, an entry of an array or an item on a channel.
type cell struct {
	ir.Var
	index int64
}

// An input is a cell whose initial value the run has used.
type input struct {
	cell
	value arith.Term
}

// A memory holds the cells that have been used. The others have their initial value.
type memory struct {
	containers *arith.Table[container]
	memoryKey  arith.Key // of all that has changed
}

// A container holds the cells of one Var.
type container struct {
	cells         *arith.Table[arith.Term]
	key           arith.Key
	cleared       bool  // an array whose other entries are 0
	read, written int64 // items of a channel
}

func (c container) fullKey(name arith.Key) arith.Key {
	if c.cleared {
		name++
	}
	return c.key + name.With(arith.Key(c.read)).With(arith.Key(c.written))
}

func (m *memory) put(name arith.Key, c container) {
	old, _ := m.containers.Get(name)
	m.memoryKey += c.fullKey(name) - old.fullKey(name)
	m.containers = m.containers.Set(name, c)
}

// nameOf returns the key of a Var.
func (x *explorer) nameOf(v ir.Var) arith.Key {
	key, found := x.names[v]
	if !found {
		key = arith.KeyOf(v.String()).With(arith.Key(v.Kind()))
		x.names[v] = key
	}
	return key
}

func (x *explorer) container(v ir.Var) (arith.Key, container) {
	name := x.nameOf(v)
	c, _ := x.containers.Get(name)
	return name, c
}

// load returns the value of a cell.
func (x *explorer) load(at cell) arith.Term {
	name, c := x.container(at.Var)
	value, found := c.cells.Get(arith.Key(at.index))
	if !found && !c.cleared {
		value = x.initial(at)
		c.cells = c.cells.Set(arith.Key(at.index), value)
		x.put(name, c)
	}
	return value
}

// store changes a cell. Keys add up, so that changing a cell back restores the key.
func (x *explorer) store(at cell, value arith.Term) {
	if at.Kind() == ir.Array {
		x.load(at) // The witness's array must reach this far.
	}
	name, c := x.container(at.Var)
	place := name.With(arith.Key(at.index))
	if novel := place.With(value.Key()); value.Width() == 0 && at.Kind() == ir.Scalar && !x.explored[novel] {
		x.explored[novel], x.promise = true, promisingTurns
	}
	old, found := c.cells.Get(arith.Key(at.index))
	if c.key += place.With(value.Key()); found || c.cleared {
		c.key -= place.With(old.Key())
		x.noteChange(at, old)
	}
	c.cells = c.cells.Set(arith.Key(at.index), value)
	x.put(name, c)
}

func (x *explorer) restriction(v ir.Var) ir.Restriction {
	r, _ := x.program.Settings.Init[x.init].Find(v)
	return r
}

// initial returns the unknown for the initial value of a cell, restricted as `init` says.
func (x *explorer) initial(at cell) arith.Term {
	r := x.restriction(at.Var)
	sets := []ir.Values{r.Values}
	if at.index < int64(len(r.Entries)) {
		sets = []ir.Values{r.Entries[at.index], r.Values}
	}
	simplest := interp.Simplest(sets[0], 0)
	if at.Kind() == ir.ArrayLength {
		one := bigint.New(1)
		simplest, sets = interp.Simplest(sets[0], 1), append(sets, ir.Values{{Min: &one}})
	}
	value := arith.Constant(simplest)
	if _, single := sets[0].Single(); !single {
		value = arith.Unknown(x.nameOf(at.Var).With(arith.Key(at.index)), simplest)
	}
	x.inputs = x.inputs.push(input{at, value})
	for _, values := range sets {
		decide := x.decide
		if len(values) == 1 {
			decide = x.require
		}
		if !slices.ContainsFunc(values, func(r ir.Range) bool { return inRange(value, r, decide) }) {
			x.halt(impossible)
		}
	}
	return value
}

func inRange(t arith.Term, r ir.Range, decide func(arith.Constraint) bool) bool {
	if r.Parity != ir.AnyParity {
		even := arith.Equal(t.Rem(arith.Number(2)), arith.Term{})
		if r.Parity == ir.Odd {
			return decide(even.Not())
		}
		return decide(even)
	}
	return (r.Min == nil || decide(arith.AtMost(arith.Constant(*r.Min), t))) &&
		(r.Max == nil || decide(arith.AtMost(t, arith.Constant(*r.Max))))
}

// length returns A#.
func (x *explorer) length(array ir.Var) arith.Term {
	if length, declared := array.DeclaredLength(); declared {
		return arith.Number(length)
	}
	return x.load(cell{Var: array.Length()})
}

// concrete returns the input for the solution of a state's path, or false if an
// array in it is impossibly long. Lengths are taken before entries.
func (x *explorer) concrete(s *state) (in interp.Input, ok bool) {
	in = interp.Input{Memory: interp.NewMemory(), Choices: s.choices.oldestFirst()}
	init, values, inputs := x.program.Settings.Init[s.init], s.path.Evaluator(), s.inputs.oldestFirst()
	x.spent += 2 * len(inputs)
	lengths := map[ir.Var]int64{}
	for _, input := range inputs {
		switch value, _ := values.Value(input.value); input.Kind() {
		case ir.Scalar:
			in.Memory.Variables[input.Var] = value
		case ir.Channel:
			in.Memory.Channels[input.Var] = append(in.Memory.Channels[input.Var], value)
		case ir.Array:
			lengths[input.Var] = max(lengths[input.Var], input.index+1)
		default:
			if lengths[input.Array()], ok = value.Int64(); !ok {
				return in, false
			}
		}
	}
	for v, length := range lengths {
		in.Memory.Supply(v, init)
		if r, _ := init.Find(v); r.Entries == nil {
			in.Memory.Arrays[v] = interp.NewArray(max(length, in.Memory.Arrays[v].Len()), interp.Simplest(r.Values, 0))
		}
	}
	for _, input := range inputs {
		if input.Kind() == ir.Array {
			value, _ := values.Value(input.value)
			in.Memory.Arrays[input.Var].Set(input.index, value)
		}
	}
	for _, r := range init {
		if read, used := in.Memory.Channels[r.Var]; used && len(read) < len(r.Entries) {
			for _, unread := range r.Entries[len(read):] {
				in.Memory.Channels[r.Var] = append(in.Memory.Channels[r.Var], interp.Simplest(unread, 0))
			}
		}
	}
	return in, true
}
