package registry

import (
	"context"
	"errors"

	"github.com/pals-lsp/pals/analysis/internal/book/numeric"
	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// OfPartition makes a row for a user's classes. Open returns them, with notes for each result.
func OfPartition(name, title string, open func(context.Context) (numeric.Partition, []string, error)) Analysis {
	over := func(p numeric.Partition) runner {
		return values(func(g *ir.Graph, options numeric.Options) *numeric.Analysis[numeric.ClassSet] {
			return numeric.OfClasses(g, options, p)
		})
	}
	return Analysis{name, title, "AA", "6.3", runner{
		HasTests: true,
		run: func(ctx context.Context, r *Result, options Options) error {
			p, notes, err := open(ctx)
			if r.Notes = notes; err != nil {
				return err
			}
			return over(p).run(ctx, r, options)
		},
		finite: func(ctx context.Context, g *ir.Graph) (*numeric.FiniteDomain, string, error) {
			p, _, err := open(ctx)
			if err != nil {
				return nil, "", err
			}
			return over(p).finite(ctx, g)
		},
	}}
}

// Finite writes out the domain of an analysis of values, with the K that it has on a graph.
func (a Analysis) Finite(ctx context.Context, g *ir.Graph) (_ *numeric.FiniteDomain, parameters string, _ error) {
	if a.finite == nil {
		return nil, "", errors.New("this is no analysis of values")
	}
	return a.finite(ctx, g)
}
