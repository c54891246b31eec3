package interp

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// Explain says what went wrong in a run of p: "index `i + 1` is 10, but `A` has indices 0 to 9".
func (f Failure) Explain(p *ir.Program) string {
	operand := wording.Quote(f.Check.Operand.String())
	switch f.Check.Kind {
	case ir.DivisionCheck:
		return fmt.Sprintf("divisor %s is 0", operand)
	case ir.ExponentCheck:
		return fmt.Sprintf("exponent %s is %s", operand, f.Operand(p))
	case ir.IndexCheck:
		return fmt.Sprintf("index %s is %s, but %s", operand, f.Operand(p), Indices(f.Check.Array, f.Length))
	default:
		return fmt.Sprintf("assertion %s is false", operand)
	}
}

// Operand words the value of the operand, so that it can follow "is".
func (f Failure) Operand(p *ir.Program) string {
	if f.Check.Operand.Kind == ir.String {
		return "a string"
	}
	return p.Spell(f.Value)
}

// Indices says which indices an array of some length has.
func Indices(array ir.Var, length int64) string {
	if length == 1 {
		return fmt.Sprintf("`%s` has only index 0", array.Written())
	}
	return fmt.Sprintf("`%s` has indices 0 to %d", array.Written(), length-1)
}

// Explain says in one sentence how the run ended, given the lines of the program's text.
func (r Result) Explain(lines *syntax.Lines) string {
	g := r.run.graph
	steps := fmt.Sprintf("after %d steps", r.Steps)
	if r.Steps == 1 {
		steps = "after 1 step"
	}
	where := fmt.Sprintf("at %s %s", g.Name(r.Node), steps)
	if out := g.Out(r.Node); len(out) > 0 {
		line := lines.Position(g.Program.Span(out[0].Action.Place).Start).Line
		where = fmt.Sprintf("at %s (line %d) %s", g.Name(r.Node), line, steps)
	}
	switch r.Status {
	case Terminated:
		return "terminated " + steps
	case Stuck:
		return "stuck " + where + ": " + r.whyStuck()
	case TooLarge:
		return fmt.Sprintf("stopped %s: a number has more than %d bits", where, bigint.MaxBits)
	case Gap:
		return "stopped " + where + ": the statement has an error"
	default:
		return "out of steps " + where
	}
}

func (r Result) whyStuck() string {
	const mostReasons = 5
	if r.WrongChoice {
		return fmt.Sprintf("choice %d is out of range, as %d edges are enabled", r.run.input.Choices[len(r.Choices)], len(r.run.enabled))
	}
	var reasons []string
	said := map[string]bool{}
	for _, obstacle := range r.Blocked {
		if reason := obstacle.explain(r.run.graph.Program); !said[reason] {
			said[reason], reasons = true, append(reasons, reason)
		}
	}
	switch {
	case len(reasons) == 0:
		return "no edge leaves the node"
	case len(reasons) > mostReasons:
		reasons = append(reasons[:mostReasons], fmt.Sprintf("%d more edges are blocked", len(reasons)-mostReasons))
	}
	return strings.Join(reasons, "; ")
}

// explain says why the edge cannot be taken.
func (o Obstacle) explain(p *ir.Program) string {
	switch a := o.Edge.Action; {
	case o.Check != nil:
		return o.Explain(p)
	case a.Kind != ir.Test:
		return fmt.Sprintf("channel `%s` ran empty", a.Channel)
	case a.Form == ir.Assumption:
		return fmt.Sprintf("assumption %s is false", wording.Quote(a.Value.String()))
	default:
		return fmt.Sprintf("guard %s is false", wording.Quote(a.Value.String()))
	}
}

// Notes says what was odd about the input: values that were missing, that break
// `init`, or that the program never looks at.
func (r Result) Notes() (notes []string) {
	const mostNames = 10
	p, given := r.run.graph.Program, r.run.input.Memory.Clone()
	if _, agrees := given.Alternative(p); !agrees {
		notes = append(notes, "the input does not agree with the `init` directive, so the verdicts do not speak of this run")
	}
	inputs := Inputs(p)
	for _, v := range given.Vars() {
		_, used := slices.BinarySearchFunc(inputs, v, ir.Var.Compare)
		// A run that skips the assignment ends with the given value, which is an effect.
		isKept := v.Kind() == ir.Scalar && r.Memory.Has(v) && r.Memory.Variables[v].Equal(given.Variables[v])
		if !used && !isKept && v.Kind() != ir.Channel && len(notes) < mostNames {
			notes = append(notes, fmt.Sprintf("the value given for `%s` has no effect, because the program sets it before it reads it", v)+advice(p, v))
		}
	}
	var taken []string
	supplied := r.Replay().Memory
	for _, v := range slices.SortedFunc(slices.Values(r.Defaulted), ir.Var.Compare) {
		taken = append(taken, v.String()+" = "+supplied.Spell(p, v, mostNames))
	}
	if len(taken) > mostNames {
		taken = append(taken[:mostNames], fmt.Sprintf("and %d more", len(taken)-mostNames))
	}
	if len(taken) > 0 {
		notes = append(notes, "no value was given, so the run took "+strings.Join(taken, ", "))
	}
	return notes
}

// advice tells how to make an input of a variable that its declaration sets to zero.
func advice(p *ir.Program, v ir.Var) string {
	zeroes := func(edge *ir.Edge) bool {
		return edge.Action.Form == ir.Declaration && (edge.Action.Var == v || slices.Contains(edge.Action.Vars, v))
	}
	if !p.IsLocal(v) && slices.ContainsFunc(p.Graph().Edges, zeroes) {
		return fmt.Sprintf("; `//@ init %s in [-inf, inf]` replaces the zero of its declaration", v)
	}
	return ""
}
