package engine

import (
	"context"
	"errors"

	"github.com/pals-lsp/pals/analysis/internal/verify/intervals"
)

// ErrNotStructured is the answer of intervals to a graph that was read as such.
var ErrNotStructured = errors.New("this needs a program, not a graph")

type proofKey struct{}

// Proof returns the checker's ranges at every point. Unlike Report it waits for no
// search and no relations, so it is quick even where the verdicts are slow.
func (s *Snapshot) Proof(ctx context.Context) (*intervals.Proof, error) {
	if s.Program().IsFlat() {
		return nil, ErrNotStructured
	}
	return lazy(ctx, s, proofKey{}, func() (*intervals.Proof, error) { return intervals.Analyse(ctx, s.Program()) })
}
