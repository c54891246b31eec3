package main

import (
	"cmp"
	"slices"

	"github.com/spf13/cobra"

	"github.com/pals-lsp/pals/analysis"
)

func init() { register(gradeCommand) }

func gradeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "grade NAME PROGRAM ANSWER...",
		Short: "Check analysis results or program graphs that were made by hand",
		Long: `Check analysis results that were made by hand. An answer has violated a
constraint, or is an imprecise solution, or is correct. NAME is an analysis or a
domain file, as for pals analyze, or "graph" for a program graph in DOT.

An ANSWER is a folder of answers, or a file with a table (text, Markdown, CSV,
LaTeX or JSON) or with lines such as "LV(q1) = {x, y}" or "q1: x, y". If a .dot
file has the same name, the answer uses the nodes of that graph.

The exit status is 1 unless every answer is correct, and 2 if a file that is
named here cannot be read as an answer.`,
		Example: `  pals grade live-variables examples/book/factorial.gcl examples/answers/violated.txt
  pals grade live-variables --format csv examples/book/factorial.gcl examples/answers
  pals grade graph examples/book/factorial.gcl examples/answers/own-names.dot`,
		ValidArgsFunction: completeFirst(append(analysis.AnalysisNames(), "graph")),
	}
	source, solving := sourceFlags(cmd), solvingFlags(cmd)
	format := choiceFlag(cmd, "format", "", "the form of the output (by default text for one answer, and otherwise table)", "text", "table", "markdown", "csv", "json")
	ownGraph := cmd.Flags().String("graph", "", "the `FILE` with the student's own graph, whose nodes the answers use")

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if slices.Contains(args[1:], standardInput) && slices.Contains(args[slices.Index(args, standardInput)+1:], standardInput) {
			return usageErrorf("only one file can be standard input")
		}
		exercise, program, err := solving.load(cmd, source, args[0], args[1], "graph")
		if err != nil {
			return err
		}
		answers, err := findAnswers(cmd, args[2:], args[1], *ownGraph, args[0] == "graph")
		if err != nil {
			return err
		}
		marks, err := program.Grade(cmd.Context(), exercise, answers.all)
		if err != nil {
			return err
		}
		preset := "table"
		if len(marks) == 1 {
			preset = "text"
		}
		return cmp.Or(analysis.WriteMarks(cmd.OutOrStdout(), marks, cmp.Or(*format, preset)), answers.status(marks))
	}
	return cmd
}
