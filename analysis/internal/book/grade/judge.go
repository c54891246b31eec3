package grade

import (
	"fmt"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/notation"
	"github.com/pals-lsp/pals/analysis/internal/book/registry"
	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// A fault is a fact of an answer that is not where it should be in the order.
type fault struct {
	node ir.Node
	// edge is the one whose constraint is violated. It is nil for the constraint on
	// the start of the flow, and for an imprecise fact.
	edge      *ir.Edge
	high, low registry.Fact // low should be above high
}

// judge looks for violated constraints, and then for facts above the solution. It
// passes over the nodes that an answer leaves open.
func (g *Grader) judge(a *answer) (Verdict, []fault) {
	var violated, imprecise []fault
	verdict := Correct
	for q, fact := range a.facts {
		q := ir.Node(q)
		if fact == nil {
			verdict = Incomplete
			continue
		}
		violated = append(violated, g.violations(a, q)...)
		if a.differs[q] && !g.Leq(fact, g.Fact(q)) {
			imprecise = append(imprecise, fault{q, nil, fact, g.Fact(q)})
		}
	}
	switch {
	case violated != nil:
		return Violated, violated
	case imprecise != nil && verdict == Correct:
		return Imprecise, imprecise
	}
	return verdict, nil
}

// violations checks the constraints on one node. One between two facts of the solution holds.
func (g *Grader) violations(a *answer, q ir.Node) (faults []fault) {
	require := func(e *ir.Edge, needed registry.Fact) {
		if !g.Leq(needed, a.facts[q]) {
			faults = append(faults, fault{q, e, needed, a.facts[q]})
		}
	}
	if g.Unconstrained {
		require(nil, g.Fact(q))
		return faults
	}
	if q == g.Flow.Start() {
		require(nil, g.Initial())
	}
	for _, e := range g.Flow.Entering(q) {
		if source := g.Flow.Source(e); a.facts[source] != nil && (a.differs[source] || a.differs[q]) {
			require(e, g.Transfer(e, a.facts[source]))
		}
	}
	return faults
}

// at writes LV(q1).
func (g *Grader) at(q ir.Node) string { return g.Analysis.Symbol + "(" + g.Graph.Name(q) + ")" }

// constraint names the constraint that a fault violates.
func (g *Grader) constraint(f fault) string {
	switch {
	case g.Unconstrained: // The answer has to summarise the paths (definition 2.5).
		return "the summary of the paths at " + g.Graph.Name(f.node)
	case f.edge == nil:
		return "the initial constraint on " + g.Graph.Name(f.node)
	}
	return "the constraint of the edge " + g.Graph.Triple(f.edge)
}

// describe says what is missing or extra.
func (g *Grader) describe(verdict Verdict, f fault) string {
	var parts []string
	for _, excess := range g.Excess(f.high, f.low) {
		parts = append(parts, g.phrase(verdict, f.node, excess))
	}
	const most = 8
	if len(parts) > most {
		parts = append(parts[:most], fmt.Sprintf("and %d more", len(parts)-most))
	}
	if verdict == Violated {
		return g.constraint(f) + " is violated: " + strings.Join(parts, "; ")
	}
	return strings.Join(parts, "; ")
}

func (g *Grader) phrase(verdict Verdict, q ir.Node, e notation.Excess) string {
	members, inverted := "{"+notation.List(e.Members)+"}", g.Sets != nil && g.Sets.Greatest
	at := fmt.Sprintf("%s at %s", e.Name, g.Graph.Name(q))
	switch violated := verdict == Violated; {
	case e.Name == "" && g.Sets != nil && g.Sets.IsComplement() && violated:
		return fmt.Sprintf("at %s, %s must be strongly live, not faint", g.Graph.Name(q), members)
	case e.Name == "" && g.Sets != nil && g.Sets.IsComplement():
		return fmt.Sprintf("at %s, %s can be faint, and need not be strongly live", g.Graph.Name(q), members)
	case e.Name == "" && violated && inverted:
		return g.at(q) + " must not have " + members
	case e.Name == "" && violated:
		return g.at(q) + " is missing " + members
	case e.Name == "" && inverted:
		return g.at(q) + " can also have " + members
	case e.Name == "":
		return g.at(q) + " has the extra " + members
	case violated && e.Members != nil:
		return fmt.Sprintf("%s is %s, and is missing %s", at, e.Low, members)
	case violated:
		return fmt.Sprintf("%s is %s, but must cover %s", at, e.Low, e.High)
	case e.Members != nil:
		return fmt.Sprintf("%s is %s, with the extra %s", at, e.High, members)
	}
	return fmt.Sprintf("%s is %s, where %s is enough", at, e.High, e.Low)
}
