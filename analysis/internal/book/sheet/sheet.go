// Package sheet finds in an answer what it says of each node. It reads tables
// as people write them: aligned text, Markdown, LaTeX, CSV and JSON, and lines
// such as "LV(q1) = {x, y}". What the cells mean is left to the analysis.
package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/notation"
	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// A Layout says which rows and columns an answer may have.
type Layout struct {
	Nodes *notation.Nodes
	// Columns are the parts of a fact, such as the variables, if it has any.
	Columns []string
	// Titles are names for the column of whole facts, besides those such as "LV(q)".
	Titles []string
	// IsItem, if the facts are sets, reports whether a text names something that they may hold.
	IsItem func(string) bool
}

// A Sheet holds the cells of each node, in the order in which they were written.
type Sheet [][]notation.Cell

// Read finds the cells of a text. Its error is a [*notation.Error].
func Read(text string, layout Layout) (Sheet, error) {
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	r := newReader(layout)
	if bare := withoutCommentLines(text); isJSON(bare) {
		return r.finish(r.json(withoutTrailingCommas(bare)))
	}
	all := r.oneNodeEach(records(text))
	// On a whole sheet the program, its graph and the working come first, and are full of nodes.
	if start := r.solutionTable(all); start > 0 {
		if sheet, err := r.finish(r.lines(all[start:])); err == nil {
			return sheet, nil
		}
		r = newReader(layout)
	}
	return r.finish(r.lines(all))
}

func newReader(layout Layout) *reader {
	return &reader{Layout: layout, sheet: make(Sheet, len(layout.Nodes.Names()))}
}

func (r *reader) finish(err error) (Sheet, error) {
	if err != nil {
		return nil, err
	}
	return r.sheet, cmp.Or(r.gatherTicks(), r.followReferences(), r.complete())
}

type reader struct {
	Layout
	sheet Sheet
	ticks []tick
	// passed is the last prose before the first fact. If a node is missing, it may have been meant as one.
	passed  record
	started bool
	prose   int // lines so far
}

func (r *reader) add(q ir.Node, column, text string, line int) {
	r.started = true
	r.sheet[q] = append(r.sheet[q], notation.Cell{Column: column, Text: strings.TrimSpace(text), Line: line})
}

func (r *reader) complete() error {
	var missing []string
	for q, cells := range r.sheet {
		if cells == nil {
			missing = append(missing, r.Nodes.Names()[q])
		}
	}
	switch len(missing) {
	case 0:
		return nil
	case len(r.sheet):
		return fail(min(r.passed.line, 1), "no line starts with a node; write a line such as `%s: …` for each of %s", missing[0], notation.List(missing))
	}
	follows := func(cells []notation.Cell) bool { return cells != nil && cells[0].Line == r.passed.line+1 }
	if r.passed.line > 0 && slices.ContainsFunc(r.sheet, follows) {
		return fail(r.passed.line, "%s starts with no node, and there is no fact for %s", notation.Quote(r.passed.text), notation.List(missing))
	}
	return fail(0, "there is no fact for %s", notation.List(missing))
}

// column returns the column that a heading names: a part of a fact, or "" for the whole.
func (r *reader) column(heading string) (column string, ok bool) {
	if slices.Contains(r.Columns, heading) {
		return heading, true
	}
	name, argument, applied := strings.Cut(strings.TrimSuffix(heading, ")"), "(")
	if applied && notation.IsWord(strings.TrimSpace(argument), "q", "node", "n", "", "·", "*", "qi", "q_i") {
		if i := r.similar(name); i >= 0 {
			return r.Columns[i], true
		}
		return "", true
	}
	if i := r.similar(heading); i >= 0 {
		return r.Columns[i], true
	}
	return "", notation.IsWord(heading, r.Titles...) || notation.IsWord(heading, "fact", "facts", "answer", "solution", "result", "value", "set", "memory")
}

// similar finds the one column that differs from a heading only as "Strongly_Live" does from "strongly live".
func (r *reader) similar(heading string) int {
	key := func(s string) string { return strings.ToLower(strings.ReplaceAll(notation.Key(s), "_", "")) }
	heading = key(strings.TrimSuffix(heading, "[]"))
	if heading == "slv" {
		heading = "stronglylive"
	}
	matches := func(column string) bool { return key(column) == heading }
	i := slices.IndexFunc(r.Columns, matches)
	if i >= 0 && slices.ContainsFunc(r.Columns[i+1:], matches) {
		return -1
	}
	return i
}

// isNodeHeading reports whether a heading names the column of the nodes.
func isNodeHeading(heading string) bool {
	return notation.IsWord(heading, "node", "nodes", "q", "state", "point", "program point", "label")
}

func fail(line int, format string, args ...any) error {
	return &notation.Error{Line: line, Message: fmt.Sprintf(format, args...)}
}

// unknownNode also explains the trace that an old encoding leaves.
func (r *reader) unknownNode(name string, line int) error {
	if name == "q?" {
		return fail(line, "unknown node `q?`; the file's encoding has lost ▷ or ◀, so save it as UTF-8, or write qStart and qFinal")
	}
	return fail(line, "%v", notation.Unknown("node", name, r.Nodes.Names()))
}
