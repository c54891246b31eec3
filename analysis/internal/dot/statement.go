package dot

import (
	"cmp"
	"strings"

	"github.com/pals-lsp/pals/syntax"
)

// style holds the attributes that matter. A nil one was not given.
type style struct{ label, look, key *token }

// over returns the style with what it lacks taken from another.
func (s style) over(other style) style {
	return style{cmp.Or(s.label, other.label), cmp.Or(s.look, other.look), cmp.Or(s.key, other.key)}
}

// defaults are the styles that new nodes and edges get, in one body.
type defaults struct{ node, edge style }

// graph ::= ["strict"] "digraph" [ID] body
func (p *parser) graph() {
	p.strict = p.keyword("strict")
	if !p.keyword("digraph") {
		p.expected(`"digraph"`)
	}
	if p.atID() {
		p.id("")
	}
	p.body(&defaults{}, 1)
	if p.token.kind != endOfFile {
		p.expected("the end of the file after the graph")
	}
}

// body ::= "{" (statement [";"])* "}"
func (p *parser) body(d *defaults, depth int) {
	if depth > syntax.MaxNesting {
		p.refuse(p.token.span, "subgraphs nest deeper than the limit of 1,000")
	}
	p.demand("{")
	for p.err == nil && !p.accept("}") {
		if !p.accept(";") && !p.accept(",") {
			p.statement(d, depth)
		}
	}
}

// statement ::= ("graph" | "node" | "edge") attributes | ID "=" ID | group ("->" group)* attributes
func (p *parser) statement(d *defaults, depth int) {
	switch {
	case p.keyword("graph"):
		p.attributes()
		return
	case p.keyword("node"):
		d.node = p.attributes().over(d.node)
		return
	case p.keyword("edge"):
		d.edge = p.attributes().over(d.edge)
		return
	case p.atAssignment():
		p.next()
		p.next()
		p.id("a value")
		return
	}
	start := p.token.span.Start
	groups := []group{p.group(`a node, an edge or "}"`, d, depth)}
	for p.accept("->") {
		groups = append(groups, p.group("the name of one node, or of several", d, depth))
	}
	if p.at("--") {
		p.fail(p.token.span, `an edge of a program graph has a direction: write "->"`)
	}
	given := p.attributes()
	span := syntax.Span{Start: start, End: p.previousEnd}
	if len(groups) == 1 && !groups[0].subgraph {
		for _, node := range p.members(groups[0], span) {
			p.label(node, given.label, span)
		}
	}
	for i := 1; i < len(groups); i++ {
		p.connect(p.members(groups[i-1], span), p.members(groups[i], span), given, d.edge, span)
	}
}

func (p *parser) atAssignment() bool {
	ahead := *p
	ahead.next()
	return p.atID() && ahead.at("=")
}

// A group is the nodes at one end of an arrow, as stretches of the parser's mentions.
type group struct {
	stretches [][2]int
	subgraph  bool
}

// group ::= node ("," node)* | ["subgraph" [ID]] body
func (p *parser) group(what string, d *defaults, depth int) group {
	first := len(p.mentions)
	if !p.keyword("subgraph") && !p.at("{") {
		for p.node(what, d); p.accept(",") && p.atID(); {
			p.node(what, d)
		}
		return group{stretches: [][2]int{{first, len(p.mentions)}}}
	}
	sub := &subgraph{}
	if p.atID() { // one of the same name is opened again
		name := p.id("").text
		sub = cmp.Or(p.subgraphs[name], sub)
		p.subgraphs[name] = sub
	}
	sub.defaults = defaults{sub.node.over(d.node), sub.edge.over(d.edge)}
	p.body(&sub.defaults, depth+1)
	sub.stretches = append(sub.stretches, [2]int{first, len(p.mentions)})
	return group{sub.stretches, true}
}

type subgraph struct {
	defaults
	stretches [][2]int
}

// node ::= ID (":" ID)*
func (p *parser) node(what string, d *defaults) {
	id := p.id(what)
	for p.accept(":") {
		p.id("a port")
	}
	p.mentions = append(p.mentions, id.text)
	if _, known := p.file.Labels[id.text]; !known {
		p.file.Nodes, p.file.Labels[id.text] = append(p.file.Nodes, id.text), ""
		p.label(id.text, d.node.label, id.span)
	}
}

func (p *parser) label(node string, label *token, at syntax.Span) {
	if label != nil && p.afford(len(label.text)+len(node)*strings.Count(label.text, `\N`), at) {
		p.file.Labels[node] = strings.ReplaceAll(label.text, `\N`, node)
	}
}

// members lists the nodes of a group; those of a subgraph, once each.
func (p *parser) members(g group, at syntax.Span) (nodes []string) {
	seen := map[string]bool{}
	for _, stretch := range g.stretches {
		if !p.afford(1+stretch[1]-stretch[0], at) {
			return nil
		}
		for _, node := range p.mentions[stretch[0]:stretch[1]] {
			if !seen[node] {
				nodes, seen[node] = append(nodes, node), g.subgraph
			}
		}
	}
	return nodes
}

// edgeID tells when a statement speaks of an edge again: in a strict graph by its ends, and else by its key too.
type edgeID struct{ from, to, key string }

type styledEdge struct {
	Edge
	style
}

// connect draws an edge from each of some nodes to each of others.
func (p *parser) connect(sources, targets []string, given, usual style, span syntax.Span) {
	const edgeCost = len("a->b")
	whole := given.over(usual)
	for _, from := range sources {
		for _, to := range targets {
			if !p.afford(edgeCost+len(cmp.Or(whole.label, &token{}).text), span) {
				return
			}
			id := edgeID{from: from, to: to}
			if !p.strict && given.key != nil {
				id.key = given.key.text
			}
			if old := p.byID[id]; old != nil && (p.strict || id.key != "") {
				old.style = given.over(old.style)
				continue
			}
			p.byID[id] = &styledEdge{Edge{From: from, To: to, Span: span}, whole}
			p.edges = append(p.edges, p.byID[id])
		}
	}
}

// afford spends some of the room for what the text says once and the graph has many times.
func (p *parser) afford(bytes int, at syntax.Span) bool {
	if p.room -= bytes; p.room < 0 {
		p.refuse(at, "written out edge by edge, the graph is past the limit of 256 KiB plus 4 times its size")
	}
	return p.err == nil
}

// attributes ::= ("[" (ID "=" ID [";" | ","])* "]")*
func (p *parser) attributes() (s style) {
	for p.accept("[") {
		for p.err == nil && !p.accept("]") {
			name := p.id(`an attribute or "]" (a label needs quotes: label="x := 1")`)
			p.demand("=")
			value := p.id("a value in straight double quotes")
			switch name.text {
			case "label":
				s.label = &value
			case "style":
				s.look = &value
			case "key":
				s.key = &value
			}
			_ = p.accept(";") || p.accept(",")
		}
	}
	return s
}
