// Package dot reads Graphviz's DOT language, as far as it describes a program
// graph: the nodes, and the edges with their labels.
package dot

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pals-lsp/pals/syntax"
)

// A File is what a DOT text says, apart from how to draw it.
type File struct {
	// Nodes are in the order of their first mention.
	Nodes  []string
	Labels map[string]string // of each node, and empty if it has none
	Edges  []Edge
}

// An Edge is one arrow.
type Edge struct {
	From, To string
	Span     syntax.Span // of its statement
	Label    string      // without quotes and escapes
	// LabelSpan lies inside the quotes. It is empty if the edge has no label.
	LabelSpan syntax.Span
}

// An Error is the first mistake in a DOT text.
type Error struct {
	Code    syntax.Code
	Span    syntax.Span
	Message string
}

func (e *Error) Error() string { return e.Message }

// Parse reads a digraph. Its error is an [*Error].
func Parse(text string) (File, error) {
	p := parser{text: text, room: 256<<10 + 4*len(text), subgraphs: map[string]*subgraph{}, byID: map[edgeID]*styledEdge{}}
	p.file.Labels = map[string]string{}
	p.next()
	p.graph()
	if p.err != nil {
		return File{}, p.err
	}
	for _, edge := range p.edges {
		if edge.label != nil {
			edge.Label, edge.LabelSpan = edge.label.text, edge.label.inside()
		}
		if edge.look == nil || !strings.Contains(edge.look.text, "invis") { // an invisible edge only steers the layout
			p.file.Edges = append(p.file.Edges, edge.Edge)
		}
	}
	return p.file, nil
}

type parser struct {
	text        string
	offset      int
	token       token
	previousEnd int
	file        File
	err         *Error

	strict    bool
	mentions  []string // of nodes, in order
	subgraphs map[string]*subgraph
	edges     []*styledEdge
	byID      map[edgeID]*styledEdge
	room      int // in bytes; see afford
}

// id ::= word | quoted ("+" quoted)*
func (p *parser) id(what string) token {
	id := p.token
	if !p.atID() {
		p.expected(what)
		return token{}
	}
	p.next()
	pieces := []string{id.text}
	for id.kind == quoted && p.accept("+") {
		if p.token.kind != quoted {
			p.expected("a string")
		}
		pieces, id.span.End = append(pieces, p.token.text), p.token.span.End
		p.next()
	}
	id.text = strings.Join(pieces, "")
	return id
}

func (t token) inside() syntax.Span {
	if t.kind == quoted {
		return syntax.Span{Start: t.span.Start + 1, End: t.span.End - 1}
	}
	return t.span
}

func (p *parser) atID() bool          { return p.token.kind == word || p.token.kind == quoted }
func (p *parser) at(text string) bool { return p.token.kind == symbol && p.token.text == text }

func (p *parser) accept(text string) bool {
	found := p.at(text)
	if found {
		p.next()
	}
	return found
}

func (p *parser) keyword(text string) bool {
	found := p.token.kind == word && strings.EqualFold(p.token.text, text)
	if found {
		p.next()
	}
	return found
}

func (p *parser) demand(text string) {
	if !p.accept(text) {
		p.expected(`"` + text + `"`)
	}
}

func (p *parser) expected(what string) {
	found := fmt.Sprintf("%.40q", p.token.text)
	if r, _ := utf8.DecodeRuneInString(p.token.text); p.token.kind == endOfFile {
		found = "the end of the file"
	} else if p.token.kind == symbol && r > unicode.MaxASCII {
		found = fmt.Sprintf("the curly quote %c (%U)", r, r)
	}
	p.fail(p.token.span, "expected %s, found %s", what, found)
}

func (p *parser) fail(span syntax.Span, format string, args ...any) {
	if p.err == nil {
		p.err = &Error{syntax.CodeSyntax, span, fmt.Sprintf(format, args...)}
	}
}

func (p *parser) refuse(span syntax.Span, message string) {
	if p.err == nil {
		p.err = &Error{syntax.CodeLimit, span, message}
	}
}
