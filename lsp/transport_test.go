package lsp

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"
)

func TestBadMessagesAreAnsweredAndTheSessionGoesOn(t *testing.T) {
	tests := []struct {
		name, body, id string
		code           int
	}{
		{"not JSON", `{"jsonrpc":`, "null", -32700},
		{"empty", ``, "null", -32700},
		{"balanced but malformed", `{"jsonrpc":"2.0","id":7,"method":"shutdown","params":{]}`, "null", -32700},
		{"endless nesting", `{"jsonrpc":"2.0","id":7,"method":"x","params":` + strings.Repeat("[", 1e6) + strings.Repeat("]", 1e6) + "}", "null", -32700},
		{"a batch", `[{"jsonrpc":"2.0","id":7,"method":"shutdown"}]`, "null", -32600},
		{"a number", `3`, "null", -32600},
		{"another version", `{"jsonrpc":"1.0","id":"seven","method":"shutdown"}`, `"seven"`, -32600},
		{"unknown method", `{"jsonrpc":"2.0","id":7,"method":"textDocument/moniker"}`, "7", -32601},
		{"unknown $/ request", `{"jsonrpc":"2.0","id":7,"method":"$/x"}`, "7", -32601},
		{"a notification with an id", `{"jsonrpc":"2.0","id":7,"method":"textDocument/didOpen"}`, "7", -32601},
		{"bad parameters", `{"jsonrpc":"2.0","id":7,"method":"textDocument/hover","params":{"position":"here"}}`, "7", -32602},
		{"negative position", `{"jsonrpc":"2.0","id":7,"method":"textDocument/hover","params":{"position":{"line":-1,"character":0}}}`, "7", -32602},
		{"document not open", `{"jsonrpc":"2.0","id":7,"method":"textDocument/hover","params":{"textDocument":{"uri":"file:///no.gcl"}}}`, "7", -32803},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			e := start(t, `{}`)
			e.write(frame(test.body))
			if got := e.response(test.id).code(); got != test.code {
				t.Errorf("the code is %d, want %d", got, test.code)
			}
			e.settle()
		})
	}
}

func TestBadNotificationsAndStrayInputAreSkipped(t *testing.T) {
	e := start(t, `{}`)
	for _, input := range []string{
		frame(`{"jsonrpc":"2.0","method":"$/unknown"}`),
		frame(`{"jsonrpc":"2.0","method":"shutdown"}`),
		frame(`{"jsonrpc":"2.0","method":"$/cancelRequest","params":{"id":[]}}`),
		frame(`{"jsonrpc":"2.0","method":"$/cancelRequest","params":{"id":99}}`),
		frame(`{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":3}}`),
		frame(`{"jsonrpc":"2.0","method":"textDocument/didOpen"}`),
		frame(`{"jsonrpc":"2.0","id":99,"result":null}`),
		changeMessage("file:///never-opened.gcl", 2, object{"text": ""}),
		"Content-Length: many\r\n\r\n",
		"Content-Length: -4\r\n\r\n",
		"Content-Type: text\r\n\r\n{}",
		strings.Repeat("x", 200_000) + "\n",
	} {
		e.write(input)
		e.settle()
	}
	if len(e.held) > 0 {
		t.Errorf("the server answered with %s", e.held[0].Params)
	}
}

func TestHeadersInAnyCaseAndMessagesInPieces(t *testing.T) {
	e := start(t, `{}`)
	body := `{"jsonrpc":"2.0","id":"é","method":"pals/analyses"}`
	for _, b := range fmt.Appendf(nil, "content-length:%d\r\nContent-Type: application/vscode-jsonrpc; charset=utf-8\r\n\r\n%s", len(body), body) {
		e.write(string([]byte{b}))
	}
	wantContains(t, string(e.response(`"é"`).Result), "live-variables")
}

func TestOversizedMessageIsSkippedWithoutBeingHeld(t *testing.T) {
	e := start(t, `{}`)
	chunk := bytes.Repeat([]byte(" "), 1<<20)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	e.write(fmt.Sprintf("Content-Length: %d\r\n\r\n ", maxMessage+1))
	wantContains(t, string(e.received("window/showMessage").Params), "64 MiB")
	for range maxMessage / len(chunk) {
		if _, err := e.toServer.Write(chunk); err != nil {
			t.Fatal(err)
		}
	}
	e.settle()
	if runtime.ReadMemStats(&after); after.TotalAlloc-before.TotalAlloc > maxMessage/4 {
		t.Errorf("skipping it allocated %d bytes", after.TotalAlloc-before.TotalAlloc)
	}
}

func TestAPromisedLengthIsNotAllocated(t *testing.T) {
	input := strings.NewReader(fmt.Sprintf("Content-Length: %d\r\n\r\n{}", maxMessage))
	body, _ := newTransport(input, io.Discard, transportEvents{drained: func() {}}).readBody()
	if cap(body) > 1<<20 {
		t.Errorf("two bytes took room for %d", cap(body))
	}
}

// FuzzMessages sends each line as a message, after a program has been opened. Whatever they are, the
// server must not panic, and must live to answer a shutdown unless it is told to exit.
func FuzzMessages(f *testing.F) {
	const document = `"textDocument":{"uri":"untitled:1","version":2}`
	const place = `{"line":1,"character":5}`
	for method := range requests {
		f.Add(`{"jsonrpc":"2.0","id":1,"method":"` + method + `","params":{` + document + `,"position":` + place + `,"positions":[` + place +
			`],"range":{"start":` + place + `,"end":{"line":2,"character":9}},"newName":"z","analysis":"signs","worklist":"lifo",` +
			`"subject":"trace","format":"latex","inputs":{"x":"3"},"context":{}}}`)
	}
	for method := range notifications {
		f.Add(`{"jsonrpc":"2.0","method":"` + method + `","params":{` + document + `,"id":1,"settings":{"pals":{"hover":{"analyses":["parity"]}}},` +
			`"contentChanges":[{"range":{"start":` + place + `,"end":` + place + `},"text":"😀\r"}]}}` + "\n" +
			`{"jsonrpc":"2.0","id":1,"method":"textDocument/hover","params":{` + document + `,"position":` + place + `}}`)
	}
	f.Add("Content-Length: 3\r\n\r\n[]\n{")
	f.Fuzz(func(t *testing.T, lines string) {
		if strings.Contains(lines, "exit") || strings.Contains(lines, "file:") || strings.Contains(lines, "test/") {
			return
		}
		e := start(t, richClient)
		e.open("untitled:1", "gcl", "//@ level private: x\ndo x > 0 -> A[x] := y / x;\n  x := x - 1 od; out!A[0]\n")
		for line := range strings.Lines(lines) {
			e.write(frame(line))
		}
		e.write(encode(object{"id": "last", "method": "shutdown"}))
		e.response(`"last"`)

		// Without framing the input may end anywhere, and so must the session.
		logs := new(errorLog)
		err := Serve(context.Background(), strings.NewReader(lines), io.Discard, Options{Log: logs.logger()})
		if logged := logs.TakeAll(); err != nil && !errors.Is(err, ErrNoShutdown) || len(logged) > 0 {
			t.Errorf("the session ended with %v and logged %v", err, logged)
		}
	})
}
