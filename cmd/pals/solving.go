package main

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pals-lsp/pals/analysis"
)

// solving holds the flags that say how an analysis is solved.
type solving struct {
	worklist, tests, widening *string
	variants                  *[]string
}

// solvingFlags adds --worklist, --tests, --widening and --variant.
func solvingFlags(cmd *cobra.Command) solving {
	var names []string
	for _, v := range analysis.Variants() {
		names = append(names, v.Name)
	}
	variants := cmd.Flags().StringSlice("variant", nil, "change the analysis as an exercise does, like NAME+`WORD`: "+strings.Join(names, ", "))
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("variant", cobra.FixedCompletions(names, cobra.ShellCompDirectiveNoFileComp)))
	return solving{
		variants: variants,
		worklist: choiceFlag(cmd, "worklist", "", "the order of solving (by default set, and round-robin backwards)", analysis.Worklists()...),
		tests:    choiceFlag(cmd, "tests", "basic", "whether a test refines an abstract memory", "basic", "simple", "ignored"),
		widening: choiceFlag(cmd, "widening", "6.24", "the widening of intervals-widening, by its number in the book", "6.23", "6.24", "6.26"),
	}
}

// load reads a program or graph, and returns the request to solve an analysis on it.
// It refuses an unknown name, unless it is one of others, and a flag that would change nothing.
func (s solving) load(cmd *cobra.Command, source source, name, path string, others ...string) (request analysis.FactsReport, _ *analysis.Snapshot, err error) {
	var a analysis.Analysis
	var domains []*analysis.Snapshot
	name = strings.Join(append([]string{name}, *s.variants...), "+")
	if !slices.Contains(others, name) {
		if a, domains, err = lookUpAnalysis(cmd, name, filepath.Dir(path)); err != nil {
			return request, nil, err
		}
	}
	switch {
	case cmd.Flags().Changed("tests") && !a.HasTests:
		return request, nil, usageErrorf("--tests is for the analyses of chapter 5 and intervals-widening, not for %s", name)
	case cmd.Flags().Changed("widening") && !a.HasWidening:
		return request, nil, usageErrorf("--widening is for intervals-widening, not for %s", name)
	}
	if *s.tests == "ignored" {
		name += "+ignored-tests"
	}
	snapshot, err := source.loadGraph(cmd, path)
	if err == nil && domains != nil {
		snapshot = withDomains(snapshot, domains)
	}
	return analysis.FactsReport{Analysis: name, Worklist: *s.worklist, SimpleTests: *s.tests == "simple", Widening: *s.widening}, snapshot, err
}
