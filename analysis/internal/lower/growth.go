package lower

import (
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/syntax"
)

// growth measures what lowering writes out beyond the text. A few forms cost the
// product of two sizes, and would let a small file fill the memory.
type growth struct{ spent, limit int } // in bytes of text that would cost as much

const (
	fieldCost       = 64 // a field of a record is a variable in every analysis
	restrictionCost = 16 // what `init` says of one name in one memory
)

func newGrowth(text string) *growth { return &growth{limit: 4<<20 + 8*len(text)} }

// afford spends times × cost, and reports whether the program is still within the limit.
// Past it nothing that is lowered is used, so the caller need not do its work.
func (g *growth) afford(times, cost int) bool {
	g.spent = int(min(int64(g.spent)+int64(times)*int64(cost), int64(g.limit)+1))
	return !g.exceeded()
}

func (g *growth) exceeded() bool { return g.spent > g.limit }

// orRefused returns the program, or past the limit an empty one with one error.
func (g *growth) orRefused(p *ir.Program) *ir.Program {
	if !g.exceeded() {
		return p
	}
	refused := ir.NewProgram((&ir.Region{Kind: ir.Sequence, Width: p.Root.Width}).Finish())
	refused.Problems = []syntax.Problem{{Code: syntax.CodeLimit, Message: "written out, the program is past the limit of 4 MiB plus 8 times its size: " +
		"`deterministic` repeats each earlier guard, a record each field, and `init … or …` each other `init`"}}
	return refused
}
