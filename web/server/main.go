//go:build js

// Command server is the language server for a browser's worker, which workers/server.ts starts.
package main

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"log/slog"
	"os"
	"runtime/debug"
	"syscall/js"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/internal/eventloop"
	"github.com/pals-lsp/pals/lsp"
)

func main() {
	// The collector has no thread of its own here, so each collection delays a keystroke.
	debug.SetGCPercent(400)
	debug.SetMemoryLimit(1 << 30)

	host, in := js.Global().Get("palsHost"), &inbox{arrived: make(chan struct{}, 1)}
	host.Call("started", js.FuncOf(in.deliver), explanations())
	options := lsp.Options{Log: slog.New(slog.NewTextHandler(os.Stderr, &slog.HandlerOptions{Level: slog.LevelError}))}
	if err := lsp.Serve(context.Background(), in, outbox{host}, options); err != nil {
		log.Fatal(err)
	}
}

// explanations returns the page on each diagnostic code. Elsewhere the server links to them on the disk.
func explanations() map[string]any {
	pages := map[string]any{}
	for _, code := range analysis.Codes() {
		page, _ := analysis.Explain(code)
		pages[string(code)] = page.Markdown
	}
	return pages
}

// An inbox makes a stream of the page's messages. It has no bound, for a call from JavaScript must not block.
type inbox struct {
	unread  bytes.Buffer
	arrived chan struct{}
}

func (in *inbox) deliver(_ js.Value, arguments []js.Value) any {
	eventloop.Turned()
	message := arguments[0].String()
	fmt.Fprintf(&in.unread, "Content-Length: %d\r\n\r\n%s", len(message), message)
	select {
	case in.arrived <- struct{}{}:
	default:
	}
	return nil
}

func (in *inbox) Read(buffer []byte) (int, error) {
	for in.unread.Len() == 0 {
		<-in.arrived
	}
	return in.unread.Read(buffer)
}

// An outbox passes the server's messages to the page. The server sends each in one write.
type outbox struct{ host js.Value }

func (out outbox) Write(frame []byte) (int, error) {
	_, message, _ := bytes.Cut(frame, []byte("\r\n\r\n"))
	out.host.Call("send", string(message))
	return len(frame), nil
}
