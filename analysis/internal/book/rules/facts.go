// Package rules applies Datalog to programs (sections 8.1 and 8.4). It offers
// the facts about a program graph as predicates of rank 0, holds the book's
// analyses as rule files, and turns what users' rules derive into warnings.
package rules

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/datalog"
	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// A fact is a predicate of rank 0 that describes the program. A rule file
// asks for one by declaring it.
type fact struct {
	name    string
	columns []string
	meaning string
	list    func(*Subject, adder)
}

// The columns whose values a rule cannot spell freely.
const (
	node     = "q"
	nextNode = "r"
	edge     = "e"
	kind     = "kind"
	sign     = "sign"
	operator = "op"
)

// An adder takes one tuple, and reports whether more are wanted.
type adder func(tuple ...string) bool

type columns = []string

// facts are the tables in docs/datalog.md.
var facts = slices.Concat(graphFacts, expressionFacts)

var graphFacts = []fact{
	{"Node", columns{node}, "q is a node", listNodes},
	{"Initial", columns{node}, "q is the initial node", listInitial},
	{"Final", columns{node}, "q is the final node", listFinal},
	{"Edge", columns{node, edge, nextNode}, "the edge e goes from q to r", listEdges},
	{"Action", columns{edge, "text"}, "text is the label of e", listActions},
	{"Line", columns{edge, "n"}, "the action of e starts on line n", listLines},
	{"Kind", columns{edge, kind}, "the action of e is of this kind", listKinds},
	{"Var", columns{"x"}, "x is a variable, or a field of a record", listVariables},
	{"Arr", columns{"x"}, "x is an array", listArrays},
	{"Chan", columns{"c"}, "c is a channel", listChannels},
	{"Observed", columns{"x"}, "an observe directive names x", listObserved},
	{"Def", columns{edge, "x"}, "e sets the variable x, or entries of the array x", listDefinitions},
	{"Kill", columns{edge, "x"}, "e overwrites all of x", listKills},
	{"Use", columns{edge, "x"}, "e reads the variable or array x", listUses},
	{"Depends", columns{edge, "x", "y"}, "e reads y to compute the new value of x, or its index", listDependencies},
	{"Talks", columns{edge, "c"}, "e reads from or writes to the channel c", listCommunications},
	{"AExp", columns{"a"}, "a is a non-trivial arithmetic expression", listExpressions},
	{"Computes", columns{edge, "a"}, "e computes the non-trivial expression a", listComputed},
	{"FreeV", columns{"a", "x"}, "x is free in the non-trivial expression a", listFreeVariables},
	{"Level", columns{"x", "l"}, "a level directive puts x at the security level l", listLevels},
	{"Below", columns{"l", "m"}, "data may flow from level l to level m", listOrder},
}

// expressionFacts have names that a rule file may well want for predicates of its own.
var expressionFacts = []fact{
	{"Operand", columns{edge, "n", "a"}, "a is the nth expression of e: an index, a value, an output or a test", listOperands},
	{"Evaluates", columns{edge, "a"}, "a is an operand of e, or a part of one", listParts},
	{"Assigns", columns{edge, "x", "a"}, "e gives the value of a to x, or to entries of the array x", listValues},
	{"StoresAt", columns{edge, "x", "a"}, "e sets the entry of the array x at the index a", listIndices},
	{"NthVariable", columns{edge, "n", "x"}, "x is the nth of the variables that e evaluates", listNthVariables},
	{"Successor", columns{"m", "n"}, "n is m + 1, for m from 0 to the greatest n of Operand and NthVariable", listSuccessors},
	{"Number", columns{"a"}, "a is a literal number", perTerm(nothingMore, ir.Number)},
	{"SignOf", columns{"a", sign}, "the number a has this sign", perTerm(itsSign, ir.Number)},
	{"Smaller", columns{"a", "b"}, "the number a is less than the number b", listNumberOrder},
	{"Entry", columns{"a", "x", "b"}, "a is the entry of the array x at the index b", perTerm(itsEntry, ir.Element)},
	{"Length", columns{"a", "x"}, "a is the length of the array x", perTerm(itsArray, ir.Length)},
	{"Opaque", columns{"a"}, "a is a string, or text with an error", perTerm(nothingMore, ir.String, ir.Unknown)},
	{"Unary", columns{"a", operator, "b"}, "a is op b, for a minus, a negation or san", perTerm(itsOperand, ir.Negate, ir.Not, ir.Sanitise)},
	{"Arithmetic", columns{"a", operator, "b", "c"}, "a is b op c, for an arithmetic operator", perTerm(itsTwoOperands, ir.Arithmetic)},
	{"Comparison", columns{"a", operator, "b", "c"}, "a is b op c, for a relational operator", perTerm(itsTwoOperands, ir.Compare)},
	{"Logical", columns{"a", operator, "b", "c"}, "a is b op c, for a conjunction or a disjunction", perTerm(itsTwoOperands, ir.Logic)},
	{"InitialSign", columns{"x", sign}, "init allows x, or an entry of the array x, this sign", listInitialSigns},
}

var operators = map[string][]string{
	"Unary":      {"!", "-", "san"},
	"Arithmetic": {"+", "-", "*", "/", "%", "^"},
	"Comparison": {"<", "<=", "=", "!=", ">=", ">"},
	"Logical":    {"&", "&&", "|", "||"},
}

// constants returns all that a column can hold, or nil if that depends on the program.
func (f fact) constants(column int) []string {
	switch f.columns[column] {
	case kind:
		return kinds()
	case sign:
		return signs
	case operator:
		return operators[f.name]
	}
	return nil
}

func (f fact) declaration() string { return fmt.Sprintf("%s(%d)/0", f.name, len(f.columns)) }

// String returns the fact with the names of its columns, as in "Def(e, x)".
func (f fact) String() string { return f.name + "(" + strings.Join(f.columns, ", ") + ")" }

// factNamed returns the fact with a name, if there is one.
func factNamed(name string) (fact, bool) {
	if i := slices.IndexFunc(facts, func(f fact) bool { return f.name == name }); i >= 0 {
		return facts[i], true
	}
	return fact{}, false
}

// factFor returns the fact that a declaration asks for. A predicate with
// another arity or rank is the rule file's own. So is one that has clauses, and the name
// of a fact about expressions.
func factFor(p *datalog.Predicate) (fact, bool) {
	f, ok := factNamed(p.Name)
	isOwn := p.HasClauses && slices.ContainsFunc(expressionFacts, func(f fact) bool { return f.name == p.Name })
	return f, ok && !isOwn && p.Rank == 0 && p.Arity == len(f.columns)
}
