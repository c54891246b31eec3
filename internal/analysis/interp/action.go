package interp

import (
	"github.com/pals-lsp/pals/internal/analysis/graph"
	"github.com/pals-lsp/pals/internal/bigint"
)

// prepare is the first half of the function 𝒮 of section 1.3: it evaluates an
// action and finds whether it is defined, but changes no value.
func (m *machine) prepare(edge *graph.Edge) (next move, enabled bool) {
	a := edge.Action
	next.edge = edge
	m.work++
	switch a.Kind {
	case graph.Assign, graph.Write:
		next.value = m.number(a.Value)
	case graph.Store:
		index := m.number(a.Index)
		next.value = m.number(a.Value)
		next.index, _ = m.index(a.Check, m.array(a.Var), index)
	case graph.Read:
		return next, len(m.channel(a.Channel)) > 0
	case graph.ReadElement:
		next.index, _ = m.index(a.Check, m.array(a.Var), m.number(a.Index))
		return next, len(m.channel(a.Channel)) > 0
	case graph.Test:
		holds := m.truth(a.Value)
		if a.Check != nil {
			m.check(holds, Failure{Check: a.Check})
		}
		return next, holds
	case graph.AssignAll:
		for _, value := range a.Values {
			next.values = append(next.values, m.number(value))
		}
	case graph.Havoc:
		m.halt(Gap)
	case graph.Skip, graph.Clear:
	}
	return next, true
}

// perform is the second half: it changes the memory.
func (m *machine) perform(next move) {
	a, memory := next.edge.Action, m.memory
	switch a.Kind {
	case graph.Assign:
		memory.Variables[a.Var] = next.value
	case graph.Store:
		memory.Arrays[a.Var].Set(next.index, next.value)
	case graph.Read:
		memory.Variables[a.Var] = m.receive(a.Channel)
	case graph.ReadElement:
		memory.Arrays[a.Var].Set(next.index, m.receive(a.Channel))
	case graph.Write:
		memory.Channels[a.Channel] = append(m.channel(a.Channel), next.value)
	case graph.AssignAll:
		for i, v := range a.Vars {
			memory.Variables[v] = next.values[i]
		}
	case graph.Clear:
		memory.Arrays[a.Var] = NewArray(ShortestLength(m.init, a.Var), bigint.Int{})
	case graph.Skip, graph.Test, graph.Havoc:
	}
}

func (m *machine) channel(c graph.Var) []bigint.Int {
	m.memory.Supply(c, m.init)
	return m.memory.Channels[c]
}

func (m *machine) receive(c graph.Var) bigint.Int {
	values := m.memory.Channels[c]
	m.memory.Channels[c] = values[1:]
	return values[0]
}
