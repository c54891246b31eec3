package graph

import (
	"cmp"
	"maps"
	"slices"

	"github.com/pals-lsp/pals/internal/syntax"
)

// Role says what an occurrence of a name does.
type Role uint8

// The roles of a name.
const (
	Reads Role = iota
	Writes
	Declares
	Binds    // a quantifier's variable, where it is bound and where it is used
	Mentions // in a gap or a directive
)

// mention is an occurrence of a name, from the start of its region.
type mention struct {
	Span syntax.Span
	Var  Var
	Role Role
}

// Reference is an occurrence of a name in the file. R.f has two: R and f.
type Reference struct {
	Span syntax.Span
	Var  Var
	Role Role
	// Declaration is the name in the declaration that binds it, and empty if none
	// does. Sibling blocks may declare the same Var; this tells them apart.
	Declaration syntax.Span
}

// References returns every occurrence of a name, in source order. Of the
// directives, those of `init` and `observe` are included.
func (p *Program) References() []Reference {
	return p.all.get(func() []Reference {
		all := slices.Clone(p.references)
		p.Root.Walk(0, func(r *Region, start int) bool {
			for _, m := range r.names {
				all = append(all, Reference{Span: m.Span.Shift(start), Var: m.Var, Role: m.Role})
			}
			return true
		})
		slices.SortStableFunc(all, func(a, b Reference) int { return cmp.Compare(a.Span.Start, b.Span.Start) })

		// Two scopes that declare one Var never nest, so the latest declaration
		// binds. A directive above all of them means the first.
		declared := map[Var]syntax.Span{}
		for _, ref := range slices.Backward(all) {
			if ref.Role == Declares {
				declared[ref.Var] = ref.Span
			}
		}
		for i, ref := range all {
			if ref.Role == Declares {
				declared[ref.Var] = ref.Span
			}
			all[i].Declaration = declared[ref.Var]
		}
		return all
	})
}

// Lookup returns what a name in a directive stands for: a variable, an array, a
// field R.f or a channel; for a record, all its fields. A name that is declared
// at the top level hides the others. It returns nothing for an unknown name.
func (p *Program) Lookup(name string) []Var { return p.globals[name] }

// Names returns the names that Lookup knows, sorted.
func (p *Program) Names() []string { return slices.Sorted(maps.Keys(p.globals)) }

// Visible returns the variables, arrays, records and fields that a name at offset
// can stand for, sorted by name: those declared in scope, and all undeclared ones.
func (p *Program) Visible(offset int) []Var {
	inScope, declared := map[string]Var{}, map[Var]bool{}
	p.Root.Walk(0, func(r *Region, start int) bool {
		for _, m := range r.names {
			if m.Role == Declares && start+m.Span.End <= offset {
				inScope[m.Var.Written()] = m.Var
			}
		}
		return start <= offset && (!r.scoped || offset < start+r.Width)
	})
	for _, ref := range p.References() {
		declared[ref.Var] = ref.Declaration.Len() > 0
	}
	for _, v := range p.Vars() {
		if _, hidden := inScope[v.Written()]; !hidden && !declared[v] && v.Kind() != Channel {
			inScope[v.Written()] = v
		}
	}
	return slices.SortedFunc(maps.Values(inScope), Var.Compare)
}
