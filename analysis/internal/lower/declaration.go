package lower

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// declaration lowers a declaration to one edge. Only a list that mixes in
// arrays or initialisers takes an edge for each name.
func (b *builder) declaration(s *syntax.Stmt) {
	whole := b.withoutSemicolon(s)
	if len(s.Declarators) == 1 || !slices.ContainsFunc(s.Declarators, func(d syntax.Declarator) bool { return d.Length != nil || d.Value != nil }) {
		b.declarators(s.Declarators, whole)
		return
	}
	b.Kind = ir.Sequence
	for i, d := range s.Declarators {
		span := d.Name.Span
		for _, e := range []*syntax.Expr{d.Length, d.Value} {
			if e != nil {
				span.End = max(span.End, e.Span.End)
			}
		}
		piece := b.piece(ir.Step, span)
		piece.declarators(s.Declarators[i:i+1], span)
		b.Parts = append(b.Parts, ir.Part{Offset: span.Start, Region: piece.Finish()})
	}
}

// declarators makes the edge that sets the names to zero, or one name to its initialiser.
func (b *builder) declarators(declarators []syntax.Declarator, span syntax.Span) {
	a := &ir.Action{Form: ir.Declaration, Place: b.place(span)}
	b.Action = a
	if d := declarators[0]; d.Value != nil {
		a.Kind, a.Form, a.Value = ir.Assign, ir.Initialiser, b.number(d.Value) // before the name comes into scope
		a.Var = b.introduce(d).Var
		return
	}
	var names []string
	var zeroed []ir.Var
	for _, d := range declarators {
		declared := b.introduce(d)
		names = append(names, declared.String())
		a.Label = typeName(declared)
		zeroed = append(zeroed, slices.DeleteFunc(declared.members(), func(v ir.Var) bool { return b.isInput(v) || b.isInput(declared.Var) })...)
	}
	a.Label += " " + strings.Join(names, ", ")

	zero := &ir.Expr{Kind: ir.Number, Span: a.Span}
	switch {
	case len(zeroed) == 0:
		a.Kind = ir.Skip
	case b.HasGap:
		a.Kind, a.Vars = ir.Havoc, zeroed
	case zeroed[0].Kind() == ir.Array:
		a.Kind, a.Var = ir.Clear, zeroed[0]
	case len(zeroed) == 1:
		a.Kind, a.Var, a.Value = ir.Assign, zeroed[0], zero
	default:
		a.Kind, a.Vars, a.Values = ir.AssignAll, zeroed, slices.Repeat([]*ir.Expr{zero}, len(zeroed))
	}
}

// isInput reports whether `init` replaces the zero of a name declared here.
func (b *builder) isInput(v ir.Var) bool {
	return len(b.scopes) == 0 && b.inputs.has[v.Written()]
}

func typeName(declared binding) string {
	if length, ok := declared.DeclaredLength(); ok {
		return fmt.Sprintf("int[%d]", length)
	}
	if declared.Kind() == ir.Record {
		return "{int " + strings.Join(strings.Fields(declared.fields), "; int ") + "}"
	}
	return "int"
}

// introduce brings a declared name into scope.
func (b *builder) introduce(d syntax.Declarator) binding {
	var sh shape
	switch {
	case d.Length != nil:
		sh = shape{kind: ir.Array, length: b.length(d.Length)}
	case d.Fields != nil && b.afford(len(d.Fields), fieldCost):
		sh = shape{kind: ir.Record, fields: b.fields(d.Fields)}
	}
	declared, again := b.declare(d.Name.Text, sh, false)
	if again {
		b.report(syntax.CodeRedeclared, d.Name.Span, wording.Quote(d.Name.Text)+" is already declared in this block; from here on this declaration counts")
	}
	for _, field := range d.Fields {
		if b.exceeded() {
			break
		}
		b.mention(field.Span, declared.Field(field.Text), ir.Declares)
	}
	b.mention(d.Name.Span, declared.Var, ir.Declares)
	return declared
}

// length returns the length of an array, or 0 after an error.
func (b *builder) length(e *syntax.Expr) int64 {
	length, err := strconv.ParseInt(e.Text, 10, 64)
	switch {
	case e.Kind != syntax.Number:
		b.report(syntax.CodeType, e.Span, "the length of an array must be a number, as in `int[10] A;`")
	case length < 1:
		b.report(syntax.CodeType, e.Span, "an array has at least one entry")
	case err != nil:
		b.report(syntax.CodeLimit, e.Span, lengthPastLimit)
	default:
		return length
	}
	b.salvage(false, e)
	return 0
}

func (b *builder) fields(fields []syntax.Name) string {
	var list strings.Builder
	seen := map[string]bool{}
	for _, field := range fields {
		if seen[field.Text] {
			b.report(syntax.CodeType, field.Span, "the record already has a field "+wording.Quote(field.Text))
			continue
		}
		seen[field.Text] = true
		list.WriteString(" " + field.Text)
	}
	return list.String() + " "
}
