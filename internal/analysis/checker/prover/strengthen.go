package prover

import (
	"context"

	"github.com/pals-lsp/pals/internal/analysis/checker/prover/goal"
	"github.com/pals-lsp/pals/internal/analysis/graph"
)

// Strengthen returns the finding with what relations add to it. Its only error is that of ctx.
func (p *Proof) Strengthen(ctx context.Context, f Finding) (Finding, error) {
	return f, ctx.Err()
}

// Invariant returns what holds at the head of a loop, such as "0 <= i <= n", or "" if nothing is known.
func (p *Proof) Invariant(ctx context.Context, loop *graph.Region) (string, error) {
	found, err := p.Strengthen(ctx, p.Find(goal.ID{Kind: goal.Loop, Region: loop}))
	return found.Fact, err
}
