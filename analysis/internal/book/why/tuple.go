package why

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/datalog"
	"github.com/pals-lsp/pals/analysis/internal/book/notation"
	"github.com/pals-lsp/pals/analysis/internal/book/rules"
)

// Tuple explains why the rules derive a tuple such as "Path(a, c)", or why not. The input may be nil.
func Tuple(ctx context.Context, file *rules.File, input datalog.Input, text string) (*Answer, error) {
	// The names of the first and last node are hard to type, and ASCII has no place for them in a constant.
	tuple, err := datalog.ParseTuple(file.Program, strings.NewReplacer("q>", "q▷", "q<", "q◀").Replace(text))
	if err != nil {
		return nil, err
	}
	x, err := datalog.Explain(ctx, file.Program, file.Text, input, datalog.BatchBudget())
	if err != nil {
		return nil, err
	}
	universe := x.Universe()
	for i, arg := range tuple.Args {
		if tuple.Args[i].Text, err = constant(arg.Text, universe); err != nil {
			return nil, err
		}
	}
	derivation, attempts, err := x.Why(tuple)
	if err != nil {
		return nil, err
	}
	if derivation != nil {
		return &Answer{Holds: true, Message: "`" + derivation.Literal + "` holds:", Path: []Step{}, Derivation: derivation}, nil
	}
	a := &Answer{Message: notation.Quote(text) + " does not hold: each clause for it has a literal that fails.", Path: []Step{}}
	if attempts == nil {
		a.Message = notation.Quote(text) + " does not hold: it is no input, and the head of no clause fits it."
	}
	for _, attempt := range attempts {
		line := fmt.Sprintf("  line %d: nothing satisfies %s", attempt.Line, attempt.Fails)
		if attempt.Holds != nil {
			line = fmt.Sprintf("  line %d: gets at best as far as %s; then nothing satisfies %s", attempt.Line, strings.Join(attempt.Holds, ", "), attempt.Fails)
		}
		a.Notes = append(a.Notes, line)
	}
	a.Notes = cut(a.Notes)
	return a, nil
}

// constant finds an element of the universe, however it is spaced or its node is spelt.
func constant(text string, universe []string) (string, error) {
	i := slices.Index(universe, text)
	if i < 0 {
		i = slices.IndexFunc(universe, func(element string) bool {
			return notation.Key(element) == notation.Key(text) || element == "q▷" && notation.IsInitial(text) || element == "q◀" && notation.IsFinal(text)
		})
	}
	if i < 0 {
		return "", notation.Unknown("constant", text, universe)
	}
	return universe[i], nil
}

func writeTree(w *strings.Builder, d *datalog.Derivation, first, rest string) {
	why := ""
	switch {
	case d.Omitted == "repeated":
		why = "as above"
	case d.Omitted != "":
		why = fmt.Sprintf("line %d; ask for this tuple to see more", d.Line)
	case d.Line > 0:
		why = fmt.Sprintf("line %d", d.Line)
	case d.Form == datalog.Positive:
		why = "a fact about the program"
	case d.Form == datalog.Negative:
		why = "not derived"
	}
	if why != "" {
		why = "  [" + why + "]"
	}
	fmt.Fprintln(w, first+d.Literal+why)
	for i, premise := range d.Premises {
		if i < len(d.Premises)-1 {
			writeTree(w, premise, rest+"├─ ", rest+"│  ")
		} else {
			writeTree(w, premise, rest+"└─ ", rest+"   ")
		}
	}
}
