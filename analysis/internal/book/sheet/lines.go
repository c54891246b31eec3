package sheet

import (
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/notation"
	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// lines reads the tables and the single lines of a text. It passes over prose,
// except right after a fact: that may be a part of the fact, and must not be lost.
func (r *reader) lines(all []record) error {
	var t *table
	last := ir.NoNode // of the record before
	for i := 0; i < len(all); i++ {
		current := all[i]
		switch {
		case current.isRule():
			continue
		case current.isBlank():
			last = ir.NoNode
			continue
		case last == ir.NoNode && r.isWorking(all[i:]):
			for i+1 < len(all) && !all[i+1].isBlank() {
				i++
			}
			continue
		}
		q, found := t.row(r, current, last)
		if !found {
			next, err := r.header(current, all[i+1:])
			if err != nil {
				return err
			}
			if next != nil {
				t, last = next, ir.NoNode
				continue
			}
			if q, err = r.line(current, last); err != nil {
				return err
			}
		}
		last = q
	}
	return nil
}

// maxProse bounds the lines without a fact, for each might be a header and is dear to read.
const maxProse = 10_000

// solutionTable returns the place of the first header such as pals writes over a solution, or -1.
func (r *reader) solutionTable(all []record) int {
	for i := range max(len(all)-1, 0) {
		if all[i+1].isRule() && strings.HasPrefix(strings.TrimLeft(all[i].text, " |"), "node ") && !r.isWorking(all[i:]) {
			return i
		}
	}
	return -1
}

// isWorking reports whether a table starts here that shows the way to the solution,
// such as the constraints or a trace. Its rows have nodes too.
func (r *reader) isWorking(rest []record) bool {
	if len(rest) < 2 || !rest[1].isRule() {
		return false
	}
	return slices.ContainsFunc(strings.Fields(rest[0].text), func(word string) bool {
		return notation.IsWord(word, "edge", "constraint", "Notes") && !slices.Contains(r.Columns, word)
	})
}

// A lead is the start of a line such as "q1: …", "LV(q1) = …" or "DS(q1)(x) = …".
type lead struct {
	symbol, node, column string
	marked               bool // more than a space follows
	rest                 string
}

func leadOf(line string) (l lead, ok bool) {
	line = strings.TrimLeft(line, " \t|,;\"'")
	end := strings.IndexAny(line, " \t:=,;|\"([{↦")
	if end < 0 {
		end = len(line)
	}
	if end > 0 && line[end-1] == '_' && strings.HasPrefix(line[end:], "{") { // q_{1}
		end += strings.IndexByte(line[end:], '}') + 1
	}
	l.node, l.rest = line[:end], line[end:]
	if after := strings.TrimLeft(l.rest, " "); !looksLikeNode(l.node) && (strings.HasPrefix(after, "(") || strings.HasPrefix(l.rest, "[")) {
		l.symbol = l.node
		if l.node, l.rest, ok = argument(after); !ok {
			return l, false
		}
		l.node, l.column, _ = strings.Cut(l.node, ",")
	}
	if column, rest, ok := argument(l.rest); ok && strings.HasPrefix(strings.TrimSpace(rest), "=") {
		l.column, l.rest = column, rest
	}
	l.node, l.column, l.rest = strings.TrimSpace(l.node), strings.TrimSpace(l.column), strings.TrimLeft(l.rest, " \"'")
	rest := strings.TrimLeft(l.rest, " \t:=,;|↦")
	if set, dashed := strings.CutPrefix(rest, "- "); dashed && strings.IndexAny(set, "{[∅Øø") == 0 {
		rest = set
	}
	l.marked, l.rest = l.symbol != "" || len(rest) < len(l.rest), strings.TrimRight(rest, " \t|.")
	return l, l.node != ""
}

// argument takes "(x)" or "[x]" from the start of a text.
func argument(text string) (inside, rest string, ok bool) {
	end := strings.IndexAny(text, ")]")
	if end < 0 || text[0] != '(' && text[0] != '[' {
		return "", text, false
	}
	return text[1:end], text[end+1:], true
}

// looksLikeNode reports whether a word is meant as a node, whether or not the graph has it.
func looksLikeNode(word string) bool {
	if len(word) < 2 || word[0] != 'q' && word[0] != 'Q' {
		return false
	}
	return word[1] < 'a' || word[1] > 'z' || notation.IsInitial(word) || notation.IsFinal(word)
}

// line reads a record that is no row of a table, and returns its node if it has one.
func (r *reader) line(current record, last ir.Node) (ir.Node, error) {
	l, ok := leadOf(current.text)
	q, isNode := r.Nodes.Find(l.node)
	switch {
	case ok && isNode && (l.marked || looksLikeNode(l.node) || l.node == r.Nodes.Names()[q]):
		r.fact(q, l, current.line)
		return q, nil
	case ok && looksLikeNode(l.node) && (last != ir.NoNode || l.marked || strings.ContainsAny(l.rest, "{[")) && !strings.HasSuffix(current.text, ":"):
		return ir.NoNode, r.unknownNode(l.node, current.line)
	case last == ir.NoNode:
		if r.prose++; r.prose > maxProse {
			return ir.NoNode, fail(current.line, "more than 10,000 lines have no fact, so this is no answer")
		}
		if !r.started {
			r.passed = current
		}
		return ir.NoNode, nil
	}
	if l.symbol == "" && r.goesOn(last, current) {
		return last, nil
	}
	if ok && l.marked {
		return ir.NoNode, r.unknownNode(l.node, current.line)
	}
	return ir.NoNode, fail(current.line, "%s starts with no node; choose from %s, or leave a blank line before a remark",
		notation.Quote(current.text), notation.List(r.Nodes.Names()))
}

// goesOn adds a record to the last fact of a node, if that is unfinished.
func (r *reader) goesOn(q ir.Node, current record) bool {
	if r.sheet[q] == nil { // It has only ticks.
		return false
	}
	before := &r.sheet[q][len(r.sheet[q])-1]
	if before.Text != "" && !strings.HasSuffix(before.Text, ",") || before.Column != "" || current.line-before.Line >= maxRecordLines {
		return false
	}
	before.Text = strings.TrimSpace(before.Text + " " + strings.TrimSpace(current.text))
	return true
}

// fact adds the rest of a line to its node, and to each further one in "LV(q1) = LV(q2) = {x}".
func (r *reader) fact(q ir.Node, l lead, line int) {
	nodes := []ir.Node{q}
	for len(nodes) < len(r.sheet) && l.symbol != "" && strings.HasPrefix(l.rest, l.symbol+"(") {
		next, ok := leadOf(l.rest)
		other, isNode := r.Nodes.Find(next.node)
		if !ok || !isNode || next.rest == "" && !strings.HasSuffix(l.rest, "=") { // The last is a reference.
			break
		}
		nodes, l.rest = append(nodes, other), next.rest
	}
	if i := r.similar(l.symbol); l.column == "" && l.symbol != "" && i >= 0 {
		l.column = r.Columns[i]
	}
	for _, q := range nodes {
		r.add(q, l.column, unquote(l.rest), line)
	}
}
