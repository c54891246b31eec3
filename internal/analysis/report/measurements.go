package report

import (
	"io"
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/book/registry"
	"github.com/pals-lsp/pals/internal/analysis/report/table"
)

// Measurements writes the work of the solver. Each row is the result of one call of Measure.
func Measurements(w io.Writer, rows [][]registry.Measurement, format string) error {
	switch format {
	case "json":
		return JSON(w, map[string]any{"measurements": slices.Concat(rows...)})
	case "csv":
		return table.Write(w, table.CSV, registry.ListTable(slices.Concat(rows...)))
	}
	return table.Write(w, table.Format(format), registry.GridTables(rows)...)
}
