package interp

import (
	"fmt"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
)

// prepare is the first half of the function 𝒮 of section 1.3: it evaluates an
// action and finds whether it is defined, but changes no value.
func (m *machine) prepare(edge *ir.Edge) (next move, enabled bool) {
	a := edge.Action
	next.edge = edge
	m.work++
	switch a.Kind {
	case ir.Assign, ir.Write:
		next.value = m.number(a.Value)
	case ir.Store:
		index := m.number(a.Index)
		next.value = m.number(a.Value)
		next.index, _ = m.index(a.Check, m.array(a.Var), index)
	case ir.Read:
		return next, m.canReceive(a.Channel)
	case ir.ReadElement:
		next.index, _ = m.index(a.Check, m.array(a.Var), m.number(a.Index))
		return next, m.canReceive(a.Channel)
	case ir.Test:
		holds := m.truth(a.Value)
		if a.Check != nil {
			m.check(holds, Failure{Check: a.Check})
		}
		return next, holds
	case ir.AssignAll:
		for _, value := range a.Values {
			next.values = append(next.values, m.number(value))
		}
	case ir.Havoc:
		m.halt(Gap)
	case ir.Skip, ir.Clear:
	default:
		panic(unknownKind(a))
	}
	return next, true
}

// perform is the second half: it changes the memory.
func (m *machine) perform(next move) {
	a, memory := next.edge.Action, m.memory
	switch a.Kind {
	case ir.Assign:
		memory.Variables[a.Var] = next.value
	case ir.Store:
		memory.Arrays[a.Var].Set(next.index, next.value)
	case ir.Read:
		memory.Variables[a.Var] = m.receive(a)
	case ir.ReadElement:
		memory.Arrays[a.Var].Set(next.index, m.receive(a))
	case ir.Write:
		if !m.isFed(a.Channel) { // What is written there would come after all that is fed.
			memory.Channels[a.Channel] = append(m.channel(a.Channel), next.value)
		}
	case ir.AssignAll:
		for i, v := range a.Vars {
			memory.Variables[v] = next.values[i]
		}
	case ir.Clear:
		memory.Arrays[a.Var] = NewArray(ShortestLength(m.init, a.Var), bigint.Int{})
	case ir.Skip, ir.Test, ir.Havoc:
	default:
		panic(unknownKind(a))
	}
}

func unknownKind(a *ir.Action) string {
	return fmt.Sprintf("interp: an action of the unknown kind %d", a.Kind)
}

func (m *machine) channel(c ir.Var) []bigint.Int {
	if m.guide != nil && !m.memory.Has(c) {
		m.supply(c)
	}
	m.memory.Supply(c, m.init)
	return m.memory.Channels[c]
}

func (m *machine) isFed(c ir.Var) bool { return m.guide != nil && m.guide.Feeds(c) }

func (m *machine) canReceive(c ir.Var) bool { return m.isFed(c) || len(m.channel(c)) > 0 }

func (m *machine) receive(a *ir.Action) bigint.Int {
	if m.isFed(a.Channel) {
		return m.guide.Feed(a)
	}
	values := m.memory.Channels[a.Channel]
	m.memory.Channels[a.Channel] = values[1:]
	return values[0]
}
