package diagnostic

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/syntax"
)

// MentionInputs adds, to each finding that rests on the zero of a MicroC declaration,
// how to mark that name as an input. It changes the diagnostics in place.
func MentionInputs(diagnostics []Diagnostic, file *syntax.File, program *ir.Program) {
	if !file.Root.Declares {
		return
	}
	var concerned []*Diagnostic
	for i, d := range diagnostics {
		if definitionOf(d.Code).aboutValues {
			concerned = append(concerned, &diagnostics[i])
		}
	}
	slices.SortStableFunc(concerned, func(a, b *Diagnostic) int { return a.Span.Start - b.Span.Start })
	z := zeros{program: program, text: file.Text, origin: map[string]zero{}}
	program.Root.Walk(0, func(r *ir.Region, start int) bool {
		for len(concerned) > 0 && (concerned[0].Span.Start < start || r.Action != nil && concerned[0].Span.Start < start+r.Width) {
			z.mention(concerned[0])
			concerned = concerned[1:]
		}
		if len(concerned) == 0 || z.holders.MaySkip(r) {
			return false
		}
		if r.Action != nil {
			z.pass(r.Action)
		}
		return true
	})
	for _, d := range concerned {
		z.mention(d)
	}
}

// zeros follows the zeros of declarations down the text.
type zeros struct {
	program *ir.Program
	text    string
	origin  map[string]zero // by written name
	holders ir.Watch
}

// A zero says that the holder's value rests on nothing but the declaration of the source.
type zero struct{ holder, source ir.Var }

func (z *zeros) pass(a *ir.Action) {
	var source ir.Var
	if a.Kind == ir.Assign {
		isPure := true
		a.Uses(func(v ir.Var) {
			source = z.origin[v.Written()].source
			isPure = isPure && !source.IsZero() && source != a.Var
		})
		if !isPure {
			source = ir.Var{}
		}
	}
	a.Defines(func(v ir.Var) {
		name := v.Written()
		if old, had := z.origin[name]; had {
			delete(z.origin, name)
			z.holders.Remove(old.holder)
		}
		if a.Form == ir.Declaration {
			source = v
		}
		if !source.IsZero() {
			z.origin[name] = zero{v, source}
			z.holders.Add(v)
		}
	})
}

func (z *zeros) mention(d *Diagnostic) {
	subject := d.Message
	if d.Code == OutOfBounds { // It also names the array, whose entries do not matter.
		subject = "`" + d.Span.In(z.text) + "`"
	}
	for _, name := range quotedNames(subject) {
		if v := z.origin[name].source; !v.IsZero() && z.isTopLevel(v) && (d.Severity == Error || !z.changesAround(d, v)) {
			d.Message += fmt.Sprintf(" (if `%s` is an input, mark it with `//@ init %[1]s in %s`)", v.Written(), anything)
			return
		}
	}
}

func (z *zeros) isTopLevel(v ir.Var) bool {
	return slices.Contains(z.program.Lookup(v.Written()), v) && !z.program.IsLocal(v)
}

// changesAround reports whether a loop around a finding sets v, which is then a counter and no input.
// Code that is never reached sets nothing.
func (z *zeros) changesAround(d *Diagnostic, v ir.Var) (found bool) {
	path := z.program.PathTo(d.Span.Start)
	if i := slices.IndexFunc(path, func(part ir.Part) bool { return part.Kind == ir.Loop }); i >= 0 {
		path[i].Walk(path[i].Offset, func(r *ir.Region, start int) bool {
			if r.Action != nil && (d.Code != UnreachableCode || !d.Span.Touches(start)) {
				found = found || isSet(r, v)
			}
			return !found && r.Touches(v)
		})
	}
	return found
}

// quotedNames returns the names and fields in the pieces of program that a message quotes.
func quotedNames(message string) (names []string) {
	for i, quoted := range strings.Split(message, "`") {
		if i%2 == 1 && !strings.HasPrefix(quoted, "//") {
			names = append(names, strings.FieldsFunc(quoted, func(r rune) bool {
				return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_'.", r)
			})...)
		}
	}
	return names
}
