package lsp

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// maxMessage is the size in bytes of the largest message that is read.
const maxMessage = 64 << 20

// A transport frames messages as the base protocol says. The library's own stream allocates whatever
// a header asks for and ends the connection at the first bad message; this one skips it and goes on.
type transport struct {
	in     *bufio.Reader
	events transportEvents

	writing sync.Mutex
	out     io.Writer
}

// transportEvents are called on the goroutine that reads.
type transportEvents struct {
	drained   func()           // every message received so far has been handled
	oversized func(size int64) // a message is being skipped
	ended     func()           // the input is at its end
}

func newTransport(in io.Reader, out io.Writer, events transportEvents) *transport {
	refill := readerFunc(func(buffer []byte) (int, error) {
		events.drained()
		return in.Read(buffer)
	})
	return &transport{in: bufio.NewReaderSize(refill, 64<<10), out: out, events: events}
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(buffer []byte) (int, error) { return f(buffer) }

// Read returns the next well-formed message, and answers the malformed ones before it.
func (t *transport) Read(ctx context.Context) (jsonrpc2.Message, int64, error) {
	for {
		body, err := t.readBody()
		if err != nil {
			t.events.ended()
			return nil, 0, err
		}
		message, err := decodeMessage(body)
		if err == nil {
			return message, int64(len(body)), nil
		}
		// A broken output shows at the connection's next write.
		_, _ = t.Write(ctx, jsonrpc2.NewResponse(requestID(body), nil, err))
	}
}

// readBody returns the content of the next message within the limit.
func (t *transport) readBody() ([]byte, error) {
	for {
		size, err := t.readHeader()
		if err != nil {
			return nil, err
		}
		if size <= maxMessage {
			return io.ReadAll(io.LimitReader(t.in, size)) // grows with what arrives, not with what is promised
		}
		t.events.oversized(size)
		if _, err := io.CopyN(io.Discard, t.in, size); err != nil {
			return nil, err
		}
	}
}

// readHeader reads past the next header that has a length. The field is sought anywhere in a line,
// so that the stream recovers from stray text and from a message longer than it claimed.
func (t *transport) readHeader() (size int64, err error) {
	const field = "content-length:"
	size = -1
	for {
		line, err := t.in.ReadSlice('\n')
		if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
			return 0, err
		}
		line = bytes.ToLower(bytes.TrimSpace(line))
		if len(line) == 0 && size >= 0 {
			return size, nil
		}
		if at := bytes.LastIndex(line, []byte(field)); at >= 0 {
			if size, err = strconv.ParseInt(string(bytes.TrimSpace(line[at+len(field):])), 10, 64); err != nil {
				size = -1
			}
		}
	}
}

func decodeMessage(body []byte) (jsonrpc2.Message, error) {
	// The library checks only that brackets balance, and sets no limit to their depth.
	if !json.Valid(body) {
		return nil, jsonrpc2.NewError(jsonrpc2.ParseError, "the message is not valid JSON")
	}
	message, err := jsonrpc2.DecodeMessage(body)
	if err != nil {
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the message is not a JSON-RPC 2.0 request or response")
	}
	return message, nil
}

// requestID returns the id of a faulty request, or the null id if it has none.
func requestID(body []byte) jsonrpc2.ID {
	var request struct{ ID, Method json.RawMessage }
	if json.Unmarshal(body, &request) != nil || request.Method == nil {
		return jsonrpc2.ID{}
	}
	return decodeID(request.ID)
}

func decodeID(raw json.RawMessage) jsonrpc2.ID {
	if number, err := strconv.ParseInt(string(raw), 10, 64); err == nil {
		return jsonrpc2.NewNumberID(number)
	}
	var text *string
	if json.Unmarshal(raw, &text) == nil && text != nil {
		return jsonrpc2.NewStringID(*text)
	}
	return jsonrpc2.ID{}
}

// Write sends one message in one write.
func (t *transport) Write(_ context.Context, message jsonrpc2.Message) (int64, error) {
	body := jsonrpc2.AppendMessage(nil, message)
	frame := append(fmt.Appendf(nil, "Content-Length: %d\r\n\r\n", len(body)), body...)
	t.writing.Lock()
	defer t.writing.Unlock()
	n, err := t.out.Write(frame)
	return int64(n), err
}

// Close leaves the reader and the writer to their owner.
func (t *transport) Close() error { return nil }

// codec encodes payloads with the protocol's union types.
type codec struct{}

func (codec) Marshal(value any) ([]byte, error)      { return protocol.Marshal(value) }
func (codec) Unmarshal(data []byte, value any) error { return protocol.Unmarshal(data, value) }
