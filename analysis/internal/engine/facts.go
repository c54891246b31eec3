package engine

import (
	"context"

	"github.com/pals-lsp/pals/analysis/internal/book/registry"
)

type factsKey string

// Facts returns the result of one of the book's analyses, by its name in the registry.
func (s *Snapshot) Facts(ctx context.Context, name string) (*registry.Result, error) {
	return lazy(ctx, s, factsKey(name), func() (*registry.Result, error) {
		return s.Analyze(ctx, name, registry.Options{})
	})
}

// Analyze is Facts with a choice of worklist, variant and trace. It keeps nothing.
func (s *Snapshot) Analyze(ctx context.Context, name string, options registry.Options) (*registry.Result, error) {
	a, err := s.options.Lookup(name)
	if err != nil {
		return nil, err
	}
	return a.Run(ctx, s.Graph(), options)
}

// System is Analyze for those who grade or explain facts. The caller has it to itself.
func (s *Snapshot) System(ctx context.Context, name string, options registry.Options) (*registry.System, error) {
	a, err := s.options.Lookup(name)
	if err != nil {
		return nil, err
	}
	return a.Open(ctx, s.Graph(), options)
}

// Lookup finds one of the book's analyses or of the Domains.
func (o Options) Lookup(name string) (registry.Analysis, error) {
	return registry.Lookup(name, o.Own()...)
}

// Own returns the Domains as analyses.
func (o Options) Own() (own []registry.Analysis) {
	for _, file := range o.Domains {
		own = append(own, file.Analysis())
	}
	return own
}
