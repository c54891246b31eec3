package sheet

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/notation"
)

// isJSON reports whether a text starts as an object or a list of objects does.
func isJSON(text string) bool {
	start := strings.TrimLeft(text, " \t\n")
	return strings.HasPrefix(start, "{") && !strings.HasPrefix(start, `{\`) || strings.HasPrefix(start, "[") && strings.HasPrefix(strings.TrimLeft(start, "[ \t\n"), "{")
}

// A value is JSON with the line of each part, and with its fields in order.
type value struct {
	name, text string
	kind       json.Delim // '{', '[', or 0
	parts      []value
	line       int
}

// maxNesting is more than any fact needs.
const maxNesting = 16

type decoder struct {
	*json.Decoder
	text         string
	line, offset int
}

// json reads {"facts": {NODE: FACT}}, {NODE: FACT}, or rows: [{"node": NODE, COLUMN: CELL}].
func (r *reader) json(text string) error {
	d := &decoder{Decoder: json.NewDecoder(strings.NewReader(text)), text: text, line: 1}
	d.UseNumber()
	for strings.Trim(text[d.InputOffset():], " \t\n\x1a") != "" {
		v, err := d.value(0)
		if err != nil {
			return d.explain(err)
		}
		if err := r.document(v); err != nil {
			return err
		}
	}
	return nil
}

func (d *decoder) value(depth int) (v value, err error) {
	token, err := d.Token()
	if err != nil {
		return v, err
	}
	end := int(d.InputOffset())
	d.line, d.offset = d.line+strings.Count(d.text[d.offset:end], "\n"), end
	switch v.line = d.line; token := token.(type) {
	case json.Delim:
		v.kind = token
		return v, d.parts(&v, depth)
	case string:
		v.text = strings.TrimSpace(notation.Plain(token))
	case nil:
		v.text = "null"
	default:
		v.text = fmt.Sprint(token)
	}
	return v, nil
}

func (d *decoder) parts(v *value, depth int) error {
	if depth > maxNesting {
		return errors.New("it is nested more than 16 deep")
	}
	for d.More() {
		var name value
		var err error
		if v.kind == '{' {
			if name, err = d.value(depth + 1); err != nil {
				return err
			}
		}
		part, err := d.value(depth + 1)
		if err != nil {
			return err
		}
		part.name = name.text
		v.parts = append(v.parts, part)
	}
	_, err := d.Token()
	return err
}

func (d *decoder) explain(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return fail(1+strings.Count(strings.TrimSpace(d.text), "\n"), "the JSON ends too early")
	}
	end := int(d.InputOffset())
	end += len(d.text[end:]) - len(strings.TrimLeft(d.text[end:], " \t\n"))
	return fail(1+strings.Count(d.text[:end], "\n"), "this is not JSON: %v", err)
}

func (r *reader) document(v value) error {
	if i := slices.IndexFunc(v.parts, func(part value) bool { return part.name == "facts" && part.kind != 0 }); i >= 0 {
		v = v.parts[i]
	}
	if i := slices.IndexFunc(v.parts, func(part value) bool { return isNodeHeading(part.name) && part.kind == 0 }); i >= 0 && !r.isNode(v.parts[i].name) {
		return r.jsonRow(v, i)
	}
	for _, part := range v.parts {
		q, ok := r.nodeIn(part.name)
		switch {
		case v.kind == '[' && part.kind == '{':
			if err := r.document(part); err != nil {
				return err
			}
		case ok:
			r.add(q, "", part.String(), part.line)
		case part.name != "analysis":
			return r.unknownNode(part.name, part.line)
		}
	}
	return nil
}

func (r *reader) isNode(name string) bool { return slices.Contains(r.Nodes.Names(), name) }

func (r *reader) jsonRow(row value, node int) error {
	q, ok := r.nodeIn(row.parts[node].text)
	if !ok {
		return r.unknownNode(row.parts[node].text, row.line)
	}
	for i, cell := range row.parts {
		column, known := r.column(cell.name)
		if !known && len(r.Columns) > 0 {
			column = cell.name
		}
		if i != node && (known || !isRemark(cell.name)) {
			r.add(q, column, cell.String(), cell.line)
		}
	}
	return nil
}

// String writes the value in the book's notation: a list as [a, b], and an object as [x ↦ a].
func (v value) String() string {
	if v.kind == 0 {
		return v.text
	}
	var parts []string
	for _, part := range v.parts {
		switch text := part.String(); {
		case v.kind == '[':
			parts = append(parts, text)
		case part.kind != '{' || !notation.IsWord(part.name, "variables", "arrays", "channels"):
			parts = append(parts, part.name+" ↦ "+text)
		case text != "[]": // A concrete memory has its names in three groups.
			parts = append(parts, text[1:len(text)-1])
		}
	}
	return "[" + strings.Join(parts, ", ") + "]"
}

// withoutCommentLines empties the comments and the fences of Markdown.
func withoutCommentLines(text string) string {
	if !strings.Contains(text, "//") && !strings.Contains(text, "```") && !strings.Contains(text, "#") {
		return text
	}
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		if isComment(line) {
			lines[i] = ""
		}
	}
	return strings.Join(lines, "\n")
}

// withoutTrailingCommas lets a list or an object end with a comma, as it may in most other notations.
func withoutTrailingCommas(text string) string {
	plain, quoted := []byte(text), false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\' && quoted:
			i++
		case c == '"':
			quoted = !quoted
		case c == ',' && !quoted:
			if rest := strings.TrimLeft(text[i+1:], " \t\n"); strings.HasPrefix(rest, "]") || strings.HasPrefix(rest, "}") {
				plain[i] = ' '
			}
		}
	}
	return string(plain)
}
