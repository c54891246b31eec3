package main

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pals-lsp/pals/internal/analysis/book/cfa"
	"github.com/pals-lsp/pals/internal/analysis/book/datalog"
	"github.com/pals-lsp/pals/internal/analysis/diagnostic"
	"github.com/pals-lsp/pals/internal/analysis/report/table"
	"github.com/pals-lsp/pals/internal/terminal"
	"github.com/pals-lsp/pals/internal/workspace"
	"github.com/pals-lsp/pals/syntax"
)

func init() { register(cfaCommand) }

func cfaCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "cfa FILE",
		Short: "Print the control flow analysis of a functional program",
		Long: "Label an expression of the functional language of section 8.2. Print the functions that each term\n" +
			"may evaluate to (C) and that each name may be bound to (E), or the Datalog clauses that define them.",
		Example: "  pals cfa examples/book/8-02.fun\n  pals cfa --format datalog examples/book/8-02.fun",
	}
	format := formatFlag(cmd, "table", "json", "datalog")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		file, err := readInput(cmd, args[0])
		if err != nil {
			return err
		}
		if language := workspace.LanguageOf(file.Path); language != "" && language != workspace.Functional {
			return usageErrorf("%s is not in the functional language (.fun), by its extension", file.Path)
		}
		e, problems := cfa.Parse(file.Text)
		printFindings(cmd.ErrOrStderr(), file, diagnostic.FromProblems(problems))
		if len(problems) > 0 && len(e.Terms) == 0 {
			return errReported
		}
		if err := printControlFlow(cmd, file, e, *format); err != nil || len(problems) == 0 {
			return err
		}
		return errFindings // an unbound name, which stands for no function
	}
	return cmd
}

func printControlFlow(cmd *cobra.Command, file workspace.File, e *cfa.Expression, format string) error {
	out := cmd.OutOrStdout()
	if format == "datalog" {
		text, err := e.Datalog()
		if err == nil {
			_, err = io.WriteString(out, text)
		}
		return err
	}
	result, err := cfa.Analyse(cmd.Context(), e, datalog.BatchBudget())
	if limit, ok := errors.AsType[*datalog.LimitError](err); ok {
		return reportLimit(cmd, file, syntax.Span{}, "the control flow analysis "+limit.Error())
	}
	if err != nil {
		return err
	}
	if format == "json" {
		return writeRelations(out, result.Relations, "C", "E")
	}
	fmt.Fprintf(out, "%s\n\n", terminal.Safe(e.Labelled()))
	return table.Write(out, table.Terminal, controlFlowTables(e, result)...)
}

func controlFlowTables(e *cfa.Expression, result *cfa.Result) []table.Table {
	set := func(functions []cfa.Label) string {
		names := make([]string, len(functions))
		for i, function := range functions {
			names[i] = e.Function(function)
		}
		return "{" + strings.Join(names, ", ") + "}"
	}
	terms := table.Table{Header: []string{"ℓ", "term", "C(ℓ)"}}
	for label := cfa.Label(1); int(label) <= len(e.Terms); label++ {
		terms.Add(label.String(), e.Excerpt(label), set(result.C[label]))
	}
	names := table.Table{Header: []string{"name", "E(name)"}}
	for _, name := range e.Names() {
		names.Add(name, set(result.E[name]))
	}
	return []table.Table{terms, names}
}
