package report

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/pals-lsp/pals/analysis/internal/book/registry"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/report/table"
	"github.com/pals-lsp/pals/analysis/internal/solver"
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

// FactsTable returns the analysis assignment, with a row for each of the nodes, or for all if none are given.
func FactsTable(r *registry.Result, nodes ...ir.Node) table.Table {
	t := newTable(r.Analysis.Title, append([]string{"node"}, r.Columns...)...)
	t.Names = namesAfter(r, 1)
	if r.Parameters != "" {
		t.Title += ", " + r.Parameters
	}
	if nodes == nil {
		nodes = allNodes(r)
	}
	for _, q := range nodes {
		if r.Stopped || !t.add(append([]string{r.Graph.Name(q)}, r.Fact(q).Cells()...)...) {
			break
		}
	}
	return t.Table
}

// namesAfter is the Names of a table in which the result's Columns follow some others.
func namesAfter(r *registry.Result, others int) int {
	if r.Columns[0] == r.Analysis.Symbol+"(q)" || r.Analysis.Base() == "faint-variables" {
		return 0
	}
	return others
}

func allNodes(r *registry.Result) []ir.Node {
	nodes := make([]ir.Node, r.Graph.Nodes())
	for q := range nodes {
		nodes[q] = ir.Node(q)
	}
	return nodes
}

// TraceTable returns the solver's steps as figure 4.4 does, with a row for each
// edge. Of the assignment it shows only the fact that has changed.
func TraceTable(r *registry.Result) table.Table {
	title := fmt.Sprintf("%s, worklist %s", r.Analysis.Title, r.Worklist)
	if r.Trace.Truncated {
		title += fmt.Sprintf(", the first %d steps", len(r.Trace.Steps))
	}
	t := newTable(title, append([]string{"step", "extract", "worklist", "edge", "update"}, r.Columns...)...)
	t.Names = namesAfter(r, 5)
	start := r.Start()
	room := t.add(append([]string{"0", "", r.Trace.Worklist, "", r.Graph.Name(start)}, r.InitialFact(start).Cells()...)...)
	for i, step := range r.Trace.Steps {
		lead := []string{strconv.Itoa(i + 1), nodeName(r, step.Node), step.Remaining}
		if room && len(step.Visits) == 0 {
			room = t.add(lead...)
		}
		for _, visit := range step.Visits {
			room = room && t.add(slices.Concat(lead, visitCells(r, visit))...)
			lead = []string{"", "", ""}
		}
	}
	if r.Worklist == solver.Chaotic { // It has no worklist.
		t.Header, t.Names = slices.Delete(t.Header, 1, 3), namesAfter(r, 3)
		for i, row := range t.Rows {
			t.Rows[i] = slices.Delete(row, 1, 3)
		}
	}
	return t.Table
}

func visitCells(r *registry.Result, visit solver.Visit[registry.Fact]) []string {
	if !visit.Changed {
		return []string{r.Graph.Triple(visit.Edge)}
	}
	return append([]string{r.Graph.Triple(visit.Edge), r.Graph.Name(visit.Target)}, visit.Fact.Cells()...)
}

func pathTable(r *registry.Result) table.Table {
	t := newTable(r.Analysis.Title+", along one path", append([]string{"action", "node"}, r.Columns...)...)
	t.Names = namesAfter(r, 2)
	for _, step := range r.Path {
		action := ""
		if step.Edge != nil {
			action = step.Edge.Action.String()
		}
		if !t.add(append([]string{action, nodeName(r, step.Node)}, step.Fact.Cells()...)...) {
			break
		}
	}
	return t.Table
}

// nodeName returns the name of a node, or "" for none.
func nodeName(r *registry.Result, q ir.Node) string {
	if q == ir.NoNode {
		return ""
	}
	return r.Graph.Name(q)
}

// analysisTables returns what `pals analyze` prints: on request the constraints, the
// trace if one was kept, the solution and any notes.
func analysisTables(r *registry.Result, explain bool) []table.Table {
	var tables []table.Table
	if explain {
		tables = ExplanationTables(r)
	}
	if r.Traced {
		tables = append(tables, TraceTable(r))
	}
	if r.Path != nil {
		tables = append(tables, pathTable(r))
	} else if !r.Stopped {
		tables = append(tables, FactsTable(r))
	}
	return append(tables, table.Notes(r.Notes)...)
}

// ExplanationTables returns the kill and gen sets, if the analysis has them, and the constraints.
func ExplanationTables(r *registry.Result) []table.Table {
	var tables []table.Table
	if r.HasKillGen() {
		t := newTable("Kill and gen", "edge", "kill", "gen")
		for _, e := range r.Graph.Edges {
			if kill, gen := r.KillGen(e); !t.add(r.Graph.Triple(e), kill, gen) {
				break
			}
		}
		tables = append(tables, t.Table)
	}
	t := newTable("Constraints", "node", "constraint")
	if members := r.Constrained(); members != "" {
		t.Title += " on the " + members + " variables"
	}
	for q, constraint := range r.Constraints() {
		if !t.add(r.Graph.Name(q), constraint) {
			break
		}
	}
	return append(tables, t.Table)
}
