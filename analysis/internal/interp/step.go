package interp

import "github.com/pals-lsp/pals/analysis/internal/ir"

// Step is the function 𝒮 of section 1.3 on its own: the memory after one edge,
// leaving before as it is. If there is none, the status is Stuck, TooLarge or Gap.
func Step(edge *ir.Edge, before *Memory) (*Memory, Status) {
	m := &machine{evaluator: evaluator{memory: before.Clone()}}
	next, enabled := m.prepare(edge)
	switch {
	case m.halted != "":
		return nil, m.halted
	case !enabled:
		return nil, Stuck
	}
	m.perform(next)
	return m.memory, ""
}
