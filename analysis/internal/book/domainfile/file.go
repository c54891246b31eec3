// Package domainfile makes an analysis of a file that splits the integers into
// classes. It derives the best operators with package smt, as section 6.3 does on
// paper, and checks the file's own tables against them.
package domainfile

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/pals-lsp/pals/analysis/internal/book/notation"
	"github.com/pals-lsp/pals/analysis/internal/book/numeric"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/tomltext"
	"github.com/pals-lsp/pals/syntax"
)

// A File is a domain file that has been read. It is safe for concurrent use.
type File struct {
	Path, Text string
	Title      string
	// Problems keep the file from being understood. With any, it has no classes.
	Problems []syntax.Problem

	classes []class
	given   map[cell]entry
	order   []cell // of given, as in the text

	partition func() *partition
}

// A class is a set of integers.
type class struct {
	name      string
	condition *ir.Expr // on n
	span      syntax.Span
}

// A cell is a place in the table of an operator. For negation j is 0.
type cell struct {
	op   syntax.Op
	i, j int
}

// An entry is what the file says of a cell.
type entry struct {
	set  numeric.ClassSet
	span syntax.Span
}

// The limits on a domain file, besides numeric.MaxClasses.
const (
	maxFileSize = 1 << 20
	maxProblems = 20
)

// Recognise reports whether a text was meant as a domain file, as most TOML was not.
func Recognise(text string) bool {
	return strings.Contains(text, "[") && regexp.MustCompile(`(?m)(^|\r)[ \t]*\[[ \t]*(classes[ \t]*\]|tables\."[-+*/%^<>=!n])`).MatchString(text)
}

// Parse reads a domain file. It asks the solver nothing yet.
func Parse(path, text string) *File {
	f := &File{Path: path, Text: text, given: map[cell]entry{}}
	f.partition = sync.OnceValue(func() *partition { return newPartition(f.classes) })
	if len(text) > maxFileSize {
		f.fail(syntax.CodeLimit, syntax.Span{}, "a domain file may have at most 1 MiB")
		return f
	}
	keys, mistake := tomltext.Decode(text)
	if mistake != nil {
		lines := syntax.NewLines(text)
		line := lines.Span(min(mistake.Line, lines.Count()) - 1)
		f.fail(syntax.CodeSyntax, line, "%s%s", mistake.Message, quoteHint(mistake.Message, line.In(text)))
		return f
	}
	r := reader{f, keys, map[string]bool{}}
	mentions := tomltext.Keys(text)
	for _, key := range mentions {
		r.readTop(key)
	}
	if len(f.classes) == 0 && f.Problems == nil {
		f.fail(syntax.CodeSyntax, syntax.Span{}, `a domain file starts with [classes], and a line such as "even" = "n %% 2 = 0" for each`)
	}
	for _, key := range mentions {
		if key.Path[0] == "tables" && len(f.classes) > 0 {
			r.readTable(key)
		}
	}
	if f.Problems != nil {
		slices.SortStableFunc(f.Problems, func(a, b syntax.Problem) int { return a.Span.Start - b.Span.Start })
		f.classes, f.order = nil, nil
	}
	return f
}

func quoteHint(message, line string) string {
	_, value, _ := strings.Cut(line, "=")
	switch {
	case strings.Contains(message, "already") || strings.Contains(message, ";"):
	case strings.Contains(message, "key"):
		return `; a key such as "+" needs quotes`
	case strings.TrimSpace(value) != "" && !strings.ContainsAny(value, `"'`):
		return `; a text such as "n > 0" needs quotes`
	}
	return ""
}

func (f *File) fail(code syntax.Code, span syntax.Span, format string, args ...any) {
	if len(f.Problems) < maxProblems {
		f.Problems = append(f.Problems, syntax.Problem{Code: code, Span: span, Message: fmt.Sprintf(format, args...)})
	}
}

// Names lists the classes.
func (f *File) Names() []string {
	names := []string{}
	for _, c := range f.classes {
		names = append(names, c.name)
	}
	return names
}

type reader struct {
	*File
	keys map[string]any
	seen map[string]bool
}

// value returns what a key holds, the first time that it is mentioned.
func (r reader) value(key tomltext.Key) (value any, first bool) {
	id := strings.Join(key.Path, "\x00")
	first, r.seen[id], value = !r.seen[id], true, r.keys
	for _, part := range key.Path {
		table, _ := value.(map[string]any)
		value = table[part]
	}
	return value, first && value != nil
}

