package registry

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/solver"
)

// A PathStep is a node of a path, with what that path alone gives there.
type PathStep struct {
	// Edge leads to Node. It is nil at the first step.
	Edge *ir.Edge
	Node ir.Node
	Fact Fact
}

// along applies the analysis functions along one path, as section 3.1 defines S⟦π⟧.
// At the end that gives Def(π) or AvExp(π), and backwards, at the start, Use(π) or VBExp(π).
func along[D any](g *ir.Graph, spec solver.Spec[D], path []string, wrap func(D) Fact) ([]PathStep, error) {
	steps, err := readPath(g, path)
	if err != nil {
		return nil, err
	}
	fact := spec.Initial
	if spec.Backward {
		for i, step := range slices.Backward(steps) {
			if steps[i].Fact = wrap(fact); step.Edge != nil {
				fact = spec.Transfer(step.Edge, fact)
			}
		}
		return steps, nil
	}
	if steps[0].Node != g.Initial() {
		return nil, fmt.Errorf("the path of a forward analysis starts at %s, not at %s", g.Name(g.Initial()), g.Name(steps[0].Node))
	}
	for i, step := range steps {
		if step.Edge != nil {
			fact = spec.Transfer(step.Edge, fact)
		}
		steps[i].Fact = wrap(fact)
	}
	return steps, nil
}

// readPath takes the names of nodes. The action between two may be given too, as
// the book does, and must be where two edges join them.
func readPath(g *ir.Graph, path []string) ([]PathStep, error) {
	nodes := map[string]ir.Node{"q>": g.Initial(), "qStart": g.Initial(), "q<": g.Final(), "qFinal": g.Final()}
	for q := range ir.Node(g.Nodes()) {
		nodes[g.Name(q)] = q
	}
	var steps []PathStep
	var action []string // its parts, for it may have commas
	for _, word := range path {
		q, isNode := nodes[strings.TrimSpace(word)]
		switch {
		case !isNode && steps != nil:
			action = append(action, word)
		case !isNode:
			return nil, fmt.Errorf("the path starts with %q, which is no node", word)
		case steps == nil:
			steps = []PathStep{{Node: q}}
		default:
			e, err := edgeBetween(g, steps[len(steps)-1].Node, q, strings.Join(action, ","))
			if err != nil {
				return nil, err
			}
			steps, action = append(steps, PathStep{Edge: e, Node: q}), nil
		}
	}
	if action != nil {
		return nil, fmt.Errorf("the path ends with %q, which is no node", strings.TrimSpace(action[len(action)-1]))
	}
	return steps, nil
}

func edgeBetween(g *ir.Graph, from, to ir.Node, action string) (*ir.Edge, error) {
	squeeze := strings.NewReplacer(" ", "", "≤", "<=", "≥", ">=", "≠", "!=").Replace
	var found []*ir.Edge
	var choices []string
	for _, e := range g.Out(from) {
		choices = append(choices, g.Triple(e))
		if e.To == to && (action == "" || squeeze(action) == squeeze(e.Action.String())) {
			found = append(found, e)
		}
	}
	leaving := strings.Join(choices, ", ")
	switch {
	case choices == nil:
		return nil, fmt.Errorf("the path goes on after %s, which no edge leaves", g.Name(from))
	case found == nil && action != "":
		return nil, fmt.Errorf("%q is neither a node nor an action from %s to %s; choose from %s", strings.TrimSpace(action), g.Name(from), g.Name(to), leaving)
	case found == nil:
		return nil, fmt.Errorf("no edge leads from %s to %s; choose from %s", g.Name(from), g.Name(to), leaving)
	case len(found) > 1 && action == "":
		return nil, fmt.Errorf("several edges lead from %s to %s, so put the action between them; choose from %s", g.Name(from), g.Name(to), leaving)
	}
	return found[0], nil
}
