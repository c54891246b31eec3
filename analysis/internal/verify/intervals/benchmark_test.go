package intervals

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/pals-lsp/pals/internal/testkit/bigprog"
)

func BenchmarkIntervals(b *testing.B) {
	for _, oneLoop := range []bool{false, true} {
		text := bigprog.MicroC(10_000, oneLoop)
		b.Run(fmt.Sprintf("scratch/oneLoop=%v", oneLoop), func(b *testing.B) {
			for b.Loop() {
				b.StopTimer()
				p := build(text, "microc")
				b.StartTimer()
				analyse(b, p)
			}
		})
		b.Run(fmt.Sprintf("edit/oneLoop=%v", oneLoop), func(b *testing.B) {
			d, r, at := open(text, "microc"), rand.New(rand.NewPCG(1, 1)), 0
			analyse(b, d.program)
			for b.Loop() {
				b.StopTimer()
				if d.text[at+2] != '0' {
					at = d.divisorAfter(r.IntN(len(text) * 9 / 10))
				}
				d.toggleDivisor(at)
				b.StartTimer()
				analyse(b, d.program)
			}
		})
	}
}

// BenchmarkManyOpenChecks edits a file of 1,000 loops that all need relations.
