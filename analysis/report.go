package analysis

import (
	"cmp"
	"context"
	"io"
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/book/numeric"
	"github.com/pals-lsp/pals/internal/analysis/book/registry"
	"github.com/pals-lsp/pals/internal/analysis/report"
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
	Format string // "dot", "json", "mermaid" or "svg"
	Show   string // "spanning-tree", "dominators", "strong-components" or "natural-loops"
}

func (r GraphReport) write(_ context.Context, w io.Writer, s *Snapshot) error {
	g, err := s.asGraph()
	if err != nil {
		return err
	}
	return report.Graph(w, g, cmp.Or(r.Format, "dot"), r.Show)
}

// A FactsReport is `pals analyze`: the solution of one of the [Analyses].
type FactsReport struct {
	Analysis string
	Format   string // "table", "json", "markdown" or "latex"
	Worklist string // one of [Worklists]
	// SimpleTests keeps a test from refining an abstract memory.
	SimpleTests bool
	Widening    string // by its number in the book
	// Trace is how many of the solver's steps are shown.
	Trace int
	// Explain adds the kill and gen sets, and the constraints.
	Explain bool
}

func (r FactsReport) options() registry.Options {
	variant := numeric.Options{SimpleTests: r.SimpleTests, Widening: numeric.Widening(r.Widening)}
	return registry.Options{Worklist: r.Worklist, Trace: r.Trace, Variant: variant}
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
	return report.Facts(w, result, cmp.Or(r.Format, "table"), r.Explain)
}

// A FlowsReport is `pals flows`: the matrix of section 7.4 and the verdict of section 7.5.
type FlowsReport struct {
	Format string // "table" or "json"
	// Explain adds the derivation and its side conditions.
	Explain bool
}

func (r FlowsReport) write(ctx context.Context, w io.Writer, s *Snapshot) error {
	summary, err := s.flowSummary(ctx, r.Explain)
	if err != nil {
		return err
	}
	return report.Flows(w, summary, s.program.HasPolicy(), cmp.Or(r.Format, "table"))
}

// Compare is `pals compare`. It counts the work of the named analyses, or of all,
// with each worklist on each file (appendix C). The format is "table", "csv" or "json".
func Compare(ctx context.Context, w io.Writer, files []*Snapshot, analyses []string, format string) error {
	for _, name := range analyses {
		if _, err := registry.Lookup(name); err != nil {
			return err
		}
	}
	var rows [][]registry.Measurement
	for _, file := range files {
		g, err := file.asGraph()
		if err = cmp.Or(err, file.refuseBroken()); err != nil {
			return err
		}
		for _, a := range registry.All() {
			if len(analyses) > 0 && !slices.Contains(analyses, a.Name) {
				continue
			}
			row, err := a.Measure(ctx, file.options.Name, g.Graph())
			if err != nil {
				return err
			}
			rows = append(rows, row)
		}
	}
	return report.Measurements(w, rows, cmp.Or(format, "table"))
}
