package prover

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/testkit/bigprog"
	"github.com/pals-lsp/pals/internal/testkit/shared"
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
func BenchmarkManyOpenChecks(b *testing.B) {
	d := open(strings.Repeat("i := 0;\ndo i < A# -> A[i] := 0; i := i + 1 od;\nx := x / 7;\n", 1000)+"skip", "gcl")
	at := d.divisorAfter(len(d.text) / 2)
	proveAll(b, d.program)
	for b.Loop() {
		b.StopTimer()
		d.replace(at+2, at+3, map[byte]string{'7': "8", '8': "7"}[d.text[at+2]])
		b.StartTimer()
		proveAll(b, d.program)
	}
}

func proveAll(b *testing.B, p *ir.Program) {
	proof := analyse(b, p)
	for _, f := range proof.Findings {
		strengthen(b, proof, f)
	}
}

// BenchmarkRelations strengthens every open check of the shared sets, even those that can really fail.
func BenchmarkRelations(b *testing.B) {
	samples := slices.Concat(shared.Cases(b), shared.Code2Inv(b))
	times := make([]time.Duration, len(samples))
	for b.Loop() {
		for i, sample := range samples {
			started := time.Now()
			unproved(b, sample)
			times[i] += time.Since(started)
		}
	}
	slices.Sort(times)
	b.ReportMetric(times[len(times)/2].Seconds()*1e3/float64(b.N), "median-ms")
	b.ReportMetric(times[len(times)-1].Seconds()*1e3/float64(b.N), "slowest-ms")
}

// hardPrograms are the inputs on which work could explode.
func hardPrograms() map[string]string {
	nested := func(depth int, bound string) string {
		var text strings.Builder
		for i := range depth {
			fmt.Fprintf(&text, "i%d := 0; do i%[1]d < %s -> ", i, bound)
		}
		text.WriteString("A[i0] := A#")
		for i := depth - 1; i >= 0; i-- {
			fmt.Fprintf(&text, "; i%d := i%[1]d + 1 od", i)
		}
		return text.String()
	}
	numbered := func(n int, format, separator string) string {
		parts := make([]string, n)
		for i := range parts {
			parts[i] = fmt.Sprintf(format, i, i+1)
		}
		return strings.Join(parts, separator)
	}
	guards := numbered(500, "x = %d -> y := 1 / (x - %d)", " [] ")
	return map[string]string{
		"sum":           "y := 1 / (" + numbered(50_000, "x%d - %d", " + ") + ")",
		"divisions":     "y := " + numbered(5000, "%d / (x - %d)", " + "),
		"conjunction":   "if " + numbered(20_000, "x + %d != y / %d", " & ") + " -> z := 1 / x fi",
		"nested":        nested(30, "A#"),
		"deeply nested": nested(900, "10"),
		"guards":        "do " + guards + " od",
		"deterministic": "//@ deterministic\nif " + guards + " fi",
		"squarings":     "x := 2;" + strings.Repeat("x := x * x;", 200) + "y := 1 / (x - z)",
		"tower":         "x := 1 / (9^9^9^9 - y)",
		"shifts":        numbered(300, "x%d := 0 * %d", ";") + "; do n > 0 -> " + numbered(300, "x%d := x%d", ";") + "; x300 := x300 + 1; in?n od",
		"open checks":   strings.Repeat("i := 0; do i < A# -> A[i] := x / (A# - i); i := i + 1 od; x := x + 1;\n", 1000) + "skip",
	}
}

func BenchmarkHardPrograms(b *testing.B) {
	for name, text := range hardPrograms() {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				b.StopTimer()
				p := build(text, "gcl")
				b.StartTimer()
				proveAll(b, p)
			}
		})
	}
}
