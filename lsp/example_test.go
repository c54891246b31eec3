package lsp_test

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"

	"github.com/pals-lsp/pals/lsp"
)

// A client in the same process opens a document, and reads its first diagnostic.
func ExampleServe() {
	in, toServer := io.Pipe()
	fromServer, out := io.Pipe()
	defer toServer.Close()
	defer fromServer.Close()
	go func() { out.CloseWithError(lsp.Serve(context.Background(), in, out, lsp.Options{})) }()

	send := func(body string) { fmt.Fprintf(toServer, "Content-Length: %d\r\n\r\n%s", len(body), body) }
	messages := bufio.NewReader(fromServer)
	receive := func(message any) {
		var size int
		if _, err := fmt.Fscanf(messages, "Content-Length: %d\r\n\r\n", &size); err != nil {
			panic(err)
		}
		body := make([]byte, size)
		if _, err := io.ReadFull(messages, body); err != nil {
			panic(err)
		}
		if err := json.Unmarshal(body, message); err != nil {
			panic(err)
		}
	}

	send(`{"jsonrpc": "2.0", "id": 1, "method": "initialize", "params": {"capabilities": {}}}`)
	receive(new(any))
	send(`{"jsonrpc": "2.0", "method": "textDocument/didOpen", "params":
		{"textDocument": {"uri": "untitled:1", "languageId": "gcl", "version": 1, "text": "out!1 / 0"}}}`)
	var published struct {
		Method string
		Params struct{ Diagnostics []struct{ Code string } }
	}
	receive(&published)
	fmt.Println(published.Method, published.Params.Diagnostics[0].Code)
	// Output: textDocument/publishDiagnostics division-by-zero
}
