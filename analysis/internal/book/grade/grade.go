// Package grade checks analysis results and program graphs that were made by hand.
//
// It makes the book's distinction (definition 2.11 and exercise 2.18). An answer
// may violate a constraint; it may solve them all without being the best solution;
// or it may be that solution.
package grade

import (
	"fmt"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/book/notation"
	"github.com/pals-lsp/pals/analysis/internal/book/registry"
	"github.com/pals-lsp/pals/analysis/internal/book/sheet"
	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// A Verdict is the outcome for one answer.
type Verdict string

// The verdicts.
const (
	Correct    Verdict = "correct"
	Imprecise  Verdict = "imprecise"
	Violated   Verdict = "violated"
	Unreadable Verdict = "unreadable"
	Incomplete Verdict = "incomplete" // only in practice: nothing is wrong so far
)

// A Mark is a verdict with its reasons.
type Mark struct {
	Path     string   `json:"path"` // of the answer
	Verdict  Verdict  `json:"verdict"`
	Messages []string `json:"messages"`
}

// maxMessages is the most reasons that a Mark lists.
const maxMessages = 20

func newMark(verdict Verdict, messages ...string) Mark {
	if more := len(messages) - maxMessages; more > 0 {
		messages = append(messages[:maxMessages], fmt.Sprintf("and %d more", more))
	}
	return Mark{Verdict: verdict, Messages: append([]string{}, messages...)}
}

// A Grader marks the answers to one analysis of one graph. It is not safe for concurrent use.
type Grader struct {
	*registry.System
	layout sheet.Layout
	// read keeps the last cells of each node that were correct, since most cells of most answers are.
	read [][]notation.Cell
}

// New returns a grader for the constraints of a system.
func New(s *registry.System) *Grader {
	layout := sheet.Layout{Nodes: notation.NodesOf(s.Graph), Titles: []string{s.Analysis.Symbol, s.Analysis.Title, s.Analysis.Name}}
	if !slices.Equal(s.Columns, []string{s.Analysis.Symbol + "(q)"}) {
		layout.Columns = s.Columns
	}
	if s.Sets != nil && !s.Sets.IsMapping() {
		layout.IsItem = func(text string) bool {
			_, err := s.Sets.Item(text)
			return err == nil
		}
	}
	return &Grader{s, layout, make([][]notation.Cell, s.Graph.Nodes())}
}

// Grade marks the text of an answer.
func (g *Grader) Grade(text string) Mark {
	cells, err := sheet.Read(text, g.layout)
	if err != nil {
		return newMark(Unreadable, err.Error())
	}
	g.Refuel()
	a, problems := g.answer(cells)
	if problems != nil {
		return newMark(Unreadable, problems...)
	}
	var remarks []string
	if other := g.stronglyLive(cells); other != nil && other.differences() < a.differences() {
		a, remarks = other, []string{"the sets are read as the strongly live variables"}
	}
	verdict, faults := g.judge(a)
	if err := g.Exhausted(); err != nil {
		return newMark(Unreadable, "the facts are too large to check: "+err.Error())
	}
	var messages []string
	for _, f := range faults {
		messages = append(messages, fmt.Sprintf("line %d: %s", cells[f.node][0].Line, g.describe(verdict, f)))
	}
	if verdict == Correct && a.differences() > 0 {
		remarks = append(remarks, "this solves the constraints, and is more precise than the widening's result")
	}
	return newMark(verdict, append(messages, remarks...)...)
}

// An answer has a fact for each node, or nil where it has none.
type answer struct {
	facts   []registry.Fact
	differs []bool // from the solution
}

func (g *Grader) newAnswer() *answer {
	return &answer{make([]registry.Fact, g.Graph.Nodes()), make([]bool, g.Graph.Nodes())}
}

func (a *answer) differences() (n int) {
	for _, differs := range a.differs {
		if differs {
			n++
		}
	}
	return n
}

func (g *Grader) answer(cells sheet.Sheet) (a *answer, problems []string) {
	a = g.newAnswer()
	for q := range cells {
		if err := g.enter(a, ir.Node(q), cells[q]); err != nil {
			problems = append(problems, err.Error())
		}
	}
	return a, problems
}

// enter reads the fact of one node into an answer.
func (g *Grader) enter(a *answer, q ir.Node, cells []notation.Cell) error {
	solution := g.Fact(q)
	if slices.EqualFunc(cells, g.read[q], func(c, d notation.Cell) bool { return c.Column == d.Column && c.Text == d.Text }) {
		a.facts[q] = solution
		return nil
	}
	fact, err := g.Read(cells)
	if err != nil {
		return err
	}
	if a.facts[q], a.differs[q] = fact, !g.Leq(fact, solution) || !g.Leq(solution, fact); !a.differs[q] {
		g.read[q] = cells
	}
	return nil
}

// stronglyLive reads the sets that have no heading as complements, if the analysis has
// two columns. The facts of example 3.38 are the strongly live variables, but its name
// asks for the faint ones, so an answer is taken in the way that fits it best.
func (g *Grader) stronglyLive(cells sheet.Sheet) *answer {
	if g.Sets == nil || !g.Sets.IsComplement() {
		return nil
	}
	other := make(sheet.Sheet, len(cells))
	for q := range cells {
		for _, cell := range cells[q] {
			if cell.Column == "" {
				cell.Column = g.Columns[1]
			}
			other[q] = append(other[q], cell)
		}
	}
	if a, problems := g.answer(other); problems == nil {
		return a
	}
	return nil
}
