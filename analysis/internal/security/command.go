package security

import (
	"sync/atomic"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/memo"
)

// A form says how the flows of a command's parts combine.
type form uint8

const (
	basic    form = iota // it has flows, and no parts
	sequence             // (F1 ⊗ F2) ⊕ F1 ⊕ F2
	choice               // F1 ⊕ F2
	loop                 // (F1 ⊕ F2)*
)

// A command is a region as the rules of chapter 7 see it. It is immutable,
// knows nothing of the policy, and lives in its region's memo.
type command struct {
	form          form
	deterministic bool       // the setting under which it was made
	region        *ir.Region // nil for the choice among the handlers of a try
	flows         []Flow
	controls      []*control // over all the parts
	parts         []part

	// These hold for the command and all that it contains.
	jumps       []*ir.Action // those that leave it
	outputs     []ir.Var     // the channels that it writes
	assumptions []*ir.Action // each `assume` and `assert`
	isOpen      bool         // two guards of a choice may hold together
	undecided   []*ir.Action // the first guard of each choice on which cosat ran out of budget

	mod     atomic.Pointer[[]ir.Var]
	effects memo.Table
}

// A part is a command, and what decides whether it runs.
type part struct {
	*command
	controls []*control
	onward   []*control // over all the later parts
}

// A control is a guard, a jump or a scheduler's choice. Its flows go into all
// that is modified under it, and into the jumps there.
type control struct {
	kind  Kind       // of the flows that are not sanitised
	guard *ir.Action // nil for jumps
	flows []Flow
}

// modified is mod⟦C⟧, in the order of first modification.
func (c *command) modified() []ir.Var {
	if known := c.mod.Load(); known != nil {
		return *known
	}
	var mod orderedSet[ir.Var]
	for _, flow := range c.flows {
		if flow.Cause == Control && flow.To.Jump == nil {
			mod.add(flow.To.Var)
		}
	}
	for _, part := range c.parts {
		mod.add(part.modified()...)
	}
	list := mod.list
	c.mod.Store(&list)
	return list
}

// governed returns all into which a control over the command flows.
func (c *command) governed() []Container {
	all := make([]Container, 0, len(c.modified())+len(c.jumps))
	for _, v := range c.modified() {
		all = append(all, Container{Var: v})
	}
	for _, jump := range c.jumps {
		all = append(all, Container{Jump: jump})
	}
	return all
}

// An orderedSet numbers its members in the order in which they were added.
type orderedSet[T comparable] struct {
	list  []T
	index map[T]int
}

func (s *orderedSet[T]) add(members ...T) {
	for _, member := range members {
		if !s.has(member) {
			if s.index == nil {
				s.index = map[T]int{}
			}
			s.index[member] = len(s.list)
			s.list = append(s.list, member)
		}
	}
}

func (s *orderedSet[T]) has(member T) bool {
	_, found := s.index[member]
	return found
}
