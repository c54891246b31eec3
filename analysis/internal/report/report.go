// Package report presents the results of the analyses as the command line prints
// them: as tables, pictures and JSON. Formats have the names of the --format flag.
package report

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
)

// JSON writes a value as indented JSON. An empty list must be a non-nil slice, so that it prints as [].
func JSON(w io.Writer, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

func unknown(what, name string, valid ...string) error {
	return fmt.Errorf("unknown %s %q; choose from %s", what, name, strings.Join(valid, ", "))
}
