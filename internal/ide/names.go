package ide

import (
	"slices"

	"github.com/pals-lsp/pals/internal/analysis"
	"github.com/pals-lsp/pals/internal/analysis/graph"
	"github.com/pals-lsp/pals/internal/analysis/security/policy"
	"github.com/pals-lsp/pals/internal/syntax"
)

// An Occurrence is one place where a name stands.
type Occurrence struct {
	Span syntax.Span
	Role graph.Role
	binding
}

// A binding is what a name means. Two occurrences mean the same exactly if their bindings are equal.
type binding struct {
	variable  graph.Var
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
func occurrences(s *analysis.Snapshot) []Occurrence {
	references := s.Program().References()
	all := make([]Occurrence, len(references))
	declarations := map[graph.Var]syntax.Span{}
	for i, ref := range references {
		all[i] = Occurrence{ref.Span, ref.Role, binding{variable: ref.Var, site: ref.Declaration}}
		if ref.Role == graph.Binds {
			all[i].site = quantifierOf(s.File(), ref)
		} else if _, seen := declarations[ref.Var]; !seen {
			declarations[ref.Var] = ref.Declaration
		}
	}
	all = append(all, exceptions(s.File())...)
	for _, ref := range policy.Read(s.Program(), nil).References { // a directive means the first declaration
		all = append(all, Occurrence{ref.Span, ref.Role, binding{variable: ref.Var, site: declarations[ref.Var]}})
	}
	all = slices.DeleteFunc(all, func(o Occurrence) bool { return o.Span.Len() == 0 }) // from pals.toml
	if len(all) != len(references) {
		slices.SortStableFunc(all, func(a, b Occurrence) int { return a.Span.Start - b.Span.Start })
	}
	return all
}

// quantifierOf returns the name in the innermost quantifier that binds ref.
func quantifierOf(file *syntax.File, ref graph.Reference) (site syntax.Span) {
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
		add := func(name syntax.Name, role graph.Role) {
			if name.Text != "" {
				found = append(found, Occurrence{name.Span.Shift(start), role, binding{exception: name.Text}})
			}
		}
		if stmt.Kind == syntax.Throw {
			add(stmt.Name, graph.Mentions)
		}
		for _, head := range stmt.Heads {
			add(head.Exception, graph.Declares)
		}
		return true
	})
	return found
}

// occurrenceAt returns the name that touches offset.
func occurrenceAt(all []Occurrence, offset int) (Occurrence, bool) {
	i, _ := slices.BinarySearchFunc(all, offset+1, func(o Occurrence, offset int) int { return o.Span.Start - offset })
	if i == 0 || !all[i-1].Span.Touches(offset) {
		return Occurrence{}, false
	}
	return all[i-1], true
}

// References returns the occurrences that mean the same as the name at offset, in source order.
func References(s *analysis.Snapshot, offset int) []Occurrence {
	all := occurrences(s)
	name, found := occurrenceAt(all, offset)
	if !found {
		return nil
	}
	return slices.DeleteFunc(all, func(o Occurrence) bool { return o.binding != name.binding })
}
