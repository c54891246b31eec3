package datalog

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/lexer"
	"github.com/pals-lsp/pals/internal/terminal"
	"github.com/pals-lsp/pals/syntax"
)

// A Writer writes a program that [Parse] reads back, whatever its constants are.
type Writer struct {
	text      strings.Builder
	variables []string
	dialect   *lexer.Dialect
}

// NewWriter starts a program with its PRED and VAR lines.
func NewWriter(declarations string, variables ...string) *Writer {
	w := &Writer{variables: variables, dialect: dialect()}
	fmt.Fprintf(&w.text, "PRED %s\nVAR %s\n", declarations, strings.Join(variables, " "))
	return w
}

// Extend starts a program with the text of another, which declares these variables.
func Extend(program string, variables ...string) *Writer {
	w := &Writer{variables: variables, dialect: dialect()}
	w.text.WriteString(program)
	return w
}

// Section starts a group of clauses with a comment.
func (w *Writer) Section(comment string) { fmt.Fprintf(&w.text, "\n// %s\n", terminal.Safe(comment)) }

// Clause writes a clause in which each %s stands for a constant.
func (w *Writer) Clause(format string, constants ...any) {
	if w.Full() {
		return
	}
	spelt := make([]any, len(constants))
	for i, constant := range constants {
		spelt[i] = w.spell(fmt.Sprint(constant))
	}
	fmt.Fprintf(&w.text, format+"\n", spelt...)
}

// Full reports whether the program has become too large to be read back.
func (w *Writer) Full() bool { return w.text.Len() > syntax.MaxFileSize }

// Text returns the program, unless the writer is full.
func (w *Writer) Text() (string, error) {
	if w.Full() {
		return "", errors.New("the clauses would be larger than the limit of 16 MiB for a file")
	}
	return w.text.String(), nil
}

// spell quotes a constant that would otherwise be read as a variable, or as
// something else than itself.
func (w *Writer) spell(constant string) string {
	token := lexer.New(constant, w.dialect).Token
	plain := token.Kind == lexer.Name || token.Kind == lexer.Number
	if plain && token.Text == constant && !slices.Contains(w.variables, constant) {
		return constant
	}
	return strconv.Quote(constant)
}
