package notation

import (
	"fmt"
	"slices"
	"strings"
)

// step is what a character does to the depth of brackets. Any bracket closes
// any other, for people write [0, ∞).
func step(c byte) int {
	switch c {
	case '{', '[', '(':
		return 1
	case '}', ']', ')':
		return -1
	}
	return 0
}

// Depth counts the brackets that text leaves open.
func Depth(text string) (depth int) {
	for i := range len(text) {
		depth += step(text[i])
	}
	return depth
}

// Balanced returns an error unless the brackets of text come in pairs.
func Balanced(text string) error {
	switch depth := Depth(text); {
	case depth > 0:
		return fmt.Errorf("a bracket is not closed in %s", Quote(text))
	case depth < 0:
		return fmt.Errorf("a bracket is not opened in %s", Quote(text))
	}
	return nil
}

// Unwrap returns what stands inside a pair of brackets around all of text. Only
// the given opening brackets count. If there is no such pair it returns text.
func Unwrap(text, openers string) (inside string, wrapped bool) {
	text = strings.TrimSpace(text)
	if text == "" || strings.IndexByte(openers, text[0]) < 0 {
		return text, false
	}
	depth := 0
	for i := range len(text) {
		if depth += step(text[i]); depth == 0 && i < len(text)-1 {
			return text, false
		}
	}
	if depth != 0 {
		return text, false
	}
	return strings.TrimSpace(text[1 : len(text)-1]), true
}

// Split cuts text at each of the separators that stands outside brackets. It
// trims the parts, and drops the blank ones.
func Split(text, separators string) (parts []string) {
	depth, start := 0, 0
	for i := 0; i <= len(text); i++ {
		if i < len(text) {
			if depth += step(text[i]); depth > 0 || strings.IndexByte(separators, text[i]) < 0 {
				continue
			}
		}
		if part := strings.TrimSpace(text[start:i]); part != "" {
			parts = append(parts, part)
		}
		start = i + 1
	}
	return parts
}

// Items returns the parts of a list without its brackets, such as "x, y".
func Items(text string) []string { return Split(text, ",;\n") }

// Members returns the members of a set, with or without its braces.
func Members(text string) []string {
	inside, _ := Unwrap(text, "{[")
	if IsWord(inside, "∅", "Ø", "⌀") {
		return nil
	}
	return Items(inside)
}

// Tuple returns the components of a tuple or a list, with or without its brackets.
func Tuple(text string) []string {
	inside, _ := Unwrap(text, "([{")
	return Items(inside)
}

// Maplet cuts "x ↦ 1", "x: 1" or "x = 1" in two.
func Maplet(text string) (name, value string, ok bool) {
	i := strings.IndexAny(text, "↦:=")
	if i <= 0 || Depth(text[:i]) != 0 {
		return "", "", false
	}
	return strings.TrimSpace(text[:i]), strings.TrimSpace(strings.TrimLeft(text[i:], "↦:=")), true
}

// Mapping reads a cell such as "[x ↦ 1, y ↦ 2]" as a cell for each name. A value
// that is a set needs no braces: "x: 0, +, y: -".
func Mapping(whole Cell) (cells []Cell, ok bool) {
	inside, _ := Unwrap(whole.Text, "[{(")
	var values [][]string
	for _, item := range Items(inside) {
		name, value, isMaplet := Maplet(item)
		switch {
		case isMaplet:
			cells, values = append(cells, Cell{Column: name, Line: whole.Line}), append(values, []string{value})
		case cells == nil:
			return nil, false
		default:
			values[len(values)-1] = append(values[len(values)-1], item)
		}
	}
	for i := range cells {
		cells[i].Text = strings.Join(values[i], ", ")
	}
	return cells, true
}

// InOrder returns the cell of each column. Each must have one, or several that say the same.
func InOrder(cells []Cell, columns []string) ([]Cell, error) {
	ordered := make([]Cell, len(columns))
	for i, cell := range cells {
		if i >= len(columns) || columns[i] != cell.Column {
			i = slices.Index(columns, cell.Column)
		}
		switch {
		case i < 0:
			return nil, cell.Blame(Unknown("variable", cell.Column, columns))
		case ordered[i].Text != "" && Key(ordered[i].Text) != Key(cell.Text):
			return nil, cell.Blame(fmt.Errorf("%s has two values, %s and %s", cell.Column, Quote(ordered[i].Text), Quote(cell.Text)))
		}
		ordered[i] = cell
	}
	for i, cell := range ordered {
		if cell.Text == "" {
			return nil, &Error{max(cell.Line, firstLine(cells)), "there is no value for " + columns[i]}
		}
	}
	return ordered, nil
}

func firstLine(cells []Cell) int {
	if len(cells) == 0 {
		return 0
	}
	return cells[0].Line
}
