// Package checker gives each division, index, exponent and assertion a verdict,
// and finds unreachable code, stuck choices, endless loops and false annotations.
//
// It has four stages, and each takes only what the ones before left open:
//
//  1. intervals over the whole program (package prover);
//  2. a brief search for witnesses (package witness);
//  3. relations between variables, for one goal at a time (package prover);
//  4. a thorough search.
//
// A search that sees all runs proves what it did not find.
package checker

import (
	"cmp"
	"context"
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/checker/prover"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/goal"
	"github.com/pals-lsp/pals/internal/analysis/checker/witness"
	"github.com/pals-lsp/pals/internal/analysis/ir"
)

// A Report is what the checker knows about one version of a program. It is immutable.
type Report struct {
	Program *ir.Program
	// Proof has the ranges at every point.
	Proof *prover.Proof
	// Findings are the goals that intervals did not settle, or found at fault, by ascending Start.
	Findings []*Finding
	// Dead is the code that no run reaches, in source order.
	Dead []DeadCode
	// Searched is false if intervals settled everything.
	Searched bool

	lengths func() witness.Lengths
	byID    map[goal.ID]*Finding
}

// A Finding is what all stages together know about one goal.
type Finding struct {
	prover.Finding
	// Witness is a run in which the check fails, the annotation is false, the
	// choice is stuck or the loop repeats itself.
	Witness *witness.Witness
	// Enumerated says that Status rests on having seen all runs.
	Enumerated bool
	// Unsought says that the file's budget for searching ended before this goal.
	Unsought bool

	held bool // some run was seen in which the goal's condition is true
}

// Analyse goes on from the first stage's proof about a program. Its only error is that of ctx.
func Analyse(ctx context.Context, p *ir.Program, proof *prover.Proof) (*Report, error) {
	r := &Report{Program: p, Proof: proof, lengths: measuredArrays(p), byID: map[goal.ID]*Finding{}}
	for _, found := range proof.Findings {
		r.add(found)
	}
	if r.Searched = len(r.targets()) > 0; r.Searched {
		r.doubtEveryGuard()
		r.search(ctx, witness.Brief())
		if err := r.strengthen(ctx); err != nil {
			return nil, err
		}
		r.search(ctx, witness.Thorough())
	}
	r.findDeadCode()
	return r, ctx.Err()
}

func (r *Report) add(found prover.Finding) {
	f := r.adopt(found)
	r.Findings, r.byID[f.ID] = append(r.Findings, f), f
}

// adopt wraps a finding of the prover. Of an Unmeasured index, Status is about the lower bound alone.
func (r *Report) adopt(found prover.Finding) *Finding {
	f := &Finding{Finding: found}
	if f.Kind == goal.Check && f.Check.Kind == ir.IndexCheck && !f.Status.Proved() && r.LengthUnknown(f.Check.Array) {
		f.Unmeasured, f.Status = true, f.NonNegative
	}
	return f
}

// enumerableEdges is the size up to which a search also looks at the guards that raise no doubt.
const enumerableEdges = 300

// doubtEveryGuard lets a search that runs anyway decide the reachability of all branches.
func (r *Report) doubtEveryGuard() {
	if r.Program.Root.Edges <= enumerableEdges {
		r.Program.Root.Walk(0, func(region *ir.Region, _ int) bool {
			for _, branch := range region.Branches {
				if id := (goal.ID{Kind: goal.Guard, Region: region, Action: branch.Guard}); r.byID[id] == nil && branch.Body.Region != nil {
					r.add(r.Proof.Find(id))
				}
			}
			return true
		})
	}
	slices.SortStableFunc(r.Findings, func(a, b *Finding) int { return cmp.Compare(a.Start, b.Start) })
}

// strengthen tries relations on each goal that is still open. Annotations wait
// for a hover, since only a refuted one is reported.
func (r *Report) strengthen(ctx context.Context) error {
	for _, f := range r.Findings {
		if !f.wantsProof() {
			continue
		}
		if err := r.strengthenOne(ctx, f); err != nil {
			return err
		}
	}
	r.findDeadCode()
	return nil
}

func (r *Report) strengthenOne(ctx context.Context, f *Finding) error {
	stronger, err := r.Proof.Strengthen(ctx, f.Finding)
	if err != nil {
		return err
	}
	if f.Unmeasured {
		stronger.Status, stronger.Unmeasured = stronger.NonNegative, true
	}
	stronger.Status &= f.Status
	f.Finding = stronger
	return nil
}

func (f *Finding) wantsProof() bool {
	switch {
	case f.Gap || f.Status.Proved():
		return false
	case f.Kind == goal.Check:
		return !f.failsOnLiterals() && (f.Witness == nil || f.Status == goal.Open && !f.held)
	case f.Kind == goal.Choice:
		return f.Status == goal.Open && f.Witness == nil
	}
	return f.Doubtful && f.Status == goal.Open && !f.held && f.Witness == nil
}

// failsOnLiterals reports whether the check is like x / 0, which needs no witness.
func (f *Finding) failsOnLiterals() bool {
	literal := f.Kind == goal.Check && f.Status == goal.Fails
	if literal {
		f.Check.Operand.Uses(func(ir.Var) { literal = false })
	}
	return literal
}

// Listed returns the one of the Findings that is about a goal, or nil.
func (r *Report) Listed(id goal.ID) *Finding { return r.byID[id] }

// Find returns what is known about any goal of the program but goal.Code.
func (r *Report) Find(id goal.ID) *Finding {
	if f := r.byID[id]; f != nil {
		return f
	}
	f := r.adopt(r.Proof.Find(id))
	if r.IsDead(f.offset()) {
		f.Status = goal.Unreachable
	}
	return f
}

// offset returns where the goal's condition starts in the file.
func (f *Finding) offset() int {
	switch {
	case f.Check != nil:
		return f.Start + f.Check.Span.Start
	case f.Action != nil:
		return f.Start + f.Action.Span.Start
	}
	return f.Start
}

// Within returns the findings whose regions start in the span of a region.
func (r *Report) Within(region ir.Part) []*Finding {
	first := func(offset int) int {
		i, _ := slices.BinarySearchFunc(r.Findings, offset, func(f *Finding, offset int) int { return cmp.Compare(f.Start, offset) })
		return i
	}
	return r.Findings[first(region.Offset):first(region.Offset+region.Width)]
}
