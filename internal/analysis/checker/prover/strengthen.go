package prover

import (
	"context"

	"github.com/pals-lsp/pals/internal/analysis/checker/prover/budget"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/goal"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/relational"
	"github.com/pals-lsp/pals/internal/analysis/ir"
)

// Strengthen returns the finding with what relations add to it. It makes ever
// dearer attempts until the goal is settled. Its only error is that of ctx.
func (p *Proof) Strengthen(ctx context.Context, f Finding) (Finding, error) {
	if f.Kind == goal.Guard || f.Kind == goal.Loop {
		return p.attempt(ctx, f, budget.BriefAttempts())
	}
	return p.attempt(ctx, f, budget.Attempts())
}

// Invariant returns what holds at the head of a loop, such as "0 <= i <= n, k = 2 * i",
// or "" if nothing is known.
func (p *Proof) Invariant(ctx context.Context, loop *ir.Region) (string, error) {
	found, err := p.attempt(ctx, p.Find(goal.ID{Kind: goal.Loop, Region: loop}), budget.Attempts()[:1])
	return found.Fact, err
}

// Solved returns how many slices have had to be solved for this version.
func (p *Proof) Solved() int { return int(p.solved.Load()) }

func (p *Proof) attempt(ctx context.Context, f Finding, attempts []budget.Attempt) (Finding, error) {
	if f.Kind == goal.Code || f.Status == goal.Unreachable {
		return f, ctx.Err()
	}
	var path []relational.Level
	for s := f.site; s != nil; s = s.parent {
		path = append(path, relational.Level{Derivation: s.Derivation, Index: s.index})
	}
	slice := relational.SliceFor(p.program, path, f.ID)
	if slice == nil {
		f.Limited = true
		return f, ctx.Err()
	}
	for _, attempt := range attempts {
		answer, ok, solved := slice.Prove(ctx, f.ID, attempt)
		if solved {
			p.solved.Add(1)
		}
		if !ok {
			f.Limited = true
			if attempt.Products {
				continue
			}
			break // The later attempts cost more still.
		}
		f.Finding, f.Fact = f.Meet(answer.Finding), answer.Fact
		if f.Status != goal.Open || f.Unmeasured && f.NonNegative != goal.Open {
			f.Limited = false
			break
		}
	}
	return f, ctx.Err()
}
