package report

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/registry"
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/report/drawing"
	"github.com/pals-lsp/pals/analysis/internal/report/table"
)

// A Handout says what goes with the solution of an analysis.
type Handout struct {
	// Explain puts the kill and gen sets and the constraints first.
	Explain bool
	// Sheet, unless nil, is the program, which goes before everything with its graph.
	Sheet *engine.Snapshot
	// Blank leaves the answers out of the tables.
	Blank bool
}

// Facts writes the solution of an analysis, after its trace if it has one.
func Facts(w io.Writer, r *registry.Result, format string, h Handout) error {
	switch {
	case format == "json" && (h.Sheet != nil || h.Blank):
		return errors.New("a sheet or a blank table is for people; choose another format than json")
	case format == "json":
		return writeFactsJSON(w, r, h.Explain)
	}
	var blocks []table.Block
	if h.Sheet != nil {
		var err error
		if blocks, err = subjectOfSheet(h.Sheet, table.Format(format)); err != nil {
			return err
		}
		blocks = append(blocks, table.Heading(r.Analysis.Title))
	}
	tables := analysisTables(r, h.Explain)
	if h.Blank && !r.Stopped {
		tables = blank(tables[:len(tables)-len(table.Notes(r.Notes))]) // a note may give an answer away
	}
	return writeDocument(w, format, []string{"json"}, append(blocks, table.Blocks(tables...)...)...)
}

// blank keeps of each table the columns that say which row is which: the first, and the node after it.
func blank(tables []table.Table) []table.Table {
	for i, t := range tables {
		tables[i] = t.Blank(max(1, slices.Index(t.Header[:2], "node")+1))
	}
	return tables
}

// subjectOfSheet is the program, with the directives that it was given, and its graph.
func subjectOfSheet(s *engine.Snapshot, format table.Format) (blocks []table.Block, err error) {
	picture, lines := drawing.OfSnapshot(s), []string{}
	if s.Program().IsFlat() {
		for _, directive := range picture.Directives {
			lines = append(lines, "//@ "+directive)
		}
	} else {
		for _, directive := range s.Options().Directives {
			lines = append(lines, "//@ "+directive.Name+" "+directive.Arguments)
		}
		lines = append(lines, s.Text())
	}
	if len(lines) > 0 {
		blocks = []table.Block{table.Heading("Program"), table.Listing(strings.Join(lines, "\n"))}
	}
	graph, err := pictureOf(picture, format)
	return append(blocks, table.Heading("Program graph"), graph), err
}

// pictureOf draws a graph for one format.
func pictureOf(d drawing.Drawing, format table.Format) (picture table.Picture, err error) {
	switch format {
	case table.LaTeX, table.LaTeXFragment:
		picture.TikZ, err = d.TikZ()
	case table.Markdown:
		picture.Mermaid = d.Mermaid()
	default:
		picture.Text.Header = []string{"from", "action", "to"}
		for _, e := range d.Edges {
			picture.Text.Add(d.Nodes[e.From].Name, e.Label, d.Nodes[e.To].Name)
		}
	}
	return picture, err
}
