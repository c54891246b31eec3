package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"runtime/debug"
	"strings"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// A handler serves one method. Handlers run one at a time, in the order of the messages.
type handler func(ctx context.Context, s *server, message *jsonrpc2.Request) (any, error)

// handle serves one message. The library ends the connection when a notification fails or a
// handler panics, so neither is let through.
func (s *server) handle(ctx context.Context, message *jsonrpc2.Request) (result any, err error) {
	method, isRequest := strings.Clone(message.Method()), message.IsCall()
	s.log.Debug("received", "method", method)
	err = s.survive(method, func() (err error) {
		result, err = s.route(ctx, message)
		return err
	})
	if err != nil && !isRequest {
		s.log.Info("notification dropped", "method", method, "error", err)
		return nil, nil
	}
	return result, err
}

func (s *server) route(ctx context.Context, message *jsonrpc2.Request) (any, error) {
	if err := s.admit(message.Method()); err != nil {
		return nil, err
	}
	table := notifications
	if message.IsCall() {
		table = requests
	}
	serve, known := table[message.Method()]
	if !known {
		return nil, jsonrpc2.Errorf(jsonrpc2.MethodNotFound, "pals has no method %q", message.Method())
	}
	return serve(ctx, s, message)
}

// survive runs work and turns a panic into an internal error.
func (s *server) survive(what string, work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			s.log.Error("panic", "in", what, "cause", cause, "stack", string(debug.Stack()))
			err = jsonrpc2.Errorf(jsonrpc2.InternalError, "a bug in pals stopped %s: %v", what, cause)
		}
	}()
	return work()
}

func decodeParams[P any](message *jsonrpc2.Request) (*P, error) {
	params := new(P)
	if len(message.Params()) == 0 {
		return params, nil
	}
	if err := protocol.Unmarshal(message.Params(), params); err != nil {
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "bad parameters for %s: %v", message.Method(), err)
	}
	return params, nil
}

// inOrder makes the handler of a request that is answered before the next message is read.
func inOrder[P, R any](serve func(*server, *P) (R, error)) handler {
	return func(_ context.Context, s *server, message *jsonrpc2.Request) (any, error) {
		params, err := decodeParams[P](message)
		if err != nil {
			return nil, err
		}
		return serve(s, params)
	}
}

// notification makes the handler of a notification.
func notification[P any](serve func(*server, *P) error) handler {
	return inOrder(func(s *server, params *P) (any, error) { return nil, serve(s, params) })
}

// overtakenGrace is how long a request may go on after an edit. The specification wants answers
// about an older version too, but slow work on one only takes time from the newest.
const overtakenGrace = 250 * time.Millisecond

// startRequest returns the context of a request about a version that is the newest until current ends.
// It is not derived from the library's context for the message, which is pooled.
func (s *server) startRequest(current context.Context, id jsonrpc2.ID) (ctx context.Context, finish func()) {
	ctx, cancel := context.WithCancelCause(s.ctx)
	s.running.Store(id, cancel)
	stop := context.AfterFunc(current, func() {
		time.AfterFunc(overtakenGrace, func() { cancel(protocol.ErrContentModified) })
	})
	return ctx, func() {
		stop()
		s.running.Delete(id)
		cancel(nil)
	}
}

type cancelParams struct {
	ID json.RawMessage `json:"id"`
}

func (s *server) cancelRequest(params *cancelParams) error {
	if cancel, running := s.running.Load(decodeID(params.ID)); running {
		cancel.(context.CancelCauseFunc)(protocol.ErrRequestCancelled)
	}
	return nil
}

// responseError gives an error its code. The library would send 0.
func responseError(ctx context.Context, err error) error {
	switch {
	case !errors.Is(err, context.Canceled):
		return requestFailed("%v", err)
	case errors.Is(context.Cause(ctx), protocol.ErrContentModified):
		return protocol.ErrContentModified
	default:
		return protocol.ErrRequestCancelled
	}
}

func requestFailed(format string, arguments ...any) error {
	return jsonrpc2.NewError(jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed), fmt.Sprintf(format, arguments...))
}
