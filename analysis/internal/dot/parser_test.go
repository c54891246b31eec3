package dot

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"unicode"

	"github.com/pals-lsp/pals/syntax"
)

var graphs = map[string]string{
	`digraph { "q▷" -> "q1" [label="y := 1"]; "q1" -> "q◀" [label="x <= 0"]; }`: "q▷ (y := 1) q1; q1 (x <= 0) q◀",
	// as the course tools write it
	"digraph program_graph {rankdir=LR;\nnode [shape = circle]; q▷;\nnode [shape = circle]\nq▷ -> q◀ [label = \"x:=1\"];\n}": "q▷ (x:=1) q◀",

	"\uFEFF/* a */ STRICT DiGraph \"g\" { // b\r a->b[label=skip] # c\r\n}":        "a (skip) b",
	`digraph { a -> b -> -1.5 [color=red, label="x" + ":=1"][style=bold] }`:        "a (x:=1) b; b (x:=1) -1.5",
	`digraph { { edge [label=skip] a:n -> b:p:s } subgraph c { b -> c } }`:         "a (skip) b; b () c",
	`digraph { a -> b [label=<x &lt; 1>]; a -> b [label="c!\"s\"\l"] }`:            `a (x < 1) b; a (c!"s" ) b`,
	`digraph { a -> b [style=invis]; b -> a [label="a&lt & b &amp;&amp; c" xl=1]}`: "b (a&lt & b && c) a",

	`digraph { a, b -> c, d [label=s] }`:                                                    "a (s) c; a (s) d; b (s) c; b (s) d",
	`digraph { a -> {b c b} -> d [label=s] }`:                                               "a (s) b; a (s) c; b (s) d; c (s) d",
	`digraph { {a -> b [label=t]} -> c [label=s] }`:                                         "a (t) b; a (s) c; b (s) c",
	`digraph { subgraph g {a} c -> subgraph g {b} [label=s] }`:                              "c (s) a; c (s) b",
	`strict digraph { a -> b [label=s]; a -> b [label=t]; edge [label=u]; a -> b; b -> a }`: "a (t) b; b (u) a",
	`digraph { a -> b [label=s key=1]; a -> b [label=t key=1]; a -> b [label=u] }`:          "a (t) b; a (u) b",
	"digraph { a -> q# [label=s]\n}":                                                        "a (s) q#",
}

func TestParse(t *testing.T) {
	for text, want := range graphs {
		file, err := Parse(text)
		var edges []string
		for _, edge := range file.Edges {
			edges = append(edges, fmt.Sprintf("%s (%s) %s", edge.From, edge.Label, edge.To))
		}
		if got := strings.Join(edges, "; "); got != want || err != nil {
			t.Errorf("%s:\n got %s, %v\nwant %s", text, got, err, want)
		}
	}
}

func TestMistakes(t *testing.T) {
	for _, test := range []struct{ text, at, message string }{
		{"", "", `expected "digraph", found the end of the file`},
		{"graph { a -- b }", "graph", `expected "digraph"`},
		{"digraph { a -- b }", "--", `write "->"`},
		{"digraph { a -> }", "}", "the name of one node"},
		{"digraph { a -> b [label=x:=1] }", ":", "a label needs quotes"},
		{"digraph { a -> b [label=“skip”] }", "“", "the curly quote “ (U+201C)"},
		{`digraph { a -> b [label="skip] }`, `"`, "no closing"},
		{"digraph { /* a }", "/", "no closing */"},
		{"digraph { a", "", `or "}", found the end of the file`},
		{"digraph {} digraph {}", "digraph", "the end of the file after the graph"},
		{"digraph { " + strings.Repeat("a,", 999) + "a -> " + strings.Repeat("b,", 999) + "b }", strings.Repeat("a,", 999) + "a -> " + strings.Repeat("b,", 999) + "b", "limit of 256 KiB"},
		{"digraph " + strings.Repeat("{", 100_000), "{", "limit of 1,000"},
	} {
		_, err := Parse(test.text)
		mistake, ok := errors.AsType[*Error](err)
		if !ok || mistake.Span.In(test.text) != test.at || !strings.Contains(mistake.Message, test.message) {
			t.Errorf("%.40s: got %#v, want %q at %q", test.text, err, test.message, test.at)
		}
	}
}

func TestQuoteSpellsOutControlCharacters(t *testing.T) {
	if got, want := Quote("\x1b[31m"), `"<U+001B>[31m"`; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func FuzzParse(f *testing.F) {
	for text := range graphs {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, err := Parse(text)
		var spans []syntax.Span
		if mistake, ok := errors.AsType[*Error](err); ok {
			spans = append(spans, mistake.Span)
		}
		for _, edge := range file.Edges {
			spans = append(spans, edge.Span, edge.LabelSpan)
		}
		for _, span := range spans {
			if span.Start < 0 || span.End < span.Start || span.End > len(text) {
				t.Errorf("%v is no span of %q", span, text)
			}
		}
		file, err = Parse("digraph { a -> b [label=" + Quote(text) + "] }")
		if err != nil || file.Edges[0].Label != text && !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsGraphic(r) || r == unicode.ReplacementChar }) {
			t.Errorf("the label %q reads back as %+v, %v", text, file.Edges, err)
		}
	})
}
