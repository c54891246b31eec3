package dataflow

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// Options choose among the variants that the book sets as work. The zero value is its main text.
type Options struct {
	// Entries treats the entries of an array one by one (exercises 2.13 and 2.35).
	Entries bool
	// Records treats a record as a whole, as the main text does an array (tasks C.1 and C.2).
	Records bool
	// LengthOne lets a store kill an array of length 1 (exercises 2.9 and 2.31).
	LengthOne bool
	// Mapping writes reaching definitions as a mapping from names (section 3.1).
	Mapping bool
	// ShortCircuit says what && and || compute (teaser 2.61).
	ShortCircuit ShortCircuit
}

// maxEntries is the length of the longest array that is taken apart.
const maxEntries = 1024

// containers are what an analysis tells apart in a memory. In the main text they
// are Var ∪ Arr; a variant may have an entry A[0] or a record R in their place.
type containers struct {
	list  []ir.Var
	parts map[ir.Var][]ir.Var // that stand for each variable, field and array
	notes []string

	split  map[ir.Var]bool     // the arrays whose parts are their entries
	single map[ir.Var]bool     // the arrays that every store overwrites
	fields map[ir.Var][]ir.Var // of each record that is a container
}

func containersOf(g *ir.Graph, options Options) *containers {
	c := &containers{parts: map[ir.Var][]ir.Var{}, split: map[ir.Var]bool{}, single: map[ir.Var]bool{}, fields: map[ir.Var][]ir.Var{}}
	for _, v := range g.Variables() {
		parts := []ir.Var{v}
		if name, _, isField := strings.Cut(v.String(), "."); isField && options.Records {
			record := ir.NewVar(name, ir.Record)
			parts, c.fields[record] = []ir.Var{record}, append(c.fields[record], v)
		} else if v.Kind() == ir.Array && (options.Entries || options.LengthOne) {
			parts = c.partsOfArray(g, v, options)
		}
		c.parts[v] = parts
		if len(c.fields[parts[0]]) <= 1 { // a record is listed with its first field
			c.list = append(c.list, parts...)
		}
	}
	return c
}

func (c *containers) partsOfArray(g *ir.Graph, array ir.Var, options Options) []ir.Var {
	length, known := lengthOf(g, array)
	c.single[array] = options.LengthOne && known && length == 1
	switch {
	case !known:
		c.notes = append(c.notes, fmt.Sprintf("%v has no fixed length, so it is treated as in the main text; `init %s# = 1` would give it one", array, array.Written()))
	case options.Entries && length > maxEntries:
		c.notes = append(c.notes, fmt.Sprintf("%v has more than %d entries, so one name stands for them all", array, maxEntries))
	case options.Entries:
		c.split[array] = true
		entries := make([]ir.Var, length)
		for i := range entries {
			entries[i] = ir.NewVar(fmt.Sprintf("%v[%d]", array, i), ir.Scalar)
		}
		return entries
	}
	return []ir.Var{array}
}

// lengthOf returns the length of an array, if its declaration or `init` fixes it.
func lengthOf(g *ir.Graph, array ir.Var) (length int64, known bool) {
	if length, known = array.DeclaredLength(); known {
		return length, true
	}
	for _, alternative := range g.Program.Settings.Init {
		restriction, _ := alternative.Find(array.Length())
		value, single := restriction.Values.Single()
		n, fits := value.Int64()
		if !single || !fits || n < 1 || known && n != length {
			return 0, false
		}
		length, known = n, true
	}
	return length, known
}

// selected returns the containers that A[index] may be. These analyses know no
// values, so only a number picks one entry: none, if it is out of bounds.
func (c *containers) selected(array ir.Var, index *ir.Expr) (parts []ir.Var, certain bool) {
	parts = c.parts[array]
	if !c.split[array] || index.Kind != ir.Number {
		return parts, c.single[array]
	}
	if i, fits := index.Value.Int64(); fits && 0 <= i && i < int64(len(parts)) {
		return parts[i : i+1], true
	}
	return nil, false
}

// free is fv: the containers that an expression may read. A length reads no entry.
func (c *containers) free(e *ir.Expr) (found []ir.Var) {
	e.Walk(func(e *ir.Expr) bool {
		if e.Kind == ir.Element {
			parts, _ := c.selected(e.Var, e.X)
			found = append(found, parts...)
		} else if e.Kind == ir.Variable || e.Kind == ir.Length && !c.split[e.Var] {
			found = append(found, c.parts[e.Var]...)
		}
		return true
	})
	return found
}

// An effect is what an action does to one variable, field or array: the targets may
// get a value that is computed from the sources. A test or an output has no targets.
type effect struct {
	targets, sources []ir.Var
	// overwrites says that nothing is left of the targets' values. A store changes
	// one entry, and text that does not parse may change nothing.
	overwrites bool
}

// effects lists those of an action. They happen at once.
func (c *containers) effects(a *ir.Action) []effect {
	var e effect
	switch a.Kind {
	case ir.AssignAll:
		all := make([]effect, len(a.Vars))
		for i, v := range a.Vars {
			all[i] = effect{c.parts[v], c.free(a.Values[i]), c.setsAllOf(a, v)}
		}
		return all
	case ir.Havoc:
		a.Defines(func(v ir.Var) { e.targets = append(e.targets, c.parts[v]...) })
		a.Uses(func(v ir.Var) { e.sources = append(e.sources, c.parts[v]...) })
		return []effect{e}
	case ir.Store, ir.ReadElement:
		e.targets, e.overwrites = c.selected(a.Var, a.Index)
	case ir.Assign, ir.Read, ir.Clear:
		e.targets, e.overwrites = c.parts[a.Var], c.setsAllOf(a, a.Var)
	case ir.Write, ir.Test, ir.Skip:
	}
	e.sources = slices.Concat(c.free(a.Index), c.free(a.Value))
	return []effect{e}
}

// setsAllOf reports whether an action that sets v sets the whole of its container.
// Of a record, only a declaration or a tuple does.
func (c *containers) setsAllOf(a *ir.Action, v ir.Var) bool {
	if len(c.fields) == 0 || c.parts[v] == nil || c.fields[c.parts[v][0]] == nil {
		return true
	}
	isSpared := func(field ir.Var) bool { return field != a.Var && !slices.Contains(a.Vars, field) }
	return (a.Kind == ir.AssignAll || a.Form == ir.Declaration) && !slices.ContainsFunc(c.fields[c.parts[v][0]], isSpared)
}
