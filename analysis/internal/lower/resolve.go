package lower

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// resolve returns what a name stands for, if that is of the kind that its use needs.
func (b *builder) resolve(name syntax.Name, kind ir.VarKind, role ir.Role) (binding, bool) {
	if v, bound := b.quantified(name, kind); bound {
		return binding{Var: v}, true
	}
	s := b.look(name.Text)
	if s.current().IsZero() && b.inLemma { // a comment adds no name to the program
		b.report(syntax.CodeUndeclared, name.Span, "neither this loop nor the code before it has "+wording.Quote(name.Text))
		return binding{}, false
	}
	if s.current().IsZero() {
		if b.assume(s, kind); !b.kernel {
			b.report(syntax.CodeUndeclared, name.Span, wording.Quote(name.Text)+" is not declared")
		}
	}
	found := s.current()
	b.mention(name.Span, found.Var, role)
	if found.Kind() != kind && !found.broken {
		b.report(syntax.CodeType, name.Span, wrongKind(found, kind, s.declared.IsZero()))
	}
	return found, found.Kind() == kind
}

// quantified returns the variable of the innermost quantifier that binds a name, if one does.
func (b *builder) quantified(name syntax.Name, kind ir.VarKind) (ir.Var, bool) {
	for _, v := range slices.Backward(b.bound) {
		if v.Written() == name.Text && kind == ir.Scalar {
			b.mention(name.Span, v, ir.Binds)
			return v, true
		}
	}
	return ir.Var{}, false
}

func wrongKind(found binding, wanted ir.VarKind, input bool) string {
	nouns := map[ir.VarKind]string{ir.Scalar: "a variable", ir.Array: "an array", ir.Record: "a record"}
	name, is := found.Written(), " is "
	if input {
		is = " was first used as "
	}
	message := wording.Quote(name) + is + nouns[found.Kind()] + ", not " + nouns[wanted]
	switch field, _, _ := strings.Cut(strings.TrimSpace(found.fields), " "); {
	case wanted == ir.Scalar && found.Kind() == ir.Array:
		return message + ": use an entry such as " + wording.Quote(name+"[0]") + ", or another name"
	case wanted == ir.Scalar && field != "":
		return message + ": use a field such as " + wording.Quote(name+"."+field)
	case input:
		return message + ": give one of them another name"
	}
	return message
}

// variable returns the Var of x or R.f.
func (b *builder) variable(e *syntax.Expr, role ir.Role) (ir.Var, bool) {
	if e.Kind == syntax.Variable {
		found, ok := b.resolve(e.Name, ir.Scalar, role)
		return found.Var, ok
	}
	record, ok := b.resolve(e.Name, ir.Record, role)
	if !ok {
		return ir.Var{}, false
	}
	// An undeclared record has whatever fields are used.
	if field := e.X.Text; record.fields != "" && !strings.Contains(record.fields, " "+field+" ") {
		fields := strings.Fields(record.fields)
		b.report(syntax.CodeType, e.X.Span, fmt.Sprintf("%s has no field %s; it has %s", wording.Quote(e.Text), wording.Quote(field), wording.Quote(strings.Join(fields, ", "))))
		return ir.Var{}, false
	}
	v := record.Field(e.X.Text)
	b.mention(e.X.Span, v, role)
	return v, true
}

// channel returns a channel by its name, which read and write leave out.
// Channels have their own name space.
func (b *builder) channel(name syntax.Name, standard string, role ir.Role) ir.Var {
	text := name.Text
	if text == "" {
		text = standard
	}
	if _, known := b.channels[text]; !known {
		b.channels[text] = ir.NewVar(text, ir.Channel)
	}
	if name.Text != "" {
		b.mention(name.Span, b.channels[text], role)
	}
	return b.channels[text]
}

// salvage returns the variables and arrays named in text that makes no sense.
// It draws no conclusion from them, except that a broken declaration declares.
func (b *builder) salvage(declares bool, exprs ...*syntax.Expr) []ir.Var {
	b.HasGap = true
	var vars []ir.Var
	seen := map[ir.Var]bool{}
	for _, e := range exprs {
		e.Walk(func(e *syntax.Expr) bool {
			for _, v := range b.guess(e, declares) {
				if !seen[v] {
					seen[v] = true
					vars = append(vars, v)
				}
			}
			return e.Kind != syntax.Field
		})
	}
	return vars
}

func (b *builder) guess(e *syntax.Expr, declares bool) []ir.Var {
	kind := ir.Scalar
	switch e.Kind {
	case syntax.Element, syntax.Length:
		kind = ir.Array
	case syntax.Variable, syntax.Field:
	default:
		return nil
	}
	if v, bound := b.quantified(e.Name, kind); bound {
		return []ir.Var{v}
	}
	found := b.look(e.Text).current()
	switch {
	case !found.IsZero():
	case declares:
		found, _ = b.declare(e.Text, shape{kind: kind}, true)
	case b.kernel && !b.inLemma:
		found.Var = ir.NewVar(e.Text, kind)
	default:
		return nil
	}
	b.mention(e.Name.Span, found.Var, ir.Mentions)
	if found.fields != "" && !b.afford(len(found.fields), fieldCost/len(" f")) {
		return nil
	}
	return found.members()
}
