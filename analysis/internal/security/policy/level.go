package policy

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// maxSuggestions bounds the unknown names for which a known one is sought.
const maxSuggestions = 20

// FolderOrigin is the origin of the directives that all files of a folder share.
const FolderOrigin = "pals.toml"

// A reader adds level directives to a policy.
type reader struct {
	*Policy
	program *ir.Program
}

// A mention is a container as a directive writes it.
type mention struct {
	name   scan.Token  // with its field, if it has one
	base   syntax.Span // without
	field  syntax.Span
	suffix string // "[]", "#" or none
}

// readLevels reads
//
//	levels ::= level ":" container { "," container }
func (r *reader) readLevels(p *parser) {
	p.terse = len(r.Problems) >= maxSuggestions
	r.refuseSwapped(p)
	level := p.level(r.Domain)
	p.expect(":", "`:` and the containers at this level")
	for more := true; more; more = p.Accept(",") {
		if m := p.container(); p.Problem == nil {
			r.label(p, m, level)
		}
	}
	p.end("`,`")
	if p.Problem != nil {
		r.Problems = append(r.Problems, *p.Problem)
	}
}

// refuseSwapped catches `level pin: private` and `level pin = private`, as other tools write it.
func (r *reader) refuseSwapped(p *parser) {
	container, level := p.Peek(0), p.Peek(2).Text
	if separator := p.Peek(1).Text; p.terse || separator != ":" && separator != "=" || len(r.program.Lookup(container.Text)) == 0 {
		return
	}
	if words := r.Domain.Words(); slices.Contains(words, level) && !slices.Contains(words, container.Text) {
		p.Fail(container.Span, "the level comes first: write "+wording.Quote("level "+level+": "+container.Text))
	}
}

// container reads
//
//	container ::= name | name "." name | name "[" "]" | name "#"
func (p *parser) container() mention {
	m := mention{name: p.name("a variable, array, field or channel")}
	m.base = m.name.Span
	switch {
	case p.Accept("."):
		field := p.name("a field")
		m.field = field.Span
		m.name.Text, m.name.Span = m.name.Text+"."+field.Text, m.base.To(field.Span)
	case p.Accept("["):
		p.expect("]", "`]` (all entries of an array have one level)")
		m.suffix = "[]"
	case p.Accept("#"):
		m.suffix = "#"
	}
	return m
}

// label gives a level to all that a mention stands for.
func (r *reader) label(p *parser, m mention, level Level) {
	report := func(format string, arguments ...any) {
		r.Problems = append(r.Problems, p.Directive.Problem(m.name.Span, fmt.Sprintf(format, arguments...)))
	}
	vars := r.program.LookupAll(m.name.Text)
	if len(vars) == 0 {
		r.absent(p, m)
		return
	}
	r.refer(p.Directive, m, vars)
	containers := m.containers(vars)
	if len(containers) == 0 {
		report("`%s` is not an array; write `%[1]s` without `%s`", m.name.Text, m.suffix)
	}
	for _, container := range containers {
		if earlier, labelled := r.Level(container); labelled && earlier.String() != level.String() {
			report("`%s` cannot be `%s`: it is already `%s`; keep one of the two", Name(container), level, earlier)
			return
		}
		r.assign(container, level)
	}
}

// absent notes a name that the program lacks. A folder's policy names more than any one file has.
func (r *reader) absent(p *parser, m mention) {
	switch p.Directive.Origin {
	case "":
		r.Absent = append(r.Absent, Absence{m.name.Text, p.Directive.InFile(m.name.Span)})
	case FolderOrigin:
	default:
		r.Problems = append(r.Problems, *p.unknown(m.name, "container", r.program.Names))
		p.terse = len(r.Problems) >= maxSuggestions
	}
}

// containers returns those of a name's Vars that the mention means. An array alone means its entries and its length.
func (m mention) containers(vars []ir.Var) []ir.Var {
	var containers []ir.Var
	for _, v := range vars {
		isArray := v.Kind() == ir.Array
		if m.suffix == "" || isArray && m.suffix == "[]" {
			containers = append(containers, v)
		}
		if isArray && m.suffix != "[]" {
			containers = append(containers, v.Length())
		}
	}
	return containers
}

// refer records where a mention names its Vars. As in a program, R.f names the record and then the field.
func (r *reader) refer(directive syntax.Directive, m mention, vars []ir.Var) {
	if directive.Origin != "" {
		return
	}
	add := func(span syntax.Span, v ir.Var) {
		reference := ir.Reference{Span: directive.InFile(span), Var: v, Role: ir.Mentions}
		if n := len(r.References); n == 0 || r.References[n-1] != reference {
			r.References = append(r.References, reference)
		}
	}
	for _, v := range vars {
		record, _, isField := strings.Cut(v.String(), ".")
		if !isField {
			add(m.base, v)
			continue
		}
		add(m.base, ir.NewVar(record, ir.Record))
		if m.field.Len() > 0 {
			add(m.field, v)
		}
	}
}

// Name writes a data container as the book does: x, A[] or A#.
func Name(container ir.Var) string {
	if container.Kind() == ir.Array {
		return container.String() + "[]"
	}
	return container.String()
}
