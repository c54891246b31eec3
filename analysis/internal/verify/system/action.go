package system

import (
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/logic"
)

// act is the function 𝒮 of section 1.3, as an edge that has no ends yet.
func (e *evaluation) act(a *ir.Action) *Edge {
	t, edge := e.terms, &Edge{}
	enabled := t.True
	set := func(v ir.Var, value *logic.Term) {
		edge.Updates = append(edge.Updates, Update{e.valueOf(v), value})
	}
	switch a.Kind {
	case ir.Skip:
	case ir.Assign:
		set(a.Var, e.number(a.Value))
	case ir.Store:
		index, value := e.number(a.Index), e.number(a.Value)
		e.index(a.Check, a.Var, index)
		set(a.Var, t.Update(e.valueOf(a.Var), index, value))
	case ir.Read:
		var value *logic.Term
		value, enabled = e.receive(a.Channel, edge)
		set(a.Var, value)
	case ir.ReadElement:
		var value *logic.Term
		value, enabled = e.receive(a.Channel, edge)
		index := e.number(a.Index)
		e.index(a.Check, a.Var, index)
		set(a.Var, t.Update(e.valueOf(a.Var), index, value))
	case ir.Write:
		e.send(a.Channel, e.number(a.Value), edge)
	case ir.Test:
		if enabled = e.truth(a.Value); a.Check != nil {
			e.require(a.Check, enabled)
		}
	case ir.AssignAll:
		for i, v := range a.Vars {
			set(v, e.number(a.Values[i]))
		}
	case ir.Clear:
		set(a.Var, t.Filled(t.Zero))
	case ir.Havoc:
		e.gap = true
		for _, v := range a.Vars {
			for _, state := range e.stateOf(v) {
				edge.Updates = append(edge.Updates, Update{state, e.anything(state.Sort)})
			}
		}
	default:
		panic("system: unknown kind of action")
	}
	edge.Guard, edge.Actual = t.And(e.defined, enabled), t.Truth(!e.gap)
	edge.Inputs, edge.Unmeasured = e.inputs, e.unmeasured
	return edge
}

// stateOf returns the variables that hold what an action can change of v.
func (b *Builder) stateOf(v ir.Var) []*logic.Term {
	switch {
	case v.Kind() == ir.Scalar || v.Kind() == ir.Array:
		return []*logic.Term{b.valueOf(v)}
	case v.Kind() == ir.Channel && b.context.Given(v):
		contents, consumed, supplied := b.queue(v)
		return []*logic.Term{contents, consumed, supplied}
	}
	return nil
}

// queue returns a channel that `init` gives: it holds contents[consumed] up to contents[supplied - 1].
func (b *Builder) queue(channel ir.Var) (contents, consumed, supplied *logic.Term) {
	return b.valueOf(channel), b.variable(Source{Role: Consumed, Var: channel}), b.variable(Source{Role: Supplied, Var: channel})
}

// receive returns the next value of a channel, and the condition that there is such a value.
func (e *evaluation) receive(channel ir.Var, edge *Edge) (value, available *logic.Term) {
	t := e.terms
	edge.Reads = true
	if e.context.Given(channel) {
		contents, consumed, supplied := e.queue(channel)
		edge.Updates = append(edge.Updates, Update{consumed, t.Plus(consumed, 1)})
		return t.Select(contents, consumed), t.Lt(consumed, supplied)
	}
	value = e.anything(logic.Int)
	return value, member(t, value, e.context.Carries(channel))
}

func (e *evaluation) send(channel ir.Var, value *logic.Term, edge *Edge) {
	if t := e.terms; e.context.Given(channel) {
		contents, _, supplied := e.queue(channel)
		edge.Updates = append(edge.Updates, Update{contents, t.Update(contents, supplied, value)}, Update{supplied, t.Plus(supplied, 1)})
	}
}
