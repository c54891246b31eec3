package lsp

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"log/slog"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/pals-lsp/pals/internal/workspace"
)

// patience only keeps a broken test from hanging. No test measures time.
const patience = 60 * time.Second

type object = map[string]any

// richClient has the capabilities of a modern editor.
const richClient = `{
	"workspace": {"workspaceEdit": {"documentChanges": true}},
	"textDocument": {
		"publishDiagnostics": {"relatedInformation": true, "codeDescriptionSupport": true, "tagSupport": {"valueSet": [1]}},
		"hover": {"contentFormat": ["markdown"]},
		"documentSymbol": {"hierarchicalDocumentSymbolSupport": true, "symbolKind": {"valueSet": [23]}},
		"codeAction": {"codeActionLiteralSupport": {}, "isPreferredSupport": true},
		"rename": {"prepareSupport": true}
	},
	"experimental": {"commands": ["pals.showFailingRun"]}
}`

// An editor is the client's end of a session. It reads the wire itself, so it shares no fault with the server.
type editor struct {
	testing.TB
	server   *server
	logs     *errorLog
	toServer *io.PipeWriter
	inbox    chan message
	held     []message
	ended    chan error
	lastID   int
}

type message struct {
	ID     json.RawMessage
	Method string
	Params json.RawMessage
	Result json.RawMessage
	Error  *struct {
		Code    int
		Message string
	}
}

func (m message) code() int {
	if m.Error == nil {
		return 0
	}
	return m.Error.Code
}

// An errorLog keeps the errors that a server logs.
type errorLog struct {
	mu      sync.Mutex
	entries []string
}

func (l *errorLog) logger() *slog.Logger {
	return slog.New(slog.NewTextHandler(l, &slog.HandlerOptions{Level: slog.LevelError}))
}

func (l *errorLog) Write(entry []byte) (int, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.entries = append(l.entries, string(entry))
	return len(entry), nil
}

func (l *errorLog) TakeAll() (entries []string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	entries, l.entries = l.entries, nil
	return entries
}

// connect starts a server that is not yet initialized.
func connect(t testing.TB, prepare ...func(*server)) *editor {
	logs := new(errorLog)
	s := newServer(Options{Version: "test", Log: logs.logger(), Files: workspace.OS{}})
	s.pollInterval = 10 * time.Millisecond
	for _, change := range prepare {
		change(s)
	}
	in, toServer := io.Pipe()
	fromServer, out := io.Pipe()
	e := &editor{TB: t, server: s, logs: logs, toServer: toServer, inbox: make(chan message, 10_000), ended: make(chan error, 1)}
	go func() { e.ended <- s.serve(context.Background(), in, out) }()
	go e.read(bufio.NewReader(fromServer))
	t.Cleanup(func() {
		toServer.Close()
		fromServer.Close()
		for _, entry := range logs.TakeAll() {
			t.Errorf("the server logged %s", entry)
		}
	})
	return e
}

func start(t testing.TB, capabilities string, prepare ...func(*server)) *editor {
	e := connect(t, prepare...)
	e.result("initialize", object{"processId": nil, "capabilities": json.RawMessage(capabilities)}, nil)
	e.notify("initialized", object{})
	return e
}

func (e *editor) read(in *bufio.Reader) {
	defer close(e.inbox)
	for {
		var size int
		if _, err := fmt.Fscanf(in, "Content-Length: %d\r\n\r\n", &size); err != nil {
			return
		}
		body, m := make([]byte, size), message{}
		if _, err := io.ReadFull(in, body); err != nil || json.Unmarshal(body, &m) != nil {
			return
		}
		e.inbox <- m
	}
}

