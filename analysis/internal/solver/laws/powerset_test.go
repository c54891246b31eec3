package laws_test

import (
	"math/rand/v2"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/solver"
	"github.com/pals-lsp/pals/analysis/internal/solver/laws"
	"github.com/pals-lsp/pals/internal/bitset"
)

func TestPowerSetAndItsDualAreLattices(t *testing.T) {
	const universe = 3000
	r := rand.New(rand.NewPCG(3, 4))
	random := func() bitset.Set {
		members := make([]int, r.IntN(40))
		for i := range members {
			members[i] = r.IntN(1 + r.IntN(universe))
		}
		return bitset.Of(members...)
	}
	var samples []bitset.Set
	for range 10 {
		a := random()
		samples = append(samples, a, a.Union(random()))
	}
	p := bitset.PowerSet{All: bitset.Span(0, universe)}
	for _, l := range []solver.Lattice[bitset.Set]{p, solver.Dual(p)} {
		if err := laws.Lattice(l, samples); err != nil {
			t.Error(err)
		}
	}
}
