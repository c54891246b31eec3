package engine

import (
	"context"

	"github.com/pals-lsp/pals/internal/analysis/checker/prover"
)

type proofKey struct{}

// Proof returns the checker's ranges at every point. Unlike Report it waits for no
// search and no relations, so it is quick even where the verdicts are slow.
func (s *Snapshot) Proof(ctx context.Context) (*prover.Proof, error) {
	if s.Program().IsFlat() {
		return nil, ErrNotStructured
	}
	return lazy(ctx, s, proofKey{}, func() (*prover.Proof, error) { return prover.Analyse(ctx, s.Program()) })
}
