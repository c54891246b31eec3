package report

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/datalog"
	"github.com/pals-lsp/pals/analysis/internal/report/table"
)

// Relations writes the tuples of some predicates.
func Relations(w io.Writer, solution *datalog.Solution, predicates []*datalog.Predicate, format string) error {
	if format == "json" {
		var names []string
		for _, p := range predicates {
			names = append(names, p.Name)
		}
		return writeRelations(w, solution, names...)
	}
	if format != "table" {
		return unknown("format", format, "table", "json")
	}
	var tables []table.Table
	for _, p := range predicates {
		title := fmt.Sprintf("%v: %d tuples", p, solution.Len(p.Name))
		if solution.Len(p.Name) == 1 {
			title = strings.TrimSuffix(title, "s")
		}
		tables = append(tables, table.Table{Title: title, Rows: solution.Tuples(p.Name)})
	}
	return table.Write(w, table.Terminal, tables...)
}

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
