// Package rules applies Datalog to programs (sections 8.1 and 8.4). It offers
// the facts about a program graph as predicates of rank 0, holds the book's
// analyses as rule files, and turns what users' rules derive into warnings.
package rules

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/internal/analysis/book/datalog"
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
)

// An adder takes one tuple, and reports whether more are wanted.
type adder func(tuple ...string) bool

type columns = []string

// facts is the table in docs/datalog.md.
var facts = []fact{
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
// another arity or rank is the rule file's own.
func factFor(p *datalog.Predicate) (fact, bool) {
	f, ok := factNamed(p.Name)
	return f, ok && p.Rank == 0 && p.Arity == len(f.columns)
}
