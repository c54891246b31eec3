package registry

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/analysis/report/table"
	"github.com/pals-lsp/pals/internal/analysis/solver"
)

// maxTableText bounds a table, for nodes × variables can be more than fits in memory.
const maxTableText = 32 << 20

// A boundedTable ends with a row that says so once it holds maxTableText.
type boundedTable struct {
	table.Table
	size int
}

func newTable(title string, header ...string) *boundedTable {
	return &boundedTable{Table: table.Table{Title: title, Header: header, Rows: [][]string{}}}
}

// add appends a row, and reports whether there is room for more.
func (t *boundedTable) add(row ...string) bool {
	for _, cell := range row {
		t.size += len(cell) + 16
	}
	if t.size > maxTableText {
		t.Title += fmt.Sprintf(" (cut off after %d rows; JSON has all)", len(t.Rows))
		return false
	}
	t.Add(row...)
	return true
}

// Table returns the analysis assignment, with a row for each of the nodes, or for all if none are given.
func (r *Result) Table(nodes ...ir.Node) table.Table {
	t := newTable(r.Analysis.Title, append([]string{"node"}, r.Columns...)...)
	if r.Parameters != "" {
		t.Title += ", " + r.Parameters
	}
	if nodes == nil {
		nodes = r.nodes()
	}
	for _, q := range nodes {
		if r.Stopped || !t.add(append([]string{r.Graph.Name(q)}, r.Fact(q).Cells()...)...) {
			break
		}
	}
	return t.Table
}

func (r *Result) nodes() []ir.Node {
	nodes := make([]ir.Node, r.Graph.Nodes())
	for q := range nodes {
		nodes[q] = ir.Node(q)
	}
	return nodes
}

// TraceTable returns the solver's steps as figure 4.4 does, with a row for each
// edge. Of the assignment it shows only the fact that has changed.
func (r *Result) TraceTable() table.Table {
	title := fmt.Sprintf("%s, worklist %s", r.Analysis.Title, r.Worklist)
	if r.Trace.Truncated {
		title += fmt.Sprintf(", the first %d steps", len(r.Trace.Steps))
	}
	t := newTable(title, append([]string{"step", "extract", "worklist", "edge", "update"}, r.Columns...)...)
	start := r.flow.Start()
	room := t.add(append([]string{"0", "", r.Trace.Worklist, "", r.Graph.Name(start)}, r.initial.Cells()...)...)
	for i, step := range r.Trace.Steps {
		lead := []string{strconv.Itoa(i + 1), r.name(step.Node), step.Remaining}
		if room && len(step.Visits) == 0 {
			room = t.add(lead...)
		}
		for _, visit := range step.Visits {
			room = room && t.add(slices.Concat(lead, r.visitCells(visit))...)
			lead = []string{"", "", ""}
		}
	}
	if r.Worklist == solver.Chaotic { // It has no worklist.
		t.Header = slices.Delete(t.Header, 1, 3)
		for i, row := range t.Rows {
			t.Rows[i] = slices.Delete(row, 1, 3)
		}
	}
	return t.Table
}

func (r *Result) visitCells(visit solver.Visit[Fact]) []string {
	if !visit.Changed {
		return []string{r.Graph.Triple(visit.Edge)}
	}
	return append([]string{r.Graph.Triple(visit.Edge), r.Graph.Name(visit.Target)}, visit.Fact.Cells()...)
}

func (r *Result) pathTable() table.Table {
	t := newTable(r.Analysis.Title+", along one path", append([]string{"action", "node"}, r.Columns...)...)
	for _, step := range r.Path {
		action := ""
		if step.Edge != nil {
			action = step.Edge.Action.String()
		}
		if !t.add(append([]string{action, r.name(step.Node)}, step.Fact.Cells()...)...) {
			break
		}
	}
	return t.Table
}

// name returns the name of a node, or "" for none.
func (r *Result) name(q ir.Node) string {
	if q == ir.NoNode {
		return ""
	}
	return r.Graph.Name(q)
}

// Tables returns what `pals analyze` prints: on request the constraints, the
// trace if one was kept, the solution and any notes.
func (r *Result) Tables(explain bool) []table.Table {
	var tables []table.Table
	if explain {
		tables = r.Explanation()
	}
	if r.traced {
		tables = append(tables, r.TraceTable())
	}
	if r.Path != nil {
		tables = append(tables, r.pathTable())
	} else if !r.Stopped {
		tables = append(tables, r.Table())
	}
	return append(tables, table.Notes(r.Notes)...)
}
