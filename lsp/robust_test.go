package lsp

import (
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/pals-lsp/pals/internal/testkit/randedit"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
)

var (
	documentMethods = []string{
		"textDocument/documentSymbol", "textDocument/foldingRange", "textDocument/semanticTokens/full", "textDocument/formatting",
		"pals/facts", "pals/trace", "pals/inputs", "pals/run", "pals/flows", "pals/export",
	}
	positionMethods = []string{
		"textDocument/hover", "textDocument/completion", "textDocument/definition", "textDocument/references",
		"textDocument/documentHighlight", "textDocument/selectionRange", "textDocument/semanticTokens/range",
		"textDocument/prepareRename", "textDocument/rename", "textDocument/inlayHint", "textDocument/codeAction", "pals/graph",
	}
)

func TestEveryRequestAnswersAtEveryPositionOfBrokenPrograms(t *testing.T) {
	e := start(t, richClient)
	e.notify("workspace/didChangeConfiguration", object{"settings": object{"inlayHints": object{"nodes": true}}})
	for seed := range uint64(8) {
		p, typist := randprog.Generate(seed, randprog.Options{Size: 4}), randedit.New(seed)
		for range 4 {
			p.Text = typist.Next(p.Text).Apply(p.Text)
		}
		e.open(program, p.Language, p.Text)
		e.askEverywhere(strings.ToValidUTF8(p.Text, "?"))
	}
}

// askEverywhere accepts a refusal, but no internal error.
func (e *editor) askEverywhere(text string) {
	askAll := func(methods []string, line, column int) {
		params := about(program, "position", position(line, column), "positions", []object{position(line, column)},
			"range", span(line, column, line, column+1), "newName", "renamed",
			"analysis", "signs", "worklist", "fifo", "subject", "graph", "format", "dot")
		for _, id := range each(methods, func(method string) int { return e.ask(method, params) }) {
			if response := e.response(id); response.Error != nil && response.code() != -32803 {
				e.Fatalf("at %d:%d: %s\n%s", line, column, response.Error.Message, text)
			}
		}
	}
	askAll(documentMethods, 0, 0)
	for line, content := range strings.Split(text, "\n") {
		for column := range len(utf16.Encode([]rune(content))) + 1 {
			askAll(positionMethods, line, column)
		}
	}
}
