package grade

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/notation"
	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// Feedback says what is wrong with a table that is being filled in, but not what would be right.
type Feedback struct {
	Mark
	// Edges are those whose constraints are violated.
	Edges []*ir.Edge
	// Nodes have facts that are unreadable, or that violate a constraint, or that are imprecise.
	Nodes []ir.Node
	Cells []BadCell
}

// A BadCell cannot be read.
type BadCell struct {
	Node    string `json:"node"`
	Column  int    `json:"column"` // counted from 0, without the node's
	Message string `json:"message"`
}

// Practise checks a table with a row for some of the nodes. A row is one whole fact,
// or a cell for each column. A blank cell is not filled in yet. Its error is for an unknown node.
func (g *Grader) Practise(rows map[string][]string) (*Feedback, error) {
	g.Refuel()
	a, f := g.newAnswer(), &Feedback{}
	byNode := make([][]string, g.Graph.Nodes())
	for _, name := range slices.Sorted(maps.Keys(rows)) {
		q, err := g.layout.Nodes.Read(name)
		if err != nil {
			return nil, err
		}
		if byNode[q] = rows[name]; len(byNode[q]) > 1 && len(byNode[q]) != len(g.Columns) {
			return nil, fmt.Errorf("the row of %s needs one cell, or one for each of %s", name, notation.List(g.Columns))
		}
	}
	var messages []string
	for q, row := range byNode {
		for _, bad := range g.enterRow(a, ir.Node(q), row) {
			f.Cells, f.Nodes, messages = append(f.Cells, bad), append(f.Nodes, ir.Node(q)), append(messages, bad.Node+": "+bad.Message)
		}
	}
	verdict, faults := g.judge(a)
	if err := g.Exhausted(); err != nil {
		return &Feedback{Mark: newMark(Unreadable, "the facts are too large to check: "+err.Error())}, nil
	}
	for _, fault := range faults {
		if f.Nodes = append(f.Nodes, fault.node); fault.edge != nil {
			f.Edges = append(f.Edges, fault.edge)
		}
		if verdict == Violated {
			messages = append(messages, g.constraint(fault)+" is violated")
		} else {
			messages = append(messages, "all constraints hold, but "+g.at(fault.node)+" can be more precise")
		}
	}
	if f.Cells != nil {
		verdict = Unreadable
	}
	slices.Sort(f.Nodes)
	f.Mark, f.Nodes = newMark(verdict, messages...), slices.Compact(f.Nodes)
	return f, nil
}

// enterRow reads a row into an answer once it is full, and returns the cells that it cannot read.
func (g *Grader) enterRow(a *answer, q ir.Node, row []string) (bad []BadCell) {
	complain := func(column int, err error) {
		if placed, ok := errors.AsType[*notation.Error](err); ok {
			err = errors.New(placed.Message)
		}
		bad = append(bad, BadCell{g.Graph.Name(q), column, err.Error()})
	}
	var cells []notation.Cell
	for i, text := range row {
		cell := notation.Cell{Text: strings.TrimSpace(notation.Plain(text)), Line: i + 1}
		if len(row) > 1 {
			cell.Column = g.Columns[i]
		}
		if cell.Text == "" {
			continue
		}
		if err := g.Check(cell); err != nil {
			complain(i, err)
		}
		cells = append(cells, cell)
	}
	eitherWillDo := g.Sets != nil && g.Sets.IsComplement()
	if bad == nil && cells != nil && (len(cells) == len(row) || eitherWillDo) {
		if err := g.enter(a, q, cells); err != nil {
			complain(len(row)-1, err)
		}
	}
	return bad
}
