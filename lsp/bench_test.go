package lsp

import (
	"fmt"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/internal/testkit/bigprog"
)

// BenchmarkFirstRequest times each request on a new version of 10,000 lines, whose first diagnostics are out.
// The cursor is on a division that is safe, or for codeActionOnWarning on one that can fail.
func BenchmarkFirstRequest(b *testing.B) {
	for _, oneLoop := range []bool{false, true} {
		text := bigprog.MicroC(10_000, oneLoop)
		lines := strings.Split(text, "\n")
		line := 5000
		for !strings.Contains(lines[line], "/ 7") {
			line++
		}
		divisor := strings.Index(lines[line], "/ 7") + 2
		for _, name := range []string{"hover", "completion", "definition", "inlayHint", "semanticTokens/full", "codeAction", "codeActionOnWarning"} {
			b.Run(fmt.Sprintf("%s/oneLoop=%t", strings.Split(name, "/")[0], oneLoop), func(b *testing.B) {
				e := start(b, richClient)
				e.open(program, "microc", text)
				method, onWarning := strings.CutSuffix(name, "OnWarning")
				digit := divisor
				if onWarning {
					digit += len("(t - ")
					e.change(program, 2, replace(line, divisor, line, divisor+1, "(t - 700)"))
				}
				params := about(program, "position", position(line, divisor-4), "range", span(line-25, 0, line+25, 0))
				// This waits for the check of the opened file, which is no part of an edit.
				e.result("textDocument/codeAction", params, nil)
				for version := 3; b.Loop(); version++ {
					b.StopTimer()
					e.change(program, version, replace(line, digit, line, digit+1, fmt.Sprint(2+version%8)))
					e.published(program, version)
					b.StartTimer()
					e.result("textDocument/"+method, params, nil)
				}
			})
		}
	}
}
