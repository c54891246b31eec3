package security

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/syntax"
)

// An Explanation is a Derivation in the book's notation.
type Explanation struct {
	// Inferences derive the flows of section 7.4, unless the program is too large for a matrix.
	Inferences []Inference `json:"inferences,omitzero"`
	Derivation []Line      `json:"derivation"`
	// Conditions are all the side conditions, split into the form ℓx ⊑ ℓy.
	// It lists each once, and at most maxConditions.
	Conditions []string `json:"conditions"`
}

// A Line is one judgement.
type Line struct {
	Line       int      `json:"line"`
	Depth      int      `json:"depth"`
	Command    string   `json:"command"`
	Type       string   `json:"type"`
	Conditions []string `json:"conditions"`
}

// Bounds on the size of an explanation. Past them it has an ellipsis.
const (
	maxConditions = 1000
	maxOperands   = 6
	maxCommand    = 48 // letters
)

type writer struct {
	*Derivation
	program *ir.Program
	lines   *syntax.Lines
}

// reason says why the program is not typable, if it is not.
func (w writer) reason() string {
	if w.Obstacle != nil {
		return w.Obstacle.Error()
	}
	for _, j := range w.Judgements {
		for _, c := range j.Conditions {
			if c.Fails {
				return fmt.Sprintf("line %d needs %s", w.line(j), w.culprit(c))
			}
		}
	}
	return ""
}

func (w writer) explanation() *Explanation {
	e := &Explanation{Derivation: []Line{}, Conditions: []string{}}
	var pairs orderedSet[[2]Container]
	for _, j := range w.Judgements {
		line := Line{Line: w.line(j), Depth: j.Depth, Command: outline(j), Type: w.typeOf(j), Conditions: []string{}}
		for _, c := range j.Conditions {
			line.Conditions = append(line.Conditions, w.condition(c))
			c.split(&pairs)
		}
		e.Derivation = append(e.Derivation, line)
	}
	for _, pair := range pairs.list[:min(len(pairs.list), maxConditions)] {
		e.Conditions = append(e.Conditions, w.symbol(pair[0])+" ⊑ "+w.symbol(pair[1]))
	}
	if len(pairs.list) > maxConditions {
		e.Conditions = append(e.Conditions, "…")
	}
	return e
}

// split adds the pairs of distinct containers of which the condition is the conjunction.
func (c Condition) split(pairs *orderedSet[[2]Container]) {
	for _, from := range c.From {
		for _, to := range c.To {
			if len(pairs.list) > maxConditions {
				return
			}
			if from != to {
				pairs.add([2]Container{from, to})
			}
		}
	}
}

func (w writer) condition(c Condition) string {
	text := w.combine(c.From, " ⊔ ", "⊥") + " ⊑ " + w.combine(c.To, " ⊓ ", "⊤") + " (" + c.Kind.String() + ")"
	if c.Fails {
		text += " fails: " + w.culprit(c)
	}
	return text
}

// culprit picks from a condition that fails two containers that are out of order.
func (w writer) culprit(c Condition) string {
	for _, from := range c.From {
		source, _ := w.Levels.Level(from)
		for _, to := range c.To {
			if sink, _ := w.Levels.Level(to); !source.Leq(sink) {
				return fmt.Sprintf("%s ⊑ %s, but %s ⋢ %s", w.symbol(from), w.symbol(to), source, sink)
			}
		}
	}
	return ""
}

func (w writer) typeOf(j Judgement) string {
	if w.Levels != nil {
		return "[" + j.Lower.String() + ", " + j.Upper.String() + "]"
	}
	var modified []Container
	for _, v := range j.Modified[:min(len(j.Modified), maxOperands+1)] {
		modified = append(modified, Container{Var: v})
	}
	return "[" + w.combine(modified, " ⊓ ", "⊤") + ", " + w.combine(modified, " ⊔ ", "⊥") + "]"
}

// combine writes the join or the meet of some containers' levels.
func (w writer) combine(containers []Container, operator, unit string) string {
	if len(containers) == 0 {
		return unit
	}
	var symbols []string
	for _, c := range containers[:min(len(containers), maxOperands)] {
		symbols = append(symbols, w.symbol(c))
	}
	if len(containers) > maxOperands {
		symbols = append(symbols, "…")
	}
	return strings.Join(symbols, operator)
}

// symbol is ℓx for a container x. A jump's says where it stands: ℓbreak@3:12.
func (w writer) symbol(c Container) string {
	if c.Jump == nil {
		return "ℓ" + c.String()
	}
	keyword, _, _ := strings.Cut(c.String(), " ")
	at := w.lines.Position(w.program.Span(c.Jump.Place).Start)
	return fmt.Sprintf("ℓ%s@%d:%d", keyword, at.Line, at.Column)
}

func (w writer) line(j Judgement) int {
	if j.Guard != nil {
		return w.lines.Index(w.program.Span(j.Guard.Place).Start) + 1
	}
	r := j.Region
	for r.Kind == ir.Sequence && len(r.Parts) > 0 { // it may begin with comments
		r = r.Parts[0].Region
	}
	return w.lines.Index(w.program.Start(r)) + 1
}

// outline writes a judgement's command as in Guarded Commands, without its premises.
func outline(j Judgement) string {
	switch {
	case j.Guard != nil:
		return shorten(j.Guard.String()) + " -> …"
	case j.Region.Action != nil:
		return shorten(j.Region.Action.String())
	case j.Region.Kind == ir.Choice:
		return "if … fi"
	case j.Region.Kind == ir.Loop:
		return "do … od"
	case j.Region.Kind == ir.Try:
		return "try … yrt"
	}
	return "… ; …"
}

func shorten(text string) string {
	if letters := []rune(text); len(letters) > maxCommand {
		return string(slices.Concat(letters[:maxCommand-1], []rune("…")))
	}
	return text
}
