package relational

import (
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/checker/prover/budget"
	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/memo"
)

// A link says that whoever tracks one of from should also track to.
type link struct {
	strength
	from, to []ir.Var
}

// strength orders links: when not all variables can be tracked, the lesser go first.
type strength uint8

const (
	flows    strength = iota // to is assigned to from
	compared                 // they stand in one comparison
	controls                 // a test of to decides whether from is assigned
	follows                  // from is assigned to to, which is tested
)

// A usage is how a statement ties its variables together.
type usage struct {
	links  []link
	tested []ir.Var
	// filters says that it may stop or divert a run, so that passing it tells something of tested.
	filters bool
}

func usageOf(r *ir.Region) *usage {
	u, known := memo.Find(&r.Memo, func(*usage) bool { return true })
	if !known {
		u = &usage{filters: r.Breaks || r.Continues || r.Throws != nil}
		u.add(r, nil)
		if r.Kind == ir.Step {
			// What has just been divided by is not 0, and so on.
			for _, c := range r.Checks {
				u.tested, u.filters = appendNew(u.tested, inputs(c.Operand, false)...), true
			}
		}
		memo.Add(&r.Memo, u, 1)
	}
	return u
}

// add takes in a region that runs under tests of the given variables.
func (u *usage) add(r *ir.Region, under []ir.Var) {
	if r.Claim != nil {
		u.test(r.Claim.Condition)
	}
	for _, branch := range r.Branches {
		under = appendNew(slices.Clip(under), u.test(branch.Guard.Value)...)
	}
	if r.Kind == ir.Choice && r.Branches[len(r.Branches)-1].Guard.Form != ir.Negation {
		u.filters = true
	}
	if a := r.Action; a != nil && a.Kind == ir.Test {
		u.test(a.Value)
		u.filters = true
	} else if a != nil {
		var targets, sources []ir.Var
		a.Defines(func(v ir.Var) { targets = append(targets, v) })
		a.Exprs(func(e *ir.Expr) { sources = appendNew(sources, inputs(e, true)...) })
		u.links = append(u.links, link{flows, targets, sources}, link{controls, targets, under}, link{follows, sources, targets})
	}
	for part := range r.Children() {
		u.add(part.Region, under)
	}
}

// test links the variables in each comparison, and returns those of the comparisons that read no array.
func (u *usage) test(condition *ir.Expr) (plain []ir.Var) {
	condition.Walk(func(e *ir.Expr) bool {
		if e.Kind != ir.Compare {
			return true
		}
		all, scalars := inputs(e, true), inputs(e, false)
		if arrays := slices.DeleteFunc(slices.Clone(all), isNotArray); len(arrays) > 0 {
			u.links = append(u.links, link{compared, arrays, all})
		} else {
			plain = appendNew(plain, scalars...)
		}
		u.links = append(u.links, link{compared, scalars, scalars})
		u.tested = appendNew(u.tested, all...)
		return false
	})
	return plain
}

func isNotArray(v ir.Var) bool { return v.Kind() != ir.Array }

// inputs returns the first few variables and lengths in e, and optionally its arrays and what indexes them.
func inputs(e *ir.Expr, throughArrays bool) (vars []ir.Var) {
	e.Walk(func(e *ir.Expr) bool {
		switch {
		case len(vars) >= budget.Variables:
			return false
		case e.Kind == ir.Length:
			vars = appendNew(vars, e.Var.Length())
		case e.Kind == ir.Variable, e.Kind == ir.Element && throughArrays:
			vars = appendNew(vars, e.Var)
		}
		return e.Kind != ir.Element || throughArrays
	})
	return vars
}

// closure extends vars along the links of some statements, the strongest first, while there is room.
func closure(vars []ir.Var, room func(ir.Var) bool, usages ...*usage) []ir.Var {
	tested := func(v ir.Var) bool {
		return slices.ContainsFunc(usages, func(u *usage) bool { return slices.Contains(u.tested, v) })
	}
	for weakest := flows; weakest <= follows; weakest++ {
		for size := -1; size != len(vars); {
			size = len(vars)
			for _, u := range usages {
				for _, l := range u.links {
					if l.strength > weakest || !overlap(l.from, vars) {
						continue
					}
					for _, v := range l.to {
						// An array's contents are worth their cost only if they flow into the goal.
						wanted := (weakest == flows || isNotArray(v)) && (l.strength != follows || tested(v))
						if wanted && !slices.Contains(vars, v) && room(v) {
							vars = append(vars, v)
						}
					}
				}
			}
		}
	}
	return vars
}

func overlap(a, b []ir.Var) bool {
	return slices.ContainsFunc(a, func(v ir.Var) bool { return slices.Contains(b, v) })
}

// written is the variables and arrays that a region may change.
type written struct{ ir.VarSet }

func writtenBy(r *ir.Region) written {
	w, known := memo.Find(&r.Memo, func(written) bool { return true })
	if !known {
		r.Walk(0, func(r *ir.Region, _ int) bool {
			if r.Action != nil {
				r.Action.Defines(func(v ir.Var) { w.VarSet = w.Set(v, ir.Member{}) })
			}
			return true
		})
		memo.Add(&r.Memo, w, 1)
	}
	return w
}
