package rules

import (
	"slices"
	"strconv"

	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// The functions in this file list the tuples of the facts about expressions.

// signs are the constants for the signs -1, 0 and 1.
var signs = []string{"-", "0", "+"}

var unaryOperators = map[ir.ExprKind]string{ir.Negate: "-", ir.Not: "!", ir.Sanitise: "san"}

// perTerm lists a fact with a tuple for each term of some kinds: the term, and then what rest gives.
func perTerm(rest func(*term) []string, kinds ...ir.ExprKind) func(*Subject, adder) {
	return func(s *Subject, add adder) {
		for _, t := range s.terms().list {
			if slices.Contains(kinds, t.Kind) {
				add(append([]string{t.name}, rest(t)...)...)
			}
		}
	}
}

func nothingMore(*term) []string      { return nil }
func itsSign(t *term) []string        { return []string{signs[t.expr.Value.Sign()+1]} }
func itsArray(t *term) []string       { return []string{t.Var.String()} }
func itsEntry(t *term) []string       { return []string{t.Var.String(), t.X.name} }
func itsOperand(t *term) []string     { return []string{unaryOperators[t.Kind], t.X.name} }
func itsTwoOperands(t *term) []string { return []string{t.Op.String(), t.X.name, t.Y.name} }

func listNumberOrder(s *Subject, add adder) {
	numbers := slices.DeleteFunc(slices.Clone(s.terms().list), func(t *term) bool { return t.Kind != ir.Number })
	for _, a := range numbers {
		for _, b := range numbers {
			if a.expr.Value.Less(b.expr.Value) && !add(a.name, b.name) {
				return
			}
		}
	}
}

func listOperands(s *Subject, add adder) {
	for _, e := range s.graph.Edges {
		for i, t := range s.terms().operands[e.Index] {
			add(edgeName(e), strconv.Itoa(i+1), t.name)
		}
	}
}

func listParts(s *Subject, add adder) {
	for _, e := range s.graph.Edges {
		for _, t := range s.terms().parts[e.Index] {
			add(edgeName(e), t.name)
		}
	}
}

func listValues(s *Subject, add adder) {
	for _, e := range s.graph.Edges {
		switch a, operands := e.Action, s.terms().operands[e.Index]; a.Kind {
		case ir.Assign, ir.Store, ir.Clear:
			add(edgeName(e), a.Var.String(), operands[len(operands)-1].name)
		case ir.AssignAll:
			for i, v := range a.Vars {
				add(edgeName(e), v.String(), operands[i].name)
			}
		case ir.Skip, ir.Read, ir.ReadElement, ir.Write, ir.Test, ir.Havoc:
		}
	}
}

func listIndices(s *Subject, add adder) {
	for _, e := range s.graph.Edges {
		if e.Action.Index != nil {
			add(edgeName(e), e.Action.Var.String(), s.terms().operands[e.Index][0].name)
		}
	}
}

// variablesOf lists, once each, the variables that an edge evaluates.
func (s *Subject) variablesOf(e *ir.Edge) (found []string) {
	seen := map[*term]bool{}
	for _, t := range s.terms().parts[e.Index] {
		if t.Kind == ir.Variable && !seen[t] {
			seen[t], found = true, append(found, t.name)
		}
	}
	return found
}

func listNthVariables(s *Subject, add adder) {
	for _, e := range s.graph.Edges {
		for i, x := range s.variablesOf(e) {
			add(edgeName(e), strconv.Itoa(i+1), x)
		}
	}
}

func listSuccessors(s *Subject, add adder) {
	last := 0
	for _, e := range s.graph.Edges {
		last = max(last, len(s.terms().operands[e.Index]), len(s.variablesOf(e)))
	}
	for n := range last + 1 {
		add(strconv.Itoa(n), strconv.Itoa(n+1))
	}
}

func listInitialSigns(s *Subject, add adder) {
	for _, alternative := range s.graph.Program.Settings.Init {
		for _, v := range s.graph.Variables() {
			restriction, _ := alternative.Find(v)
			ranges := restriction.Values
			if restriction.Entries != nil {
				ranges = slices.Concat(restriction.Entries...)
			}
			for _, r := range ranges {
				for _, sign := range signsIn(r) {
					add(v.String(), sign)
				}
			}
		}
	}
}

func signsIn(r ir.Range) []string {
	least, greatest := -1, 1
	if r.Min != nil {
		least = r.Min.Sign()
	}
	if r.Max != nil {
		greatest = r.Max.Sign()
	}
	if r.Parity == ir.Odd {
		return []string{signs[0], signs[2]}
	}
	return signs[least+1 : max(least, greatest+1)+1]
}
