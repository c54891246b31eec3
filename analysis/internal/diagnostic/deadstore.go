package diagnostic

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/usage"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// DeadStores reports each chain of dead stores once: at the store that nothing
// reads or, where they only feed each other, at the last one.
func DeadStores(program *ir.Program, stores []usage.DeadStore) []Diagnostic {
	stores = withoutRepeatedZeros(program, stores)
	slices.SortFunc(stores, func(a, b usage.DeadStore) int { return cmp.Compare(b.Span.Start, a.Span.Start) })
	c := chains{feeding: map[ir.Var][]*ir.Action{}, told: map[*ir.Action]bool{}}
	for _, store := range stores {
		if store.Read {
			store.Action.Defines(func(v ir.Var) { c.feeding[v] = append(c.feeding[v], store.Action) })
		}
	}
	var diagnostics []Diagnostic
	for _, read := range []bool{false, true} {
		for _, store := range stores {
			if store.Read == read && !c.told[store.Action] {
				c.tell(store.Action)
				diagnostics = append(diagnostics, Diagnostic{Code: DeadStore, Severity: Information, Span: store.Span, Message: deadStoreMessage(store)})
			}
		}
	}
	return diagnostics
}

// chains knows which dead stores a diagnostic already accounts for.
type chains struct {
	feeding map[ir.Var][]*ir.Action // the stores whose values other dead stores read
	told    map[*ir.Action]bool
}

func (c *chains) tell(end *ir.Action) {
	for work := []*ir.Action{end}; len(work) > 0; work = work[1:] {
		c.told[work[0]] = true
		work[0].Uses(func(v ir.Var) {
			work = append(work, c.feeding[v]...)
			delete(c.feeding, v)
		})
	}
}

func deadStoreMessage(store usage.DeadStore) string {
	subject := "the value assigned to "
	var name string
	switch a := store.Action; a.Kind {
	case ir.AssignAll:
		name, _, _ = strings.Cut(a.Vars[0].Written(), ".")
	case ir.Store:
		subject, name = "the value stored in ", a.Var.Written()
	default:
		name = a.Var.Written()
	}
	if store.Read {
		return subject + wording.Quote(name) + " is only used to compute values that are never used"
	}
	return subject + wording.Quote(name) + " is never used"
}

// withoutRepeatedZeros drops each first assignment that only repeats the zero of its declaration.
func withoutRepeatedZeros(program *ir.Program, stores []usage.DeadStore) []usage.DeadStore {
	stores = slices.Clone(stores)
	if !slices.ContainsFunc(stores, func(s usage.DeadStore) bool { return assignsZero(s.Action) }) {
		return stores
	}
	untouched, repeats := map[ir.Var]bool{}, map[*ir.Action]bool{}
	program.Root.Walk(0, func(r *ir.Region, _ int) bool {
		if a := r.Action; a != nil {
			first := true
			a.Defines(func(v ir.Var) {
				first = first && untouched[v]
				untouched[v] = a.Form == ir.Declaration
			})
			if (first || a.Form == ir.Initialiser) && assignsZero(a) {
				repeats[a] = true
			}
		}
		return true
	})
	return slices.DeleteFunc(stores, func(s usage.DeadStore) bool { return repeats[s.Action] })
}

func assignsZero(a *ir.Action) bool {
	other := func(e *ir.Expr) bool { return e != nil && (e.Kind != ir.Number || !e.Value.IsZero()) }
	return !other(a.Value) && !slices.ContainsFunc(a.Values, other)
}

// removeStore removes an assignment, or a declaration's initial value, that cannot fail.
func removeStore(s *site) []Fix {
	store := s.statement
	switch {
	case s.mayFail(store.span()):
	case store.Kind == syntax.Assign, store.Kind == syntax.AssignAll:
		return s.removal("Remove the assignment", s.removeStatement(store))
	case store.Kind == syntax.Declare:
		var edits []syntax.Edit
		for _, d := range store.Declarators {
			if d.Value == nil {
				continue
			}
			if value := (syntax.Span{Start: d.Name.Span.End, End: d.Value.Span.End}).Shift(store.start); s.Span.Covers(value) {
				edits = append(edits, syntax.Edit{Span: value})
			}
		}
		return s.removal("Remove the initial value", edits)
	}
	return nil
}
