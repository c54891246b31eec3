package numeric

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// transfer is S⟦α⟧, the analysis function of sections 5.1 to 5.3. It gives ⊥
// where the action is surely stuck.
func (a *Analysis[V]) transfer(e *ir.Edge, m Memory[V]) Memory[V] {
	if !m.reached {
		return m
	}
	a.steps += stepsOf(e.Action)
	switch action := e.Action; action.Kind {
	case ir.Assign:
		return a.assign(m, action.Var, a.value(action.Value, m.get))
	case ir.Store:
		return a.store(m, action.Var, a.value(action.Index, m.get), a.value(action.Value, m.get))
	case ir.Read:
		return a.assign(m, action.Var, a.top)
	case ir.ReadElement:
		return a.store(m, action.Var, a.value(action.Index, m.get), a.top)
	case ir.Write:
		if a.isBottom(a.value(action.Value, m.get)) {
			return a.Bottom()
		}
	case ir.Test:
		return a.test(e, m)
	case ir.AssignAll:
		before := m
		for i, v := range action.Vars {
			m = a.assign(m, v, a.value(action.Values[i], before.get))
		}
	case ir.Clear:
		return a.assign(m, action.Var, a.number(0))
	case ir.Havoc:
		for _, v := range action.Vars {
			m = a.assign(m, v, a.top)
		}
	case ir.Skip:
	}
	return m
}

// assign gives a value to a variable, or to all of an array.
func (a *Analysis[V]) assign(m Memory[V], v ir.Var, value V) Memory[V] {
	if !m.reached || a.isBottom(value) {
		return a.Bottom()
	}
	return m.with(v, a.filled(v, value))
}

// store replaces an entry if the index is a known constant and the entry has a
// cell of its own. Otherwise each cell that it may hit keeps its old value too.
func (a *Analysis[V]) store(m Memory[V], v ir.Var, index, value V) Memory[V] {
	hit := slices.Collect(a.selected(v, index))
	if len(hit) == 0 || a.isBottom(value) {
		return a.Bottom()
	}
	entries := slices.Clone(m.get(v))
	for _, i := range hit {
		entries[i] = a.domain.Join(entries[i], value)
	}
	if a.arrays[v].layout == cellPerEntry && len(hit) == 1 && index.Equal(a.number(hit[0])) {
		entries[hit[0]] = value
	}
	return m.with(v, entries)
}
