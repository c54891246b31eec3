package report

import (
	"io"

	"github.com/pals-lsp/pals/internal/analysis/book/registry"
	"github.com/pals-lsp/pals/internal/analysis/report/table"
)

// Facts writes the solution of an analysis, after its trace if it has one. With explain the constraints come first.
func Facts(w io.Writer, r *registry.Result, format string, explain bool) error {
	if format == "json" {
		return writeFactsJSON(w, r, explain)
	}
	return table.Write(w, table.Format(format), analysisTables(r, explain)...)
}
