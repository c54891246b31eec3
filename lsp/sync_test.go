package lsp

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf16"

	"go.lsp.dev/protocol"

	"github.com/pals-lsp/pals/syntax"
)

const program = "file:///nowhere/p.gcl"

func TestColumnsAreInTheNegotiatedEncoding(t *testing.T) {
	// 𝚡 is 4 bytes and 2 UTF-16 units; é is 2 and 1; the byte-order mark is 3 and 1.
	for encoding, column := range map[string]int{"utf-8": 19, "utf-16": 14, "utf-32": 13} {
		e := start(t, fmt.Sprintf(`{"general":{"positionEncodings":[%q]}}`, encoding))
		e.open(program, "gcl", "\ufeffout!𝚡 + é / 0")
		e.wantDiagnostics(program, 1, fmt.Sprint("division-by-zero@0:", column))
		e.change(program, 2, replace(0, column, 0, column+1, "2"))
		e.wantDiagnostics(program, 2, "")
	}
}

func TestEveryLineEndingCountsOnce(t *testing.T) {
	e := start(t, `{}`)
	e.open(program, "gcl", "skip;\r\nskip;\rskip;\nout!1 / 0\r\n")
	e.wantDiagnostics(program, 1, "division-by-zero@3:8")
}

func TestChanges(t *testing.T) {
	const text = "a😀b\r\ncd\n"
	tests := []struct {
		name    string
		changes []object
		want    string
		skipped bool
	}{
		{"each sees the one before", []object{replace(0, 0, 0, 0, "x\n"), replace(1, 0, 1, 1, "y"), replace(2, 1, 2, 2, "")}, "x\ny😀b\r\nc\n", false},
		{"column past the end", []object{replace(0, 99, 0, 100, "!")}, "a😀b!\r\ncd\n", false},
		{"line past the end", []object{replace(1, 1, 1<<40, 0, "!")}, "a😀b\r\nc!", false},
		{"inside a surrogate pair", []object{replace(0, 2, 0, 3, "")}, "ab\r\ncd\n", false},
		{"a line ending is joined", []object{replace(1, 0, 1, 2, "\r"), replace(2, 0, 2, 0, "e")}, "a😀b\r\n\r\ne", false},
		{"no range", []object{{"text": "new"}}, "new", false},
		{"null range", []object{{"range": nil, "text": "new"}}, "new", false},
		{"no changes", nil, text, false},
		{"negative line", []object{replace(-1, 0, 0, 0, "lost")}, text, true},
		{"negative column", []object{replace(0, 0, 0, -1, "lost")}, text, true},
		{"backwards", []object{replace(1, 0, 0, 0, "lost")}, text, true},
		{"no end", []object{{"range": object{"start": position(0, 0)}, "text": "lost"}}, text, true},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			e := start(t, `{}`)
			e.open(program, "gcl", text)
			e.change(program, 2, test.changes...)
			if got := e.text(program); got != test.want {
				t.Errorf("the text is %q, want %q", got, test.want)
			}
			if e.published(program, 2); test.skipped {
				wantContains(t, string(e.received("window/showMessage").Params), "invalid range", "p.gcl")
			}
		})
	}
}

func TestMapperAgreesWithCountingFromTheStart(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		var text string
		offsets, positions := []int{0}, []protocol.Position{{}}
		for range 30 {
			piece, next := []string{"a", "é", "😀", "\ufeff", "\r\n", " \n", "\r "}[random.IntN(7)], positions[len(positions)-1]
			if next.Character += uint32(len(utf16.Encode([]rune(piece)))); strings.ContainsAny(piece, "\r\n") {
				next = protocol.Position{Line: next.Line + 1, Character: uint32(strings.Count(piece, "\r "))}
			}
			text += piece
			offsets, positions = append(offsets, len(text)), append(positions, next)
		}
		m := &mapper{text: text, lines: syntax.NewLines(text), encoding: protocol.PositionEncodingKindUTF16}
		for _, i := range random.Perm(len(offsets)) {
			if m.position(offsets[i]) != positions[i] || m.offset(positions[i]) != offsets[i] {
				t.Fatalf("in %q, offset %d is %v, not %v", text, offsets[i], positions[i], m.position(offsets[i]))
			}
		}
	}
}

func TestSpellingsOfAnAddressAreOneFile(t *testing.T) {
	const spelt, respelt = "file:///C:/a+b/é.gcl", "file:///c%3A/a%2Bb/%C3%A9.gcl"
	e := start(t, `{}`)
	e.open(spelt, "gcl", "out!x")
	e.change(respelt, 2, replace(0, 5, 0, 5, " / 0"))
	e.wantDiagnostics(spelt, 2, "division-by-zero@0:8")
	wantContains(t, e.result("textDocument/definition", at(respelt, 0, 4), nil), spelt)
	wantContains(t, e.result("textDocument/rename", about(respelt, "position", position(0, 4), "newName", "y"), nil), spelt)
	e.close(respelt)
	e.wantDiagnostics(spelt, 0, "")
}

func TestClosingClearsAndReopeningStartsAfresh(t *testing.T) {
	e := start(t, `{}`)
	e.open(program, "gcl", "out!1 / 0")
	e.change(program, 7)
	e.wantDiagnostics(program, 7, "division-by-zero@0:8")
	e.close(program)
	wantContains(t, string(e.await(func(m message) bool {
		p, is := publicationIn(m)
		return is && p.Version == nil
	}).Params), `"diagnostics":[]`)
	e.held = nil
	e.open(program, "microc", "write 1 / 0;")
	e.wantDiagnostics(program, 1, "division-by-zero@0:10")
}

func TestLanguageOfADocument(t *testing.T) {
	const microC = "int x; write 1 / x;"
	tests := []struct{ address, id, text, want string }{
		{"untitled:Untitled-1", "microc", microC, "division-by-zero@0:17"},
		{"file:///nowhere/id-wins.gcl", "microc", microC, "division-by-zero@0:17"},
		{"file:///nowhere/LOUD.MC", "plaintext", microC, "division-by-zero@0:17"},
		{"file:///nowhere/content.txt", "plaintext", microC, "division-by-zero@0:17"},
		{"file:///nowhere/prose.txt", "plaintext", "Dear reader,", ""},
		{"file:///nowhere/foreign.dot", "dot", "graph { a -- b }", ""},
		{"file:///nowhere/r.dl", "datalog-pals", "PRED P(1)/0\nQ(a) <-", "undeclared@1:0"},
		{"file:///nowhere/f.fun", "fun", "(fn x => y) 1", "undeclared@0:9"},
	}
	e := start(t, `{}`)
	for _, test := range tests {
		e.open(test.address, test.id, test.text)
		e.wantDiagnostics(test.address, 1, test.want)
	}
	if path := locationOf(canonical("untitled:/home/Untitled-1")).path; path != "" {
		t.Errorf("an untitled buffer is on disk at %s", path)
	}
}