func frame(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

func encode(fields object) string {
	fields["jsonrpc"] = "2.0"
	body, err := json.Marshal(fields)
	if err != nil {
		panic(err)
	}
	return frame(string(body))
}

func (e *editor) write(bytes string) {
	e.Helper()
	if _, err := io.WriteString(e.toServer, bytes); err != nil {
		e.Fatal(err)
	}
}

func (e *editor) notify(method string, params any) {
	e.write(encode(object{"method": method, "params": params}))
}

// ask sends a request and returns its id.
func (e *editor) ask(method string, params any) int {
	e.lastID++
	e.write(encode(object{"id": e.lastID, "method": method, "params": params}))
	return e.lastID
}

// await returns the first message that is wanted, and holds the others.
func (e *editor) await(wanted func(message) bool) message {
	e.Helper()
	if i := slices.IndexFunc(e.held, wanted); i >= 0 {
		m := e.held[i]
		e.held = slices.Delete(e.held, i, i+1)
		return m
	}
	for timeout := time.After(patience); ; {
		select {
		case m, open := <-e.inbox:
			if !open {
				e.Fatal("the server's output ended")
			}
			if wanted(m) {
				return m
			}
			e.held = append(e.held, m)
		case <-timeout:
			e.Fatalf("the awaited message did not come; others did: %.2000s", fmt.Sprintf("%+v", each(e.held, func(m message) string { return m.Method + string(m.Params) })))
		}
	}
}

func (e *editor) response(id any) message {
	e.Helper()
	return e.await(func(m message) bool { return m.Method == "" && string(m.ID) == fmt.Sprint(id) })
}

func (e *editor) received(method string) message {
	e.Helper()
	return e.await(func(m message) bool { return m.Method == method })
}

func (e *editor) call(method string, params any) message {
	e.Helper()
	return e.response(e.ask(method, params))
}

// result makes a request that must succeed, and returns its result as text too.
func (e *editor) result(method string, params, into any) string {
	e.Helper()
	response := e.call(method, params)
	if response.Error != nil {
		e.Fatalf("%s: %v", method, *response.Error)
	}
	if into != nil {
		if err := json.Unmarshal(response.Result, into); err != nil {
			e.Fatal(err)
		}
	}
	return string(response.Result)
}

// settle returns once the server has handled all that was sent.
func (e *editor) settle() { e.Helper(); e.result("pals/analyses", nil, nil) }

func (e *editor) exitStatus() error {
	e.Helper()
	select {
	case err := <-e.ended:
		return err
	case <-time.After(patience):
		e.Fatal("the server did not end")
		return nil
	}
}

func (e *editor) open(address, language, text string) {
	e.notify("textDocument/didOpen", object{"textDocument": object{"uri": address, "languageId": language, "version": 1, "text": text}})
}

func (e *editor) close(address string) { e.notify("textDocument/didClose", about(address)) }

func (e *editor) change(address string, version int, changes ...object) {
	e.write(changeMessage(address, version, changes...))
}

func changeMessage(address string, version int, changes ...object) string {
	params := object{"textDocument": object{"uri": address, "version": version}, "contentChanges": changes}
	return encode(object{"method": "textDocument/didChange", "params": params})
}

func position(line, character int) object { return object{"line": line, "character": character} }

func span(line, character, endLine, endCharacter int) object {
	return object{"start": position(line, character), "end": position(endLine, endCharacter)}
}

func replace(line, character, endLine, endCharacter int, text string) object {
	return object{"range": span(line, character, endLine, endCharacter), "text": text}
}

// about returns the parameters of a request on a document, with more given as names and values.
func about(address string, more ...any) object {
	params := object{"textDocument": object{"uri": address}}
	for pair := range slices.Chunk(more, 2) {
		params[pair[0].(string)] = pair[1]
	}
	return params
}

func at(address string, line, character int) object {
	return about(address, "position", position(line, character))
}

// text returns what the server holds of a document.
func (e *editor) text(address string) string {
	e.Helper()
	e.settle()
	d, _, err := e.server.currentVersion(address)
	if err != nil {
		e.Fatal(err)
	}
	return d.snapshot.Text()
}

type place struct{ Line, Character int }

type publication struct {
	URI         string
	Version     *int
	Diagnostics []struct {
		Range              struct{ Start, End place }
		Code, Message      string
		Severity           int
		Tags               []int
		CodeDescription    *struct{ Href string }
		RelatedInformation []struct{ Location struct{ URI string } }
	}
}

// String lists the diagnostics as code@line:character.
func (p publication) String() string {
	var all []string
	for _, d := range p.Diagnostics {
		all = append(all, fmt.Sprintf("%s@%d:%d", d.Code, d.Range.Start.Line, d.Range.Start.Character))
	}
	return strings.Join(all, " ")
}

func publicationIn(m message) (p publication, is bool) {
	is = m.Method == "textDocument/publishDiagnostics" && json.Unmarshal(m.Params, &p) == nil
	return p, is
}

// published returns the next publication for a version. Version 0 stands for none.
func (e *editor) published(address string, version int) publication {
	e.Helper()
	m := e.await(func(m message) bool {
		p, is := publicationIn(m)
		return is && p.URI == address && (p.Version == nil && version == 0 || p.Version != nil && *p.Version == version)
	})
	p, _ := publicationIn(m)
	return p
}

func (e *editor) wantDiagnostics(address string, version int, want string) publication {
	e.Helper()
	p := e.published(address, version)
	if p.String() != want { // It may have been the first of two.
		e.Logf("version %d has the diagnostics %q, want %q", version, p, want)
		if p = e.published(address, version); p.String() != want {
			e.Fatalf("and then %q", p)
		}
	}
	return p
}

func wantContains(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%s is missing from %s", part, text)
		}
	}
}
