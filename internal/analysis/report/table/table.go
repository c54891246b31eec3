// Package table writes tables of plain text for a terminal, or as Markdown,
// LaTeX or CSV. Whatever a cell holds stays text: each writer escapes what its
// format would interpret.
package table

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/pals-lsp/pals/internal/terminal"
)

// A Table is rows of plain text under a header. A cell may hold several lines,
// and a row may be shorter than the header.
type Table struct {
	Title  string     `json:"title,omitempty"`
	Header []string   `json:"header"`
	Rows   [][]string `json:"rows"`
}

// Add appends a row.
func (t *Table) Add(cells ...string) { t.Rows = append(t.Rows, cells) }

// A Format is a way to write tables, named as in the --format flag.
type Format string

// The formats.
const (
	Terminal Format = "table"
	Markdown Format = "markdown"
	LaTeX    Format = "latex" // one whole document, whose tables can also be pasted
	CSV      Format = "csv"   // without titles
)

// Write writes the tables one after another.
func Write(w io.Writer, format Format, tables ...Table) error {
	var write func(*bufio.Writer, Table)
	var before, after string
	switch format {
	case Terminal:
		write = writeTerminal
	case Markdown:
		write = writeMarkdown
	case CSV:
		write = writeCSV
	case LaTeX:
		write, before, after = writeLaTeX, latexBegin, latexEnd
	default:
		return fmt.Errorf("unknown table format %q", format)
	}
	out := bufio.NewWriter(w) // keeps the first error for Flush
	fmt.Fprint(out, before)
	for i, t := range tables {
		if i > 0 {
			fmt.Fprintln(out)
		}
		write(out, t)
	}
	fmt.Fprint(out, after)
	return out.Flush()
}

// columns is the number of cells in the longest row.
func (t Table) columns() int {
	n := len(t.Header)
	for _, row := range t.Rows {
		n = max(n, len(row))
	}
	return n
}

// mapCells returns f of each cell of a row that is filled up to n cells.
func mapCells(row []string, n int, f func(string) string) []string {
	cells := make([]string, n)
	for i, cell := range row {
		cells[i] = f(cell)
	}
	return cells
}

// printable is a cell without the characters that would steer a terminal or upset its columns.
func printable(s string) string {
	return terminal.SafeLines(strings.ReplaceAll(s, "\t", " "))
}

// Notes returns a table with a row for each note, or no table if there are none.
func Notes(notes []string) []Table {
	if len(notes) == 0 {
		return nil
	}
	t := Table{Header: []string{"Notes"}}
	for _, note := range notes {
		t.Add(note)
	}
	return []Table{t}
}
