package rules

import (
	"errors"
	"fmt"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/book/datalog"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// NameAt returns the predicate or variable at an offset.
func (f *File) NameAt(offset int) (datalog.Word, bool) {
	w, found := f.wordAt(offset)
	return w, found && w.Role != datalog.Constant
}

func (f *File) wordAt(offset int) (datalog.Word, bool) {
	for _, w := range f.words() {
		if w.Span.Touches(offset) && w.Means(w) {
			return w, true
		}
	}
	return datalog.Word{}, false
}

// References returns the words that mean the same as the one at an offset. VAR
// declares a variable for the whole file, so its uses in all clauses are among them.
func (f *File) References(offset int) []datalog.Word {
	at, _ := f.wordAt(offset)
	return slices.DeleteFunc(slices.Clone(f.words()), func(w datalog.Word) bool { return !w.Means(at) })
}

// Definitions returns the declaration of the name at an offset. From a predicate's
// declaration, or if it has none, it leads on to the heads of its clauses.
func (f *File) Definitions(offset int) []syntax.Span {
	var declarations, heads []syntax.Span
	for _, w := range f.References(offset) {
		if w.Declares() {
			declarations = append(declarations, w.Span)
		} else if w.Role == datalog.Head {
			heads = append(heads, w.Span)
		}
	}
	if heads != nil && (declarations == nil || declarations[0].Touches(offset)) {
		return heads
	}
	return declarations
}

// Rename returns the edits that give a predicate or a variable a new name. It refuses if the rules would mean something else.
func (f *File) Rename(offset int, newName string) ([]syntax.Edit, error) {
	old, found := f.NameAt(offset)
	if !found {
		return nil, errors.New("only a predicate or a variable can be renamed")
	}
	if old.Text == newName {
		return nil, nil
	}
	if err := f.checkRename(old, newName); err != nil {
		return nil, err
	}
	var edits []syntax.Edit
	for _, w := range f.References(offset) {
		edits = append(edits, syntax.Edit{Span: w.Span, Text: newName})
	}
	return edits, nil
}

func (f *File) checkRename(old datalog.Word, name string) error {
	quoted := wording.Quote(name)
	if w := datalog.Words(name + "("); len(w) == 0 || w[0].Role != datalog.Head || w[0].Text != name || name == "not" {
		return fmt.Errorf("%s is not a name", quoted)
	}
	for _, w := range f.words() {
		switch {
		case w.Text != name:
		case old.IsPredicate() && w.IsPredicate():
			return fmt.Errorf("there is a predicate %s already", quoted)
		case old.IsVariable() && w.IsVariable():
			return fmt.Errorf("there is a variable %s already", quoted)
		case old.IsVariable() && w.Role == datalog.Constant && w.Span.In(f.Text) == name:
			return fmt.Errorf("the constant %s would become a variable", quoted)
		}
	}
	p := f.Program.Predicate(old.Text)
	if p == nil || !old.IsPredicate() {
		return nil
	}
	renamed := *p
	renamed.Name = name
	for _, p := range []*datalog.Predicate{p, &renamed} {
		if _, isFact := factFor(p); isFact {
			return fmt.Errorf("`%v` is a fact about the program, which pals supplies by its name", p)
		}
		if p.Name == warningName && p.Arity == warningArity {
			return fmt.Errorf("`%v` gives the warnings, which pals finds by its name", p)
		}
	}
	return nil
}
