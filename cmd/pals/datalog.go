package main

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/internal/workspace"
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
	emit := choiceFlag(cmd, "emit", "", "print the clauses of an analysis", analysesInDatalog()...)
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		if *emit != "" {
			args = append([]string{*emit}, args...)
		}
		return argumentsOfUseLine(cmd, args)
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *emit != "" {
			return emitClauses(cmd, *emit, source, args)
		}
		rules, program, err := loadRules(cmd, source, args)
		if err != nil {
			return err
		}
		return write(cmd, rules, analysis.DatalogReport{Program: program, Format: *format})
	}
	return cmd
}

func analysesInDatalog() []string {
	return slices.DeleteFunc(analysis.AnalysisNames(), func(name string) bool { return analysis.RulesOf(name) == nil })
}

func emitClauses(cmd *cobra.Command, name string, source source, args []string) error {
	if cmd.Flags().Changed("format") {
		return usageErrorf("--emit prints Datalog, and takes no --format")
	}
	if len(args) == 0 {
		cmd.Print(analysis.RulesOf(name).Text())
		return nil
	}
	program, err := source.loadGraph(cmd, args[0])
	if err != nil {
		return err
	}
	return write(cmd, program, analysis.ClausesReport{Analysis: name})
}

// readRules reads a Datalog program, and prints its diagnostics.
func readRules(cmd *cobra.Command, path string) (*analysis.Snapshot, error) {
	if shipped := analysis.RulesOf(path); shipped != nil {
		return shipped, nil
	}
	input, err := readInput(cmd, path)
	if errors.Is(err, fs.ErrNotExist) && !strings.ContainsAny(path, `./\`) {
		return nil, unknownChoice("file or analysis", path, analysesInDatalog())
	}
	if err != nil {
		return nil, err
	}
	if language := workspace.LanguageOf(path); language != "" && language != analysis.Datalog {
		return nil, usageErrorf("%s is not Datalog, by its extension; the rules come first, and then the program", path)
	}
	file := analysis.New(input.Text, analysis.Datalog, analysis.Options{Name: input.Path})
	printFindings(cmd.ErrOrStderr(), input, file.Problems())
	if file.Broken() {
		return nil, errReported
	}
	return file, nil
}

// loadRules reads RULES.dl and, if there is one, FILE.
func loadRules(cmd *cobra.Command, source source, args []string) (rules, program *analysis.Snapshot, err error) {
	if len(args) > 1 && args[0] == standardInput && args[1] == standardInput {
		return nil, nil, usageErrorf("only one of RULES.dl and FILE can be standard input")
	}
	if rules, err = readRules(cmd, args[0]); err != nil {
		return nil, nil, err
	}
	if len(args) > 1 {
		program, err = source.loadGraph(cmd, args[1])
	} else if rules.NeedsProgram() {
		complain(cmd, fmt.Errorf("%s reads facts about a program; without FILE there are none", rules.Options().Name))
	}
	return rules, program, err
}
