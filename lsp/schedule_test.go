package lsp

import (
	"context"
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/internal/testkit/bigprog"
)

// intercept runs before at the start of each analysis.
func intercept(before func(context.Context, *document)) func(*server) {
	return func(s *server) {
		s.diagnose = func(d *document, ctx context.Context) ([]analysis.Diagnostic, error) {
			before(ctx, d)
			return d.diagnostics(ctx)
		}
	}
}

func TestBurstOfEditsIsAppliedInOrderAndAnalysedFewTimes(t *testing.T) {
	var analyses atomic.Int32
	e := start(t, `{}`, intercept(func(context.Context, *document) { analyses.Add(1) }))
	e.open(program, "gcl", "out!1 / 0")
	var burst, want strings.Builder
	for i := range 2000 {
		line := fmt.Sprintf("out!%d;\n", i)
		burst.WriteString(changeMessage(program, i+2, replace(i, 0, i, 0, line)))
		want.WriteString(line)
	}
	e.write(burst.String())
	e.wantDiagnostics(program, 2001, "division-by-zero@2000:8")
	if e.text(program) != want.String()+"out!1 / 0" {
		t.Error("the edits were applied out of order")
	}
	if reads := burst.Len()/(64<<10) + 1; int(analyses.Load()) > reads+1 {
		t.Errorf("%d analyses for a burst that came in %d reads", analyses.Load(), reads)
	}
}

func TestSlowAnalysisHoldsUpNothingAndAnEditCancelsIt(t *testing.T) {
	const other = "file:///nowhere/other.gcl"
	started, cancelled := make(chan bool), make(chan bool)
	e := start(t, `{}`, intercept(func(ctx context.Context, d *document) {
		if strings.Contains(d.snapshot.Text(), "slow") {
			close(started)
			<-ctx.Done()
			close(cancelled)
		}
	}))
	e.open(program, "gcl", "slow := 1")
	<-started
	e.open(other, "gcl", "out!1 / 0")
	e.wantDiagnostics(other, 1, "division-by-zero@0:8")
	wantContains(t, e.result("textDocument/hover", at(program, 0, 0), nil), "slow is 1")
	e.change(program, 2, replace(0, 0, 0, 4, "x"))
	<-cancelled
	e.wantDiagnostics(program, 2, "")
	if len(e.held) > 0 {
		t.Errorf("the cancelled version was published: %s", e.held[0].Params)
	}
}

func TestPanicInAnAnalysisIsReportedAndSurvived(t *testing.T) {
	e := start(t, `{}`, intercept(func(_ context.Context, d *document) {
		if d.version == 1 {
			panic("planted")
		}
	}))
	e.open(program, "gcl", "out!1 / 0")
	wantContains(t, e.wantDiagnostics(program, 1, "limit@0:0").Diagnostics[0].Message, "a bug in pals", "planted")
	e.change(program, 2)
	e.wantDiagnostics(program, 2, "division-by-zero@0:8")
	if len(e.logs.TakeAll()) == 0 {
		t.Error("the panic was not logged")
	}
}

func init() {
	requests["test/panic"] = aboutDocument(func(context.Context, *request, *ignored) (any, error) { panic("planted") })
	notifications["test/panic"] = notification(func(*server, *ignored) error { panic("planted") })
	requests["test/wait"] = aboutDocument(func(ctx context.Context, _ *request, _ *ignored) (any, error) {
		<-ctx.Done()
		return nil, ctx.Err()
	})
}

func TestPanicInAHandlerIsSurvived(t *testing.T) {
	e := start(t, `{}`)
	e.open(program, "gcl", "skip")
	e.notify("test/panic", nil)
	if got := e.call("test/panic", about(program)).code(); got != -32603 {
		t.Errorf("the code is %d", got)
	}
	if e.settle(); len(e.logs.TakeAll()) != 2 {
		t.Error("the panics were not logged")
	}
}

func TestRequestsEndWithTheRightCode(t *testing.T) {
	e := start(t, `{}`)
	e.open(program, "gcl", "skip")
	cancelled, overtaken := e.ask("test/wait", about(program)), e.ask("test/wait", about(program))
	e.notify("$/cancelRequest", object{"id": cancelled})
	if got := e.response(cancelled).code(); got != -32800 {
		t.Errorf("a cancelled request has the code %d", got)
	}
	e.change(program, 2)
	if got := e.response(overtaken).code(); got != -32801 {
		t.Errorf("an overtaken request has the code %d", got)
	}
}

// Run it with -race too.
func TestInterleavedEditsRequestsAndCancellations(t *testing.T) {
	methods := []string{"textDocument/hover", "textDocument/inlayHint", "textDocument/completion", "textDocument/codeAction", "pals/graph"}
	random, e := rand.New(rand.NewPCG(3, 4)), start(t, richClient)
	e.open(program, "microc", "write 1 / 7;\n"+bigprog.MicroC(60, false))
	var asked []int
	const last = 301
	for version := 2; version <= last; version++ {
		e.change(program, version, replace(0, 10, 0, 11, fmt.Sprint(version%2*7)))
		for range random.IntN(3) {
			params := about(program, "position", position(random.IntN(60), random.IntN(8)), "range", span(0, 0, 30, 0))
			asked = append(asked, e.ask(methods[random.IntN(len(methods))], params))
		}
		if len(asked) > 0 && random.IntN(2) == 0 {
			e.notify("$/cancelRequest", object{"id": asked[len(asked)-1]})
		}
	}
	for _, id := range asked {
		if response := e.response(id); response.Error != nil && response.code() != -32800 && response.code() != -32801 {
			t.Fatal(response.Error)
		}
	}
	for newest := 0; newest < last; {
		p, _ := publicationIn(e.received("textDocument/publishDiagnostics"))
		if *p.Version <= newest || strings.Contains(p.String(), "division-by-zero@0:10") != (*p.Version%2 == 0) {
			t.Fatalf("after version %d came version %d with %s", newest, *p.Version, p)
		}
		newest = *p.Version
	}
}

func TestMemoryIsFlatOverTenThousandEdits(t *testing.T) {
	e := start(t, `{}`)
	e.open(program, "microc", "int x; x := 00000; write x;\n"+bigprog.MicroC(30, false))
	version := 1
	heapAfter := func(edits int) int64 {
		for range edits {
			version++
			e.change(program, version, replace(0, 12, 0, 17, fmt.Sprint(10000+version)))
			if e.published(program, version); version%100 == 0 {
				e.result("textDocument/hover", at(program, 0, 7), nil)
			}
		}
		var stats runtime.MemStats
		runtime.GC()
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	// Keeping 50 bytes of each version would show.
	if early, late := heapAfter(1000), heapAfter(9000); late-early > 400<<10 {
		t.Errorf("the heap grew from %d to %d bytes", early, late)
	}
}
