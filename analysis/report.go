package analysis

import (
	"cmp"
	"context"
	"io"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/book/numeric"
	"github.com/pals-lsp/pals/analysis/internal/book/registry"
	"github.com/pals-lsp/pals/analysis/internal/report"
)

// A Report says what [Snapshot.Write] writes, and how. Each is the output of a
// command, and its fields are that command's flags. An empty field is the flag's default.
type Report interface {
	write(ctx context.Context, w io.Writer, s *Snapshot) error
}

// Write writes a report on the file. It streams, for some are huge. It refuses a
// broken file, or one that outgrows a limit, with an [InputError].
func (s *Snapshot) Write(ctx context.Context, w io.Writer, r Report) error {
	if err := s.refuseBroken(); err != nil {
		return err
	}
	return r.write(ctx, w, s)
}

// A GraphReport is `pals graph`: the program graph.
type GraphReport struct {
	Format string // "dot", "json", "mermaid", "svg", "tikz" or "latex"
	// Show is "spanning-tree", "reverse-postorders", "dominators", "strong-components",
	// "reduced-graph", "natural-loops" or "graph-of-loops".
	Show string
	// Reversed turns the edges round first.
	Reversed bool
}

func (r GraphReport) write(_ context.Context, w io.Writer, s *Snapshot) error {
	g, err := s.asGraph()
	if err != nil {
		return err
	}
	return report.Graph(w, g, cmp.Or(r.Format, "dot"), r.Show, r.Reversed)
}

// A FactsReport is `pals analyze`: the solution of one of the [Analyses].
type FactsReport struct {
	Analysis string
	Format   string // "table", "json", "markdown", "latex" or "latex-fragment"
	Worklist string // one of [Worklists]
	// SimpleTests keeps a test from refining an abstract memory.
	SimpleTests bool
	Widening    string // by its number in the book
	// Trace is how many of the solver's steps are shown.
	Trace int
	// Explain adds the kill and gen sets, and the constraints.
	Explain bool
	// Path, unless empty, names the nodes of one path, along which the facts are shown instead.
	Path []string
	// Sheet starts with the program and its graph, and Blank leaves the answers out.
	Sheet, Blank bool
}

func (r FactsReport) options() registry.Options {
	variant := numeric.Options{SimpleTests: r.SimpleTests, Widening: numeric.Widening(r.Widening)}
	return registry.Options{Worklist: r.Worklist, Trace: r.Trace, Path: r.Path, Variant: variant}
}

func (r FactsReport) write(ctx context.Context, w io.Writer, s *Snapshot) error {
	g, err := s.asGraph()
	if err != nil {
		return err
	}
	result, err := g.Analyze(ctx, r.Analysis, r.options())
	if err != nil {
		return err
	}
	handout := report.Handout{Explain: r.Explain, Blank: r.Blank}
	if r.Sheet {
		handout.Sheet = g
	}
	return report.Facts(w, result, cmp.Or(r.Format, "table"), handout)
}

// A FlowsReport is `pals flows`: the matrix of section 7.4 and the verdict of section 7.5.
type FlowsReport struct {
	Format string // "table", "json", "markdown", "latex" or "latex-fragment"
	// Explain adds the derivations of both sections.
	Explain bool
	// ImplicitIndices counts the flow from an index as implicit in a value too (exercise 7.36).
	ImplicitIndices bool
}

func (r FlowsReport) write(ctx context.Context, w io.Writer, s *Snapshot) error {
	summary, err := s.flowSummary(ctx, r)
	if err != nil {
		return err
	}
	return report.Flows(w, summary, s.program.HasPolicy(), cmp.Or(r.Format, "table"))
}

// Compare is `pals compare`. It counts the work of the named analyses, or of all,
// with each worklist on each file (appendix C). The format is "csv", or one of a [FactsReport].
func Compare(ctx context.Context, w io.Writer, files []*Snapshot, analyses []string, format string) error {
	var comparison report.Comparison
	for _, file := range files {
		g, err := file.asGraph()
		if err = cmp.Or(err, file.refuseBroken()); err != nil {
			return err
		}
		chosen, err := file.options.choose(analyses)
		if err != nil {
			return err
		}
		for _, a := range chosen {
			if err := comparison.Add(ctx, file.options.Name, a, g.Graph()); err != nil {
				return err
			}
		}
	}
	return comparison.Write(w, cmp.Or(format, "table"))
}

// choose returns the named analyses, each once and in the book's order; or all, with the Domains.
func (o Options) choose(names []string) (chosen []registry.Analysis, _ error) {
	all := append(registry.All(), o.forEngine().Own()...)
	if len(names) == 0 {
		return all, nil
	}
	for _, name := range names {
		a, err := o.forEngine().Lookup(name)
		if err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(chosen, func(b registry.Analysis) bool { return a.Name == b.Name }) {
			chosen = append(chosen, a)
		}
	}
	place := func(a registry.Analysis) int {
		return slices.IndexFunc(all, func(b registry.Analysis) bool { return a.Base() == b.Name })
	}
	slices.SortStableFunc(chosen, func(a, b registry.Analysis) int { return place(a) - place(b) })
	return chosen, nil
}
