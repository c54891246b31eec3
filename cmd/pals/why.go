package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/internal/workspace"
)

func init() { register(whyCommand) }

func whyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "why NAME NODE ITEM FILE",
		Short: "Explain why a fact holds at a node, or why not",
		Long: `Explain why a fact holds at a node, or why not. NAME is an analysis or a domain
file, as for pals analyze. ITEM is a variable, an expression or a definition. A
member of a set gets a shortest path, and a value the analysis functions at work.

For Datalog it prints the derivation tree of a tuple:

  pals why RULES.dl TUPLE [FILE]`,
		Example: `  pals why live-variables q1 y examples/book/factorial.gcl
  pals why reaching-definitions q3 '(y, qStart, q1)' examples/book/factorial.gcl
  pals why signs q1 x examples/book/factorial.gcl
  pals why live-variables 'LV(q1, y)' examples/book/factorial.gcl`,
		ValidArgsFunction: completeFirst(analysis.AnalysisNames()),
	}
	source, solving, format := sourceFlags(cmd), solvingFlags(cmd), formatFlag(cmd, "text", "json")
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		switch {
		case !asksForTuple(args):
			return argumentsOfUseLine(cmd, args)
		case len(args) < 2:
			return usageErrorf("the tuple is missing, as in `pals why %s 'Path(a, c)'`", args[0])
		case len(args) > 3:
			return usageErrorf("unexpected argument %q; a tuple needs quotes, as in 'Path(a, c)'", args[3])
		}
		return nil
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if asksForTuple(args) {
			rules, program, err := loadRules(cmd, source, append(args[:1:1], args[2:]...))
			if err != nil {
				return err
			}
			return write(cmd, rules, analysis.WhyReport{Item: args[1], Program: program, Format: *format})
		}
		facts, program, err := solving.load(cmd, source, args[0], args[3])
		if err != nil {
			return err
		}
		return write(cmd, program, analysis.WhyReport{Facts: facts, Node: args[1], Item: args[2], Format: *format})
	}
	return cmd
}

// asksForTuple tells the two forms apart. The name of an analysis may stand for its rules.
func asksForTuple(args []string) bool {
	return len(args) > 0 && workspace.LanguageOf(args[0]) == analysis.Datalog || len(args) > 1 && len(args) < 4 && strings.Contains(args[1], "(")
}
