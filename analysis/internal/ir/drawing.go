package ir

import "github.com/pals-lsp/pals/syntax"

// Drawing is a program graph as a file describes it, node by node.
type Drawing struct {
	Text       string            // of the file
	Nodes      []string          // any that no edge mentions
	Labels     map[string]string // of nodes, by their ids
	Edges      []DrawnEdge
	Directives []syntax.Directive
	Problems   []syntax.Problem // found while reading it
}

// DrawnEdge is an edge of a Drawing.
type DrawnEdge struct {
	From, To, Label string
	Span            syntax.Span // of the label in the file, inside its quotes
}
