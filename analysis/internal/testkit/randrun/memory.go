package randrun

import (
	"math/rand/v2"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
)

// Memory returns a random initial memory with all the names of a program. It
// agrees with `init`; interp.Admits tells whether it meets a Chip precondition too.
// Values are mostly small, so that equalities and bounds are hit.
func Memory(r *rand.Rand, p *ir.Program) *interp.Memory {
	const longestFilled = 100
	init := p.Settings.Init[r.IntN(len(p.Settings.Init))]
	m := interp.NewMemory()
	for _, v := range p.Vars() {
		restriction, _ := init.Find(v)
		length := int64(len(restriction.Entries))
		switch {
		case v.Kind() == ir.Scalar:
			m.Variables[v] = member(r, restriction.Values)
			continue
		case restriction.Entries != nil:
		case v.Kind() == ir.Channel:
			length = r.Int64N(40)
		default:
			length = randomLength(r, init, v)
		}
		entries := make([]bigint.Int, min(length, max(longestFilled, int64(len(restriction.Entries)))))
		list := interp.NewArray(length, member(r, restriction.Values))
		for i := range entries {
			if entries[i] = member(r, restriction.Values); restriction.Entries != nil {
				entries[i] = member(r, restriction.Entries[i])
			}
			list.Set(int64(i), entries[i])
		}
		if v.Kind() == ir.Channel {
			m.Channels[v] = entries
		} else {
			m.Arrays[v] = list
		}
	}
	return m
}

func randomLength(r *rand.Rand, init ir.InitialMemory, array ir.Var) int64 {
	length := []int64{1, 2, 3, 3, 4, 5, 8, 12}[r.IntN(8)]
	restriction, _ := init.Find(array.Length())
	if _, declared := array.DeclaredLength(); declared || !restriction.Values.Contains(bigint.New(length)) {
		return interp.ShortestLength(init, array)
	}
	return length
}

func member(r *rand.Rand, values ir.Values) bigint.Int {
	spread := []int64{1, 3, 3, 5, 12, 1000}[r.IntN(6)]
	return interp.Simplest(ir.Values{values[r.IntN(len(values))]}, r.Int64N(2*spread+1)-spread+r.Int64N(2))
}
