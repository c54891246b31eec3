package sheet

import (
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/notation"
)

// A record is a line, with the lines that continue it.
type record struct {
	text string
	line int
}

// records cuts a text into records, without markup and comments. A blank record ends a table.
func records(text string) (all []record) {
	if isLaTeX(text) {
		text = withoutLaTeX(text)
	}
	lines := strings.Split(notation.Plain(text), "\n")
	unclosed := 0
	for i := 0; i < len(lines); i++ {
		if isComment(lines[i]) {
			continue
		}
		end := i + 1
		if unclosed < maxUnclosed {
			if end = recordEnd(lines, i); end == i {
				end, unclosed = i+1, unclosed+1
			}
		}
		all = append(all, record{withoutMarkdown(withoutListMark(join(lines[i:end]))), i + 1})
		i = end - 1
	}
	return all
}

// join keeps the line breaks in a cell of CSV.
func join(lines []string) string {
	if len(lines) == 1 {
		return withoutComment(lines[0])
	}
	var joined strings.Builder
	quotes := 0
	for i, line := range lines {
		if quotes%2 == 1 {
			joined.WriteString("\n" + line)
		} else if line = withoutComment(line); i > 0 {
			joined.WriteString(" " + strings.TrimSpace(line))
		} else {
			joined.WriteString(line)
		}
		quotes += strings.Count(line, `"`)
	}
	return joined.String()
}

// These keep a stray quote or bracket from swallowing the file, and many from making it slow.
const (
	maxRecordLines = 1000
	maxUnclosed    = 20
)

// recordEnd returns the end of the lines that close what line i opens. If none do, it returns i.
func recordEnd(lines []string, i int) int {
	depth, quotes := 0, 0
	for end := i; end < min(len(lines), i+maxRecordLines); end++ {
		line := withoutComment(lines[end])
		if end > i && quotes%2 == 0 && startsFact(line) {
			break
		}
		depth, quotes = depth+notation.Depth(line), quotes+strings.Count(line, `"`)
		if quotes%2 == 0 && depth <= 0 {
			return end + 1
		}
		if quotes%2 == 1 && end == i && !opensCell(line) {
			break
		}
	}
	return i
}

// opensCell reports whether a quote stands at the start of some cell of a line.
func opensCell(line string) bool {
	return line[0] == '"' || strings.Contains(line, `,"`) || strings.Contains(line, `;"`) || strings.Contains(line, "\t\"")
}

// startsFact reports whether a line starts as "q1:" and "LV(q1) =" do.
func startsFact(line string) bool {
	l, ok := leadOf(line)
	return ok && looksLikeNode(l.node) && !strings.HasPrefix(line, " ") && !strings.HasPrefix(l.rest, ")")
}

func isComment(line string) bool {
	line = strings.TrimSpace(line)
	return strings.HasPrefix(line, "//") || strings.HasPrefix(line, "%") || strings.HasPrefix(line, "```") ||
		strings.HasPrefix(line, "#") && !strings.HasPrefix(line, "#,") && !strings.HasPrefix(line, "#;")
}

func withoutComment(line string) string {
	for _, marker := range []string{" //", " # "} {
		if i := strings.Index(line, marker); i > 0 && line[0] != '|' && strings.Count(line[:i], `"`)%2 == 0 {
			line = line[:i]
		}
	}
	return line
}

// withoutMarkdown removes escapes, emphasis and code marks.
func withoutMarkdown(line string) string {
	if !strings.ContainsAny(line, "\\`*$<") {
		return line
	}
	var plain strings.Builder
	for i := 0; i < len(line); i++ {
		switch c := line[i]; {
		case c == '\\' && i+1 < len(line):
			i++
			plain.WriteByte(line[i])
		case c == '*' && strings.HasPrefix(line[i:], "**"):
			i++
		case c == '<' && strings.HasPrefix(line[i:], "<br") && strings.Contains(line[i:min(len(line), i+6)], ">"):
			i += strings.IndexByte(line[i:], '>')
			plain.WriteByte('\n')
		case c != '`' && c != '$':
			plain.WriteByte(c)
		}
	}
	return plain.String()
}

// isBlank reports whether a record has only empty cells.
func (r record) isBlank() bool { return strings.Trim(r.text, " \t,;|\"\x1a") == "" }

// isRule reports whether a record is a line under a header. A row of signs is none.
func (r record) isRule() bool {
	return strings.Trim(r.text, " \t|+:-=─━═┼├┤┌┐└┘┬┴") == "" &&
		(strings.Contains(r.text, "--") || strings.Contains(r.text, "|-|") || strings.ContainsAny(r.text, "=:─━═"))
}

// A separator says where the cells of a record end.
type separator byte

const (
	gap   separator = 0 // two spaces or more
	space separator = ' '
)

// cells cuts a record at a separator, but not inside quotes or brackets.
func (r record) cells(at separator) (cells []string) {
	text := r.text
	switch at {
	case '|':
		text = strings.TrimSuffix(strings.TrimPrefix(strings.TrimSpace(strings.ReplaceAll(text, "│", "|")), "|"), "|")
	case gap, space:
		text = strings.TrimSpace(strings.ReplaceAll(text, "\t", "  "))
	}
	depth, quoted, start := 0, false, 0
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '"':
			quoted = !quoted
		case quoted:
		case c == '{' || c == '[' || c == '(':
			depth++
		case c == '}' || c == ']' || c == ')':
			depth--
		case depth > 0 && at != '|' && at != '\t':
		case c == byte(at) && at != gap, at == gap && c == ' ' && text[i+1] == ' ':
			cells = append(cells, unquote(text[start:i]))
			for (at == gap || at == space) && text[i+1] == ' ' {
				i++
			}
			start = i + 1
		}
	}
	return append(cells, unquote(text[start:]))
}

// unquote removes what a spreadsheet puts around a cell, also to keep it from being a formula.
func unquote(cell string) string {
	cell = strings.TrimSpace(cell)
	if strings.Contains(cell, `"`) {
		cell = strings.TrimSpace(strings.TrimPrefix(strings.ReplaceAll(cell, `"`, ""), "="))
	}
	if rest, ok := strings.CutPrefix(cell, "'"); ok {
		return strings.TrimSuffix(rest, "'")
	}
	return cell
}
