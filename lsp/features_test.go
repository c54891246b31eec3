package lsp

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"go.lsp.dev/uri"
)

// Package ide tests what the features say. These test how it is put on the wire.
func TestFeaturesOnTheWire(t *testing.T) {
	const text = "{int f} R; /* 😀 */ int x;\nread x;\nif (x > 0) {\n  R.f := x+1;\n}\nwrite R.f"
	const range0 = `{"start":{"line":0,"character":24},"end":{"line":0,"character":25}}`
	const renamed = `{"range":` + range0 + `,"newText":"y"}`
	renaming := about(program, "position", position(1, 5), "newName", "y")
	tests := []struct {
		method     string
		params     object
		rich, bare string // what the answer holds for a modern client, and for one without capabilities
	}{
		{"hover", at(program, 3, 9), `"kind":"markdown","value":"` + "`x` is **at least 1**.", `"kind":"plaintext","value":"x is at least 1.`},
		{"hover", at(program, 3, 9), `[line 2](` + program + `#L2)`, `Reaching definitions: line 2`},
		{"hover", at(program, 0, 14), `null`, ``},
		{"completion", at(program, 5, 9), `"label":"f","kind":5`, `"textEdit":{"range":{"start":{"line":5,"character":8},"end":{"line":5,"character":9}},"newText":"f"}`},
		{"definition", at(program, 1, 5), `[{"uri":"` + program + `","range":` + range0 + `}]`, ``},
		{"references", about(program, "position", position(1, 5), "context", object{"includeDeclaration": true}), range0, ``},
		{"references", about(program, "position", position(1, 5), "context", object{}), `[{"uri":"` + program + `","range":{"start":{"line":1,`, ``},
		{"documentHighlight", at(program, 1, 5), `"character":6}},"kind":3},{"range":{"start":{"line":2,"character":4},"end":{"line":2,"character":5}},"kind":2}`, ``},
		{"documentSymbol", about(program), `"name":"R","detail":"record","kind":23`, `{"name":"f","kind":8,"containerName":"R"`},
		{"documentSymbol", about(program), `"children":[{"name":"f"`, `{"name":"R","kind":13`},
		{"foldingRange", about(program), `[{"startLine":2,"endLine":3}]`, ``},
		{"selectionRange", about(program, "positions", []object{position(3, 9)}), `"end":{"line":3,"character":10}},"parent":{"range":{"start":{"line":3,"character":9},"end":{"line":3,"character":12}}`, ``},
		{"semanticTokens/full", about(program), `{"data":[0,1,3,7,0,0,4,1,2,1,0,3,1,1,1,0,3,8,11,0,`, ``},
		{"semanticTokens/range", about(program, "range", span(1, 0, 1, 7)), `{"data":[1,0,4,6,0,0,5,1,0,2]}`, ``},
		{"prepareRename", at(program, 0, 24), range0, ``},
		{"prepareRename", at(program, 1, 1), `null`, ``},
		{"rename", renaming, `{"documentChanges":[{"textDocument":{"uri":"` + program + `","version":1},"edits":[` + renamed, `{"changes":{"` + program + `":[` + renamed},
		{"inlayHint", about(program, "range", span(0, 0, 9, 0)), `[{"position":{"line":3,"character":13},"label":"R.f ≥ 2","paddingLeft":true`, ``},
		{"formatting", about(program, "options", object{"tabSize": 2, "insertSpaces": true}), `[]`, ``},
		{"codeAction", about(program, "range", span(5, 9, 5, 9), "context", object{}), `"isPreferred":true`, `[]`},
		{"codeAction", about(program, "range", span(5, 9, 5, 9), "context", object{"only": []string{"refactor"}}), `[]`, ``},
	}
	rich, bare := start(t, richClient), start(t, `{}`)
	rich.open(program, "microc", text)
	bare.open(program, "microc", text)
	for _, test := range tests {
		wantContains(t, rich.result("textDocument/"+test.method, test.params, nil), test.rich)
		wantContains(t, bare.result("textDocument/"+test.method, test.params, nil), test.bare)
	}
	renaming["newName"] = "R"
	if refusal := rich.call("textDocument/rename", renaming); refusal.code() != -32803 {
		t.Errorf("a capture gave %+v", refusal)
	}
}

