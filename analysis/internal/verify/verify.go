// Package verify is the checker. It gives each division, index, exponent and assertion a verdict,
// and finds unreachable code, stuck choices, endless loops and false annotations.
//
//	obligations ─▶ intervals ─▶ slice ─▶ generators ─▶ certifier ─▶ proved
//	                              └────▶ search ─────▶ interpreter ─▶ refuted
//
// This package schedules those stages, and keeps their results from one version to the next.
// Only intervals and the certifier may say "proved", and only the interpreter "seen to fail".
package verify

import (
	"cmp"
	"context"
	"iter"
	"slices"
	"sync"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/intervals"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/analysis/internal/verify/witness"
)

// A Report is what the checker knows about one version of a program. It is immutable.
type Report struct {
	Program *ir.Program
	// Proof has the ranges at every point. It is nil for a graph that was read as such.
	Proof *intervals.Proof
	// Findings are the obligations that intervals did not settle, or found at fault, by ascending Start.
	Findings []*Finding
	// Annotations are those of the Hoare proof, if any. A first report has none.
	Annotations []Annotation
	// Dead is the code that no run reaches, in source order.
	Dead []DeadCode
	// Work counts what had to be computed for this version, rather than remembered.
	Work Work

	context *system.Context
	solver  *solver // nil in a first report
	byID    func() map[obligation.ID]*Finding
}

// Work is how many slices were cut, how many of those were solved, and the fuel for that.
type Work struct{ Sliced, Solved, Fuel int }

// A Finding is what all stages together know about one obligation.
type Finding struct {
	intervals.Finding
	// Unmeasured says of an index that its array's length is unknown, so Status is about the lower bound alone.
	Unmeasured bool
	// Pending says that the stages after intervals have yet to look at it.
	Pending bool
	// Witness is a run in which the check fails, the annotation is false, the
	// choice is stuck or the loop never ends.
	Witness *witness.Witness
	// Lack says why there is neither a proof nor a witness.
	Lack Lack
	// Fuel is what Decide spends on it, and on those solved with it, when nothing is cached.
	Fuel int

	// proofs are those that took something from Status, by the event that they rule out.
	proofs [2]*proof
}

// Analyse goes on from what intervals prove about a program. The cache has the results for
// earlier versions of the file, and gets those for this one. Its only error is that of ctx.
func Analyse(ctx context.Context, p *ir.Program, proof *intervals.Proof, cache *Cache) (*Report, error) {
	r := newReport(p, proof)
	r.solver = newSolver(r.context, cache)
	r.Annotations = r.solver.annotations(ctx)
	r.takeProof()
	tasks := r.tasks()
	if r.solver.schedule(ctx, tasks); ctx.Err() == nil {
		cache.keep(r.solver, tasks)
	}
	return r.conclude(ctx, tasks)
}

// AnalyseOne is Analyse for one obligation, and those that are solved with it.
func AnalyseOne(ctx context.Context, p *ir.Program, proof *intervals.Proof, cache *Cache, id obligation.ID) (*Report, error) {
	r := newReport(p, proof)
	r.solver = newSolver(r.context, cache)
	tasks := slices.DeleteFunc(r.tasks(), func(t *task) bool { return !slices.Contains(t.findings, r.Listed(id)) })
	r.solver.schedule(ctx, tasks)
	return r.conclude(ctx, tasks)
}

func (r *Report) conclude(ctx context.Context, tasks []*task) (*Report, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	for _, t := range tasks {
		t.conclude()
	}
	r.findDeadCode()
	r.Work = r.solver.work()
	return r, nil
}

func newReport(p *ir.Program, proof *intervals.Proof) *Report {
	if proof != nil {
		all, _ := proof.Count()
		return reportOf(p, proof, proof.Findings(), all)
	}
	var listed []intervals.Finding
	for _, check := range p.Checks() {
		listed = append(listed, intervals.Unexamined(p, check))
	}
	return reportOf(p, nil, slices.Values(listed), len(listed))
}

// reportOf returns the report of some findings. It takes one allocation for as many as are expected.
func reportOf(p *ir.Program, proof *intervals.Proof, listed iter.Seq[intervals.Finding], expected int) *Report {
	r := &Report{Program: p, Proof: proof, context: system.NewContext(p)}
	findings := make([]Finding, 0, expected)
	for found := range listed {
		findings = append(findings, r.adopt(found))
	}
	r.Findings = make([]*Finding, len(findings))
	for i := range findings {
		r.Findings[i] = &findings[i]
	}
	if proof != nil {
		r.Findings = append(r.Findings, r.lemmas()...)
	}
	slices.SortStableFunc(r.Findings, func(a, b *Finding) int { return cmp.Compare(a.Start, b.Start) })
	r.byID = sync.OnceValue(func() map[obligation.ID]*Finding {
		byID := make(map[obligation.ID]*Finding, len(r.Findings))
		for _, f := range r.Findings {
			byID[f.ID] = f
		}
		return byID
	})
	r.findDeadCode()
	return r
}

// adopt wraps a finding of intervals.
func (r *Report) adopt(found intervals.Finding) Finding {
	f := Finding{Finding: found}
	if f.Kind == obligation.Check && f.Check.Kind == ir.IndexCheck && !f.Status.Proved() && r.LengthUnknown(f.Check.Array) {
		f.Unmeasured, f.Status = true, f.NonNegative
	}
	if f.Gap {
		f.Lack.Kind = LackText
	} else if f.isCrowded() {
		f.Lack.Kind = LackRoom
	}
	return f
}

// LengthUnknown reports whether the file states no length for an array and never mentions it.
func (r *Report) LengthUnknown(array ir.Var) bool { return !r.context.Measured(array) }

// ChannelGiven reports whether `init` says all that a channel holds.
func (r *Report) ChannelGiven(channel ir.Var) bool { return r.context.Given(channel) }

// Listed returns the one of the Findings that is about an obligation, or nil.
func (r *Report) Listed(id obligation.ID) *Finding { return r.byID()[id] }

// Find returns what is known about any obligation of the program but obligation.Code.
func (r *Report) Find(id obligation.ID) *Finding {
	if f := r.Listed(id); f != nil {
		return f
	}
	f := r.adopt(r.Proof.Find(id))
	if r.IsDead(f.offset()) {
		f.Status = obligation.Unreachable
	}
	return &f
}

// offset returns where the obligation's condition starts in the file.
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
