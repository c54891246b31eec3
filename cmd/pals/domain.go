package main

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/internal/workspace"
	"github.com/pals-lsp/pals/syntax"
)

func init() { register(domainCommand) }

func domainCommand() *cobra.Command {
	names := []string{"signs", "parity", "parity-by-index", "signs-parity", "constants-k", "intervals", "security"}
	cmd := &cobra.Command{
		Use:   "domain NAME [FILE]",
		Short: "Print the order and the operator tables of a domain, and check a domain file",
		Long: `Print the order and the operator tables of a domain. NAME is a domain file, a
program with a security lattice, or one of

  ` + strings.Join(names, ", ") + `

K and the security lattice come from the directives of FILE, pals.toml or --with.
With FILE it also lists the basic memories below the initial one.
The formats dot and mermaid give the Hasse diagram.

The exit status is 1 if a domain file has an overlap, a gap or an unsound entry.`,
		Example: `  pals domain signs
  pals domain examples/domains/mod3.toml
  pals domain intervals --with 'bounds -1, 0, 1' --format dot
  pals domain examples/security/product.gcl`,
		ValidArgsFunction: completeFirst(names),
	}
	source, format := sourceFlags(cmd), formatFlag(cmd, "table", "json", "markdown", "latex", "dot", "mermaid")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) == 1 && (workspace.LanguageOf(args[0]) != "" || workspace.MayBeProgram(args[0])) {
			args = []string{"security", args[0]}
		}
		name, path := args[0], strings.Join(args[1:], "")
		if !slices.Contains(names, name) {
			return printDomainFile(cmd, name, path, *format, names)
		}
		program, err := programOrDirectives(cmd, source, path)
		if err != nil {
			return err
		}
		return write(cmd, program, analysis.DomainReport{Name: name, Format: *format})
	}
	return cmd
}

// programOrDirectives loads a program or, for no path, only what is said from outside.
func programOrDirectives(cmd *cobra.Command, source source, path string) (*analysis.Snapshot, error) {
	if path != "" {
		return source.loadGraph(cmd, path)
	}
	config, err := workspace.LoadConfig(".")
	if err != nil {
		return nil, err
	}
	// The other directives of pals.toml name variables, and here there are none.
	config.Directives = slices.DeleteFunc(config.Directives, func(d string) bool { return !strings.HasPrefix(d, "lattice") && !strings.HasPrefix(d, "bounds") })
	return source.snapshot(workspace.File{Path: "<command line>", Text: "skip"}, syntax.GCL, config)
}

func printDomainFile(cmd *cobra.Command, name, program, format string, builtIn []string) error {
	files, err := domainFiles(cmd, name, filepath.Dir(program))
	if err != nil {
		return err
	}
	if len(files) == 0 {
		if slices.Contains(analysis.AnalysisNames(), name) {
			return usageErrorf("%s has no finite domain of values, and `pals explain %[1]s` describes it; choose from %s", name, strings.Join(builtIn, ", "))
		}
		return unknownChoice("domain file or domain", name, builtIn)
	}
	if err := write(cmd, files[0], analysis.DomainReport{Format: format}); err != nil {
		return err
	}
	found, err := files[0].Diagnostics(cmd.Context())
	grave := slices.DeleteFunc(found, func(d analysis.Diagnostic) bool { return d.Severity > analysis.Warning })
	if len(grave) == 0 {
		return err
	}
	if format == "dot" || format == "mermaid" { // The picture has no room for them.
		printFindings(cmd.ErrOrStderr(), fileOf(files[0]), grave)
	}
	return cmp.Or(err, errFindings)
}
