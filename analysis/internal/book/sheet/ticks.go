package sheet

import (
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/notation"
	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// A tick is a cell of a table that has a column, or a row, for each item that a set may hold.
type tick struct {
	node ir.Node
	notation.Cell
	aligned bool // In such a table a blank cell leaves no trace, so those after it seem to move left.
}

func (r *reader) isItem(heading string) bool { return r.IsItem != nil && r.IsItem(heading) }

// gatherTicks makes a set of the items that are ticked for each node.
func (r *reader) gatherTicks() error {
	items, lines := make([][]string, len(r.sheet)), make([]int, len(r.sheet))
	for _, t := range r.ticks {
		switch text := strings.TrimSpace(t.Text); {
		case text == "" && t.aligned:
			return fail(t.Line, "spaces do not show which cell of this row is blank; write 1 or 0 in each")
		case notation.IsWord(text, t.Column, "1", "x", "*", "+", "✓", "✔", "•", "yes", "true"):
			items[t.node] = append(items[t.node], t.Column)
		case !notation.IsWord(text, "", "0", "-", ".", "no", "false"):
			return fail(t.Line, "%s does not say whether the set has %s; write 1 or 0", notation.Quote(text), notation.Quote(t.Column))
		}
		lines[t.node] = t.Line
	}
	for q, line := range lines {
		if line > 0 {
			r.add(ir.Node(q), "", "{"+strings.Join(items[q], ", ")+"}", line)
		}
	}
	return nil
}
