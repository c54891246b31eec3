// Package table writes tables of plain text for a terminal, or as Markdown,
// LaTeX or CSV. Whatever a cell holds stays text: each writer escapes what its
// format would interpret.
package table

import (
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/report/latex"
	"github.com/pals-lsp/pals/internal/terminal"
)

// A Table is rows of plain text under a header. A cell may hold several lines,
// and a row may be shorter than the header.
type Table struct {
	Title  string     `json:"title,omitempty"`
	Header []string   `json:"header"`
	Rows   [][]string `json:"rows"`
	// Names, unless 0, is the first of the columns that are headed by the program's names.
	Names int `json:"-"`

	given         int     // of a table to fill in, the number of columns that are not blank
	longestAnswer float64 // that was taken out of them, in ems
}

// Add appends a row.
func (t *Table) Add(cells ...string) { t.Rows = append(t.Rows, cells) }

// Blank returns the table for students to fill in, with only its first columns given.
func (t Table) Blank(given int) Table {
	t.Rows, t.given = slices.Clone(t.Rows), given
	for i, row := range t.Rows {
		t.Rows[i] = slices.Clip(row[:min(given, len(row))])
		for _, answer := range row[len(t.Rows[i]):] {
			t.longestAnswer = max(t.longestAnswer, latex.Formula(answer).Width())
		}
	}
	return t
}

// A Format is a way to write tables, named as in the --format flag.
type Format string

// The formats.
const (
	Terminal      Format = "table"
	Markdown      Format = "markdown"
	LaTeX         Format = "latex"          // one whole document
	LaTeXFragment Format = "latex-fragment" // to paste into one
	CSV           Format = "csv"            // without titles
)

// Write writes the tables one after another.
func Write(w io.Writer, format Format, tables ...Table) error {
	return WriteBlocks(w, format, Blocks(tables...)...)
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

// linesOf yields the first line of each cell, then the second, and so on to the end of the tallest.
func linesOf(row []string) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		rest, line := slices.Clone(row), make([]string, len(row))
		for more := true; more; {
			more = false
			for i := range rest {
				var found bool
				line[i], rest[i], found = strings.Cut(rest[i], "\n")
				more = more || found
			}
			if !yield(line) {
				return
			}
		}
	}
}

// printable is a cell without the characters that would steer a terminal or upset its columns.
func printable(s string) string {
	return terminal.SafeLines(strings.ReplaceAll(s, "\t", " "))
}

const notesHeader = "Notes"

// Notes returns a table with a row for each note, or no table if there are none.
func Notes(notes []string) []Table {
	if len(notes) == 0 {
		return nil
	}
	t := Table{Header: []string{notesHeader}}
	for _, note := range notes {
		t.Add(note)
	}
	return []Table{t}
}
