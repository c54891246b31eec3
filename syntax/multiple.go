package syntax

import (
	"slices"
	"strconv"
	"strings"

	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/internal/wording"
)

// atMultipleAssignment reports whether the comma after a target leads on to :=.
func (p *parser) atMultipleAssignment() bool {
	const longest = 200 // tokens; a bound keeps the parser linear
	token := p.token
	for n := 0; n < longest && token.Kind != scan.Becomes; n++ {
		if token = p.after(token); token.NewLine || token.Kind == scan.Semicolon || token.Kind == scan.EOF {
			return false
		}
	}
	return p.at(scan.Comma) && token.Kind == scan.Becomes
}

// multipleAssignment reads the rest of Dijkstra's x, y := a, b, only to refuse it.
func (p *parser) multipleAssignment(first *Expr) {
	const mostRepairs = 20 // each searches the text for a free name
	targets := []*Expr{first}
	for !p.failed && p.accept(",") {
		targets = append(targets, p.target("a variable"))
	}
	var values []*Expr
	for more := !p.failed && p.accept(":="); more; more = !p.failed && p.accept(",") {
		values = append(values, p.expression())
	}
	span := Span{Start: first.Span.Start + p.base, End: p.end()}
	ours, repair := "x := a; y := b", (*Edit)(nil)
	if !p.failed && len(values) == len(targets) && p.language == GCL && p.errors < mostRepairs {
		if text, ok := p.oneAtATime(targets, values); ok {
			ours, repair = text, &Edit{span, text}
		}
	}
	message := p.language.Name() + " has no multiple assignment: set one name at a time, as in " + wording.Quote(ours)
	p.reportRemedy(span, message, repair, "Set one name at a time")
	p.failed = true
}

// oneAtATime returns assignments that do in turn what a multiple one does at once.
// A value waits in a new variable if a later one reads its target.
func (p *parser) oneAtATime(targets, values []*Expr) (string, bool) {
	source := func(e *Expr) string { return e.Span.Shift(p.base).In(p.text) }
	var now, later []string
	spare := 0
	for i, target := range targets {
		if slices.ContainsFunc(targets, func(other *Expr) bool { return other.X.mentions(target.Text) }) {
			return "", false // an index would move
		}
		if !slices.ContainsFunc(values[i+1:], func(value *Expr) bool { return value.mentions(target.Text) }) {
			now = append(now, source(target)+" := "+source(values[i]))
			continue
		}
		var name string
		for taken := true; taken; taken = strings.Contains(p.text, name) {
			if spare++; spare > 2*len(targets)+9 {
				return "", false
			}
			name = "t" + strconv.Itoa(spare)
		}
		now, later = append(now, name+" := "+source(values[i])), append(later, source(target)+" := "+name)
	}
	return strings.Join(append(now, later...), "; "), true
}

func (e *Expr) mentions(name string) (found bool) {
	e.Walk(func(e *Expr) bool {
		found = found || e.Text == name
		return !found
	})
	return found
}
