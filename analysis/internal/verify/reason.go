package verify

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/certify"
	"github.com/pals-lsp/pals/analysis/internal/verify/slice"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

// A proof is a certificate for one goal of a slice. The slice is cut again when someone asks for the reason.
type proof struct {
	request     slice.Request // without its place in the file
	goal        int
	certificate *certify.Certificate
	reason      atomic.Pointer[Reason]
}

// A Reason lists what a proof needs. None of it can be left out.
type Reason struct {
	// Exhaustive says that the proof followed every run instead.
	Exhaustive bool
	// Invariants are inductive together, and are in the order of their loops.
	Invariants []Invariant
	// Passed are the tests, and the operations that can fail, that every run has come through.
	Passed []*ir.Action
	// Branches says that it also needs the conditions of branches that have ended, and Initial what `init` or the precondition says.
	Branches, Initial bool
	// Earlier says that it needs the tests or operations before it in its own statement.
	Earlier bool
	// Ranges says that it needs the ranges that intervals prove.
	Ranges bool
	// Assigned says that assignments on the way may matter too, and Alone that nothing does.
	Assigned, Alone bool
}

// proofOf returns the proof that explains a finding's status, or nil if intervals do.
func (f *Finding) proofOf() *proof {
	if violated := f.proofs[slice.Violated]; violated != nil {
		return violated
	}
	return f.proofs[slice.Satisfied]
}

// Reason returns why an obligation is never violated, or else never satisfied. It is nil if
// intervals show that, or if ctx ends.
func (r *Report) Reason(ctx context.Context, f *Finding) *Reason {
	p := f.proofOf()
	if p == nil {
		return nil
	}
	if known := p.reason.Load(); known != nil {
		return known
	}
	reason := &Reason{Exhaustive: p.certificate.Exhaustive}
	if !reason.Exhaustive {
		reason = explain(fuel.New(ctx, explainFuel), r.recut(f, p), p, f.Check)
	}
	if ctx.Err() != nil {
		return nil
	}
	p.reason.Store(reason)
	return reason
}

// recut returns the slice of a proof again. It has the key that it had.
func (r *Report) recut(f *Finding, p *proof) *slice.Slice {
	return r.solver.slice(r.newTask(f, r.unitOf(f)), p.request)
}

func explain(tank *fuel.Tank, cut *slice.Slice, p *proof, check *ir.Check) *Reason {
	asked := cut.Goals[p.goal]
	needed := certify.Restore(tank, cut.System, p.certificate).Needed(tank, asked)
	c := certify.Restore(tank, cut.System, &certify.Certificate{Invariants: needed})
	reason := &Reason{Invariants: describe(cut, needed)}
	reason.Earlier = check != nil && check.Kind != ir.AssertionCheck && c.NeedsConjunction(tank, asked)
	reason.Alone = !reason.Earlier && len(asked.Probes) > 0 && !slices.ContainsFunc(asked.Probes, func(p system.Probe) bool { return !c.Refutes(tank.Part(goalFuel), p.Condition) })
	// Without assignments, the conditions would contradict each other as they are written.
	written := slices.Concat(needed...)
	for _, condition := range c.NeededConditions(tank, asked) {
		i := slices.IndexFunc(c.Along, func(s system.State) bool { return s.Path != nil && s.Path.Last == condition })
		switch {
		case i < 0:
			reason.Branches = true
		case cut.Edges[i].From == 0:
			reason.Initial = true
		case cut.Actions[i] == nil:
			reason.Ranges = true
		case !slices.Contains(reason.Passed, cut.Actions[i]):
			reason.Passed = append(reason.Passed, cut.Actions[i])
		}
		if i >= 0 {
			written = append(written, cut.Edges[i].Guard)
		}
	}
	reason.Assigned = len(asked.Probes) == 0 || slices.ContainsFunc(asked.Probes, func(p system.Probe) bool {
		return !c.Refutes(tank.Part(goalFuel), append(written, p.Condition)...)
	})
	return reason
}
