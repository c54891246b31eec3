package lsp

import (
	"fmt"
	"strings"
	"testing"
)

func TestTheViewSaysThatItsInputIsBroken(t *testing.T) {
	e := start(t, `{}`)
	e.open(program, "gcl", "//@ level private: pin\nout!(pin + 1")
	for method, params := range map[string]object{
		"graph": about(program), "flows": about(program), "inputs": about(program), "run": about(program),
		"facts": about(program, "analysis", "signs"), "trace": about(program, "analysis", "signs"),
	} {
		wantContains(t, e.result("pals/"+method, params, nil), `"broken":{"message":"`, `"line":1`)
	}
	for _, export := range []string{"graph dot", "graph mermaid", "facts table", "facts markdown", "trace latex", "flows table"} {
		subject, format, _ := strings.Cut(export, " ")
		var result struct{ Text string }
		e.result("pals/export", about(program, "subject", subject, "format", format, "analysis", "signs"), &result)
		wantContains(t, result.Text, "line 2 has an error")
	}
	e.change(program, 2, object{"text": "out!(pin + 1)"})
	if got := e.result("pals/export", about(program, "subject", "graph", "format", "dot"), nil); strings.Contains(got, "broken") || strings.Contains(got, "error") {
		t.Errorf("a whole program gives %s", got)
	}
}

func TestFormattingABrokenFileSaysWhy(t *testing.T) {
	e := start(t, `{}`)
	e.open(program, "gcl", "skip;\nout!(x")
	if got := e.result("textDocument/formatting", about(program, "options", object{"tabSize": 2}), nil); got != "[]" && got != "null" {
		t.Errorf("the edits are %s", got)
	}
	wantContains(t, string(e.received("window/showMessage").Params), "is not formatted, because line 2 has a syntax error")
}

func TestOnlyProgramGraphsGetDiagnostics(t *testing.T) {
	e := start(t, `{}`)
	for i, test := range []struct {
		text   string
		faulty bool
	}{
		{`digraph { a -> b [label="x := "] }`, true},
		{`digraph { a -> b [label="x > 0"]; b -> c [label="x >"]; b -> c [label="out!x"] }`, true},
		{`digraph { qStart -> `, true},
		{`digraph { qStart -> qFinal [label="x := 1"] }`, false},
		{`digraph { main -> parse; main -> print [label="calls it"] }`, false},
		{`graph { a -- b }`, false},
	} {
		address := fmt.Sprintf("file:///g%d.dot", i)
		e.open(address, "dot", test.text)
		if got := e.nextDiagnostics(address); (got != "[]") != test.faulty {
			t.Errorf("%s has %s", test.text, got)
		}
	}
}

func TestTheExtensionWinsOverEglotsLanguageID(t *testing.T) {
	const address = "file:///a.mc"
	for client, trusted := range map[string]bool{"Eglot": false, "": false, "Visual Studio Code": true} {
		e := connect(t)
		e.result("initialize", object{"clientInfo": object{"name": client}, "capabilities": object{}}, nil)
		e.open("file:///first.gcl", "gcl", "skip")
		e.open(address, "gcl", "int x; read x; while (x > 0) { x := x - 1; }")
		if got := e.nextDiagnostics(address); strings.Contains(got, `"syntax"`) != trusted {
			t.Errorf("in %s the file has %s", client, got)
		}
	}
}
