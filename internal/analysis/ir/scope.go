package ir

import (
	"maps"
	"slices"
	"strings"
)

// globals is what the names in directives stand for.
type globals struct {
	byName map[string][]Var
	local  map[Var]bool // declared, but only inside blocks
}

func (p *Program) globals() globals {
	return p.global.get(func() globals {
		g := globals{map[string][]Var{}, map[Var]bool{}}
		top := p.DeclaredAt(p.Root.Width)
		p.Root.Walk(0, func(r *Region, _ int) bool {
			for _, m := range r.names {
				if m.Role == Declares && top[m.Var.Written()] != m.Var {
					g.local[m.Var] = true
				}
			}
			return true
		})
		for _, v := range p.Vars() {
			name := v.Written()
			if outer, declared := top[name]; declared && outer != v && v.Kind() != Channel {
				continue
			}
			g.byName[name] = append(g.byName[name], v)
			if record, _, isField := strings.Cut(name, "."); isField {
				g.byName[record] = append(g.byName[record], v)
			}
		}
		return g
	})
}

// Lookup returns what a name in a directive stands for: a variable, an array, a
// field R.f or a channel; for a record, all its fields. A name that is declared
// at the top level hides the others. It returns nothing for an unknown name.
func (p *Program) Lookup(name string) []Var { return p.globals().byName[name] }

// Names returns the names that Lookup knows, sorted.
func (p *Program) Names() []string { return slices.Sorted(maps.Keys(p.globals().byName)) }

func (p *Program) isLocal(v Var) bool { return p.globals().local[v] }

// DeclaredAt returns the declarations in scope at offset, by their written names.
func (p *Program) DeclaredAt(offset int) map[string]Var {
	inScope := map[string]Var{}
	p.Root.Walk(0, func(r *Region, start int) bool {
		for _, m := range r.names {
			if m.Role == Declares && start+m.Span.End <= offset {
				inScope[m.Var.Written()] = m.Var
			}
		}
		inside := offset < start+r.Width
		return start <= offset && (inside || r.Kind == Sequence && !r.scoped)
	})
	return inScope
}

// Visible returns the variables, arrays, records and fields that a name at offset
// can stand for, sorted by name: those declared in scope, and all undeclared ones.
func (p *Program) Visible(offset int) []Var {
	visible, top := p.DeclaredAt(offset), p.DeclaredAt(p.Root.Width)
	for _, v := range p.Vars() {
		if _, hidden := visible[v.Written()]; !hidden && top[v.Written()] != v && !p.isLocal(v) && v.Kind() != Channel {
			visible[v.Written()] = v
		}
	}
	return slices.SortedFunc(maps.Values(visible), Var.Compare)
}
