package ranges

import (
	"context"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/book/numeric"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/solver"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
)

// Solve derives the memories of a program, and says how many actions it had to evaluate.
func Solve(ctx context.Context, p *ir.Program) (d *Derivation, transfers int) {
	nesting := solver.Nesting[Memory]{Semantics: Domain{}, Limits: intervalLoops(), Reuse: solver.Reusing[Value](ctx)}
	d = nesting.Solve(ctx, p.Root, Initial(p))
	return d, nesting.Transfers
}

// Initial returns the memory that `init` and the precondition allow.
func Initial(p *ir.Program) Memory {
	var initial Memory
	for _, alternative := range p.Settings.Init {
		m := Memory{Reachable: true}
		for _, restriction := range alternative {
			values := numeric.Hull(restriction.Values...).Meet(anything(restriction.Var).Range)
			if len(restriction.Entries) > 0 {
				values = numeric.Hull(slices.Concat(restriction.Entries...)...)
			}
			m = set(m, restriction.Var, Value{Range: values})
		}
		initial = Domain{}.Join(initial, m)
	}
	if p.Precondition != nil {
		initial, _ = obligation.Split(Domain{}, p.Precondition.Condition, initial, obligation.Holds, nil)
	}
	return initial
}

// Transfer returns the memory after an action.
func (d Domain) Transfer(a *ir.Action, m Memory) Memory { return obligation.Transfer(d, a, m, nil) }

// Act returns the memory after an action that is no test.
func (Domain) Act(a *ir.Action, m Memory, watch obligation.Watcher[Memory]) Memory {
	ev := evaluation{Memory: m, watch: watch}
	switch a.Kind {
	case ir.Assign:
		value := ev.derived(a.Value)
		return set(ev.Memory, a.Var, value)
	case ir.Read:
		return set(m, a.Var, Get(m, a.Channel))
	case ir.Write:
		return ev.add(a.Channel, ev.derived(a.Value))
	case ir.Store, ir.ReadElement:
		return ev.store(a)
	case ir.AssignAll:
		values := make([]Value, len(a.Values))
		for i, e := range a.Values {
			values[i] = ev.derived(e)
		}
		m = ev.Memory
		for i, v := range a.Vars {
			m = set(m, v, values[i])
		}
	case ir.Clear:
		return set(m, a.Var, Value{Range: numeric.Between(0, 0)})
	case ir.Havoc:
		for _, v := range a.Vars {
			m = set(m, v, Value{Range: anything(v).Range, Gap: true})
		}
	default:
	}
	return m
}

// derived evaluates what is to be assigned.
func (ev *evaluation) derived(e *ir.Expr) Value {
	values := ev.value(e)
	return Value{Range: values, Gap: DependsOnGap(e, ev.Memory)}
}

func (ev *evaluation) store(a *ir.Action) Memory {
	index := ev.value(a.Index)
	var value Value
	if a.Kind == ir.Store {
		value = ev.derived(a.Value)
	} else {
		value = Get(ev.Memory, a.Channel)
	}
	ev.index(a.Check, index)
	return ev.add(a.Var, value)
}

// add puts one more value into an array or a channel, whose other entries stay.
func (ev *evaluation) add(v ir.Var, value Value) Memory {
	old := Get(ev.Memory, v)
	if value.Range.IsEmpty() {
		return Memory{}
	}
	if v.Kind() == ir.Channel && old.Range.IsIntegers() {
		return ev.Memory
	}
	return set(ev.Memory, v, Value{Range: old.Range.Join(value.Range), Gap: old.Gap || value.Gap})
}
