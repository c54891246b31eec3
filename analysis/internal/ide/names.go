package ide

import (
	"slices"
	"sort"

	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/security/policy"
	"github.com/pals-lsp/pals/syntax"
)

// An Occurrence is one place where a name stands.
type Occurrence struct {
	Span syntax.Span
	Role ir.Role
	binding
}

// A binding is what a name means. Two occurrences mean the same exactly if their bindings are equal.
type binding struct {
	variable  ir.Var
	exception string      // if it is not a variable
	site      syntax.Span // the name in its declaration or quantifier, if it has one
}

func (b binding) kind() Kind {
	if b.variable.IsZero() {
		return Exception
	}
	return kindOf(b.variable)
}

// occurrences returns every name of the file in source order.
func occurrences(s *engine.Snapshot) []Occurrence {
	all := each(s.Program().References(), func(ref ir.Reference) Occurrence { return resolved(s, ref) })
	if others := otherNames(s); len(others) > 0 {
		all = append(all, others...)
		slices.SortStableFunc(all, inSourceOrder)
	}
	return slices.DeleteFunc(all, func(o Occurrence) bool { return o.Span.Len() == 0 }) // from pals.toml
}

// nameAt returns the name that touches offset. It spares a large file the list of all names.
func nameAt(s *engine.Snapshot, offset int) (Occurrence, bool) {
	references := s.Program().References()
	i := sort.Search(len(references), func(i int) bool { return references[i].Span.Start > offset })
	if i > 0 && references[i-1].Span.Len() > 0 && references[i-1].Span.Touches(offset) {
		return resolved(s, references[i-1]), true
	}
	return occurrenceAt(otherNames(s), offset)
}

func inSourceOrder(a, b Occurrence) int { return a.Span.Start - b.Span.Start }

func resolved(s *engine.Snapshot, ref ir.Reference) Occurrence {
	if ref.Role == ir.Binds {
		ref.Declaration = quantifierOf(s.File(), ref)
	}
	return Occurrence{ref.Span, ref.Role, binding{variable: ref.Var, site: ref.Declaration}}
}

// otherNames returns the names that the program's graph does not know: exceptions, and those in `level` directives.
func otherNames(s *engine.Snapshot) []Occurrence {
	names := exceptions(s.File())
	if labelled := policy.Read(s.Program(), nil).References; len(labelled) > 0 {
		first := map[ir.Var]syntax.Span{} // a directive means the first declaration
		for _, ref := range slices.Backward(s.Program().References()) {
			first[ref.Var] = ref.Declaration
		}
		for _, ref := range labelled {
			names = append(names, Occurrence{ref.Span, ref.Role, binding{variable: ref.Var, site: first[ref.Var]}})
		}
	}
	slices.SortStableFunc(names, inSourceOrder)
	return names
}

// quantifierOf returns the name in the innermost quantifier that binds ref.
func quantifierOf(file *syntax.File, ref ir.Reference) (site syntax.Span) {
	file.Root.Walk(0, func(stmt *syntax.Stmt, start int) bool {
		if ref.Span.Start < start || ref.Span.End > start+stmt.Width {
			return false
		}
		for _, expr := range stmt.Exprs() {
			expr.Walk(func(e *syntax.Expr) bool {
				holds := e.Span.Shift(start).Covers(ref.Span)
				if holds && (e.Kind == syntax.Forall || e.Kind == syntax.Exists) && e.Text == ref.Var.Written() {
					site = e.Name.Span.Shift(start)
				}
				return holds
			})
		}
		return true
	})
	return site
}

// exceptions returns the names after throw, and those after catch as their declarations.
func exceptions(file *syntax.File) (found []Occurrence) {
	file.Root.Walk(0, func(stmt *syntax.Stmt, start int) bool {
		add := func(name syntax.Name, role ir.Role) {
			if name.Text != "" {
				found = append(found, Occurrence{name.Span.Shift(start), role, binding{exception: name.Text}})
			}
		}
		if stmt.Kind == syntax.Throw {
			add(stmt.Name, ir.Mentions)
		}
		for _, head := range stmt.Heads {
			add(head.Exception, ir.Declares)
		}
		return true
	})
	return found
}

// occurrenceAt returns the one of some names, in source order, that touches offset.
func occurrenceAt(names []Occurrence, offset int) (Occurrence, bool) {
	i := sort.Search(len(names), func(i int) bool { return names[i].Span.Start > offset })
	if i == 0 || names[i-1].Span.Len() == 0 || !names[i-1].Span.Touches(offset) {
		return Occurrence{}, false
	}
	return names[i-1], true
}

// References returns the occurrences that mean the same as the name at offset, in source order.
func References(s *engine.Snapshot, offset int) []Occurrence {
	name, found := nameAt(s, offset)
	if !found {
		return nil
	}
	return slices.DeleteFunc(occurrences(s), func(o Occurrence) bool { return o.binding != name.binding })
}
