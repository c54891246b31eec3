package security

import (
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/security/policy"
)

// A Container is a data container (definition 7.6): a variable, a record's
// field, the entries or the length of an array, or a channel.
//
// Each jump statement is one too. It holds the fact that it was taken: the
// guards over it flow into it, and it flows into all that it can skip or repeat.
type Container struct {
	Var  ir.Var // an array's stands for its entries
	Jump *ir.Action
}

// IsZero reports whether c is no container at all.
func (c Container) IsZero() bool { return c == Container{} }

// String writes the container as the book does, or the jump as its statement.
func (c Container) String() string {
	if c.Jump != nil {
		return c.Jump.String()
	}
	return policy.Name(c.Var)
}

// Written is like String, with the name as it stands in the text, for messages.
func (c Container) Written() string {
	switch {
	case c.Jump != nil:
		return c.Jump.String()
	case c.Var.Kind() == ir.Array:
		return c.Var.Written() + "[]"
	}
	return c.Var.Written()
}

// A Cause is the rule that makes a direct flow.
type Cause uint8

// The causes. The book's flow from a guard to all that its body modifies takes
// two steps here: from a container into the control, and from there into a statement.
const (
	Value   Cause = iota // From is used to compute To
	Index                // From chooses the entry of To that is set
	Control              // whether the statement runs shows in To; there is no From

	// These flow into the control, and have no To.

	Guard      // From is read by the guard
	RivalGuard // From is read by a guard that may hold with the chosen one
	SameBranch // From is modified by a branch that the scheduler may choose or not
	Jumped     // From is a jump, which may or may not be taken
)

// A Flow is a direct flow, and the statement or guard that makes it.
type Flow struct {
	From, To Container
	Kind     Kind
	Cause    Cause
	Action   *ir.Action
}

// reads returns flows like the given one: of the given kind from fv(e), and
// sanitised from the rest of sv(e) (exercise 7.32).
func reads(e *ir.Expr, kind Kind, like Flow) []Flow {
	var flows []Flow
	found := map[ir.Var]int{}
	var visit func(e *ir.Expr, kind Kind)
	visit = func(e *ir.Expr, kind Kind) {
		e.Walk(func(e *ir.Expr) bool {
			v := e.Var
			switch e.Kind {
			case ir.Sanitise:
				visit(e.X, Sanitised)
				return false
			case ir.Unknown: // what broken text reads is anyone's guess
				return false
			case ir.Length:
				v = v.Length()
			case ir.Variable, ir.Element:
			default:
				return true
			}
			if _, seen := found[v]; !seen {
				found[v], like.From = len(flows), Container{Var: v}
				flows = append(flows, like)
			}
			flows[found[v]].Kind = max(flows[found[v]].Kind, kind)
			return true
		})
	}
	visit(e, kind)
	return flows
}

// actionFlows gives the axioms of section 7.4. A channel is a container, which
// c!a sets, and which c?x both reads and shortens.
func actionFlows(a *ir.Action) []Flow {
	var flows []Flow
	set := func(v ir.Var, value *ir.Expr) {
		to := Container{Var: v}
		flows = append(flows, reads(value, Explicit, Flow{To: to, Cause: Value, Action: a})...)
		flows = append(flows, modifies(to, a))
	}
	switch a.Kind {
	case ir.Assign, ir.Store, ir.Clear:
		set(a.Var, a.Value)
	case ir.AssignAll:
		for i, v := range a.Vars {
			set(v, a.Values[i])
		}
	case ir.Write:
		set(a.Channel, a.Value)
	case ir.Read, ir.ReadElement:
		flows = append(flows, Flow{From: Container{Var: a.Channel}, To: Container{Var: a.Var}, Kind: Explicit, Cause: Value, Action: a})
		set(a.Var, nil)
		set(a.Channel, nil)
	case ir.Skip, ir.Test, ir.Havoc:
	}
	if a.Index != nil {
		flows = append(flows, reads(a.Index, Implicit, Flow{To: Container{Var: a.Var}, Cause: Index, Action: a})...)
	}
	return flows
}

// modifies puts a container in mod⟦a⟧. The kind is the greatest, so that the control's own is kept.
func modifies(to Container, a *ir.Action) Flow {
	return Flow{To: to, Kind: Explicit, Cause: Control, Action: a}
}
