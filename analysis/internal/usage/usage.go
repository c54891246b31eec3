// Package usage finds the assignments whose values never matter. It is the
// analysis of faint variables (example 3.38) together with that of live ones,
// on the region tree, so that an edit solves only what it changed.
package usage

import (
	"context"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/solver"
	"github.com/pals-lsp/pals/syntax"
)

// use says what becomes of a variable's value. One that is never read has none.
type use uint8

const (
	idle   use = iota + 1 // live but faint: only dead stores read it
	needed                // strongly live
)

func (u use) Equal(other use) bool { return u == other }

type uses = ir.VarMap[use]

// DeadStore is an action that assigns only names that are faint after it.
type DeadStore struct {
	Action *ir.Action
	Span   syntax.Span // in the file
	// Read says that the value is read, though only by dead stores.
	Read bool
}

// Result is the dead stores of a program, in no particular order.
type Result struct {
	DeadStores []DeadStore
	Transfers  int // how many actions were evaluated rather than remembered
}

// Analyze finds the dead stores. What is observed counts as used at the end,
// and in a program with no output so does every final value.
func Analyze(ctx context.Context, program *ir.Program) (Result, error) {
	observed := program.Settings.Observe
	if !writes(program.Root) {
		observed = program.Root.Vars()
	}
	var final uses
	for _, v := range observed {
		final = final.Set(v, needed)
	}
	backward := solver.Backward[use, DeadStore]{
		Transfer: transfer,
		Join:     func(_ ir.Var, a, b use) (use, bool) { return max(a, b), true },
		Top:      needed,
		Rounds:   64,
		Height:   5,
	}
	var stores []DeadStore
	for _, found := range backward.Solve(ctx, program.Root, final) {
		store := found.Finding
		store.Span = store.Action.Span.Shift(found.Start)
		stores = append(stores, store)
	}
	return Result{stores, backward.Transfers}, ctx.Err()
}

func writes(root *ir.Region) (found bool) {
	root.Walk(0, func(r *ir.Region, _ int) bool {
		found = found || r.Action != nil && r.Action.Kind == ir.Write
		return !found
	})
	return found
}

func transfer(a *ir.Action, after uses) (uses, []DeadStore) {
	before := after
	read := func(e *ir.Expr, as use) {
		e.Uses(func(v ir.Var) {
			if old, _ := before.Get(v); old < as {
				before = before.Set(v, as)
			}
		})
	}
	var most use // of the names that the action assigns
	a.Defines(func(v ir.Var) {
		u, _ := after.Get(v)
		most = max(most, u)
		if a.Kind == ir.Havoc {
			before = before.Set(v, needed)
		} else if v.Kind() == ir.Scalar || a.Kind == ir.Clear {
			before = before.Delete(v)
		}
	})

	switch a.Kind {
	case ir.Assign, ir.Store:
		a.Exprs(func(e *ir.Expr) { read(e, max(most, idle)) })
	case ir.AssignAll:
		for i, value := range a.Values {
			u, _ := after.Get(a.Vars[i])
			read(value, max(u, idle))
		}
	default:
		a.Exprs(func(e *ir.Expr) { read(e, needed) })
		return before, nil
	}
	if most == needed || a.Form == ir.Declaration || a.Owner.HasGap {
		return before, nil
	}
	return before, []DeadStore{{Action: a, Read: most == idle}}
}
