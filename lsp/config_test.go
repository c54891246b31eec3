package lsp

import (
	"encoding/json"
	"path/filepath"
	"sync/atomic"
	"testing"
	"time"

	"go.lsp.dev/uri"

	"github.com/pals-lsp/pals/internal/workspace"
)

// nextDiagnostics returns the next diagnostics for an address, as JSON.
func (e *editor) nextDiagnostics(address string) string {
	e.Helper()
	var params struct {
		URI         string
		Diagnostics json.RawMessage
	}
	e.await(func(m message) bool {
		return m.Method == "textDocument/publishDiagnostics" && json.Unmarshal(m.Params, &params) == nil && params.URI == address
	})
	return string(params.Diagnostics)
}

func (e *editor) wantNoPopUp() {
	e.Helper()
	e.settle()
	for _, m := range e.held {
		if m.Method == "window/showMessage" {
			e.Errorf("a pop-up: %s", m.Params)
		}
	}
}

// inMemory gives a server files that no poll looks at.
func inMemory(files Files) func(*server) {
	return func(s *server) { s.disk, s.pollInterval = files, time.Hour }
}

func TestMistakesInTheConfigurationAreItsDiagnostics(t *testing.T) {
	const config, address = "file:///class/pals.toml", "file:///class/ada/a.gcl"
	files := new(workspace.Memory)
	e := start(t, `{}`, inMemory(files))
	store := func(text string) {
		_ = files.WriteFile(uri.URI(config).FsPath(), []byte(text))
		e.notify("workspace/didChangeWatchedFiles", object{"changes": []object{}})
	}
	store("rules = []\r\nrule = []\r\n[severity]\r\ndead_store = 'off'")
	e.open(address, "gcl", "skip")
	wantContains(t, e.nextDiagnostics(config), `{"start":{"line":1,"character":0},"end":{"line":1,"character":4}}`, `unknown key \"rule\"`,
		`{"start":{"line":3,"character":0},"end":{"line":3,"character":10}}`, "did you mean `dead-store`")
	store("directives = [\n'observe y',\n'determinstic']")
	wantContains(t, e.nextDiagnostics(config), `"start":{"line":2,"character":1}`, "deterministic")
	store(`directives = ["level private: pin", "init n in [1, 9]", "observe y"]`)
	if got := e.nextDiagnostics(config); got != "[]" {
		t.Errorf("mended, it has %s", got)
	}

	// Open, its unsaved text counts, whatever the editor calls its language.
	e.open(config, "plaintext", "rules = [")
	wantContains(t, e.nextDiagnostics(config), "not valid TOML")
	e.change(config, 2, object{"text": ""})
	e.wantDiagnostics(config, 2, "")
	e.close(config)
	e.nextDiagnostics(config)

	store("rules = 1")
	wantContains(t, e.nextDiagnostics(config), "must be a list")
	e.close(address)
	if got := e.nextDiagnostics(config); got != "[]" {
		t.Errorf("out of use, it has %s", got)
	}
	e.wantNoPopUp()
}

func TestOnlyRegularFilesAreRules(t *testing.T) {
	folder := t.TempDir()
	address := string(uri.File(filepath.Join(folder, "p.gcl")))
	save(t, filepath.Join(folder, "pals.toml"), "directives = ['init x = 1']\nrules = ['.']")
	e := start(t, `{}`)
	e.open(address, "gcl", "out!1 / x")
	wantContains(t, e.nextDiagnostics(string(uri.File(filepath.Join(folder, "pals.toml")))), "a rule file cannot be read", "a folder")
	e.wantDiagnostics(address, 1, "")
	e.wantNoPopUp()
}

// slowFiles holds up each reading while it is stalled.
type slowFiles struct {
	workspace.Memory
	stalled  atomic.Bool
	entered  chan struct{}
	released chan struct{}
}

func (f *slowFiles) ReadFile(path string) ([]byte, error) {
	if f.stalled.CompareAndSwap(true, false) {
		close(f.entered)
		<-f.released
	}
	return f.Memory.ReadFile(path)
}

func TestASlowDiskHoldsUpNoKeystroke(t *testing.T) {
	const address = "file:///class/a.gcl"
	files := &slowFiles{entered: make(chan struct{}), released: make(chan struct{})}
	defer close(files.released)
	_ = files.WriteFile(uri.URI("file:///class/pals.toml").FsPath(), nil)
	e := start(t, `{}`, func(s *server) { s.disk = files })
	e.open(address, "gcl", "skip")
	e.wantDiagnostics(address, 1, "")
	files.stalled.Store(true)
	<-files.entered
	e.change(address, 2, object{"text": "out!1 / x"})
	e.wantDiagnostics(address, 2, "division-by-zero@0:8")
}

func TestVirtualWorkspaceNeedsNoFileSystem(t *testing.T) {
	for _, root := range []string{"vscode-vfs://github/ada/week%201", "memfs:/class", "file:///class"} {
		e := start(t, `{}`, inMemory(newServer(Options{}).disk))
		address := root + "/src/p.gcl"
		e.open(address, "gcl", "y := 1 / x")
		e.wantDiagnostics(address, 1, "division-by-zero@0:9")
		e.open(root+"/mine.dl", "datalog-pals", "PRED Def(2)/0 Warning(3)/1\nVAR e x\nWarning(e, \"set\", x) <- Def(e, x)")
		e.open(root+"/pals.toml", "toml", "directives = ['init x = 1']\nrules = ['mine.dl']")
		e.wantDiagnostics(address, 1, "")
		e.wantDiagnostics(address, 1, "rule@0:0")
		e.wantDiagnostics(root+"/pals.toml", 1, "")
	}
}

func TestWatchersReplacePollingWithinTheWorkspace(t *testing.T) {
	files := new(workspace.Memory)
	e := connect(t, inMemory(files))
	e.result("initialize", object{
		"rootUri":      "file:///class",
		"capabilities": object{"workspace": object{"didChangeWatchedFiles": object{"dynamicRegistration": true}}},
	}, nil)
	e.notify("initialized", object{})
	request := e.received("client/registerCapability")
	wantContains(t, string(request.Params), "workspace/didChangeWatchedFiles", "**/pals.toml", "**/*.dl")
	e.write(encode(object{"id": request.ID, "result": nil}))
	for !e.server.watching.Load() {
		e.settle()
	}
	path := func(name string) string { return uri.URI("file://" + name).FsPath() }
	for _, test := range []struct {
		folder, config, rules string
		want                  bool
	}{
		{"/class/ada", "/class/pals.toml", "/class/a.dl", true},
		{"/class", "/pals.toml", "/class/a.dl", false},
		{"/class", "/class/pals.toml", "/shared/a.dl", false},
		{"/class", "/class/pals.toml", "/class/a.txt", false},
		{"/classic", "/class/pals.toml", "/class/a.dl", false},
	} {
		p := newProject(workspace.Project{Source: workspace.File{Path: path(test.config)}, Config: workspace.Config{Rules: []string{path(test.rules)}}})
		if got := e.server.isWatched(location{path: path(test.folder)}, p); got != test.want {
			t.Errorf("%+v: watched is %v", test, got)
		}
	}
}
