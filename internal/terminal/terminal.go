// Package terminal makes users' text fit to print on a terminal.
package terminal

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// Safe spells out every character that a terminal would obey instead of show,
// such as an escape, a line break or a change of writing direction. Tabs stay.
func Safe(text string) string {
	if !strings.ContainsFunc(text, isCommand) {
		return text
	}
	var safe strings.Builder
	for _, r := range text {
		if isCommand(r) {
			fmt.Fprintf(&safe, "<U+%04X>", r)
		} else {
			safe.WriteRune(r)
		}
	}
	return safe.String()
}

// SafeLines is [Safe] for a text whose line feeds are meant.
func SafeLines(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = Safe(line)
	}
	return strings.Join(lines, "\n")
}

func isCommand(r rune) bool {
	if r <= unicode.MaxASCII {
		return r != '\t' && unicode.IsControl(r)
	}
	return unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// Width is the number of cells that a line of safe text fills.
func Width(text string) int {
	cells := 0
	for _, r := range text {
		cells += runeWidth(r)
	}
	return cells
}

func runeWidth(r rune) int {
	if r <= unicode.MaxASCII {
		return 1
	}
	if unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf) {
		return 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}

// Cut keeps the first characters of a text, and marks it if there were more.
func Cut(text string, most int) string {
	for at := range text {
		if most--; most < 0 {
			return text[:at] + "…"
		}
	}
	return text
}
