package certify

import (
	"encoding/binary"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

// Exhaust follows every run of the System symbolically, and returns those of the goals that none
// meets. It returns none if the runs have no end within the fuel. The search says when that is worth a try.
// If refuted is not nil, it is told each contradiction on which the answer rests.
func (c *Certifier) Exhaust(tank *fuel.Tank, goals []int, refuted func([]*logic.Term)) (excluded []int) {
	type configuration struct {
		node int
		system.State
	}
	impossible := func(path *system.Path) bool {
		if path == nil || path.Last == c.Terms.False {
			return path != nil
		}
		formulas := path.Since(nil)
		tank.Spend(len(formulas))
		contradictory := c.Refutes(tank.Part(perCondition), formulas...)
		if contradictory && refuted != nil {
			refuted(formulas)
		}
		return contradictory
	}
	excluded = slices.Clone(goals)
	type visit struct {
		path   *system.Path
		values string
	}
	seen := map[visit]bool{}
	for pending := []configuration{{0, c.Initially()}}; len(pending) > 0 && len(excluded) > 0; {
		here := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if c.HeadedBy(here.node) != nil {
			v := visit{here.Path, c.spell(here.node, here.Values)}
			if seen[v] { // The run may have come round to where it was.
				excluded = slices.DeleteFunc(excluded, func(goal int) bool { return c.Goals[goal].Want == system.Endless })
				continue
			}
			seen[v] = true
		}
		excluded = slices.DeleteFunc(excluded, func(goal int) bool {
			return slices.ContainsFunc(c.Goals[goal].Probes, func(p system.Probe) bool {
				return p.Node == here.node && !impossible(here.Path.And(c.In(here.State, p.Condition)))
			})
		})
		for _, edge := range c.Nodes[here.node].Out {
			if !tank.Spend(30 + len(here.Values) + 4*edge.Guard.Size()) {
				return nil
			}
			if next := c.After(here.State, edge); next.Path == here.Path || !impossible(next.Path) {
				pending = append(pending, configuration{edge.To, next})
			}
		}
	}
	return excluded
}

// spell returns a text that tells a node and its live values from all others.
func (c *Certifier) spell(node int, values []*logic.Term) string {
	text := binary.AppendUvarint(nil, uint64(node))
	for v := range c.Nodes[node].Live.All() {
		text = binary.AppendUvarint(text, uint64(values[v].ID))
	}
	return string(text)
}
