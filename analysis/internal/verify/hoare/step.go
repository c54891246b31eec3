// Package hoare cuts a program with annotations into the steps of a Hoare proof, as the course's
// Chip does: each annotation must follow from the nearest ones before it, and from nothing earlier.
// It is partial correctness, so a run that is stuck proves anything.
package hoare

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

// A Step is the triple {From} Edges {To}.
type Step struct {
	// From is the annotation that is assumed. It is nil at the start of a program without a precondition.
	From, To *ir.Claim
	// Initial says that the step starts with the program, so that `init` holds too.
	Initial bool
	// Start is the node at which From stands.
	Start ir.Node
	// Edges are those on the paths from there that pass no other annotation. Each path ends with Last.
	// There are none if the two annotations stand side by side.
	Edges []*ir.Edge
	Last  *ir.Edge
	// Via is the edge by which a run comes to To, or nil at the start of the program.
	Via *ir.Edge
}

// Steps returns the steps of a program's proof. Those that lead to one annotation are in source order.
func Steps(g *ir.Graph) (steps []Step) {
	from, initial := g.Program.Precondition, true
	for _, claim := range g.InitialClaims {
		steps = append(steps, Step{From: from, To: claim, Initial: initial})
		from, initial = claim, false
	}
	first := Step{From: from, Initial: initial}
	for _, edge := range g.Edges {
		for i, claim := range edge.Claims {
			if i == 0 {
				steps = append(steps, stepsThrough(g, edge, first)...)
			} else {
				steps = append(steps, Step{From: edge.Claims[i-1], To: claim, Start: edge.To, Via: edge})
			}
		}
	}
	return steps
}

// stepsThrough walks back from an edge to each of the nearest annotations. first is the one at q▷.
func stepsThrough(g *ir.Graph, last *ir.Edge, first Step) (steps []Step) {
	add := func(step Step) {
		if !slices.ContainsFunc(steps, func(s Step) bool { return s.From == step.From && s.Start == step.Start }) {
			steps = append(steps, step)
		}
	}
	behind := map[ir.Node]bool{last.From: true}
	for pending := []ir.Node{last.From}; len(pending) > 0; pending = pending[1:] {
		if pending[0] == g.Initial() {
			add(first)
		}
		for _, edge := range g.In(pending[0]) {
			if len(edge.Claims) > 0 {
				add(Step{From: edge.Claims[len(edge.Claims)-1], Start: edge.To})
			} else if !behind[edge.From] {
				behind[edge.From], pending = true, append(pending, edge.From)
			}
		}
	}
	for i := range steps {
		step := &steps[i]
		step.To, step.Last, step.Via = last.Claims[0], last, last
		seen := map[ir.Node]bool{step.Start: true}
		for pending := []ir.Node{step.Start}; len(pending) > 0; pending = pending[1:] {
			for _, edge := range g.Out(pending[0]) {
				if inside := len(edge.Claims) == 0 && behind[edge.To]; inside || edge == last {
					if step.Edges = append(step.Edges, edge); inside && !seen[edge.To] {
						seen[edge.To], pending = true, append(pending, edge.To)
					}
				}
			}
		}
	}
	return steps
}

// System returns the step's runs, with one goal: that To is false at their end.
func (s Step) System(context *system.Context) (*system.System, *system.Origin) {
	b, g := system.NewBuilder(context), context.Program.Graph()
	b.Unstructured, b.Midway = true, !s.Initial
	nodes := map[ir.Node]int{}
	node := func(q ir.Node) int {
		if nodes[q] == 0 {
			nodes[q] = b.Node()
		}
		return nodes[q]
	}
	end := node(s.Start)
	b.Assume(system.Start, s.From, end)
	for _, edge := range s.Edges {
		to := node(edge.To)
		if edge == s.Last {
			end = b.Node()
			to = end
		}
		b.Act(node(edge.From), edge.Action, to)
		if loop := edge.Action.Owner; edge.Action.Kind == ir.Test && len(loop.Lemmas) > 0 && edge == g.Out(edge.From)[0] {
			for _, lemma := range loop.Lemmas {
				b.Suggest(node(edge.From), lemma)
			}
		}
	}
	b.Goal(system.Goal{Want: system.Decide, Unless: -1, Probes: []system.Probe{b.Denies(end, s.To)}})
	return b.Finish()
}

// HasGap reports whether the step has text with an error.
func (s Step) HasGap() bool {
	broken := func(claim *ir.Claim) (found bool) {
		if claim != nil {
			claim.Condition.Walk(func(e *ir.Expr) bool {
				found = found || e.Kind == ir.Unknown
				return !found
			})
		}
		return found
	}
	return broken(s.From) || broken(s.To) || slices.ContainsFunc(s.Edges, func(e *ir.Edge) bool {
		return broken(&ir.Claim{Condition: e.Action.Value}) || broken(&ir.Claim{Condition: e.Action.Index}) ||
			e.Action.Kind == ir.Havoc || e.Action.Owner.Unclosed
	})
}

// Repeats reports whether the step ends an iteration of the loop whose invariant To is.
func (s Step) Repeats(p *ir.Program) bool {
	loop := s.To.Owner
	if loop.Kind != ir.Loop || s.Via == nil {
		return false
	}
	offset := p.Start(s.Via.Action.Owner) - p.Start(loop)
	return 0 <= offset && offset < loop.Width
}

// FullyAnnotated reports whether a program has what Chip asks for: an annotation
// before and after each top-level command, and an invariant on each loop.
func FullyAnnotated(p *ir.Program) bool {
	annotated, complete := p.Precondition != nil, p.Root.Edges > 0 && !p.Root.HasGap && !p.IsFlat()
	var visit func(r *ir.Region)
	visit = func(r *ir.Region) {
		switch r.Kind {
		case ir.Sequence:
			for _, part := range r.Parts {
				visit(part.Region)
			}
		case ir.Annotation:
			annotated = true
		default:
			complete, annotated = complete && annotated, false
		}
	}
	visit(p.Root)
	p.Root.Walk(0, func(r *ir.Region, _ int) bool {
		complete = complete && (r.Kind != ir.Loop || r.Claim != nil)
		return complete && r.HasLoop
	})
	return complete && annotated
}
