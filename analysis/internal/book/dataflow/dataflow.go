// Package dataflow holds the analyses whose facts are sets: the four of the
// bit-vector framework (chapter 2), and dangerous and faint variables (chapter 3).
package dataflow

import (
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/solver"
	"github.com/pals-lsp/pals/internal/bitset"
)

// Set is a fact: a set of the things that its Analysis has numbered.
type Set = bitset.Set

// An Analysis is a set-based analysis of one program graph.
type Analysis struct {
	// KillGen gives the two sets of an edge. It is nil outside the bit-vector framework.
	KillGen func(*ir.Edge) (kill, gen Set)
	// Greatest says that the greatest solution is wanted, not the least.
	Greatest bool
	// Notes name the arrays that a variant had to treat as the main text does.
	Notes []string

	spec     solver.Spec[Set]
	universe universe
	// member and absent say what it means for a variable to be in a set of variables, or not.
	member, absent string
	// complement says that users ask for what is absent.
	complement bool
	// mapping is the universe, if its sets are written as mappings.
	mapping *definitions
}

// A universe numbers the things that facts are sets of.
type universe interface {
	all() Set
	// concerning returns the things that mention v.
	concerning(v ir.Var) Set
	name(n int) string
}

// The directions and solutions of the bit-vector framework.
type (
	direction bool
	solution  bool
)

const (
	forward, backward direction = false, true
	least, greatest   solution  = false, true
)

// bitVector makes an analysis whose functions all have the form (S \ kill) ∪ gen.
func bitVector(g *ir.Graph, u universe, d direction, s solution, initial Set, killGen func(*ir.Edge) (kill, gen Set)) *Analysis {
	type sets struct {
		kill, gen Set
		known     bool
	}
	byEdge := make([]sets, len(g.Edges))
	transfer := func(e *ir.Edge, fact Set) Set {
		own := &byEdge[e.Index]
		if !own.known {
			own.kill, own.gen = killGen(e)
			own.known = true
		}
		return fact.Update(own.kill, own.gen)
	}
	a := monotone(u, d, initial, transfer)
	if a.KillGen, a.Greatest = killGen, bool(s); a.Greatest {
		a.spec.Domain = solver.Dual(bitset.PowerSet{All: u.all()})
	}
	return a
}

// monotone makes an analysis with any analysis function, and its least solution.
func monotone(u universe, d direction, initial Set, transfer func(*ir.Edge, Set) Set) *Analysis {
	spec := solver.Spec[Set]{Domain: bitset.PowerSet{}, Transfer: transfer, Initial: initial, Backward: bool(d)}
	return &Analysis{spec: spec, universe: u}
}

// concerningDefined returns the things that mention what an action defines.
func concerningDefined(u universe, action *ir.Action) (things Set) {
	action.Defines(func(v ir.Var) { things = things.Union(u.concerning(v)) })
	return things
}

// Spec returns the analysis as the solver takes it.
func (a *Analysis) Spec() solver.Spec[Set] { return a.spec }

// Members names the members of a set: "x", "i * m" or "(x, ?, q▷)".
func (a *Analysis) Members(s Set) []string {
	names := []string{}
	for n := range s.All() {
		names = append(names, a.universe.name(n))
	}
	return names
}

// Braces writes a set as "{x, y}".
func (a *Analysis) Braces(s Set) string { return "{" + strings.Join(a.Members(s), ", ") + "}" }

// Reported returns what users ask of a fact: the faint variables, or else the fact itself.
func (a *Analysis) Reported(fact Set) Set {
	if a.complement {
		return a.universe.all().Minus(fact)
	}
	return fact
}

// Format writes a fact on one line.
func (a *Analysis) Format(fact Set) string {
	if a.IsMapping() {
		return a.mapping.formatMapping(fact)
	}
	return a.Braces(a.Reported(fact))
}

// Columns names the Cells of a fact. There are none where Format says all.
func (a *Analysis) Columns() []string {
	if a.IsMapping() {
		return a.mapping.perName(ir.Var.String)
	}
	if a.complement {
		return []string{a.absent, a.member}
	}
	return nil
}

// Cells writes the faint variables beside the strongly live ones, or a mapping name by name.
func (a *Analysis) Cells(fact Set) []string {
	if a.IsMapping() {
		return a.mapping.perName(func(v ir.Var) string { return a.mapping.formatPairs(fact, v) })
	}
	return []string{a.Format(fact), a.Braces(fact)}
}

// JSON returns a fact as a list of names, or of triples for definitions.
func (a *Analysis) JSON(fact Set) any {
	if a.IsMapping() {
		return a.mapping.mappingJSON(fact)
	}
	if d, ok := a.universe.(*definitions); ok {
		return d.triples(fact)
	}
	return a.Members(a.Reported(fact))
}

// About says what a fact says of v: a word such as "live", or the members that mention v.
func (a *Analysis) About(fact Set, v ir.Var) string {
	part := fact.Intersect(a.universe.concerning(v))
	switch {
	case a.member == "", a.isSplit(v):
		return a.Braces(part)
	case a.universe.concerning(v).IsEmpty(): // such as a channel
		return ""
	case part.IsEmpty():
		return a.absent
	}
	return a.member
}

// isSplit reports whether the entries of the array v are members one by one.
func (a *Analysis) isSplit(v ir.Var) bool {
	u, ok := a.universe.(*variables)
	return ok && u.split[v]
}