func (r reader) readTop(key tomltext.Key) {
	if len(key.Path) > 2 || len(key.Path) == 2 && key.Path[0] != "classes" {
		return
	}
	value, first := r.value(key)
	text, isText := value.(string)
	_, isTable := value.(map[string]any)
	switch name := key.Path[len(key.Path)-1]; {
	case !first:
	case len(key.Path) == 2 && !isText:
		r.fail(syntax.CodeType, key.Span, `a class is given by a condition in quotes, such as "n > 0"`)
	case len(key.Path) == 2:
		r.readClass(name, text, key.Span)
	case name == "title" && isText:
		r.Title = text
	case name == "title":
		r.fail(syntax.CodeType, key.Span, "the title must be a string")
	case name != "classes" && name != "tables":
		r.fail(syntax.CodeSyntax, key.Span, "%v", notation.Unknown("key", name, []string{"title", "classes", "tables"}))
	case !isTable:
		r.fail(syntax.CodeType, key.Span, "%s must be a table: write [%[1]s] above its lines", name)
	}
}

func (r reader) readClass(name, text string, span syntax.Span) {
	condition, err := parseCondition(text)
	_, wrapped := notation.Unwrap(name, "([")
	switch {
	case len(r.classes) == numeric.MaxClasses:
		r.fail(syntax.CodeLimit, span, "a domain may have at most %d classes", numeric.MaxClasses)
		return
	case name == "" || name != strings.TrimSpace(name) || len(name) > 40 || strings.ContainsAny(name, "{}\"|`\n\t") ||
		notation.Depth(name) != 0 || !wrapped && strings.ContainsAny(name, ",;"):
		r.fail(syntax.CodeSyntax, span, "%s cannot stand in a set; a name has 1 to 40 bytes, no braces, bars or quotes, and commas only in brackets", notation.Quote(name))
	case err != nil:
		r.fail(syntax.CodeSyntax, span, "in the condition of %s, %v", notation.Quote(name), err)
	}
	r.classes = append(r.classes, class{name, condition, span})
}

// readTable reads tables.OPERATOR.LEFT.RIGHT, or a start of that.
func (r reader) readTable(key tomltext.Key) {
	value, first := r.value(key)
	if !first || len(key.Path) < 2 {
		return
	}
	var operators []string
	for _, op := range numeric.Operators() {
		operators = append(operators, numeric.OperatorName(op))
	}
	places := []int{slices.Index(operators, strings.Replace(key.Path[1], "==", "=", 1))}
	for _, name := range key.Path[2:] {
		places = append(places, slices.Index(r.Names(), name))
	}
	last, length := len(places)-1, 3
	if places[0] == 0 {
		length = 2
	}
	_, isTable := value.(map[string]any)
	switch {
	case slices.Contains(places[:last], -1) || len(places) > length: // The start of the key has the blame.
	case last == 0 && places[0] < 0:
		r.fail(syntax.CodeUndeclared, key.Span, "%v", notation.Unknown("operator", key.Path[1], operators))
	case places[last] < 0:
		r.fail(syntax.CodeUndeclared, key.Span, "%v", notation.Unknown("class", key.Path[last+1], r.Names()))
	case len(places) == length:
		r.readEntry(cell{numeric.Operators()[places[0]], places[1], append(places, 0)[2]}, value, key.Span)
	case !isTable:
		r.fail(syntax.CodeType, key.Span, `this needs a table with a key for each class, as in { %q = [%[1]q] }`, r.classes[0].name)
	}
}

func (r reader) readEntry(at cell, value any, span syntax.Span) {
	outcomes := numeric.Outcomes(at.op, r.Names())
	members, isList := value.([]any)
	if table, isTable := value.(map[string]any); isTable {
		r.fail(syntax.CodeType, span, "an entry is a list such as [%q], and has no keys such as %s", outcomes[0], notation.List(slices.Sorted(maps.Keys(table))))
		return
	} else if !isList {
		members = []any{value}
	}
	e := entry{span: span}
	for _, member := range members {
		name := fmt.Sprint(member) // true and 0 need no quotes
		if at.op.Precedence() == syntax.Comparison {
			name = strings.NewReplacer("tt", "true", "ff", "false").Replace(name)
		}
		if k := slices.Index(outcomes, name); k >= 0 {
			e.set |= 1 << k
		} else {
			r.fail(syntax.CodeUndeclared, span, "%v", notation.Unknown("class", name, outcomes))
		}
	}
	r.given[at], r.order = e, append(r.order, at)
}
