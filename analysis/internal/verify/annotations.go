package verify

import (
	"cmp"
	"context"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/smt"
	"github.com/pals-lsp/pals/analysis/internal/verify/certify"
	"github.com/pals-lsp/pals/analysis/internal/verify/hoare"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/analysis/internal/verify/search"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A StepVerdict says whether an annotation follows from those before it. Its value is the name used in JSON.
type StepVerdict string

// The verdicts on annotations.
const (
	Follows       StepVerdict = "follows"
	DoesNotFollow StepVerdict = "does-not-follow"
	Undecided     StepVerdict = "unknown"
)

// An Annotation is one of a Hoare proof, other than its precondition, with the steps that lead to it.
type Annotation struct {
	*ir.Claim
	Steps []Step
}

// A Step is a step of a Hoare proof, with its verdict.
type Step struct {
	hoare.Step
	Verdict StepVerdict
	// State, if it does not follow, satisfies From and leads to a state in which To is false.
	State *interp.Memory
	// Inferred says that it passes a loop without an invariant, which Chip would not accept.
	Inferred bool

	certificate *certify.Certificate
}

// Worst returns the step that decides the annotation's verdict. With no step no run comes there, and it follows.
func (a Annotation) Worst() Step {
	for _, verdict := range []StepVerdict{DoesNotFollow, Undecided, Follows} {
		if i := slices.IndexFunc(a.Steps, func(s Step) bool { return s.Verdict == verdict }); i >= 0 {
			return a.Steps[i]
		}
	}
	return Step{Step: hoare.Step{To: a.Claim}, Verdict: Follows}
}

// Annotations checks a program's Hoare proof, in source order. It waits for no other obligation. Its only error is that of ctx.
func Annotations(ctx context.Context, p *ir.Program, cache *Cache) ([]Annotation, error) {
	return newSolver(system.NewContext(p), cache).annotations(ctx), ctx.Err()
}

// claimsOf returns the annotations and the invariants do[P] of a program, in source order.
func claimsOf(p *ir.Program) (claims []*ir.Claim) {
	p.Root.Walk(0, func(r *ir.Region, _ int) bool {
		if r.Claim != nil {
			claims = append(claims, r.Claim)
		}
		return r.HasClaim
	})
	return claims
}

func (s *solver) annotations(ctx context.Context) (all []Annotation) {
	p, places := s.context.Program, map[*ir.Claim]int{}
	for i, claim := range claimsOf(p) {
		all, places[claim] = append(all, Annotation{Claim: claim}), i
	}
	if len(all) == 0 {
		return nil
	}
	spent := 0
	for _, step := range hoare.Steps(p.Graph()) {
		judged := Step{Step: step, Verdict: Undecided}
		if ctx.Err() == nil && spent <= fileFuel && len(step.Edges) <= mostStatements && !step.HasGap() {
			spent += s.judge(ctx, &judged)
		}
		all[places[step.To]].Steps = append(all[places[step.To]].Steps, judged)
	}
	return all
}

// judge gives a step its verdict, and returns the fuel for that.
func (s *solver) judge(ctx context.Context, step *Step) int {
	conditions, origin := step.System(s.context)
	key := conditions.Key() + "!"
	found := s.solution(ctx, key, func() *solution { return solveStep(ctx, conditions) })
	s.stepKeys = append(s.stepKeys, key)
	step.Inferred = len(conditions.Loops) > 0
	switch o := found.outcomes[0]; {
	case o.certificate != nil:
		step.Verdict, step.certificate = Follows, o.certificate
	case o.trace != nil && !step.Inferred:
		step.Verdict, step.State = DoesNotFollow, stateOf(conditions, origin, o.trace)
	}
	return found.fuel + len(conditions.Edges)*edgeFuel
}

// solveStep asks the solver first, since most steps are one formula. Its model may also give a function
// a value where that is unspecified, which no run would.
func solveStep(ctx context.Context, s *system.System) *solution {
	if goal := s.Goals[0]; len(s.Loops) == 0 && len(goal.Probes) > 0 {
		tank, c := fuel.New(ctx, goalFuel), certify.New(s)
		switch c.Solver.Check(tank, c.Exclusion(goal)[0]...) {
		case smt.Unsat:
			return &solution{[]outcome{{certificate: &certify.Certificate{}}}, tank.Spent()}
		case smt.Sat:
			trace := &search.Trace{}
			for _, v := range s.Variables {
				trace.Values = append(trace.Values, []logic.Value{c.Solver.Model().Of(v)})
			}
			return &solution{[]outcome{{trace: trace}}, tank.Spent()}
		default:
		}
	}
	return solve(ctx, s, true)
}

// stateOf returns the first values in a trace, of the names that matter to it.
func stateOf(s *system.System, origin *system.Origin, trace *search.Trace) *interp.Memory {
	state, lengths := interp.NewMemory(), map[ir.Var]bigint.Int{}
	first := func(i int) logic.Value { return search.Nth(trace.Values[i], 0) }
	for i, source := range origin.Variables {
		if source.Role == system.Value && source.Var.Kind() == ir.ArrayLength {
			lengths[source.Var.Array()] = first(i).Int
		}
	}
	for i, source := range origin.Variables {
		v := source.Var
		switch {
		case !s.Nodes[0].Live.Has(i) || source.Role != system.Value && source.Role != system.Initial || v.Kind() == ir.Channel:
			continue
		case source.Role == system.Initial:
			v = ir.NewVar("old("+v.Written()+")", v.Kind())
		}
		if v.Kind() == ir.Array {
			state.Arrays[v] = arrayOf(first(i).Array, lengths[source.Var])
		} else {
			state.Variables[v] = first(i).Int
		}
	}
	return state
}

// arrayOf returns an array's value. With no length, it is as long as its entries need.
func arrayOf(entries *logic.Entries, length bigint.Int) *interp.Array {
	entries = entries.Clone()
	size, _ := bigint.Min(length, bigint.New(1<<62)).Int64()
	if length.IsZero() {
		for i := range entries.Set {
			size = max(size, min(i, 1<<62)+1)
		}
	}
	array := interp.NewArray(cmp.Or(size, 1), entries.Default)
	for i, value := range entries.Set {
		if 0 <= i && i < array.Len() {
			array.Set(i, value)
		}
	}
	return array
}

// takeProof marks as true the annotations whose steps all follow, from annotations that are true in turn.
// That is induction on the length of a run, and spares them a search.
func (r *Report) takeProof() {
	doubted, users := map[*ir.Claim]bool{}, map[*ir.Claim][]*ir.Claim{}
	var pending []*ir.Claim
	for _, a := range r.Annotations {
		for _, step := range a.Steps {
			users[step.From] = append(users[step.From], a.Claim)
		}
		if a.Worst().Verdict != Follows {
			pending = append(pending, a.Claim)
		}
	}
	for ; len(pending) > 0; pending = pending[1:] {
		if !doubted[pending[0]] {
			doubted[pending[0]], pending = true, append(pending, users[pending[0]]...)
		}
	}
	for _, f := range r.Findings {
		if f.Kind == obligation.Claim && f.Lemma == nil && !doubted[f.Region.Claim] {
			f.Status &^= obligation.Fails
		}
	}
}

// lemmas returns an open finding for each `invariant` directive of a reachable loop.
func (r *Report) lemmas() (findings []*Finding) {
	r.Program.Root.Walk(0, func(loop *ir.Region, _ int) bool {
		for _, lemma := range loop.Lemmas {
			at := r.Proof.Find(obligation.ID{Kind: obligation.Loop, Region: loop})
			if at.Status != obligation.Unreachable {
				at.Finding = obligation.Finding{ID: obligation.ID{Kind: obligation.Claim, Region: loop, Lemma: lemma}, Status: obligation.Open}
				at.Limited = false
				findings = append(findings, new(r.adopt(at)))
			}
		}
		return loop.HasClaim
	})
	return findings
}

// Claim returns the annotation or the lemma that a finding is about, or nil.
func (f *Finding) Claim() *ir.Claim {
	if f.Kind != obligation.Claim {
		return nil
	}
	return cmp.Or(f.Lemma, f.Region.Claim)
}
