package domainfile

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/numeric"
	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

// A Fault is a way in which a file that can be read is wrong.
type Fault struct {
	Kind    Kind        `json:"kind"`
	Message string      `json:"message"`
	Span    syntax.Span `json:"-"`
}

// A Kind is a kind of Fault.
type Kind string

// The kinds. With an Overlap or a Gap there is no analysis.
const (
	Overlap   Kind = "overlap"
	Gap       Kind = "gap"
	Unsound   Kind = "unsound"
	Imprecise Kind = "imprecise"
)

// IsPartition reports whether the file could be read, and each integer is in one class.
func (f *File) IsPartition() bool { return f.Problems == nil && f.partition().faults == nil }

// Faults checks the classes and then, if they are a partition, each entry of the file's tables.
func (f *File) Faults(ctx context.Context) (faults []Fault, err error) {
	if f.Problems != nil {
		return nil, nil
	}
	if !f.IsPartition() {
		return slices.Clone(f.partition().faults), nil
	}
	for _, at := range f.order {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		given, b := f.given[at], f.partition().best(at)
		message := fmt.Sprintf("the entry %s for %s is ", f.write(at, given.set), f.name(at))
		ideal := "the best entry is " + f.write(at, b.shown|b.undecided)
		switch missing := b.shown &^ given.set; {
		case missing != 0:
			faults = append(faults, Fault{Unsound, message + "unsound: " + f.witness(at, b, first(missing)) + "; " + ideal, given.span})
		case given.set&^(b.shown|b.undecided) != 0:
			faults = append(faults, Fault{Imprecise, message + "imprecise: " + ideal, given.span})
		}
	}
	return faults, nil
}

// Notes says what the solver could not decide, in any table.
func (f *File) Notes(ctx context.Context) ([]string, error) {
	p := f.partition()
	notes := slices.Clone(p.notes)
	for _, op := range numeric.Operators() {
		for k := 0; k < len(f.classes)*len(f.classes) && f.IsPartition() && ctx.Err() == nil; k++ {
			at := cell{op, k / len(f.classes), k % len(f.classes)}
			if op == numeric.Negation && at.j > 0 {
				continue
			}
			switch given, isGiven := f.given[at]; {
			case isGiven && p.best(at).undecided&^given.set != 0:
				notes = append(notes, fmt.Sprintf("the entry for %s may be unsound: %s could not be ruled out", f.name(at), f.write(at, p.best(at).undecided&^given.set)))
			case !isGiven && p.best(at).undecided != 0:
				notes = append(notes, fmt.Sprintf("the entry for %s keeps %s, which could not be ruled out", f.name(at), f.write(at, p.best(at).undecided)))
			}
		}
	}
	return notes, ctx.Err()
}

// name writes a cell as "{-} * {0}".
func (f *File) name(at cell) string {
	if at.op == numeric.Negation {
		return "-{" + f.classes[at.i].name + "}"
	}
	return fmt.Sprintf("{%s} %v {%s}", f.classes[at.i].name, at.op, f.classes[at.j].name)
}

func (f *File) write(at cell, set numeric.ClassSet) string {
	return "{" + strings.Join(set.Among(numeric.Outcomes(at.op, f.Names())), ", ") + "}"
}

// witness shows with numbers that an outcome occurs.
func (f *File) witness(at cell, b *best, outcome int) string {
	x, y, name := b.witnesses[outcome][0], b.witnesses[outcome][1], numeric.Outcomes(at.op, f.Names())[outcome]
	result, _ := numeric.Try(f.partition(), at.op, x, y)
	switch {
	case at.op == numeric.Negation:
		return fmt.Sprintf("-(%v) = %v, which is in `%s`", x, result, name)
	case at.op.Precedence() == syntax.Comparison:
		return fmt.Sprintf("%v %v %v is %s", x, at.op, y, name)
	case at.op == syntax.Pow && x.Less(bigint.Int{}):
		return fmt.Sprintf("(%v) ^ %v = %v, which is in `%s`", x, y, result, name)
	}
	return fmt.Sprintf("%v %v %v = %v, which is in `%s`", x, at.op, y, result, name)
}

// Diagnostics returns the problems and the faults.
func (f *File) Diagnostics(ctx context.Context) ([]diagnostic.Diagnostic, error) {
	faults, err := f.Faults(ctx)
	all := diagnostic.FromProblems(f.Problems)
	for _, fault := range faults {
		severity := diagnostic.Error
		switch fault.Kind {
		case Unsound:
			severity = diagnostic.Warning
		case Imprecise:
			severity = diagnostic.Information
		default:
		}
		all = append(all, diagnostic.Diagnostic{Code: diagnostic.Domain, Severity: severity, Span: fault.Span, Message: fault.Message})
	}
	diagnostic.Sort(all)
	return all, err
}
