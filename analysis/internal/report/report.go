// Package report presents the results of the analyses as the command line prints
// them: as tables, pictures and JSON. Formats have the names of the --format flag.
package report

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/report/table"
)

// JSON writes a value as indented JSON. An empty list must be a non-nil slice, so that it prints as [].
func JSON(w io.Writer, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

// writeDocument writes blocks in one of the formats for people. The others are those that the caller has dealt with.
func writeDocument(w io.Writer, format string, others []string, blocks ...table.Block) error {
	switch f := table.Format(format); f {
	case table.Terminal, table.Markdown, table.LaTeX, table.LaTeXFragment:
		return table.WriteBlocks(w, f, blocks...)
	default:
		return unknown("format", format, append([]string{"table", "markdown", "latex", "latex-fragment"}, others...)...)
	}
}

func unknown(what, name string, valid ...string) error {
	return fmt.Errorf("unknown %s %q; choose from %s", what, name, strings.Join(valid, ", "))
}
