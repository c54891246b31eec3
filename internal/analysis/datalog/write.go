package datalog

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/pals-lsp/pals/internal/syntax/lexer"
	"github.com/pals-lsp/pals/internal/terminal"
)

// A Writer writes a program that [Parse] reads back, whatever its constants are.
type Writer struct {
	out       *bufio.Writer // keeps the first error for Flush
	variables []string
	dialect   *lexer.Dialect
}

// NewWriter starts a program with its PRED and VAR lines.
func NewWriter(out io.Writer, declarations string, variables ...string) *Writer {
	w := &Writer{bufio.NewWriter(out), variables, dialect()}
	fmt.Fprintf(w.out, "PRED %s\nVAR %s\n", declarations, strings.Join(variables, " "))
	return w
}

// Section starts a group of clauses with a comment.
func (w *Writer) Section(comment string) { fmt.Fprintf(w.out, "\n// %s\n", terminal.Safe(comment)) }

// Clause writes a clause in which each %s stands for a constant.
func (w *Writer) Clause(format string, constants ...any) {
	spelt := make([]any, len(constants))
	for i, constant := range constants {
		spelt[i] = w.spell(fmt.Sprint(constant))
	}
	fmt.Fprintf(w.out, format+"\n", spelt...)
}

// Flush ends the program, and returns the first error in writing it.
func (w *Writer) Flush() error { return w.out.Flush() }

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
