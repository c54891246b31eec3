package main

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/internal/terminal"
	"github.com/pals-lsp/pals/internal/workspace"
	"github.com/pals-lsp/pals/syntax"
)

// excerptReach is how many bytes of a long line are quoted on each side of a finding's start.
const excerptReach = 120

// Select Graphic Rendition codes.
const (
	bold = "1"
	dim  = "2"
)

var severityColours = map[analysis.Severity]string{
	analysis.Error: "1;31", analysis.Warning: "1;33", analysis.Information: "1;34", analysis.Hint: "1;36",
}

// printFindings prints each diagnostic with its source line, and underlines its range.
func printFindings(w io.Writer, file workspace.File, findings []analysis.Diagnostic) {
	if len(findings) == 0 {
		return
	}
	out, places, path := bufio.NewWriter(w), newLocator(file.Text), terminal.Safe(file.Path)
	paint := painter(wantsColour(w))
	for _, d := range findings {
		at, colour := places.position(d.Span.Start), severityColours[d.Severity]
		fmt.Fprintf(out, "%s %s %s [%s]\n", paint(bold, fmt.Sprintf("%s:%d:%d:", path, at.Line, at.Column)),
			paint(colour, d.Severity.String()+":"), terminal.Safe(d.Message), d.Code)

		before, inside, after := excerpt(file.Text, places.lines.Span(at.Line-1), d.Span)
		if line, number := strings.TrimRight(before+inside+after, " "), strconv.Itoa(at.Line); line != "" {
			fmt.Fprintf(out, "  %s %s\n", paint(dim, number+" |"), line)
			fmt.Fprintf(out, "  %s %s%s\n", paint(dim, strings.Repeat(" ", len(number))+" |"),
				strings.Repeat(" ", terminal.Width(before)), paint(colour, strings.Repeat("^", max(terminal.Width(inside), 1))))
		}
		for _, related := range d.Related {
			at := places.position(related.Span.Start)
			fmt.Fprintf(out, "  %s %s\n", paint(dim, fmt.Sprintf("%s:%d:%d:", path, at.Line, at.Column)), terminal.Safe(related.Message))
		}
	}
	_ = out.Flush() // a checkedWriter has kept the error
}

func painter(inColour bool) func(code, text string) string {
	return func(code, text string) string {
		if inColour {
			return "\x1b[" + code + "m" + text + "\x1b[0m"
		}
		return text
	}
}

// excerpt cuts a line at the ends of a span, and makes the pieces fit to print.
func excerpt(text string, line, span syntax.Span) (before, inside, after string) {
	start := min(span.Start, line.End)
	from, to := max(line.Start, start-excerptReach), min(line.End, start+excerptReach)
	for from > line.Start && !utf8.RuneStart(text[from]) {
		from--
	}
	for to < line.End && !utf8.RuneStart(text[to]) {
		to++
	}
	show := func(piece string) string { return terminal.Safe(strings.ReplaceAll(piece, "\t", "    ")) }
	end := min(span.End, to)
	before, inside, after = show(text[from:start]), show(text[start:end]), show(text[end:to])
	if from > line.Start {
		before = "…" + before
	}
	if to < line.End {
		after += "…"
	}
	return before, inside, after
}

// A locator counts columns from its previous answer, so that many findings on
// one huge line cost no more than the line.
type locator struct {
	text   string
	lines  *syntax.Lines
	offset int
	at     syntax.Position
}

func newLocator(text string) *locator { return &locator{text: text, lines: syntax.NewLines(text)} }

func (l *locator) position(offset int) syntax.Position {
	switch {
	case l.lines.Index(offset)+1 != l.at.Line:
		l.at = l.lines.Position(offset)
	case offset >= l.offset:
		l.at.Column += utf8.RuneCountInString(l.text[l.offset:offset])
	default:
		l.at.Column -= utf8.RuneCountInString(l.text[offset:l.offset])
	}
	l.offset = offset
	return l.at
}
