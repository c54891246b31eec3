package main

import (
	"bufio"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/textproto"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"time"
)

type object = map[string]any

// client is just enough of an editor to time a language server.
type client struct {
	server       *exec.Cmd
	input        io.WriteCloser
	messages     chan message
	uri          string
	version      int
	lastFindings int
}

type message struct {
	ID     json.RawMessage
	Method string
	Error  *struct{ Message string }
	Params struct {
		Version     int
		Diagnostics []struct{}
		State       string // of pals/status
	}
	arrived time.Time
}

func start(command []string) (*client, error) {
	c := &client{server: exec.Command(command[0], command[1:]...), messages: make(chan message, 64)}
	input, err := c.server.StdinPipe()
	if err != nil {
		return nil, err
	}
	output, err := c.server.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := c.server.Start(); err != nil {
		return nil, err
	}
	c.input = input
	go c.receive(bufio.NewReader(output))

	capabilities := object{"textDocument": object{"publishDiagnostics": object{"versionSupport": true}}, "experimental": object{"status": true}}
	if err := c.send(object{"id": 1, "method": "initialize", "params": object{"processId": nil, "rootUri": nil, "capabilities": capabilities}}); err != nil {
		return nil, err
	}
	for m := range c.messages {
		if m.Method == "" {
			return c, c.notify("initialized", object{})
		}
	}
	return nil, errEnded
}

var errEnded = errors.New("the server ended")

func (c *client) receive(output *bufio.Reader) {
	defer close(c.messages)
	for {
		header, err := textproto.NewReader(output).ReadMIMEHeader()
		length, _ := strconv.Atoi(header.Get("Content-Length"))
		body := make([]byte, length)
		if err == nil {
			_, err = io.ReadFull(output, body)
		}
		m := message{arrived: time.Now()}
		if err != nil || json.Unmarshal(body, &m) != nil {
			return
		}
		c.messages <- m
	}
}

func (c *client) send(m object) error {
	m["jsonrpc"] = "2.0"
	body, err := json.Marshal(m)
	if err == nil {
		_, err = fmt.Fprintf(c.input, "Content-Length: %d\r\n\r\n%s", len(body), body)
	}
	return err
}

func (c *client) notify(method string, params object) error {
	return c.send(object{"method": method, "params": params})
}

func (c *client) open(uri, language, text string) (timing, error) {
	c.uri, c.version = uri, 1
	return c.timed("textDocument/didOpen", object{"textDocument": object{"uri": uri, "languageId": language, "version": 1, "text": text}})
}

func (c *client) change(e edit) (timing, error) {
	c.version++
	return c.timed("textDocument/didChange", object{
		"textDocument":    object{"uri": c.uri, "version": c.version},
		"contentChanges":  []object{{"range": object{"start": e.from.object(), "end": e.to.object()}, "text": e.text}},
		"wantDiagnostics": true, // or clangd waits to see whether more edits follow
	})
}

func (c *client) hover(at position) (time.Duration, error) {
	sent := time.Now()
	if err := c.send(object{"id": 2, "method": "textDocument/hover", "params": object{"textDocument": object{"uri": c.uri}, "position": at.object()}}); err != nil {
		return 0, err
	}
	for m := range c.messages {
		if m.Method == "" && m.Error != nil {
			return 0, errors.New(m.Error.Message)
		} else if m.Method == "" {
			return m.arrived.Sub(sent), nil
		}
	}
	return 0, errEnded
}

func (p position) object() object { return object{"line": p.line, "character": p.column} }

// A timing is how long it took until the first diagnostics of a version, until the last, and until all work on it was done.
type timing struct{ first, last, done time.Duration }

// timed sends a version of the file, and waits until the server is done with it: pals says so, and another falls silent.
func (c *client) timed(method string, params object) (took timing, err error) {
	const patience, quiet = 2 * time.Minute, 40 * time.Millisecond
	sent := time.Now()
	if err := c.notify(method, params); err != nil {
		return took, err
	}
	for wait := patience; ; {
		select {
		case m, alive := <-c.messages:
			switch {
			case !alive:
				return took, errEnded
			case m.Params.Version != c.version:
			case m.Method == "textDocument/publishDiagnostics":
				took.last, wait, c.lastFindings = m.arrived.Sub(sent), quiet, len(m.Params.Diagnostics)
				took.first, took.done = cmp.Or(took.first, took.last), took.last
			case m.Params.State == "checking":
				wait = patience
			case m.Params.State == "done":
				took.done, wait = m.arrived.Sub(sent), quiet
			}
		case <-time.After(wait):
			if took.last == 0 {
				return took, errors.New("no diagnostics came")
			}
			return took, nil
		}
	}
}

// peakMegabytes returns the server's peak resident memory, or 0 outside Linux.
func (c *client) peakMegabytes() int {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", c.server.Process.Pid))
	match := regexp.MustCompile(`VmHWM:\s*(\d+)`).FindSubmatch(status)
	if match == nil {
		return 0
	}
	kilobytes, _ := strconv.Atoi(string(match[1]))
	return kilobytes / 1024
}

func (c *client) stop() {
	_ = c.server.Process.Kill()
	_ = c.server.Wait()
}
