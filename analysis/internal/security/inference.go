package security

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// An Inference is one use of a rule of section 7.4, which concludes ⊢ Command : Flows.
// They are numbered from 1, and a Command refers to its premises by number, as in "(1) ; (2)".
type Inference struct {
	Line    int    `json:"line"`
	Rule    string `json:"rule"`
	Command string `json:"command"`
	// Flows are written as "y →E x". Past maxFlows they end in an ellipsis.
	Flows []string `json:"flows"`
}

// Bounds on the size of a derivation.
const (
	maxInferences = 2000
	maxFlows      = 200
)

// An inferrer applies the rules one at a time. Unlike [Relation.measure] it takes no shortcut in loops.
type inferrer struct {
	*Relation
	writer
	ctx   context.Context
	steps []Inference
	names []string // of the containers
	order []int    // of their numbers, by name
}

// inferences derives ⊢ C : F for the whole program, premises first. It gives the first maxInferences.
func (r *Relation) inferences(ctx context.Context, w writer) []Inference {
	in := &inferrer{Relation: r, writer: w, ctx: ctx, steps: []Inference{}}
	for n, c := range r.numbers.list {
		in.names, in.order = append(in.names, strings.TrimPrefix(w.symbol(c), "ℓ")), append(in.order, n)
	}
	slices.SortStableFunc(in.order, func(a, b int) int { return strings.Compare(in.names[a], in.names[b]) })
	in.infer(r.analysis.root, 1)
	return in.steps
}

// A premise is a judgement that has been derived. Its matrix is its user's to change.
type premise struct {
	flows  matrix
	number string
}

func (in *inferrer) infer(c *command, line int) premise {
	if c.region != nil {
		line = in.line(Judgement{Region: c.region})
	}
	if c.form == basic && c.region != nil && c.region.Action != nil {
		return in.conclude(line, "axiom", shorten(c.region.Action.String()), in.direct(c))
	}
	sum, numbers := premise{flows: matrix{}}, []string{}
	var outer column
	known := map[*control]*column{}
	in.addControls(&outer, c.controls, known)
	for _, p := range c.parts {
		if len(in.steps) >= maxInferences || in.ctx.Err() != nil {
			break
		}
		next := in.infer(p.command, line)
		if in.govern(next.flows, p, &outer, known) || len(p.controls) > 0 {
			next = in.controlled(p, next, line)
		}
		in.addControls(&outer, p.onward, known)
		switch {
		case sum.number == "":
			sum = next
		case c.form == sequence:
			sum.flows.then(next.flows)
			sum = in.conclude(line, "sequence", sum.number+" ; "+next.number, sum.flows)
		default:
			sum.flows.add(next.flows)
		}
		numbers = append(numbers, next.number)
	}
	if len(numbers) > 1 && c.form != sequence {
		sum = in.conclude(line, "choice", strings.Join(numbers, " [] "), sum.flows)
	}
	switch {
	case sum.number == "":
		return in.conclude(line, "axiom", "skip", sum.flows)
	case c.form == loop:
		sum.flows.close(in.ctx)
		return in.conclude(line, "iteration", "do "+sum.number+" od", sum.flows)
	case c.form == choice && c.region != nil && c.region.Kind == ir.Choice:
		return in.conclude(line, "conditional", "if "+sum.number+" fi", sum.flows)
	}
	return sum
}

// controlled concludes the term for one branch in the rule for guarded commands, or for a part that a jump may skip.
func (in *inferrer) controlled(p part, body premise, line int) premise {
	if len(p.controls) == 0 || p.controls[0].guard == nil {
		return in.conclude(line, "under control", body.number, body.flows)
	}
	guard := p.controls[0].guard
	return in.conclude(in.line(Judgement{Guard: guard}), "guard", shorten(guard.String())+" -> "+body.number, body.flows)
}

func (in *inferrer) conclude(line int, rule, command string, f matrix) premise {
	step := Inference{line, rule, command, []string{}}
	for _, from := range in.order {
		for _, to := range in.order {
			if kind := f.at(from, to); kind != None && len(step.Flows) <= maxFlows {
				step.Flows = append(step.Flows, in.names[from]+" →"+kind.Letter()+" "+in.names[to])
			}
		}
		if len(step.Flows) > maxFlows {
			step.Flows[maxFlows] = "…"
			break
		}
	}
	if len(in.steps) < maxInferences {
		in.steps = append(in.steps, step)
	}
	return premise{f, fmt.Sprintf("(%d)", len(in.steps))}
}

// WithImplicitIndices returns the analysis of exercise 7.36, in whose Relation
// the flow from an index is implicit in a value too, as from j in x := B[j].
func (a *Analysis) WithImplicitIndices() *Analysis {
	variant := *a
	variant.implicitIndices = true
	return &variant
}

// onlyIndexes reports whether the source of a flow is not in ov(a) for the value a that flows.
func onlyIndexes(flow Flow) bool {
	value := flow.Action.Value
	if i := slices.Index(flow.Action.Vars, flow.To.Var); i >= 0 && flow.Action.Kind == ir.AssignAll {
		value = flow.Action.Values[i]
	}
	outside := value == nil // an input has no expression
	value.Walk(func(e *ir.Expr) bool {
		source := e.Var
		if e.Kind == ir.Length {
			source = source.Length()
		}
		outside = outside || source == flow.From.Var
		return e.Kind != ir.Element && e.Kind != ir.Sanitise
	})
	return !outside
}
