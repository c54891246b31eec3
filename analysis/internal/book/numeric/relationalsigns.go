package numeric

import (
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// A Descriptor gives one sign to each variable and a set of signs to each array
// (section 6.4), in the order of Graph.Variables.
type Descriptor []ClassSet

// RelationalSigns is the detection of signs that keeps which signs occur together (section 6.4).
func RelationalSigns(g *ir.Graph) (*Relational[Descriptor], error) {
	d := &descriptors{signs: signs(), place: map[ir.Var]int{}}
	d.evaluator = newEvaluator(g, d.signs, oneCell)
	for i, v := range d.vars {
		d.place[v] = i
	}
	return newRelational(g, d, d.vars, func(yield func(Descriptor) bool) {
		declared := declaredIn(g)
		for _, init := range g.Program.Settings.Init {
			options := make([][]ClassSet, len(d.vars))
			for i, v := range d.vars {
				if restriction, given := init.Find(v); given || !declared[v] {
					options[i] = d.initial(restriction)
				} else { // It does not exist yet, and each further sign would multiply the work.
					options[i] = []ClassSet{d.number(0)}
				}
			}
			if !product(options, func(signs []ClassSet) bool { return yield(slices.Clone(signs)) }) {
				return
			}
		}
	}), nil
}

// declaredIn returns the names that a declaration gives their first value.
func declaredIn(g *ir.Graph) map[ir.Var]bool {
	declared := map[ir.Var]bool{}
	for _, e := range g.Edges {
		if e.Action.Form == ir.Declaration || e.Action.Form == ir.Initialiser {
			e.Action.Defines(func(v ir.Var) { declared[v] = true })
		}
	}
	return declared
}

// descriptors is the space of Descriptors.
type descriptors struct {
	*evaluator[ClassSet]
	signs *classes
	place map[ir.Var]int
}

// initial lists what a descriptor may say of a name at the start.
func (d *descriptors) initial(r ir.Restriction) []ClassSet {
	if r.Entries == nil {
		return d.options(r.Var, d.abstract(r.Values))
	}
	sets := []ClassSet{0}
	for _, entry := range r.Entries {
		var extended []ClassSet
		for _, sign := range d.abstract(entry).singletons() {
			for _, set := range sets {
				extended = append(extended, set|sign)
			}
		}
		slices.Sort(extended)
		sets = slices.Compact(extended)
	}
	return sets
}

// options lists what a descriptor may say of a name whose values have some of the given signs.
func (d *descriptors) options(v ir.Var, signs ClassSet) []ClassSet {
	if v.Kind() == ir.Scalar {
		return signs.singletons()
	}
	var subsets []ClassSet
	for subset := signs; subset != 0; subset = (subset - 1) & signs {
		subsets = append(subsets, subset)
	}
	return subsets
}

// Successors is the analysis function S_R on one descriptor.
func (d *descriptors) Successors(e *ir.Edge, r Descriptor, yield func(Descriptor) bool) error {
	var targets []ir.Var
	e.Action.Defines(func(v ir.Var) { targets = append(targets, v) })
	options, passes := d.outcomes(e.Action, func(v ir.Var) cells[ClassSet] { return cells[ClassSet](r[d.place[v]:][:1]) })
	if !passes {
		return nil
	}
	product(options, func(signs []ClassSet) bool {
		next := slices.Clone(r)
		for i, v := range targets {
			next[d.place[v]] = signs[i]
		}
		return yield(next)
	})
	return nil
}

// outcomes says whether an action may be taken, and lists the options for each name that it defines.
func (d *descriptors) outcomes(a *ir.Action, r lookup[ClassSet]) (options [][]ClassSet, passes bool) {
	if a.Index != nil && !d.domain.MayIndex(d.value(a.Index, r), PlusInfinity()) {
		return nil, false
	}
	switch a.Kind {
	case ir.Test:
		return nil, d.truth(a.Value, r).has(tt)
	case ir.Write:
		return nil, d.value(a.Value, r) != 0
	case ir.Assign, ir.AssignAll:
		a.Exprs(func(e *ir.Expr) { options = append(options, d.value(e, r).singletons()) })
	case ir.Read, ir.Havoc:
		a.Defines(func(v ir.Var) { options = append(options, d.options(v, d.top)) })
	case ir.ReadElement:
		options = [][]ClassSet{{d.top}}
	case ir.Clear:
		options = [][]ClassSet{{d.number(0)}}
	case ir.Store:
		old, sets := r(a.Var)[0], []ClassSet{}
		for _, stored := range d.value(a.Value, r).singletons() {
			for _, overwritten := range append(old.singletons(), 0) { // it may be the last of its sign
				sets = append(sets, old&^overwritten|stored)
			}
		}
		options = [][]ClassSet{sets}
	case ir.Skip:
	}
	return options, true
}

func (*descriptors) Key(r Descriptor) string {
	key := make([]byte, len(r))
	for i, signs := range r {
		key[i] = byte(signs)
	}
	return string(key)
}

func (*descriptors) Compare(r, s Descriptor) int { return slices.Compare(r, s) }

func (d *descriptors) Format(r Descriptor, v ir.Var) string {
	if v.Kind() == ir.Array {
		return d.signs.Format(r[d.place[v]])
	}
	return strings.Join(d.signs.members(r[d.place[v]]), "")
}

func (d *descriptors) JSON(r Descriptor) any {
	object := map[string]any{}
	for i, v := range d.vars {
		if object[v.String()] = d.Format(r, v); v.Kind() == ir.Array {
			object[v.String()] = d.signs.members(r[i])
		}
	}
	return object
}
