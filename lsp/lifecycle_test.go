package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"
	"os/exec"
	"testing"
)

func TestStages(t *testing.T) {
	e := connect(t)
	want := func(method string, code int) {
		t.Helper()
		if got := e.call(method, object{"capabilities": object{}}).code(); got != code {
			t.Errorf("%s has the code %d, want %d", method, got, code)
		}
	}
	want("pals/analyses", -32002)
	want("shutdown", -32002)
	e.open("file:///early.gcl", "gcl", "x :=")
	want("initialize", 0)
	want("initialize", -32600)
	if e.call("textDocument/hover", at("file:///early.gcl", 0, 0)).Error == nil {
		t.Error("a notification before initialize was not dropped")
	}
	if got := e.result("shutdown", nil, nil); got != "null" {
		t.Errorf("shutdown returned %s", got)
	}
	want("pals/analyses", -32600)
	e.notify("exit", nil)
	if err := e.exitStatus(); err != nil {
		t.Error(err)
	}
}

func TestLeavingWithoutShutdown(t *testing.T) {
	for name, leave := range map[string]func(*editor){
		"exit":             func(e *editor) { e.notify("exit", nil) },
		"end of input":     func(e *editor) { e.toServer.Close() },
		"half of a header": func(e *editor) { e.write("Content-Le"); e.toServer.Close() },
		"half of a body":   func(e *editor) { e.write("Content-Length: 9\r\n\r\n{"); e.toServer.Close() },
	} {
		t.Run(name, func(t *testing.T) {
			e := start(t, `{}`)
			if leave(e); !errors.Is(e.exitStatus(), ErrNoShutdown) {
				t.Error("the session ended as if it had been shut down")
			}
		})
	}
}

func TestSessionEndsWithItsContext(t *testing.T) {
	in, toServer := io.Pipe()
	defer toServer.Close()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := Serve(ctx, in, io.Discard, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
}

// TestPretendEditor is the process that TestServerEndsWithItsEditor starts. It lives until its input ends.
func TestPretendEditor(t *testing.T) {
	if os.Getenv("PALS_PRETEND_EDITOR") == "" {
		t.Skip("not a test")
	}
	_, _ = io.Copy(io.Discard, os.Stdin)
}

func TestServerEndsWithItsEditor(t *testing.T) {
	process := exec.Command(os.Args[0], "-test.run=^TestPretendEditor$")
	process.Env = append(os.Environ(), "PALS_PRETEND_EDITOR=1")
	life, err := process.StdinPipe()
	if err := errors.Join(err, process.Start()); err != nil {
		t.Fatal(err)
	}
	e := connect(t)
	e.result("initialize", object{"processId": process.Process.Pid}, nil)
	e.settle()
	if err := errors.Join(life.Close(), process.Wait()); err != nil {
		t.Fatal(err)
	}
	if !errors.Is(e.exitStatus(), ErrNoShutdown) {
		t.Error("the session ended as if it had been shut down")
	}
}

func TestNegotiation(t *testing.T) {
	tests := []struct{ client, want string }{
		{`{}`, `"positionEncoding":"utf-16"`},
		{`{"general":{"positionEncodings":["utf-7","utf-32","utf-8"]}}`, `"positionEncoding":"utf-32"`},
		{`{"workspace":[],"textDocument":{"hover":null},"general":{"positionEncodings":["utf-8"]}}`, `"positionEncoding":"utf-8"`},
		{`{}`, `"renameProvider":true`},
		{richClient, `"renameProvider":{"prepareProvider":true}`},
		{richClient, `"codeActionProvider":{"codeActionKinds":["quickfix"]}`},
	}
	for _, test := range tests {
		wantContains(t, connect(t).result("initialize", object{"capabilities": json.RawMessage(test.client)}, nil), test.want)
	}
}
