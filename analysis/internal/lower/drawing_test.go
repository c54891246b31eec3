package lower_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/pals-lsp/pals/analysis/internal/dot"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/lower"
	"github.com/pals-lsp/pals/internal/testkit/shared"
	"github.com/pals-lsp/pals/syntax"
)

func TestNodesOfDrawings(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/drawings.txtar")
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range archive.Files {
		text, want, _ := strings.Cut(string(file.Data), "⟹\n")
		p := lower.FromDrawing(dot.Read(text), nil)
		var names []string
		for q := range ir.Node(p.Graph().Nodes()) {
			names = append(names, p.Graph().Name(q))
		}
		got := strings.Join(names, " ") + "\n"
		for _, problem := range p.Problems {
			got += fmt.Sprintf("%s: %s\n", problem.Code, problem.Message)
		}
		if err := p.Validate(); got != want || err != nil {
			t.Errorf("%s: %v\n%swant\n%s", file.Name, err, got, want)
		}
	}
}

func TestNumberingIsInspectifys(t *testing.T) {
	data, err := os.ReadFile(shared.Path(t, "faults", "inspectify-numbering.json"))
	var samples []struct {
		Program string
		Edges   [][3]string
	}
	if err := errors.Join(err, json.Unmarshal(data, &samples)); err != nil {
		t.Fatal(err)
	}
	for _, sample := range samples {
		var drawing ir.Drawing // it spells the labels as we do
		for _, edge := range sample.Edges {
			drawing.Edges = append(drawing.Edges, ir.DrawnEdge{From: edge[0], Label: edge[1], To: edge[2]})
		}
		got := slices.Sorted(strings.Lines(edgeList(build("//@ numbering inspectify\n"+sample.Program, syntax.GCL).Graph())))
		if want := slices.Sorted(strings.Lines(edgeList(lower.FromDrawing(drawing, nil).Graph()))); !slices.Equal(got, want) {
			t.Errorf("%s\n got %q\nwant %q", sample.Program, got, want)
		}
	}
}
