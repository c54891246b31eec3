// Package randrun gives the random programs of package randprog their graphs, memories and runs.
package randrun

import (
	"context"
	"math/rand/v2"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/lower"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
	"github.com/pals-lsp/pals/syntax"
)

// Graph returns the program graph of a generated program.
func Graph(p randprog.Program) *ir.Graph {
	return lower.Build(syntax.Parse(p.Text, syntax.Language(p.Language)), nil).Graph()
}

// Run returns the configurations of a run from a random memory, for at most a number of steps.
func Run(r *rand.Rand, g *ir.Graph, steps int) (run []interp.Configuration) {
	keep := func(c interp.Configuration) bool {
		c.Memory = c.Memory.Clone()
		run = append(run, c)
		return true
	}
	input := interp.Input{Memory: Memory(r, g.Program)}
	interp.Run(context.Background(), g, input, interp.Options{Seed: r.Uint64(), Steps: steps, Observe: keep})
	return run
}
