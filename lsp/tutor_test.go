package lsp

import (
	"net/url"
	"path/filepath"
	"strings"
	"testing"

	"go.lsp.dev/uri"
)

func TestHoverLinksToTheReason(t *testing.T) {
	const address = "file:///a.gcl"
	e := start(t, `{"textDocument": {"hover": {"contentFormat": ["markdown"]}}, "experimental": {"commands": ["pals.why"]}}`)
	e.open(address, "gcl", factorial)
	hover, err := url.PathUnescape(e.result("textDocument/hover", at(address, 2, 21), nil))
	if err != nil {
		t.Fatal(err)
	}
	wantContains(t, hover, `[why?](command:pals.why?["file:///a.gcl","live-variables","q2","y"])`)
	wantContains(t, e.result("pals/why", about(address, "analysis", "live-variables", "node", "q1", "item", "y"), nil),
		`"holds":true`, `"path":[{"edge":1,"from":"q1","action":"x > 0","to":"q2"},{"edge":2,"from":"q2","action":"y := x * y","to":"q3"`)

	plain := start(t, `{}`)
	plain.open(address, "gcl", factorial)
	wantContains(t, plain.result("textDocument/hover", at(address, 2, 21), nil), "(see pals why)")
}

func TestPracticeGivesNothingAway(t *testing.T) {
	const address = "file:///a.gcl"
	e := start(t, `{}`)
	e.open(address, "gcl", factorial)
	solved := func(node string, row ...string) object {
		answer := object{"q▷": []string{"+", "T"}, "q1": []string{"T", "+"}, "q2": []string{"+", "+"}, "q3": []string{"+", "+"}, "q◀": []string{"-, 0", "+"}}
		answer[node] = row
		return answer
	}
	for want, answer := range map[string]object{
		`"verdict":"correct","messages":[],"edges":[],"nodes":[],"cells":[]`:                                                         solved("q2", "[x -> +, y -> +]"),
		`"verdict":"incomplete","messages":[]`:                                                                                       solved("q2", "0", ""),
		`"verdict":"imprecise","messages":["all constraints hold, but DS(q◀) can be more precise"],"edges":[],"nodes":["q◀"]`:        solved("q◀", "T", "T"),
		`"verdict":"violated","messages":["the constraint of the edge (q3, x := x - 1, q1) is violated"],"edges":[3],"nodes":["q1"]`: {"q3": []string{"+", "+"}, "q1": []string{"+", "+"}},
		`"cells":[{"node":"q1","column":1,"message":"unknown class ` + "`plus`; choose from -, 0, +":                                 {"q1": []string{"", "plus"}},
	} {
		wantContains(t, e.result("pals/grade", about(address, "analysis", "signs", "answer", answer), nil), want)
	}
}

func TestDomainFileAsItIsTyped(t *testing.T) {
	const even, odd = "[classes]\neven = 'n % 2 = 0'\n", "odd = 'n % 2 != 0'\n"
	folder := t.TempDir()
	program, domain := string(uri.File(filepath.Join(folder, "p.gcl"))), string(uri.File(filepath.Join(folder, "mine.toml")))
	save(t, filepath.Join(folder, "pals.toml"), `domains = ["mine.toml"]`)
	save(t, filepath.Join(folder, "mine.toml"), even+odd)
	e := start(t, `{}`)
	e.open(program, "gcl", "x := 1 + 1; out!x")
	hover := func() string { return e.result("textDocument/hover", at(program, 0, 16), nil) }
	wantContains(t, hover(), "mine: {even}")
	wantContains(t, e.result("pals/graph", about(program), nil), `"domains":["mine"]`)
	wantContains(t, e.result("pals/facts", about(program, "analysis", "mine"), nil), `["q1","{even}"]`)

	e.open(domain, "toml", even)
	e.wantDiagnostics(domain, 1, "domain@1:0")
	wantContains(t, hover(), "mine.toml, line 2: the classes leave a gap: -1 is in none")
	e.change(domain, 2, object{"text": even + odd + "[tables.'+']\nodd.odd = ['odd']"})
	e.wantDiagnostics(domain, 2, "domain@4:4")
	wantContains(t, hover(), "mine: {odd}", "these facts may be wrong")

	other := strings.Replace(domain, "mine", "Cargo", 1)
	e.open(other, "toml", "[package]\nname = 'x'")
	e.wantDiagnostics(other, 1, "")
}
