package lower

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// drawnNodes are the nodes of a drawing, by their ids.
type drawnNodes struct {
	ids      []string // the initial one first and the final one last
	names    map[string]string
	problems []syntax.Problem
}

// orderNodes names and orders the nodes of a drawing.
func orderNodes(drawing ir.Drawing) *drawnNodes {
	n := &drawnNodes{ids: slices.Clone(drawing.Nodes)}
	left, entered := map[string]bool{}, map[string]bool{}
	for _, edge := range drawing.Edges {
		n.ids = append(n.ids, edge.From, edge.To)
		left[edge.From], entered[edge.To] = true, true
	}
	slices.Sort(n.ids)
	n.ids = slices.Compact(n.ids)
	n.names = nodeNames(n.ids, drawing.Labels)
	slices.SortFunc(n.ids, func(a, b string) int { return byNumber(n.names[a], n.names[b]) })

	first, sources := n.take("q▷", "qStart", func(id string) bool { return left[id] && !entered[id] })
	if len(sources) != 1 {
		n.report(drawing, syntax.CodeSyntax, "the graph has no initial node"+because(sources, "enters")+": name one `q▷` or `qStart`")
	}
	if len(n.ids) == 0 && len(drawing.Edges) == 0 { // the graph of the empty program
		n.ids = []string{first}
		return n
	}
	last, sinks := n.take("q◀", "qFinal", func(id string) bool { return entered[id] && !left[id] })
	if len(sinks) != 1 && len(sources) == 1 {
		n.report(drawing, syntax.CodeNonstandard, "the graph has no final node"+because(sinks, "leaves")+", so pals adds a `q◀` that no run reaches: name one `q◀` or `qFinal`")
	}
	n.ids = slices.Concat([]string{first}, n.ids, []string{last})
	return n
}

// take removes the node with one of two names, or else the only one that fits, and
// returns its id and the names of the candidates. Unless there is just one, the node is new.
func (n *drawnNodes) take(name, alias string, fits func(id string) bool) (id string, candidates []string) {
	for _, test := range []func(string) bool{
		func(id string) bool { return n.names[id] == name },
		func(id string) bool { return n.names[id] == alias },
		func(id string) bool { return id == name || id == alias },
		fits,
	} {
		candidates = nil
		for _, other := range n.ids {
			if test(other) {
				id, candidates = other, append(candidates, n.names[other])
			}
		}
		if len(candidates) == 1 {
			n.ids = slices.DeleteFunc(n.ids, func(other string) bool { return other == id })
			return id, candidates
		}
	}
	n.names[name] = name
	return name, candidates
}

func because(candidates []string, verb string) string {
	if len(candidates) == 0 {
		return ""
	}
	return " (no edge " + verb + " " + wording.Quote(candidates[0]) + ", nor " + wording.Quote(candidates[1]) + ")"
}

// report keeps quiet about a drawing that has lost edges to other mistakes.
func (n *drawnNodes) report(drawing ir.Drawing, code syntax.Code, message string) {
	if len(drawing.Problems) == 0 {
		n.problems = append(n.problems, syntax.Problem{Code: code, Message: message})
	}
}

// nodeNames gives each node its label, if that is not empty and no other node has it, and otherwise its id.
func nodeNames(ids []string, labels map[string]string) map[string]string {
	names, owners := make(map[string]string, len(ids)), map[string][]string{}
	for _, id := range ids {
		names[id] = cmp.Or(strings.TrimSpace(labels[id]), id)
		owners[names[id]] = append(owners[names[id]], id)
	}
	var unlabelled []string // each takes its id back, from any node that has it as a label
	for _, id := range ids {
		if len(owners[names[id]]) > 1 {
			unlabelled = append(unlabelled, id)
		}
	}
	for i := 0; i < len(unlabelled); i++ {
		id := unlabelled[i]
		names[id], unlabelled = id, append(unlabelled, owners[id]...)
		delete(owners, id)
	}
	return names
}

// byNumber puts q2 before q10.
func byNumber(a, b string) int {
	stem := func(name string) string { return strings.TrimRight(name, "0123456789") }
	return cmp.Or(strings.Compare(stem(a), stem(b)), cmp.Compare(len(a), len(b)), strings.Compare(a, b))
}
