package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"

	"github.com/pals-lsp/pals/internal/analysis/book/datalog"
)

// writeRelations prints {"relations": {"P": [["a", "c"]]}} a tuple at a time,
// and a tuple to a line, for there may be millions.
func writeRelations(w io.Writer, solution *datalog.Solution, predicates ...string) error {
	out := bufio.NewWriter(w) // keeps the first error for Flush
	var line bytes.Buffer
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	write := func(before string, value any) {
		line.Reset()
		line.WriteString(before)
		_ = encoder.Encode(value) // strings always encode
		_, _ = out.Write(bytes.TrimSuffix(line.Bytes(), []byte("\n")))
	}
	_, _ = out.WriteString(`{"relations": {`)
	beforeName := "\n  "
	for _, predicate := range predicates {
		write(beforeName, predicate)
		beforeName = ",\n  "
		_, _ = out.WriteString(": [")
		beforeTuple := "\n    "
		for tuple := range solution.Sorted(predicate) {
			write(beforeTuple, tuple)
			beforeTuple = ",\n    "
		}
		_ = out.WriteByte(']')
	}
	_, _ = out.WriteString("\n}}\n")
	return out.Flush()
}
