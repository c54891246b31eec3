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
	Nodes []string
	Edges []Edge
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
	p := parser{text: text, known: map[string]bool{}}
	p.next()
	p.graph()
	if p.err != nil {
		return File{}, p.err
	}
	return p.file, nil
}

type parser struct {
	text        string
	offset      int
	token       token
	previousEnd int
	file        File
	known       map[string]bool
	err         *Error
}

// edgeStyle holds the attributes that matter to an edge.
type edgeStyle struct {
	label     token
	invisible bool // such an edge only steers the layout
}

// graph ::= ["strict"] "digraph" [ID] body
func (p *parser) graph() {
	p.keyword("strict")
	if !p.keyword("digraph") {
		p.expected(`"digraph"`)
	}
	if p.atID() {
		p.id("")
	}
	p.body(edgeStyle{}, 1)
	if p.token.kind != endOfFile {
		p.expected("the end of the file after the graph")
	}
}

// body ::= "{" (statement [";"])* "}"
func (p *parser) body(defaults edgeStyle, depth int) {
	if depth > syntax.MaxNesting && p.err == nil {
		p.err = &Error{syntax.CodeLimit, p.token.span, "subgraphs nest deeper than the limit of 1,000"}
	}
	p.demand("{")
	for p.err == nil && !p.accept("}") {
		if !p.accept(";") && !p.accept(",") {
			p.statement(&defaults, depth)
		}
	}
}

// statement ::= ("graph" | "node" | "edge") attributes | ["subgraph" [ID]] body | ID "=" ID | path
func (p *parser) statement(defaults *edgeStyle, depth int) {
	switch {
	case p.keyword("graph"), p.keyword("node"):
		p.attributes(edgeStyle{})
	case p.keyword("edge"):
		*defaults = p.attributes(*defaults)
	case p.keyword("subgraph"), p.at("{"):
		if p.atID() {
			p.id("")
		}
		p.body(*defaults, depth+1)
	default:
		first := p.id(`a node, an edge or "}"`)
		if p.accept("=") {
			p.id("a value")
		} else {
			p.path(first, *defaults)
		}
	}
}

// path ::= node ("->" node)* attributes
func (p *parser) path(first token, defaults edgeStyle) {
	names := []string{p.node(first)}
	for p.accept("->") {
		names = append(names, p.node(p.id("the name of one node")))
	}
	if p.at("--") {
		p.fail(p.token.span, `an edge of a program graph has a direction: write "->"`)
	}
	style := p.attributes(defaults)
	span := syntax.Span{Start: first.span.Start, End: p.previousEnd}
	for i := 1; i < len(names) && !style.invisible; i++ {
		p.file.Edges = append(p.file.Edges, Edge{names[i-1], names[i], span, style.label.text, style.label.inside()})
	}
}

// node ::= ID (":" ID)*
func (p *parser) node(name token) string {
	for p.accept(":") {
		p.id("a port")
	}
	if !p.known[name.text] {
		p.known[name.text] = true
		p.file.Nodes = append(p.file.Nodes, name.text)
	}
	return name.text
}

// attributes ::= ("[" (ID "=" ID [";" | ","])* "]")*
func (p *parser) attributes(style edgeStyle) edgeStyle {
	for p.accept("[") {
		for p.err == nil && !p.accept("]") {
			name := p.id(`an attribute or "]" (a label needs quotes: label="x := 1")`)
			p.demand("=")
			value := p.id("a value in straight double quotes")
			switch name.text {
			case "label":
				style.label = value
			case "style":
				style.invisible = strings.Contains(value.text, "invis")
			}
			_ = p.accept(";") || p.accept(",")
		}
	}
	return style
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
