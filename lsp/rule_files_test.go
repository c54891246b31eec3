package lsp

import "testing"

func TestEditingARuleFile(t *testing.T) {
	const file = "untitled:rules"
	e := start(t, richClient)
	e.open(file, "datalog-pals", "PRED Edge(3)/0 Path(2)/1\nVAR q e r\nPath(q, r) <- Edge(q, e, r)\nPath(q, r) <- Pa")
	wantContains(t, e.result("textDocument/completion", at(file, 3, 16), nil), `"label":"Path"`, "the edge e goes from q to r")
	wantContains(t, e.result("textDocument/definition", at(file, 2, 1), nil), `"line":0`)
	wantContains(t, e.result("textDocument/rename", about(file, "position", position(2, 1), "newName", "Way"), nil), `"newText":"Way"`, `"line":0`, `"line":3`)
	if refusal := e.call("textDocument/rename", about(file, "position", position(2, 5), "newName", "r")); refusal.code() != -32803 {
		t.Errorf("merging two variables gave %+v", refusal)
	}
}
