package rules

import (
	"strconv"

	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// The functions in this file list the tuples of the facts. Those whose tuples
// may outnumber the words of the program stop when no more are wanted.

func listNodes(s *Subject, add adder) {
	for q := range ir.Node(s.graph.Nodes()) {
		add(s.graph.Name(q))
	}
}

func listInitial(s *Subject, add adder) { add(s.graph.Name(s.graph.Initial())) }

func listFinal(s *Subject, add adder) { add(s.graph.Name(s.graph.Final())) }

func listEdges(s *Subject, add adder) {
	for _, e := range s.graph.Edges {
		add(s.graph.Name(e.From), edgeName(e), s.graph.Name(e.To))
	}
}

// perEdge lists a fact that pairs each edge with some things about its action.
func (s *Subject) perEdge(add adder, things func(*ir.Action) []string) {
	for _, e := range s.graph.Edges {
		for _, thing := range things(e.Action) {
			if !add(edgeName(e), thing) {
				return
			}
		}
	}
}

func listActions(s *Subject, add adder) {
	s.perEdge(add, func(a *ir.Action) []string { return []string{a.String()} })
}

func listLines(s *Subject, add adder) {
	s.perEdge(add, func(a *ir.Action) []string {
		return []string{strconv.Itoa(s.lines.Index(s.graph.Program.Span(a.Place).Start) + 1)}
	})
}

// An action has the kind of what it does, and may have that of how it is written.
var (
	kindOfEffect = map[ir.ActionKind]string{
		ir.Assign: "assign", ir.AssignAll: "assign", ir.Clear: "assign", ir.Store: "store",
		ir.Read: "input", ir.ReadElement: "input", ir.Write: "output",
		ir.Test: "test", ir.Skip: "skip", ir.Havoc: "gap",
	}
	kindOfForm = map[ir.Form]string{
		ir.Declaration: "declaration", ir.Assumption: "assume", ir.Assertion: "assert", ir.Jump: "jump",
	}
)

func listKinds(s *Subject, add adder) {
	s.perEdge(add, func(a *ir.Action) []string {
		if form, ok := kindOfForm[a.Form]; ok {
			return []string{kindOfEffect[a.Kind], form}
		}
		return []string{kindOfEffect[a.Kind]}
	})
}

func each(add adder, constants []string) {
	for _, constant := range constants {
		add(constant)
	}
}

func listVariables(s *Subject, add adder) { each(add, s.namesOfKind(ir.Scalar)) }

func listArrays(s *Subject, add adder) { each(add, s.namesOfKind(ir.Array)) }

func listChannels(s *Subject, add adder) { each(add, s.namesOfKind(ir.Channel)) }

func listObserved(s *Subject, add adder) { each(add, s.observed()) }

func listDefinitions(s *Subject, add adder) {
	s.perEdge(add, func(a *ir.Action) []string { return names(a.Defines) })
}

func listKills(s *Subject, add adder) { s.perEdge(add, killed) }

func listUses(s *Subject, add adder) {
	s.perEdge(add, func(a *ir.Action) []string { return names(a.Uses) })
}

func listDependencies(s *Subject, add adder) {
	for _, e := range s.graph.Edges {
		for _, o := range operands(e.Action) {
			for _, target := range o.targets {
				for _, source := range o.sources {
					if !add(edgeName(e), target, source) {
						return
					}
				}
			}
		}
	}
}

func listCommunications(s *Subject, add adder) {
	for _, e := range s.graph.Edges {
		if !e.Action.Channel.IsZero() {
			add(edgeName(e), e.Action.Channel.String())
		}
	}
}

func listExpressions(s *Subject, add adder) { each(add, s.expressions().names) }

func listComputed(s *Subject, add adder) {
	all := s.expressions()
	for _, e := range s.graph.Edges {
		for n := range all.ComputedBy(e).All() {
			add(edgeName(e), all.names[n])
		}
	}
}

func listFreeVariables(s *Subject, add adder) {
	all := s.expressions()
	for _, v := range s.graph.Variables() {
		for n := range all.Mentioning(v).All() {
			if !add(all.names[n], v.String()) {
				return
			}
		}
	}
}

func listLevels(s *Subject, add adder) {
	for _, v := range s.graph.Program.Vars() {
		if level, ok := s.policy.Level(v); ok {
			add(v.String(), level.String())
		}
		if level, ok := s.policy.Level(v.Length()); ok {
			add(v.Length().String(), level.String())
		}
	}
}

func listOrder(s *Subject, add adder) {
	for _, l := range s.policy.Levels {
		for _, m := range s.policy.Levels {
			if l.Leq(m) && !add(l.String(), m.String()) {
				return
			}
		}
	}
}
