package lsp

import (
	"context"
	"fmt"
	"time"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/pals-lsp/pals/analysis"
)

// methodStatus tells a client that asks for it how far the checker is with a document.
const methodStatus = "pals/status"

type statusParams struct {
	URI     uri.URI `json:"uri"`
	Version int32   `json:"version"`
	State   string  `json:"state"` // "checking" or "done"
	*tally
}

// A tally is what the checker has made of a program.
type tally struct {
	Proved      int  `json:"proved"`
	Total       int  `json:"total"`
	Following   int  `json:"following,omitzero"`
	Annotations int  `json:"annotations,omitzero"`
	Broken      bool `json:"broken,omitzero"`
}

func tallyOf(ctx context.Context, snapshot *analysis.Snapshot) (*tally, error) {
	proved, total, err := snapshot.Proved(ctx)
	if err != nil {
		return nil, err
	}
	annotations, _, err := snapshot.Annotations(ctx)
	counted := &tally{Proved: proved, Total: total, Annotations: len(annotations), Broken: snapshot.Broken()}
	for _, annotation := range annotations {
		if annotation.Verdict == "follows" {
			counted.Following++
		}
	}
	return counted, err
}

// progressDelay keeps the work on an ordinary keystroke from flashing a progress bar.
const progressDelay = 300 * time.Millisecond

// checking says that the checker is at work on a document, until the function that it returns is called.
func (s *server) checking(ctx context.Context, d *document) (done func()) {
	if !d.isProgram() {
		return func() {}
	}
	status := statusParams{URI: d.uri, Version: d.version, State: "checking"}
	if s.client.Experimental.Status {
		s.notify(methodStatus, status)
	}
	working, stop := context.WithCancel(ctx)
	timer := time.AfterFunc(progressDelay, func() { s.showProgress(working, d) })
	return func() {
		timer.Stop()
		stop()
		if !s.client.Experimental.Status {
			return
		}
		_ = s.survive("a count of proofs", func() error { // a panic is logged
			if counted, err := tallyOf(ctx, d.snapshot); err == nil && ctx.Err() == nil {
				status.State, status.tally = "done", counted
				s.notify(methodStatus, status)
			}
			return nil
		})
	}
}

// showProgress shows a progress bar until working ends.
func (s *server) showProgress(working context.Context, d *document) {
	token := fmt.Sprint("pals/checking/", s.progressBars.Add(1))
	if !s.client.Window.WorkDoneProgress || !s.call(protocol.MethodWindowWorkDoneProgressCreate, map[string]string{"token": token}, nil) {
		return
	}
	report := func(value map[string]string) {
		s.notify(protocol.MethodProgress, map[string]any{"token": token, "value": value})
	}
	report(map[string]string{"kind": "begin", "title": "Checking", "message": d.snapshot.Options().Name})
	<-working.Done()
	report(map[string]string{"kind": "end"})
}
