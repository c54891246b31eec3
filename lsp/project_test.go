package lsp

import (
	"os"
	"path/filepath"
	"testing"

	"go.lsp.dev/uri"
)

// save replaces a file in one step, so that the server's polling never sees half of it.
func save(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path+".new", []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	if err := os.Rename(path+".new", path); err != nil {
		t.Fatal(err)
	}
}

func TestConfigurationOnDiskTakesEffectUnannounced(t *testing.T) {
	folder := t.TempDir()
	config, address := filepath.Join(folder, "pals.toml"), string(uri.File(filepath.Join(folder, "week 1", "é.gcl")))
	e := start(t, `{}`)
	e.open(address, "gcl", "out!1 / x")
	e.wantDiagnostics(address, 1, "division-by-zero@0:8")
	save(t, config, `directives = ["init x = 1"]`)
	e.wantDiagnostics(address, 1, "")
	save(t, config, "[severity]\ndivision-by-zero = \"hint\"")
	if got := e.wantDiagnostics(address, 1, "division-by-zero@0:8").Diagnostics[0].Severity; got != 4 {
		t.Errorf("the severity is %d", got)
	}
	save(t, config, "\ndirective = []")
	wantContains(t, e.nextDiagnostics(string(uri.File(config))), `"line":1`, "unknown key")
	e.wantDiagnostics(address, 1, "division-by-zero@0:8")
}

func TestRuleWarningsFollowTheProgramAndTheRules(t *testing.T) {
	const header = "PRED Def(2)/0 Use(2)/0 Warning(3)/1\nVAR e x\n"
	const onDefinitions, onUses = header + `Warning(e, "set", x) <- Def(e, x)`, header + `Warning(e, "read", x) <- Use(e, x)`
	folder := t.TempDir()
	rulePath := filepath.Join(folder, "mine.dl")
	address, ruleAddress := string(uri.File(filepath.Join(folder, "p.gcl"))), string(uri.File(rulePath))
	save(t, filepath.Join(folder, "pals.toml"), `rules = ["mine.dl"]`)
	save(t, rulePath, onDefinitions)
	e := start(t, `{}`)

	e.open(address, "gcl", "y := 1 / x")
	e.wantDiagnostics(address, 1, "division-by-zero@0:9") // without waiting for the rules
	e.wantDiagnostics(address, 1, "rule@0:0 division-by-zero@0:9")
	e.change(address, 2, replace(0, 0, 0, 0, " "))
	e.wantDiagnostics(address, 2, "division-by-zero@0:10")
	e.wantDiagnostics(address, 2, "rule@0:1 division-by-zero@0:10")

	// From here each change of the rules gives one publication, so no warning flickers.
	save(t, rulePath, onUses)
	e.wantDiagnostics(address, 2, "division-by-zero@0:10 rule@0:10")
	e.open(ruleAddress, "datalog-pals", onDefinitions)
	e.wantDiagnostics(address, 2, "rule@0:1 division-by-zero@0:10")
	e.change(ruleAddress, 2, object{"text": header})
	e.wantDiagnostics(address, 2, "division-by-zero@0:10")
	e.change(ruleAddress, 3, object{"text": header + "Warning("})
	e.wantDiagnostics(address, 2, "rule@0:0 division-by-zero@0:10")
	e.close(ruleAddress)
	e.wantDiagnostics(address, 2, "division-by-zero@0:10 rule@0:10")

	if err := os.Remove(rulePath); err != nil {
		t.Fatal(err)
	}
	wantContains(t, e.nextDiagnostics(string(uri.File(filepath.Join(folder, "pals.toml")))), "mine.dl")
	e.wantDiagnostics(address, 2, "division-by-zero@0:10")
}

func TestRelationsOverNodesReachHoversAndTheView(t *testing.T) {
	folder := t.TempDir()
	address := string(uri.File(filepath.Join(folder, "p.gcl")))
	save(t, filepath.Join(folder, "pals.toml"), `rules = ["mine.dl"]`)
	save(t, filepath.Join(folder, "mine.dl"), `PRED Edge(3)/0 Def(2)/0 JustSet(2)/1 Warning(3)/1
VAR e p q x
JustSet(q, x) <- Edge(p, e, q), Def(e, x)
Warning(e, "set", x) <- Def(e, x)`)
	e := start(t, `{}`)
	e.open(address, "gcl", "y := 1; out!y")
	e.wantDiagnostics(address, 1, "")
	e.wantDiagnostics(address, 1, "rule@0:0")
	wantContains(t, e.result("textDocument/hover", at(address, 0, 12), nil), "JustSet: y")
	wantContains(t, e.result("pals/graph", about(address), nil), `"relations":["JustSet"]`)
	wantContains(t, e.result("pals/facts", about(address, "analysis", "JustSet"), nil), `[["q▷","{}"],["q1","{y}"],["q◀","{}"]]`)
}
