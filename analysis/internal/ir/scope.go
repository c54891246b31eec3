package ir

import (
	"maps"
	"slices"
	"strings"
)

// globals is what the names in directives stand for.
type globals struct {
	byName  map[string][]Var
	earlier map[string][]Var // declared at the top level, and then declared again in another shape
	local   map[Var]bool     // declared, but only inside blocks
}

func (p *Program) globals() globals {
	return p.global.get(func() globals {
		g := globals{map[string][]Var{}, map[string][]Var{}, map[Var]bool{}}
		top := p.DeclaredAt(p.Root.Width)
		p.Root.Walk(0, func(r *Region, _ int) bool {
			for _, m := range r.Names {
				if m.Role == Declares && top[m.Var.Written()] != m.Var {
					g.local[m.Var] = true
				}
			}
			return true
		})
		outermost := p.declaredAtTop()
		for _, v := range p.Vars() {
			name := v.Written()
			if base, _, isField := strings.Cut(name, "."); outermost[v] && top[name] != v {
				g.earlier[name] = append(g.earlier[name], v)
				if isField {
					g.earlier[base] = append(g.earlier[base], v)
				}
			}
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

// LookupAll is Lookup with every top-level declaration of the name, and not only the last.
func (p *Program) LookupAll(name string) []Var {
	return slices.Concat(p.globals().earlier[name], p.Lookup(name))
}

func (p *Program) declaredAtTop() map[Var]bool {
	declared := map[Var]bool{}
	p.Root.Walk(0, func(r *Region, _ int) bool {
		for _, m := range r.Names {
			if m.Role == Declares {
				declared[m.Var] = true
			}
		}
		return r.declares && r.Kind == Sequence && !r.Scoped
	})
	return declared
}

// Names returns the names that Lookup knows, sorted.
func (p *Program) Names() []string { return slices.Sorted(maps.Keys(p.globals().byName)) }

// IsLocal reports whether v is declared, but not by the last top-level declaration of its name.
func (p *Program) IsLocal(v Var) bool { return p.globals().local[v] }

// DeclaredAt returns the declarations in scope at offset, by their written names.
func (p *Program) DeclaredAt(offset int) map[string]Var {
	inScope := map[string]Var{}
	p.Root.Walk(0, func(r *Region, start int) bool {
		for _, m := range r.Names {
			if m.Role == Declares && start+m.Span.End <= offset {
				inScope[m.Var.Written()] = m.Var
			}
		}
		inside := offset < start+r.Width
		return start <= offset && (inside || r.Kind == Sequence && !r.Scoped)
	})
	return inScope
}

// Visible returns the variables, arrays, records and fields that a name at offset
// can stand for, sorted by name: those declared in scope, and all undeclared ones.
func (p *Program) Visible(offset int) []Var {
	visible, top := p.DeclaredAt(offset), p.DeclaredAt(p.Root.Width)
	for _, v := range p.Vars() {
		if _, hidden := visible[v.Written()]; !hidden && top[v.Written()] != v && !p.IsLocal(v) && v.Kind() != Channel {
			visible[v.Written()] = v
		}
	}
	return slices.SortedFunc(maps.Values(visible), Var.Compare)
}
