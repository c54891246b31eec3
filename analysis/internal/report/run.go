package report

import (
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/report/table"
)

// Bounds on the table of a run.
const (
	longestRun  = 10_000 // steps
	mostEntries = 20     // of an array or channel in a trace
	allEntries  = 10_000 // in the last configuration alone
)

// A RunTable is an execution sequence (section 1.5), with a row for each configuration.
type RunTable struct {
	rows [][]string
	vars []ir.Var
}

// Add appends a configuration, and reports whether there is room for more.
func (t *RunTable) Add(p *ir.Program, action, node string, m *interp.Memory) bool {
	return t.add(p, len(t.rows), action, node, m, mostEntries)
}

func (t *RunTable) add(p *ir.Program, step int, action, node string, m *interp.Memory, entries int) bool {
	for _, v := range m.Vars() {
		if !slices.Contains(t.vars, v) {
			t.vars = append(t.vars, v)
		}
	}
	row := []string{strconv.Itoa(step), action, node}
	for _, v := range t.vars {
		row = append(row, m.Spell(p, v, entries))
	}
	t.rows = append(t.rows, row)
	return len(t.rows) <= longestRun+1
}

// Write writes the configurations, or only the last if none were added, and then how the run ended.
func (t *RunTable) Write(w io.Writer, format string, p *ir.Program, steps int, node string, last *interp.Memory, outcome []string) error {
	out := table.Table{Title: "Execution sequence", Header: []string{"step", "action", "node"}, Names: 3}
	if len(t.rows) > longestRun+1 {
		return fmt.Errorf("a trace in a table is limited to %d steps; lower --steps, or use --format text", longestRun)
	}
	traced := t.rows != nil
	if !traced {
		t.add(p, steps, "", node, last, allEntries)
	}
	for _, v := range t.vars {
		out.Header = append(out.Header, v.String())
	}
	if out.Rows = t.rows; !traced {
		out = table.Table{Title: "Last configuration", Header: slices.Delete(out.Header, 1, 2), Rows: [][]string{slices.Delete(t.rows[0], 1, 2)}, Names: 2}
	}
	return writeDocument(w, format, nil, out, table.Paragraphs(outcome))
}
