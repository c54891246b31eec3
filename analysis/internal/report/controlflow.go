package report

import (
	"io"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/cfa"
	"github.com/pals-lsp/pals/analysis/internal/report/table"
)

// ControlFlow writes a labelled expression, and its relations C and E.
func ControlFlow(w io.Writer, e *cfa.Expression, result *cfa.Result, format string) error {
	if format == "json" {
		return writeRelations(w, result.Relations, "C", "E")
	}
	return writeDocument(w, format, []string{"json", "datalog"}, append([]table.Block{table.Listing(e.Labelled())}, table.Blocks(controlFlowTables(e, result)...)...)...)
}

func controlFlowTables(e *cfa.Expression, result *cfa.Result) []table.Table {
	set := func(functions []cfa.Label) string {
		names := make([]string, len(functions))
		for i, function := range functions {
			names[i] = e.Function(function)
		}
		return "{" + strings.Join(names, ", ") + "}"
	}
	terms := table.Table{Header: []string{"ℓ", "term", "C(ℓ)"}}
	for label := cfa.Label(1); int(label) <= len(e.Terms); label++ {
		terms.Add(label.String(), e.Excerpt(label), set(result.C[label]))
	}
	names := table.Table{Header: []string{"name", "E(name)"}}
	for _, name := range e.Names() {
		names.Add(name, set(result.E[name]))
	}
	return []table.Table{terms, names}
}
