package witness

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/verify/search"
	"github.com/pals-lsp/pals/analysis/internal/verify/slice"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A plan is a trace in the program's terms.
type plan struct {
	first firstValues
	// sites has each action of the slice, by the number of its statement.
	sites map[int]map[*ir.Action]*site
	steps int
}

// firstValues has the initial value of variables, lengths and arrays. For a channel, Int is how many of the entries it holds.
type firstValues = ir.VarMap[*firstValue]

type firstValue struct{ logic.Value }

func (v *firstValue) Equal(w *firstValue) bool { return v == w }

// A site says what a read yields, or which of the guards at a node is taken, time after time.
// The guards of a node share their site. As in a trace, the last element repeats.
type site struct {
	values  []logic.Value
	choices []*ir.Action
}

func (st *strand) planOf(s *slice.Slice, t *search.Trace) *plan {
	p := &plan{first: firstValuesOf(s.System, s.Origin, t), sites: map[int]map[*ir.Action]*site{}, steps: t.Steps}
	for q, node := range s.Nodes {
		choice := &site{}
		for _, edge := range t.Choices[q] {
			choice.choices = append(choice.choices, s.Actions[edge])
		}
		for _, edge := range node.Out {
			action, here := s.Actions[edge.Index], choice
			if action == nil {
				continue
			}
			if edge.Reads && len(edge.Inputs) > 0 {
				here = &site{values: t.Values[edge.Inputs[0].Index], choices: choice.choices}
			}
			home := st.layout().homes[action.Owner]
			if home.strand != st {
				continue
			}
			if p.sites[home.statement] == nil {
				p.sites[home.statement] = map[*ir.Action]*site{}
			}
			p.sites[home.statement][action] = here
		}
	}
	return p
}

func firstValuesOf(s *system.System, origin *system.Origin, t *search.Trace) (first firstValues) {
	for v := range s.Nodes[0].Live.All() {
		source, value := origin.Variables[v], search.Nth(t.Values[v], 0)
		if source.Role != system.Value && source.Role != system.Supplied {
			continue
		}
		if other, known := first.Get(source.Var); known && source.Role == system.Supplied {
			value.Array = other.Array
		} else if known {
			value.Int = other.Int
		}
		first = first.Set(source.Var, &firstValue{value})
	}
	return first
}

// decides reports whether the site has a say in the run.
func (s *site) decides() bool { return s != nil && len(s.values)+len(s.choices) > 0 }

// has reports whether the plan's slice has an action of a statement.
func (p *plan) has(statement int, a *ir.Action) bool { return p != nil && p.sites[statement][a] != nil }

// without returns the plan without what another decides, and whether that took anything from it.
func (p *plan) without(other *plan) (rest *plan, overlaps bool) {
	if other == nil {
		return p, false
	}
	rest = &plan{first: p.first, sites: map[int]map[*ir.Action]*site{}, steps: p.steps}
	for v := range p.first.All() {
		if other.first.Has(v) {
			rest.first, overlaps = rest.first.Delete(v), true
		}
	}
	for statement, sites := range p.sites {
		rest.sites[statement] = map[*ir.Action]*site{}
		for action, s := range sites {
			if other.sites[statement][action].decides() {
				overlaps = true
			} else {
				rest.sites[statement][action] = s
			}
		}
	}
	return rest, overlaps
}

// alternativeFor returns the number of the first initial memory that has the plan's first values.
func (f *Finder) alternativeFor(p *plan) int {
	return max(0, slices.IndexFunc(f.context.Program.Settings.Init, func(init ir.InitialMemory) bool {
		return !slices.ContainsFunc(init, func(r ir.Restriction) bool {
			value, planned := p.first.Get(r.Var)
			return planned && !allows(r, value.Value)
		})
	}))
}

func allows(r ir.Restriction, value logic.Value) bool {
	switch kind := r.Var.Kind(); {
	case kind == ir.Scalar || kind == ir.ArrayLength:
		return r.Values.Contains(value.Int)
	case kind == ir.Channel && r.Entries != nil && !value.Int.Equal(bigint.New(int64(len(r.Entries)))):
		return false
	}
	for i, values := range r.Entries {
		if !values.Contains(value.Array.At(bigint.New(int64(i)))) {
			return false
		}
	}
	return r.Values.Contains(value.Array.At(bigint.Int{}))
}
