package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pals-lsp/pals/internal/analysis/book/datalog"
	"github.com/pals-lsp/pals/internal/analysis/book/rules"
	"github.com/pals-lsp/pals/internal/analysis/diagnostic"
	"github.com/pals-lsp/pals/internal/analysis/report/table"
	"github.com/pals-lsp/pals/internal/workspace"
	"github.com/pals-lsp/pals/syntax"
)

func init() { register(datalogCommand) }

func datalogCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "datalog RULES.dl [FILE]",
		Short: "Solve a Datalog program, on its own or over the facts about a program",
		Long: "Solve a stratified Datalog program (section 8.3) and print its relations. FILE supplies the facts about a program.\n" +
			"The name of one of the book's analyses may stand for RULES.dl.\n" +
			"With --emit NAME, print that analysis instead: its clauses for each edge of FILE or, without FILE, its rule file.",
		Example: "  pals datalog examples/book/8-13.dl\n" +
			"  pals datalog live-variables examples/book/factorial.gcl\n" +
			"  pals datalog --emit reaching-definitions examples/book/factorial.gcl",
	}
	source, format := sourceFlags(cmd), formatFlag(cmd, "table", "json")
	emit := choiceFlag(cmd, "emit", "", "print the clauses of an analysis", rules.Names()...)
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		if *emit != "" {
			args = append([]string{*emit}, args...)
		}
		return argumentsOfUseLine(cmd, args)
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if a, ok := rules.Lookup(*emit); ok {
			return emitClauses(cmd, a, source, args)
		}
		return solveRules(cmd, source, args, *format)
	}
	return cmd
}

func loadSubject(cmd *cobra.Command, source source, path string) (*rules.Subject, error) {
	snapshot, err := source.loadGraph(cmd, path)
	if err != nil {
		return nil, err
	}
	return snapshot.Subject(cmd.Context())
}

func emitClauses(cmd *cobra.Command, a rules.Analysis, source source, args []string) error {
	if cmd.Flags().Changed("format") {
		return usageErrorf("--emit prints Datalog, and takes no --format")
	}
	text := a.File().Text
	if len(args) > 0 {
		subject, err := loadSubject(cmd, source, args[0])
		if err != nil {
			return err
		}
		if text, err = a.Emit(subject); err != nil {
			return fmt.Errorf("%w; `pals datalog %s` needs none for each edge", err, a.Name)
		}
	}
	_, err := io.WriteString(cmd.OutOrStdout(), text)
	return err
}

// readRules reads a Datalog program, and prints its diagnostics.
func readRules(cmd *cobra.Command, path string) (*rules.File, error) {
	if a, ok := rules.Lookup(path); ok {
		return a.File(), nil
	}
	input, err := readInput(cmd, path)
	if errors.Is(err, fs.ErrNotExist) && !strings.ContainsAny(path, `./\`) {
		return nil, unknownChoice("file or analysis", path, rules.Names())
	}
	if err != nil {
		return nil, err
	}
	if language := workspace.LanguageOf(path); language != "" && language != workspace.Datalog {
		return nil, usageErrorf("%s is not Datalog, by its extension; the rules come first, and then the program", path)
	}
	file := rules.Parse(input.Path, input.Text)
	printFindings(cmd.ErrOrStderr(), input, file.Diagnostics)
	if file.FirstError() != nil {
		return nil, errReported
	}
	return file, nil
}

func solveRules(cmd *cobra.Command, source source, args []string, format string) error {
	if len(args) > 1 && args[0] == standardInput && args[1] == standardInput {
		return usageErrorf("only one of RULES.dl and FILE can be standard input")
	}
	file, err := readRules(cmd, args[0])
	if err != nil {
		return err
	}
	var input datalog.Input
	if len(args) > 1 {
		subject, err := loadSubject(cmd, source, args[1])
		if err != nil {
			return err
		}
		input = subject.Input
	} else if file.NeedsProgram() {
		complain(cmd, fmt.Errorf("%s reads facts about a program; without FILE there are none", file.Path))
	}
	solution, err := datalog.Solve(cmd.Context(), file.Program, input, datalog.BatchBudget())
	if limit, ok := errors.AsType[*datalog.LimitError](err); ok {
		return reportLimit(cmd, workspace.File{Path: file.Path, Text: file.Text}, limit.Span(), "the solver "+limit.Error())
	}
	if err != nil {
		return err
	}
	var predicates []string
	for _, p := range file.Program.Predicates {
		predicates = append(predicates, p.Name)
	}
	if format == "json" {
		return writeRelations(cmd.OutOrStdout(), solution, predicates...)
	}
	return printRelations(cmd.OutOrStdout(), solution, file.Program.Predicates)
}

func reportLimit(cmd *cobra.Command, file workspace.File, span syntax.Span, message string) error {
	printFindings(cmd.ErrOrStderr(), file, diagnostic.FromProblems([]syntax.Problem{{Code: syntax.CodeLimit, Span: span, Message: message}}))
	return errFindings
}

func printRelations(w io.Writer, solution *datalog.Solution, predicates []*datalog.Predicate) error {
	var tables []table.Table
	for _, p := range predicates {
		title := fmt.Sprintf("%v: %d tuples", p, solution.Len(p.Name))
		if solution.Len(p.Name) == 1 {
			title = strings.TrimSuffix(title, "s")
		}
		tables = append(tables, table.Table{Title: title, Rows: solution.Tuples(p.Name)})
	}
	return table.Write(w, table.Terminal, tables...)
}
