package lsp

import (
	"context"
	"errors"
	"reflect"

	"go.lsp.dev/protocol"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/internal/eventloop"
	"github.com/pals-lsp/pals/syntax"
)

// An openFile is the newest version of a document and the work on it. Nothing else
// keeps a version, so an old one is freed when its last request ends.
type openFile struct {
	location location
	document *document

	current context.Context // ends when the document is replaced or closed
	cancel  context.CancelFunc

	waiting  bool            // the document's analysis is yet to start
	held     bool            // and must not start, for its project is being read
	analysed <-chan struct{} // closed when the latest analysis has taken its first step; nil before the first
}

// replace makes d the file's newest version, and cancels the work on the one before. The caller holds s.mu.
func (s *server) replace(file *openFile, d *document) {
	file.retire()
	file.current, file.cancel = context.WithCancel(s.ctx)
	file.document, file.waiting = d, true
}

func (file *openFile) retire() {
	if file.cancel != nil {
		file.cancel()
	}
}

// startAnalyses starts the analysis of each changed file, on a goroutine of its own. It is called when
// the input runs dry, so a lone edit waits for no timer and a burst of edits is analysed once.
func (s *server) startAnalyses() {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, file := range s.files {
		if file.waiting && !file.held {
			previous, done := file.analysed, make(chan struct{})
			file.waiting, file.analysed = false, done
			go s.analyse(file.current, file.document, previous, done)
		}
	}
}

// analyse publishes a version's diagnostics in up to three steps, and skips a step that changes nothing: those that
// need no proof, all built-in ones, and those of the user's rules too. It waits for the first step of the cancelled
// analysis before it, whose work it can reuse.
func (s *server) analyse(ctx context.Context, d *document, previous <-chan struct{}, done chan<- struct{}) {
	if previous != nil {
		<-previous
	}
	last := s.find(ctx, d, s.diagnose)
	close(done)
	publishChanged := func(found []analysis.Diagnostic) {
		if len(found)+len(last) > 0 && !reflect.DeepEqual(found, last) {
			s.publishDiagnostics(ctx, d, found)
		}
		last = found
	}
	// If only the rules have changed, publishing without their warnings would make those flicker.
	if d.builtInShown.Load() {
		s.publishDiagnostics(ctx, d, s.find(ctx, d, (*document).allDiagnostics))
		return
	}
	s.publishDiagnostics(ctx, d, last)
	checked := s.checking(ctx, d)
	publishChanged(s.find(ctx, d, (*document).diagnostics))
	checked()
	if len(d.project.rules) > 0 {
		publishChanged(s.find(ctx, d, (*document).allDiagnostics))
	}
}

// A finder computes some of a document's diagnostics.
type finder func(*document, context.Context) ([]analysis.Diagnostic, error)

// find reports a finder's failure as a diagnostic: silence would say that the program is fine.
func (s *server) find(ctx context.Context, d *document, finder finder) (found []analysis.Diagnostic) {
	if ctx.Err() != nil {
		return nil
	}
	err := s.survive("the analysis of this text", func() (err error) {
		found, err = finder(d, eventloop.Share(ctx))
		return err
	})
	if err == nil || errors.Is(err, context.Canceled) {
		return found
	}
	s.log.Error("analysis failed", "uri", string(d.uri), "error", err)
	return []analysis.Diagnostic{{Code: syntax.CodeLimit, Severity: analysis.Error, Message: err.Error()}}
}

func (s *server) publishDiagnostics(ctx context.Context, d *document, found []analysis.Diagnostic) {
	if ctx.Err() != nil {
		return
	}
	_ = s.survive("a publication", func() error { // a panic is logged
		params := &protocol.PublishDiagnosticsParams{
			URI: d.uri, Version: protocol.NewOptional(d.version), Diagnostics: each(found, s.newRequest(d).diagnostic),
		}
		if s.publish(ctx, params) {
			d.builtInShown.Store(true)
		}
		return nil
	})
}

// publish sends diagnostics unless their version has been replaced. Testing and sending under one lock
// keeps them from landing after those of a newer version, or after the empty list of a close.
func (s *server) publish(current context.Context, params *protocol.PublishDiagnosticsParams) (sent bool) {
	s.publishing.Lock()
	defer s.publishing.Unlock()
	if current.Err() != nil {
		return false
	}
	s.notify(protocol.MethodTextDocumentPublishDiagnostics, params)
	return true
}
