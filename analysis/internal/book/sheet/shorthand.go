package sheet

import (
	"regexp"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/notation"
	"github.com/pals-lsp/pals/analysis/internal/ir"
)

var listMark = regexp.MustCompile(`^\s*(?:[-*•◦‣]|\(?[0-9]{1,6}[.)])\s+`)

// withoutListMark removes the bullet or the number before a fact.
func withoutListMark(line string) string {
	if rest := line[len(listMark.FindString(line)):]; rest != line && startsFact(strings.TrimLeft(rest, "*`$")) {
		return rest
	}
	return line
}

// oneNodeEach writes out the records that speak of several nodes: "q1, q2: x" and "LV(q1) = {x}; LV(q2) = {y}".
func (r *reader) oneNodeEach(all []record) (single []record) {
	for _, current := range all {
		facts := r.factsIn(current.text)
		if len(facts) < 2 {
			facts = []string{current.text}
		}
		for _, fact := range facts {
			single = append(single, record{fact, current.line})
		}
	}
	return single
}

func (r *reader) factsIn(line string) (facts []string) {
	if !strings.ContainsAny(line, ":=") {
		return nil
	}
	var sharing []string // the nodes before the first that has a fact
	var groups [][]string
	for _, part := range notation.Split(line, ",;") {
		switch end := strings.IndexAny(part, ":="); {
		case end > 0 && r.isLabel(part[:end]):
			groups = append(groups, []string{part})
		case groups != nil:
			groups[len(groups)-1] = append(groups[len(groups)-1], part)
		case r.isLabel(part) && !slices.Contains(sharing, part) && len(sharing) < len(r.sheet):
			sharing = append(sharing, part)
		default:
			return nil
		}
	}
	for _, group := range groups {
		facts = append(facts, strings.Join(group, ", "))
	}
	for _, label := range sharing {
		if facts != nil {
			facts = append(facts, label+facts[0][strings.IndexAny(facts[0], ":="):])
		}
	}
	return facts
}

// isLabel reports whether a text names a node, and cannot be a variable or a number.
func (r *reader) isLabel(text string) bool {
	l, ok := leadOf(text)
	_, isNode := r.Nodes.Find(l.node)
	return ok && isNode && l.rest == "" && looksLikeNode(l.node) && !slices.Contains(r.Columns, l.node)
}

// referent returns the node whose fact a cell stands for, as "LV(q1)" and "same as q1" do.
func (r *reader) referent(cell notation.Cell) (ir.Node, bool) {
	text, inWords := strings.CutPrefix(cell.Text, "same as ")
	symbol, _, applied := strings.Cut(text, "(")
	if cell.Column != "" || !inWords && (!applied || !notation.IsWord(symbol, r.Titles...)) {
		return ir.NoNode, false
	}
	return r.nodeIn(text)
}

// followReferences gives each node that refers to another the cells of that one.
func (r *reader) followReferences() error {
	for q, cells := range r.sheet {
		for steps := 0; len(r.sheet[q]) == 1; steps++ {
			other, refers := r.referent(r.sheet[q][0])
			if !refers {
				break
			}
			if r.sheet[other] == nil || steps == len(r.sheet) {
				return fail(cells[0].Line, "%s refers to a fact that is never written out", notation.Quote(cells[0].Text))
			}
			r.sheet[q] = slices.Clone(r.sheet[other])
			for i := range r.sheet[q] {
				r.sheet[q][i].Line = cells[0].Line
			}
		}
	}
	return nil
}
