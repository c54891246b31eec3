package sheet

import (
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/notation"
	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// A table is what a header says of the rows below it.
type table struct {
	at      separator
	node    int            // the place of the nodes in a row
	columns map[int]string // by place; those that are not here are remarks
	width   int
	ticks   bool // the columns, or this row if it is across, are items of a set

	// across is set if the header has the nodes, and each row is one column of the sheet.
	across []ir.Node
}

// maxWidth is how many columns a table may have besides those of the variables or nodes.
const maxWidth = 100

// header returns the table that a record heads, or nil. The first row has to agree,
// for a title may also mention a variable.
func (r *reader) header(current record, rest []record) (*table, error) {
	below := slices.IndexFunc(rest[:min(len(rest), 8)], func(next record) bool { return !next.isRule() && !next.isBlank() })
	if below < 0 {
		return nil, nil
	}
	for _, at := range []separator{'|', '\t', ';', ',', gap, space} {
		headings := current.cells(at)
		onlyNodes := at == gap && len(r.Columns) == 0 && isNodeHeading(headings[0])
		if len(headings) > maxWidth+max(len(r.Columns), len(r.sheet)) || len(headings) < 2 && !onlyNodes {
			continue
		}
		if t := r.acrossHeader(headings, at); t != nil {
			return t, nil
		}
		if t, err := r.downHeader(headings, at, rest[below].cells(at)); t != nil || err != nil {
			return t, notation.Cell{Line: current.line}.Blame(err)
		}
	}
	return nil, nil
}

// acrossHeader recognises "variable, q▷, q1, …" and "LV(q▷), LV(q1), …".
func (r *reader) acrossHeader(headings []string, at separator) *table {
	t := &table{at: at}
	for i, heading := range headings {
		q, ok := r.nodeIn(heading)
		if !ok || slices.Contains(r.Columns, heading) || strings.Trim(heading, "0123456789") == "" {
			if q = ir.NoNode; i > 0 && heading != "" {
				return nil
			}
		}
		t.across = append(t.across, q)
	}
	if len(slices.DeleteFunc(slices.Clone(t.across), func(q ir.Node) bool { return q == ir.NoNode })) < 2 {
		return nil
	}
	return t
}

// nodeIn reads a cell such as "q1", "q1:" or "LV(q1)".
func (r *reader) nodeIn(cell string) (ir.Node, bool) {
	if q, ok := r.Nodes.Find(cell); ok {
		return q, true
	}
	if l, ok := leadOf(cell); ok && l.rest == "" && l.column == "" {
		return r.Nodes.Find(l.node)
	}
	return ir.NoNode, false
}

func (r *reader) downHeader(headings []string, at separator, first []string) (*table, error) {
	if _, isRow := r.nodeIn(headings[0]); isRow && !slices.Contains(r.Columns, headings[0]) {
		return nil, nil
	}
	if (at == gap || at == space) && len(first) == len(headings)+1 && !slices.ContainsFunc(headings, r.isNoColumn) {
		headings = append([]string{""}, headings...) // The corner is blank.
	}
	t := &table{at: at, node: r.nodePlace(headings, first), columns: map[int]string{}, width: len(headings)}
	if t.node < 0 {
		return nil, nil
	}
	var others []int
	for i, heading := range headings {
		if column, ok := r.column(heading); ok && i != t.node {
			t.columns[i] = column
		} else if i != t.node && !isRemark(heading) {
			others = append(others, i)
		}
	}
	isNoItem := func(i int) bool { return !r.isItem(headings[i]) }
	switch named := isNodeHeading(headings[t.node]); {
	case len(t.columns) == 0 && len(others) > 1 && (named || headings[t.node] == "") && !slices.ContainsFunc(others, isNoItem):
		t.ticks = true
		for _, i := range others {
			t.columns[i] = headings[i]
		}
	case len(t.columns) == 0 && len(others) == 1 && named && at != space:
		t.columns[others[0]] = ""
	case len(t.columns) == 0 && (!named || len(headings) > 1), len(others) > 0 && !named && (at == space || headings[t.node] != ""):
		return nil, nil
	case len(others) > 0 && len(r.Columns) > 0:
		return nil, notation.Unknown("column", headings[others[0]], r.Columns)
	}
	return t, nil
}

func (r *reader) isNoColumn(heading string) bool {
	_, ok := r.column(heading)
	return !ok
}

// nodePlace finds the nodes in the first row: under a heading that says so, or else
// under the first that names no column. A variable may be called q or node too.
func (r *reader) nodePlace(headings, first []string) int {
	place := -1
	for i, heading := range headings[:min(len(headings), len(first))] {
		_, isNode := r.nodeIn(first[i])
		isNode = isNode || looksLikeNode(first[i]) && !strings.ContainsAny(first[i], " {")
		free := r.isNoColumn(heading) || slices.Contains(headings[i+1:], heading)
		switch {
		case !isNode || !free:
		case isNodeHeading(heading):
			return i
		case place < 0 || looksLikeNode(first[i]) && !looksLikeNode(first[place]):
			place = i
		}
	}
	return place
}

func isRemark(heading string) bool {
	return strings.HasPrefix(heading, "Unnamed") ||
		notation.IsWord(heading, "", "#", "id", "no", "no.", "row", "index", "comment", "comments", "note", "notes", "remark", "remarks")
}

// row reads a record as a row of the table, if it is one. A row without a node goes
// on with the one before. A nil table has no rows.
func (t *table) row(r *reader, current record, last ir.Node) (q ir.Node, found bool) {
	if t == nil {
		return ir.NoNode, false
	}
	cells := current.cells(t.at)
	if t.across != nil {
		return t.rowAcross(r, cells, current.line)
	}
	if t.isAligned() {
		if len(cells) < t.width && t.width > 2 {
			if tight := current.cells(space); len(tight) == t.width {
				cells = tight
			}
		}
		if last != ir.NoNode && strings.HasPrefix(current.text, " ") && len(cells) == t.width-1 && !looksLikeNode(cells[0]) {
			cells = append([]string{""}, cells...)
		}
	}
	if t.node >= len(cells) {
		return ir.NoNode, false
	}
	if q, found = r.nodeIn(cells[t.node]); cells[t.node] == "" && last != ir.NoNode {
		q, found = last, true
	}
	if found {
		t.add(r, q, cells, current.line)
	}
	return q, found
}

// add gives the last column any cells beyond the header, as in "q1,x,y".
func (t *table) add(r *reader, q ir.Node, cells []string, line int) {
	if len(t.columns) == 0 { // The program has no variables.
		r.add(q, "", "[]", line)
	}
	for i := range t.width {
		column, ok := t.columns[i]
		switch {
		case !ok:
		case i >= len(cells):
			t.enter(r, q, column, "", line)
		case i == t.width-1:
			t.enter(r, q, column, t.rejoin(cells[i:]), line)
		default:
			t.enter(r, q, column, cells[i], line)
		}
	}
}

func (t *table) enter(r *reader, q ir.Node, column, text string, line int) {
	if t.ticks {
		r.ticks = append(r.ticks, tick{q, notation.Cell{Column: column, Text: text, Line: line}, t.isAligned()})
	} else {
		r.add(q, column, text, line)
	}
}

func (t *table) isAligned() bool { return t.at == gap || t.at == space }

func (t *table) rejoin(cells []string) string {
	if t.isAligned() {
		return strings.Join(cells, " ")
	}
	return strings.Join(slices.DeleteFunc(cells, func(cell string) bool { return cell == "" }), ", ")
}

func (t *table) rowAcross(r *reader, cells []string, line int) (last ir.Node, found bool) {
	column, nodes := "", t.across
	if len(cells) == len(nodes)+1 && nodes[0] != ir.NoNode { // The corner is blank.
		nodes = append([]ir.Node{ir.NoNode}, nodes...)
	}
	if nodes[0] == ir.NoNode {
		column, found = r.column(cells[0])
		if t.ticks = !found && r.isItem(cells[0]); t.ticks || !found && len(cells) > 1 && len(r.Columns) > 0 {
			column = cells[0] // The analysis lists its variables.
		}
	}
	if _, isHeader := r.nodeIn(cells[len(cells)-1]); len(cells) < 2 || isHeader && looksLikeNode(cells[len(cells)-1]) {
		return ir.NoNode, false
	}
	cells = append(cells, make([]string, len(nodes))...)
	for i, q := range nodes {
		if q != ir.NoNode {
			t.enter(r, q, column, cells[i], line)
		}
	}
	return ir.NoNode, true
}
