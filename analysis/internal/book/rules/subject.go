package rules

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"sync"

	"github.com/pals-lsp/pals/analysis/internal/book/dataflow"
	"github.com/pals-lsp/pals/analysis/internal/book/datalog"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/security/policy"
	"github.com/pals-lsp/pals/syntax"
)

// A Subject is a program as rules see it.
type Subject struct {
	graph       *ir.Graph
	lines       *syntax.Lines
	policy      *policy.Policy
	expressions func() expressions
	terms       func() *terms
}

// NewSubject describes a program graph. It computes only the facts that rules ask for.
func NewSubject(g *ir.Graph, lines *syntax.Lines, levels *policy.Policy) *Subject {
	return &Subject{
		graph:       g,
		lines:       lines,
		policy:      levels,
		expressions: sync.OnceValue(func() expressions { return nameExpressions(g) }),
		terms:       sync.OnceValue(func() *terms { return termsOf(g) }),
	}
}

// Input is the [datalog.Input] that supplies the facts.
func (s *Subject) Input(p *datalog.Predicate) iter.Seq[[]string] {
	fact, ok := factFor(p)
	if !ok {
		return nil
	}
	return func(yield func([]string) bool) {
		wanted := true
		fact.list(s, func(tuple ...string) bool {
			wanted = wanted && yield(tuple)
			return wanted
		})
	}
}

// edgeName numbers the edges from e1. Their ends do not tell parallel ones apart.
func edgeName(e *ir.Edge) string { return "e" + strconv.Itoa(e.Index+1) }

// edgeNamed is the inverse of edgeName.
func (s *Subject) edgeNamed(name string) (*ir.Edge, bool) {
	n, err := strconv.Atoi(name[min(1, len(name)):])
	if err != nil || n < 1 || n > len(s.graph.Edges) {
		return nil, false
	}
	return s.graph.Edges[n-1], edgeName(s.graph.Edges[n-1]) == name
}

// expressions is AExp, with a constant for each member.
type expressions struct {
	dataflow.AExp
	names []string
}

func nameExpressions(g *ir.Graph) expressions {
	all := expressions{AExp: dataflow.AExpOf(g)}
	taken := map[string]int{}
	room := syntax.MaxFileSize // each part of a deep expression repeats the text of the parts inside it
	for n := range all.Len() {
		name := "…"
		if room > 0 {
			name = all.Name(n)
			room -= len(name)
		}
		if taken[name]++; taken[name] > 1 { // two long ones may be shortened alike
			name = fmt.Sprintf("%s #%d", name, taken[name])
		}
		all.names = append(all.names, name)
	}
	return all
}

// names lists, once each, the variables and arrays that a walk such as Action.Uses visits.
func names(walk func(func(ir.Var))) []string {
	var found []string
	walk(func(v ir.Var) {
		if v.Kind() == ir.Scalar || v.Kind() == ir.Array {
			found = append(found, v.String())
		}
	})
	slices.Sort(found)
	return slices.Compact(found)
}

// killed lists what an action overwrites. A store changes one entry, and a gap may change nothing.
func killed(a *ir.Action) []string {
	if a.Kind == ir.Store || a.Kind == ir.ReadElement || a.Kind == ir.Havoc {
		return nil
	}
	return names(a.Defines)
}

// An operand is an expression of an action, with the names that are free in it
// and those that it helps to set. A gap is one operand.
type operand struct {
	text             func() string
	sources, targets []string
}

func operands(a *ir.Action) []operand {
	if a.Kind == ir.Havoc {
		return []operand{{a.String, names(a.Uses), names(a.Defines)}}
	}
	var found []operand
	a.Exprs(func(e *ir.Expr) {
		if a.Kind == ir.AssignAll {
			found = append(found, operand{e.String, names(e.Uses), []string{a.Vars[len(found)].String()}})
		} else {
			found = append(found, operand{e.String, names(e.Uses), names(a.Defines)})
		}
	})
	return found
}

func (s *Subject) observed() []string {
	return names(func(visit func(ir.Var)) {
		for _, v := range s.graph.Program.Settings.Observe {
			visit(v)
		}
	})
}

func (s *Subject) namesOfKind(kind ir.VarKind) []string {
	var found []string
	for _, v := range s.graph.Program.Vars() {
		if v.Kind() == kind {
			found = append(found, v.String())
		}
	}
	return found
}
