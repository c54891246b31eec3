// Package intervals is the checker's first stage. It runs intervals over the whole program, reusing
// what an edit has not changed, and lists the obligations that they leave open. It is trusted.
package intervals

import (
	"context"

	"github.com/pals-lsp/pals/analysis/internal/book/numeric"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/intervals/ranges"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/internal/bigint"
)

// Proof is what is proved about one version of a program. It is safe for concurrent use.
type Proof struct {
	// Transfers is how many actions had to be evaluated for this version.
	Transfers int

	program *ir.Program
	root    *site
	summary *summary
}

// Finding is what is known about one obligation.
type Finding struct {
	obligation.Finding
	// Start is the offset in the file of the obligation's Region.
	Start int
	// Gap says that the condition depends on text that does not parse.
	Gap bool
	// Limited says that a budget cost precision.
	Limited bool
	// Ends says, of a loop, that a counter plainly brings it to an end.
	Ends bool

	site *site
}

// Analyse solves the intervals of a program that is not flat. Its only error is that of ctx.
func Analyse(ctx context.Context, program *ir.Program) (*Proof, error) {
	root, transfers := ranges.Solve(ctx, program)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return &Proof{Transfers: transfers, program: program, root: &site{Derivation: root}, summary: summarise(root)}, nil
}

// Find returns what intervals say about any obligation of the program but Code, listed or not.
func (p *Proof) Find(id obligation.ID) Finding {
	s := p.siteOf(id.Region)
	found := Finding{Finding: obligation.Unreached(id)}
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

// Unexamined returns the finding for a check of a graph that was read as such, of which intervals say nothing.
func Unexamined(p *ir.Program, check *ir.Check) Finding {
	found := obligation.Finding{ID: obligation.OfCheck(check), Status: obligation.Open, NonNegative: obligation.Open, Length: numeric.AtLeast(1)}
	found.Operand = ranges.RangeOf(check.Operand, ranges.Memory{Reachable: true})
	return Finding{Finding: found, Start: p.Start(check.Owner), Gap: check.Owner.HasGap}
}

// Unit returns the outermost loop of at most so many edges that holds the obligation, or else the obligation's own region.
func (f Finding) Unit(edges int) *ir.Region {
	unit := f.Region
	for s := f.site.parent; s != nil && s.Region.Edges <= edges; s = s.parent {
		if s.Region.Kind == ir.Loop {
			unit = s.Region
		}
	}
	return unit
}

// PathTo returns the regions from the root to one that holds the obligation, each with its offset in the file, and the bounds before that one.
func (f Finding) PathTo(r *ir.Region) (path []ir.Part, before func(ir.Var) (low, high *bigint.Int)) {
	last := f.site
	for last.Region != r {
		last = last.parent
	}
	path = make([]ir.Part, last.depth+1)
	for s := last; s != nil; s = s.parent {
		path[s.depth] = ir.Part{Offset: s.start, Region: s.Region}
	}
	return path, last.boundsBefore
}

// Enclosing returns the regions around the obligation's, innermost first, each with its offset in the file.
func (f Finding) Enclosing() []ir.Part {
	var parts []ir.Part
	for s := f.site.parent; s != nil; s = s.parent {
		parts = append(parts, ir.Part{Offset: s.start, Region: s.Region})
	}
	return parts
}

// Index returns the place of the obligation's region among the Children of the one around it.
// For Code in a sequence, the part before that place is what never comes to its end.
func (f Finding) Index() int { return f.site.index }
