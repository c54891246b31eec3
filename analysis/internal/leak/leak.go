// Package leak decides whether the flows that the book's rules reject reveal anything.
//
// Each flow is shown to leak by two runs, proved harmless, or left unknown. For each
// observer there are two stages:
//
//  1. Dependences (dependence.go), flow-sensitive as in Hunt and Sands, "On flow-sensitive
//     security types" (2006). They find the goals: what is visible and may depend on a secret.
//  2. A product program (product.go), as in Barthe, Crespo and Kunz, "Relational verification
//     using product programs" (2011). It runs two copies and asserts the goals, and the
//     checker decides those assertions.
//
// Only the interpreter says "leaks": runs.go replays both runs on the program itself.
package leak

import (
	"cmp"
	"context"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/security"
	"github.com/pals-lsp/pals/analysis/internal/security/policy"
)

// A Verdict is the answer for one flow. Its value is the name used in JSON.
type Verdict string

// The verdicts.
const (
	Leaks    Verdict = "leaks"
	Harmless Verdict = "harmless"
	Unknown  Verdict = "unknown"
)

// A Finding is a flow that the book's rules reject, and what it comes to.
type Finding struct {
	security.Leak
	Verdict Verdict
	// Pair is the evidence that it Leaks.
	Pair *Pair
	// IsByAnother says that the Pair shows another secret to pass this statement, and not the flow's source.
	IsByAnother bool
	// Reason says why it is Harmless.
	Reason Reason
	// Unmarked, for an Unknown one, is a private name that flows here and that no secret
	// ever reaches. Its secret is probably written into the text.
	Unmarked ir.Var
	// IsCutShort says of an Unknown one that a limit ended the work on it.
	IsCutShort bool
}

// Ranges is what intervals prove of every run of a program.
type Ranges interface {
	// Passable is false if no run takes an action's edge.
	Passable(*ir.Action) bool
	// IsConstant reports whether a number has just one value before an action.
	IsConstant(*ir.Action, *ir.Expr) bool
	// Ends is false if no run comes to the end of a region.
	Ends(*ir.Region) bool
	// EndsConstant reports whether a variable has just one value at the end of a region.
	EndsConstant(*ir.Region, ir.Var) bool
	// Exclusive reports whether two guards of one choice never hold together.
	Exclusive(a, b *ir.Action) bool
}

// A Checker decides some assertions of a program. Its only error is that of the context.
type Checker func(context.Context, *ir.Program, []*ir.Check) ([]Outcome, error)

// An Outcome is what is known of an assertion: a proof, a run in which it fails, or neither.
type Outcome struct {
	Proved  bool
	Witness *interp.Input
	Fuel    int // that it took
}

// A Case is a program with its policy, and the flows that the book's rules reject.
type Case struct {
	Program *ir.Program
	Policy  *policy.Policy
	Flows   []security.Leak
	Ranges  Ranges
	Checker Checker
}

// Undecided returns the findings for flows of which nothing more is known.
func Undecided(flows []security.Leak) []Finding {
	findings := make([]Finding, len(flows))
	for i, flow := range flows {
		findings[i] = Finding{Leak: flow, Verdict: Unknown}
	}
	return findings
}

// Decide returns a finding for each flow. Its only error is that of ctx.
func (c Case) Decide(ctx context.Context) ([]Finding, error) {
	findings := Undecided(c.Flows)
	if len(findings) == 0 || c.Program.Root.HasGap || len(c.Policy.Problems) > 0 {
		return findings, nil
	}
	blamed := make([]bool, len(findings))
	fuel := fileFuel
	for _, o := range c.observers() {
		q := newInquiry(ctx, o, &fuel)
		if err := q.decide(); err != nil {
			return nil, err
		}
		unmarked := q.unmarked()
		for i := range o.flows.All() {
			f := &findings[i]
			f.IsCutShort = f.IsCutShort || q.isCutShort && q.blamed.Has(i)
			blamed[i] = blamed[i] || q.blamed.Has(i)
			f.Pair, f.Unmarked = cmp.Or(f.Pair, q.shown[i]), cmp.Or(f.Unmarked, unmarked[i])
			if f.Reason.Kind == NoReason || o.isLevelOf(f.Sink()) {
				f.Reason = q.reason(i)
			}
		}
	}
	for i := range findings {
		switch f := &findings[i]; {
		case f.Pair != nil:
			f.Verdict, f.Reason, f.Unmarked = Leaks, Reason{}, ir.Var{}
			f.IsByAnother = !f.Pair.carries(f.Source())
		case blamed[i] || !f.Unmarked.IsZero():
			f.Reason = Reason{}
		default:
			f.Verdict = Harmless
		}
	}
	return findings, ctx.Err()
}
