package notation

import (
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// Nodes finds the nodes of a graph by any spelling of their names.
type Nodes struct {
	names          []string
	exact, relaxed map[string]ir.Node
}

// NodesOf indexes the names of a graph.
func NodesOf(g *ir.Graph) *Nodes {
	n := &Nodes{exact: map[string]ir.Node{}, relaxed: map[string]ir.Node{"▷": g.Initial(), "0": g.Initial(), "◀": g.Final()}}
	for q := range ir.Node(g.Nodes()) {
		n.names = append(n.names, g.Name(q))
		n.exact[g.Name(q)], n.relaxed[relax(g.Name(q))] = q, q
	}
	return n
}

// Names lists the nodes in order.
func (n *Nodes) Names() []string { return n.names }

// Find returns the node with a name. It takes q_1, Q1, q₁ and 1 for q1; q>, qStart
// and q0 for q▷; and q< and qFinal for q◀.
func (n *Nodes) Find(name string) (ir.Node, bool) {
	if q, ok := n.exact[name]; ok {
		return q, true
	}
	const longest = 64
	if len(name) > longest {
		return 0, false
	}
	q, ok := n.relaxed[relax(name)]
	return q, ok
}

// Read is Find with an error that lists the nodes.
func (n *Nodes) Read(name string) (ir.Node, error) {
	q, ok := n.Find(name)
	if !ok {
		return 0, Unknown("node", name, n.names)
	}
	return q, nil
}

// IsInitial reports whether a name is a spelling of q▷.
func IsInitial(name string) bool { return relax(name) == "▷" }

// IsFinal reports whether a name is a spelling of q◀.
func IsFinal(name string) bool { return relax(name) == "◀" }

// relax reduces the name of a node to its subscript.
func relax(name string) string {
	name = strings.Map(func(r rune) rune {
		switch {
		case strings.ContainsRune(" _{}", r):
			return -1
		case '₀' <= r && r <= '₉':
			return r - '₀' + '0'
		}
		return r
	}, strings.ToLower(name))
	if len(name) > 1 {
		name = strings.TrimPrefix(name, "q")
	}
	switch name {
	case ">", "|>", "▹", "⊳", "▶", "►", "▸", "start", "init", "initial":
		return "▷"
	case "<", "<|", "◁", "◃", "⊲", "◄", "◂", "final", "end":
		return "◀"
	}
	return name
}