// The editor's wish for tabs is not followed, since `pals fmt --check` would reject the result.
func TestFormattingTouchesOnlyWhatChanges(t *testing.T) {
	e := start(t, `{}`)
	e.open(program, "microc", "int x;\r\nif (x > 0) {\r\nx:= 1;\r\n}\r\n")
	got := e.result("textDocument/formatting", about(program, "options", object{"tabSize": 8, "insertSpaces": false}), nil)
	want := `[{"range":{"start":{"line":1,"character":12},"end":{"line":2,"character":0}},"newText":"\r\n  "},` +
		`{"range":{"start":{"line":2,"character":1},"end":{"line":2,"character":1}},"newText":" "}]`
	if got != want {
		t.Errorf("the edits are %s, want %s", got, want)
	}
}

func TestDiagnosticsRespectCapabilities(t *testing.T) {
	const text = "//@ level private: pin\nunused := 1;\nt := pin;\nout!t"
	folder := t.TempDir()
	rich, bare := start(t, richClient, func(s *server) { s.explanations.folder = folder }), start(t, `{}`)
	rich.open(program, "gcl", text)
	bare.open(program, "gcl", text)
	const want = "dead-store@1:0 information-flow@3:0"
	found := rich.wantDiagnostics(program, 1, want).Diagnostics
	if len(found[0].Tags) != 1 || len(found[1].RelatedInformation) == 0 || found[1].RelatedInformation[0].Location.URI != program {
		t.Errorf("tags or related information are missing: %+v", found)
	}
	page, err := os.ReadFile(uri.URI(found[0].CodeDescription.Href).FsPath())
	if err != nil || !strings.Contains(string(page), "dead-store") {
		t.Errorf("the explanation is %q, %v", page, err)
	}
	for _, d := range bare.wantDiagnostics(program, 1, want).Diagnostics {
		if d.Tags != nil || d.RelatedInformation != nil || d.CodeDescription != nil {
			t.Errorf("a bare client got %+v", d)
		}
	}
}

func TestHoversInTheOtherLanguages(t *testing.T) {
	e := start(t, richClient)
	e.open("untitled:rules", "datalog-pals", "PRED Edge(2)/0\nEdge(a, \"*b*\") <-")
	wantContains(t, e.result("textDocument/hover", at("untitled:rules", 1, 1), nil), "arity 2", "- `Edge(a, \\\"*b*\\\") <-`")
	e.open("untitled:function", "fun", "let f = fn x => x in f 1")
	wantContains(t, e.result("textDocument/hover", at("untitled:function", 0, 21), nil), "may evaluate to", "fn x => x")
	if got := e.result("textDocument/completion", at("untitled:function", 0, 21), nil); got != "null" {
		t.Errorf("completion gave %s", got)
	}
}

func TestShowFailingRunLeadsToTheWitness(t *testing.T) {
	e := start(t, richClient)
	e.open(program, "gcl", "y := x - 3;\nout!6 / y")
	var actions []struct {
		Command *struct{ Arguments []json.RawMessage }
	}
	e.result("textDocument/codeAction", about(program, "range", span(1, 8, 1, 8)), &actions)
	if len(actions) == 0 || actions[0].Command == nil {
		t.Fatalf("the actions are %+v", actions)
	}
	arguments := actions[0].Command.Arguments
	run := e.result("pals/run", object{"textDocument": object{"uri": arguments[0]}, "witnessAt": arguments[1]}, nil)
	wantContains(t, run, `"status":"stuck"`, `{"name":"x","value":"3","changed":false},{"name":"y","value":"0","changed":true}`,
		`"failed":[{"edge":1,`, `"range":{"start":{"line":1,"character":8},"end":{"line":1,"character":9}}`)
}
