// Package ir holds program graphs (chapter 1). Package lower makes them from
// text, and build.go without. In this package the two languages are one.
//
// A Program has two views. Its tree of Regions follows the statements, survives
// edits, and serves what runs on every keystroke. Its Graph is the book's flat,
// numbered picture, made on demand.
package ir

import (
	"cmp"
	"slices"
	"sync"

	"github.com/pals-lsp/pals/syntax"
)

// Program is one version of one file, lowered. It is immutable.
type Program struct {
	// Root starts at offset 0. For a graph that was read as such it only lists
	// the edges' steps, in no order of execution: see IsFlat.
	Root     *Region
	Settings Settings
	// Precondition is the Chip annotation that opens the file, if any. It
	// restricts the checker's initial memory, and is not among the regions' claims.
	Precondition *Claim
	// Problems are the breaches of the static rules and the bad directives.
	Problems []syntax.Problem
	// InDirectives are the names in `init` and `observe`.
	InDirectives []Reference

	given *Graph // the graph that was drawn, if any

	graph   lazy[*Graph]
	starts  lazy[map[*Region]int]
	vars    lazy[[]Var]
	all     lazy[[]Reference]
	global  lazy[globals]
	strings lazy[[]literal]
}

type lazy[T any] struct {
	once  sync.Once
	value T
}

func (l *lazy[T]) get(compute func() T) T {
	l.once.Do(func() { l.value = compute() })
	return l.value
}

// NewProgram returns the program whose regions are root and its parts. Its
// Problems are theirs, and it may start in any memory until Settings say more.
func NewProgram(root *Region) *Program {
	p := &Program{Root: root, Settings: Settings{Init: []InitialMemory{nil}}}
	root.Walk(0, func(r *Region, start int) bool {
		for _, problem := range r.Problems {
			p.Problems = append(p.Problems, problem.Shift(start))
		}
		return r.troubled
	})
	return p
}

// NewFlatProgram returns the program of a drawn graph. Of the named nodes the
// first is initial and the last final. Each edge has the action of one part of steps.
func NewFlatProgram(steps *Region, nodes []string, edges []*Edge) *Program {
	p := NewProgram(steps)
	p.given = &Graph{Program: p, Edges: edges, names: nodes}
	p.given.connect(len(nodes))
	return p
}

// IsFlat reports whether the program was read as a graph, so that only Graph gives its flow.
func (p *Program) IsFlat() bool { return p.given != nil }

// Graph returns the program graph with the book's node numbers.
func (p *Program) Graph() *Graph {
	if p.given != nil {
		return p.given
	}
	return p.graph.get(func() *Graph { return flatten(p) })
}

// Start returns the offset in the file at which a region of the program starts.
// The first call indexes all regions; Region.Walk gives offsets without that.
func (p *Program) Start(r *Region) int {
	return p.starts.get(func() map[*Region]int {
		starts := make(map[*Region]int, p.Root.Edges)
		p.Root.Walk(0, func(r *Region, start int) bool {
			starts[r] = start
			return true
		})
		return starts
	})[r]
}

// Span returns where a place of the program is in the file.
func (p *Program) Span(place Place) syntax.Span { return place.Span.Shift(p.Start(place.Owner)) }

// Vars returns the program's variables, arrays and channels, sorted by name.
func (p *Program) Vars() []Var {
	return p.vars.get(func() []Var {
		vars := slices.DeleteFunc(slices.Clone(p.Root.Vars()), func(v Var) bool { return v.Kind() == ArrayLength })
		slices.SortFunc(vars, Var.Compare)
		return vars
	})
}

// Checks returns every operation that can fail, in source order.
func (p *Program) Checks() []*Check {
	var checks []*Check
	p.Root.Walk(0, func(r *Region, _ int) bool {
		checks = append(checks, r.Checks...)
		return true
	})
	slices.SortStableFunc(checks, func(a, b *Check) int { return cmp.Compare(p.Span(a.Place).Start, p.Span(b.Place).Start) })
	return checks
}

// PathTo returns the regions whose text touches offset, outermost first, each with its offset in the file.
func (p *Program) PathTo(offset int) []Part {
	path := []Part{{0, p.Root}}
	for {
		parent, next := path[len(path)-1], Part{}
		for part := range parent.Children() {
			start := parent.Offset + part.Offset
			if start <= offset && offset <= start+part.Width && (next.Region == nil || start > next.Offset) {
				next = Part{start, part.Region}
			}
		}
		if next.Region == nil {
			return path
		}
		path = append(path, next)
	}
}
