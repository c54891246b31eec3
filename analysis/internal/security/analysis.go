package security

import (
	"context"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/security/policy"
)

// An Analysis is a program's direct flows and its policy. It is immutable.
type Analysis struct {
	Policy *policy.Policy

	program *ir.Program
	root    *command
	reduced int

	implicitIndices bool
}

// New reads a program's flows and policy. The only error is the context's.
func New(ctx context.Context, program *ir.Program) (*Analysis, error) {
	b := reducer{ctx: ctx, deterministic: program.Settings.Deterministic}
	root := b.command(program.Root)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return &Analysis{Policy: policy.Read(program, root.outputs), program: program, root: root, reduced: b.reduced}, nil
}

// UndecidedNote tells the user about a choice that is Undecided.
const UndecidedNote = "these guards are too many or too large to compare them all, " +
	"so the flow check takes the rest to hold together, and may report flows that are not there"

// Undecided returns the first guard of each choice on which cosat ran out of
// budget. The guards that it did not tell apart are taken to hold together.
func (a *Analysis) Undecided() []*ir.Action { return a.root.undecided }

// offends reports whether the policy forbids a flow (section 7.4). It says nothing of a container without a level.
func (a *Analysis) offends(from, to ir.Var) bool {
	source, labelled := a.Policy.Level(from)
	sink, alsoLabelled := a.Policy.Level(to)
	return labelled && alsoLabelled && !source.Leq(sink)
}
