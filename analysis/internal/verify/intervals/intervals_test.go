package intervals

import (
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/lower"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/syntax"
)

func build(text, language string) *ir.Program {
	if language == "gcl" || language == ".gcl" {
		return lower.Build(syntax.Parse(text, syntax.GCL), nil)
	}
	return lower.Build(syntax.Parse(text, syntax.MicroC), nil)
}

func analyse(t testing.TB, p *ir.Program) *Proof {
	t.Helper()
	proof, err := Analyse(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	return proof
}

// obligations lists every obligation of a program but those of kind Code.
func goals(p *ir.Program) []obligation.ID {
	var ids []obligation.ID
	p.Root.Walk(0, func(r *ir.Region, _ int) bool {
		for _, c := range r.Checks {
			ids = append(ids, obligation.OfCheck(c))
		}
		for _, branch := range r.Branches {
			ids = append(ids, obligation.ID{Kind: obligation.Guard, Region: r, Action: branch.Guard})
		}
		if kind, ok := map[ir.RegionKind]obligation.Kind{ir.Choice: obligation.Choice, ir.Loop: obligation.Loop}[r.Kind]; ok {
			ids = append(ids, obligation.ID{Kind: kind, Region: r})
		}
		if r.Claim != nil {
			ids = append(ids, obligation.ID{Kind: obligation.Claim, Region: r})
		}
		return true
	})
	return ids
}
