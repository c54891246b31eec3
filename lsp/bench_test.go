package lsp

import (
	"fmt"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/internal/testkit/bigprog"
)

// BenchmarkFirstRequest times each request on a new version of 10,000 lines, whose diagnostics are out.
func BenchmarkFirstRequest(b *testing.B) {
	for _, oneLoop := range []bool{false, true} {
		text := bigprog.MicroC(10_000, oneLoop)
		lines := strings.Split(text, "\n")
		line := 5000
		for !strings.Contains(lines[line], "/ 7") {
			line++
		}
		divisor := strings.Index(lines[line], "/ 7") + 2
		for _, method := range []string{"hover", "completion", "definition", "inlayHint", "semanticTokens/full", "codeAction"} {
			b.Run(fmt.Sprintf("%s/oneLoop=%t", strings.Split(method, "/")[0], oneLoop), func(b *testing.B) {
				e := start(b, richClient)
				e.open(program, "microc", text)
				params := about(program, "position", position(line, divisor-4), "range", span(line-25, 0, line+25, 0))
				for version := 2; b.Loop(); version++ {
					b.StopTimer()
					e.change(program, version, replace(line, divisor, line, divisor+1, fmt.Sprint(2+version%8)))
					e.published(program, version)
					b.StartTimer()
					e.result("textDocument/"+method, params, nil)
				}
			})
		}
	}
}
