package dataflow

import (
	"fmt"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// This file writes reaching definitions as the mappings of section 3.1. The two
// representations are isomorphic (exercise 3.5), so the solver works on sets in both.

// IsMapping reports whether facts are written as mappings.
func (a *Analysis) IsMapping() bool { return a.mapping != nil }

// pairs is R'(v): the ends of the definitions of a container in a fact.
func (u *definitions) pairs(fact Set, v ir.Var) [][]string {
	pairs := u.triples(fact.Intersect(u.of[v]))
	for i, triple := range pairs {
		pairs[i] = triple[1:]
	}
	return pairs
}

func (u *definitions) formatPairs(fact Set, v ir.Var) string {
	var pairs []string
	for _, pair := range u.pairs(fact, v) {
		pairs = append(pairs, "("+strings.Join(pair, ", ")+")")
	}
	return "{" + strings.Join(pairs, ", ") + "}"
}

// perName returns f of each container.
func (u *definitions) perName(f func(ir.Var) string) []string {
	texts := make([]string, len(u.names.list))
	for i, v := range u.names.list {
		texts[i] = f(v)
	}
	return texts
}

func (u *definitions) formatMapping(fact Set) string {
	return "[" + strings.Join(u.perName(func(v ir.Var) string { return v.String() + " ↦ " + u.formatPairs(fact, v) }), ", ") + "]"
}

func (u *definitions) mappingJSON(fact Set) map[string][][]string {
	object := map[string][][]string{}
	for _, v := range u.names.list {
		object[v.String()] = u.pairs(fact, v)
	}
	return object
}

// FormatUpdate writes the analysis function of an edge, applied to the mapping
// that is written as before: "RD'(q2)[y ↦ {(q2, q3)}]".
func (a *Analysis) FormatUpdate(e *ir.Edge, before string) string {
	u := a.mapping
	kill, gen := a.KillGen(e)
	var after strings.Builder
	after.WriteString(before)
	for n := range gen.All() {
		v, kept := u.list[n].Var, ""
		if !kill.Meets(u.of[v]) {
			kept = fmt.Sprintf("%s(%v) ∪ ", before, v)
		}
		fmt.Fprintf(&after, "[%v ↦ %s%s]", v, kept, u.formatPairs(gen, v))
	}
	return after.String()
}
