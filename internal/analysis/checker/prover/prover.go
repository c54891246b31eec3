// Package prover is the half of the checker that proves: that an operation is
// safe, a guard never true, a loop never left. It is sound, and what it cannot
// prove it leaves open.
//
// [Analyse] runs intervals over the whole program, reusing what an edit has not
// changed. [Proof.Strengthen] then tries relations on one open goal.
package prover

import (
	"context"
	"sync/atomic"

	"github.com/pals-lsp/pals/internal/analysis/checker/prover/goal"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/intervals"
	"github.com/pals-lsp/pals/internal/analysis/ir"
)

// Proof is what is proved about one version of a program. It is safe for concurrent use.
type Proof struct {
	// Findings are the goals that need attention, a region's own before those of its parts:
	//
	//   - each check, choice and claim that is not proved;
	//   - each guard that is never true, or that Strengthen might show never to be;
	//   - each loop that is never left, that may repeat a configuration, or on which a limit was met;
	//   - the first region of each stretch of code that is unreachable, though no guard leads to it.
	//
	// Nothing inside unreachable code is listed.
	Findings []Finding
	// Transfers is how many actions had to be evaluated for this version.
	Transfers int

	program *ir.Program
	root    *site
	solved  atomic.Int64
}

// Finding is what is known about one goal.
type Finding struct {
	goal.Finding
	// Start is the offset in the file of the goal's Region.
	Start int
	// Gap says that the condition depends on text that does not parse.
	Gap bool
	// Limited says that a budget cost precision.
	Limited bool
	// Doubtful says, of an open guard or loop, that Strengthen has a chance.
	Doubtful bool
	// Advances says, of a loop, that no configuration comes twice without input being read.
	Advances bool
	// Unmeasured tells Strengthen that only the lower bound of an index matters.
	Unmeasured bool
	// Fact is what Strengthen knows where the condition is evaluated, such as
	// "0 <= i < A#", if that settled the goal.
	Fact string

	site *site
}

// Analyse solves the intervals of a program that is not flat. Its only error is that of ctx.
func Analyse(ctx context.Context, program *ir.Program) (*Proof, error) {
	root, transfers := intervals.Solve(ctx, program)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	p := &Proof{Transfers: transfers, program: program, root: &site{Derivation: root}}
	p.collect(p.root, summarise(root))
	return p, nil
}

// Find returns what intervals say about any goal of the program but Code, listed among Findings or not.
func (p *Proof) Find(id goal.ID) Finding {
	s := p.siteOf(id.Region)
	found := Finding{Finding: goal.Unreached(id)}
	if s.Region == id.Region && s.Inside != nil {
		for own := range ownFindings(s.Derivation) {
			if own.ID == id {
				found = own
			}
		}
	}
	found.site, found.Start = s, p.program.Start(id.Region)
	return found
}

// Enclosing returns the regions around the goal's, innermost first, each with its offset in the file.
func (f Finding) Enclosing() []ir.Part {
	var parts []ir.Part
	for s := f.site.parent; s != nil; s = s.parent {
		parts = append(parts, ir.Part{Offset: s.start, Region: s.Region})
	}
	return parts
}

// Index returns the place of the goal's region among the Children of the one around it.
// For Code in a sequence, the part before that place is what never comes to its end.
func (f Finding) Index() int { return f.site.index }
