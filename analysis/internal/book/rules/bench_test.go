package rules_test

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"runtime"
	"runtime/metrics"
	"slices"
	"testing"
	"time"

	"github.com/pals-lsp/pals/analysis/internal/book/datalog"
	"github.com/pals-lsp/pals/analysis/internal/book/rules"
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/testkit/mangle"
	"github.com/pals-lsp/pals/internal/testkit/bigprog"
	"github.com/pals-lsp/pals/syntax"
)

// BenchmarkClosure closes a ring of 1,000 nodes with 1,000 random chords: a million paths.
func BenchmarkClosure(b *testing.B) {
	const nodes = 1000
	random := rand.New(rand.NewPCG(8, 3))
	var edges [][]string
	for n := range nodes {
		edges = append(edges, []string{fmt.Sprint(n), fmt.Sprint((n + 1) % nodes)}, []string{fmt.Sprint(n), fmt.Sprint(random.IntN(nodes))})
	}
	f := rules.Parse("closure.dl", `PRED Arc(2)/0 Path(2)/1 VAR u v w
		Path(u, v) <- Arc(u, v)
		Path(u, w) <- Path(u, v), Arc(v, w)`)
	besideMangle(b, f, func(*datalog.Predicate) iter.Seq[[]string] { return slices.Values(edges) }, "Path")
}

// BenchmarkReachingDefinitions solves the shipped rule file for 1,000 lines of MicroC.
func BenchmarkReachingDefinitions(b *testing.B) {
	a, _ := rules.Lookup("reaching-definitions")
	s := engine.New(bigprog.MicroC(1000, false), syntax.MicroC, engine.Options{})
	besideMangle(b, a.File(), subjectOf(b, s).Input, a.Result)
}

// besideMangle times both engines from the same input to the solution.
func besideMangle(b *testing.B, f *rules.File, input datalog.Input, result string) {
	tuples := solve(b, f, input).Len(result)
	b.Run("pals", func(b *testing.B) {
		stop := watchHeap(b)
		for b.Loop() {
			solve(b, f, input)
		}
		stop()
		b.ReportMetric(float64(tuples), "tuples")
	})
	b.Run("mangle", func(b *testing.B) {
		program, err := mangle.Translate(f.Program)
		var solution *mangle.Solution
		stop := watchHeap(b)
		for err == nil && b.Loop() {
			solution, err = program.Solve(input)
		}
		stop()
		if err != nil {
			b.Fatal(err)
		}
		if theirs := len(solution.Tuples(result)); theirs != tuples {
			b.Fatalf("Mangle derived %d tuples, and we %d", theirs, tuples)
		}
	})
}

// watchHeap samples the heap, garbage included, until it is stopped, and reports the peak.
func watchHeap(b *testing.B) (stop func()) {
	runtime.GC()
	done, peak := make(chan struct{}), make(chan uint64)
	go func() {
		sample, most := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}, uint64(0)
		for ticks := time.Tick(time.Millisecond); ; {
			metrics.Read(sample)
			most = max(most, sample[0].Value.Uint64())
			select {
			case <-ticks:
			case <-done:
				peak <- most
				return
			}
		}
	}()
	return func() {
		close(done)
		b.ReportMetric(float64(<-peak)/(1<<20), "peak-MiB")
	}
}
