// Package lsp serves the Language Server Protocol. It holds the transport, the open documents and
// the scheduling of their analyses, and one thin file per feature that translates to and from
// package analysis. It alone knows the protocol's types and position encodings.
//
// Messages are handled one at a time, in order. A request takes its document's current version,
// which is immutable, and then runs beside later messages. docs/protocol.md describes what pals adds.
package lsp

import (
	"cmp"
	"context"
	"errors"
	"io"
	"log/slog"
	"sync"
	"sync/atomic"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/pals-lsp/pals/internal/workspace"
)

// Options are what a server takes from its surroundings. With the zero value it
// touches nothing but its input and output, as a browser's worker needs.
type Options struct {
	Version string
	Log     *slog.Logger // nil for no log
	// Files holds pals.toml and rule files. If it is nil, only those that the client has open count.
	Files Files
	// CacheFolder is where in Files the diagnostics' explanation pages are written. If it is empty there are none.
	CacheFolder string
	// ClientProcess, if not 0, is the id of a process whose end ends the session.
	ClientProcess int
}

// Files is all that the server asks of a file system. Paths are absolute, in the form of
// package filepath. It must be safe for concurrent use.
type Files interface {
	// Exists reports whether there is an entry at the path, of any kind.
	Exists(path string) bool
	// ReadFile returns the content of a regular file, and refuses anything else.
	ReadFile(path string) ([]byte, error)
	// WriteFile creates or replaces a file in one step, and creates its folders.
	WriteFile(path string, data []byte) error
}

// ErrNoShutdown is how a session ends if the client leaves without a shutdown request.
var ErrNoShutdown = errors.New("the editor left without asking the server to shut down")

// Serve holds one session. It returns when the client says exit, its input ends, or its process is gone:
// nil after a shutdown request, and otherwise [ErrNoShutdown]. If ctx ends before either, it returns ctx.Err().
func Serve(ctx context.Context, in io.Reader, out io.Writer, options Options) error {
	return newServer(options).serve(ctx, in, out)
}

type server struct {
	version       string
	log           *slog.Logger
	disk          Files
	clientProcess int
	explanations  *explanations
	conn          jsonrpc2.Conn
	ctx           context.Context // ends with the session
	end           context.CancelFunc

	// These are fixed by initialize.
	client capabilities
	roots  []string // the workspace's folders on disk

	stage        atomic.Int32
	progressBars atomic.Int64 // how many have been shown
	watching     atomic.Bool  // the client tells of changes on disk
	languages    languages    // only for the goroutine that reads messages
	settings     settingsStore
	running      sync.Map // from the id of a request to the function that cancels it

	mu    sync.Mutex // guards files and all in them; never held during an analysis, nor while a file is read
	files map[uri.URI]*openFile

	reloading     sync.Mutex            // guards these two; taken before mu
	projects      map[location]*project // by folder
	faultyConfigs map[uri.URI]*project  // each pals.toml that is not open and whose mistakes the client has

	publishing sync.Mutex // see publish

	// Tests replace these.
	diagnose     finder
	pollInterval time.Duration
}

func newServer(options Options) *server {
	if options.Files == nil {
		options.Files, options.CacheFolder = new(workspace.Memory), ""
	}
	options.Log = cmp.Or(options.Log, slog.New(slog.DiscardHandler))
	return &server{
		disk:          options.Files,
		clientProcess: options.ClientProcess,
		version:       options.Version,
		log:           options.Log,
		explanations:  &explanations{files: options.Files, folder: options.CacheFolder, log: options.Log},
		files:         map[uri.URI]*openFile{},
		diagnose:      (*document).firstDiagnostics,
		pollInterval:  time.Second,
	}
}

func (s *server) serve(ctx context.Context, in io.Reader, out io.Writer) error {
	s.ctx, s.end = context.WithCancel(ctx)
	defer s.end()
	events := transportEvents{drained: s.startAnalyses, oversized: s.refuseOversized, ended: s.end}
	s.conn = jsonrpc2.NewConn(newTransport(in, out, events), jsonrpc2.WithCodec(codec{}))
	s.watchEditor(s.clientProcess)
	s.conn.Go(s.ctx, s.handle)
	select {
	case <-s.ctx.Done():
	case <-s.conn.Done():
	}
	if s.stage.Load() != shutDown {
		return cmp.Or(ctx.Err(), ErrNoShutdown)
	}
	return nil
}

// poll calls look at intervals until the session ends.
func (s *server) poll(look func()) {
	ticker := time.NewTicker(s.pollInterval)
	defer ticker.Stop()
	for {
		select {
		case <-s.ctx.Done():
			return
		case <-ticker.C:
			_ = s.survive("a poll", func() error { look(); return nil }) // a panic is logged
		}
	}
}

var notifications = map[string]handler{
	protocol.MethodInitialized:                     notification((*server).initialized),
	protocol.MethodExit:                            notification((*server).exit),
	protocol.MethodCancelRequest:                   notification((*server).cancelRequest),
	protocol.MethodTextDocumentDidOpen:             notification((*server).didOpen),
	protocol.MethodTextDocumentDidChange:           notification((*server).didChange),
	protocol.MethodTextDocumentDidClose:            notification((*server).didClose),
	protocol.MethodTextDocumentDidSave:             notification((*server).diskChanged),
	protocol.MethodWorkspaceDidChangeWatchedFiles:  notification((*server).diskChanged),
	protocol.MethodWorkspaceDidChangeConfiguration: notification((*server).didChangeConfiguration),
}

var requests = map[string]handler{
	protocol.MethodInitialize: inOrder((*server).initialize),
	protocol.MethodShutdown:   inOrder((*server).shutdown),

	protocol.MethodTextDocumentHover:               aboutDocument(hover),
	protocol.MethodTextDocumentCompletion:          aboutNames(completion),
	protocol.MethodTextDocumentDefinition:          aboutNames(definition),
	protocol.MethodTextDocumentReferences:          aboutNames(references),
	protocol.MethodTextDocumentDocumentHighlight:   aboutNames(highlights),
	protocol.MethodTextDocumentDocumentSymbol:      aboutProgram(symbols),
	protocol.MethodTextDocumentFoldingRange:        aboutProgram(foldingRanges),
	protocol.MethodTextDocumentSelectionRange:      aboutProgram(selectionRanges),
	protocol.MethodTextDocumentSemanticTokensFull:  aboutProgram(allTokens),
	protocol.MethodTextDocumentSemanticTokensRange: aboutProgram(tokensInRange),
	protocol.MethodTextDocumentPrepareRename:       aboutNames(prepareRename),
	protocol.MethodTextDocumentRename:              aboutNames(rename),
	protocol.MethodTextDocumentInlayHint:           aboutProgram(inlayHints),
	protocol.MethodTextDocumentFormatting:          aboutProgram(formatting),
	protocol.MethodTextDocumentCodeAction:          aboutProgram(codeActions),

	"pals/analyses": inOrder((*server).analyses),
	"pals/graph":    ofView("graph"),
	"pals/facts":    ofView("facts"),
	"pals/trace":    ofView("trace"),
	"pals/why":      ofView("why"),
	"pals/grade":    ofView("grade"),
	"pals/inputs":   ofView("inputs"),
	"pals/run":      ofView("run"),
	"pals/flows":    ofView("flows"),
	"pals/leak":     ofView("leak"),
	"pals/export":   ofView("export"),
}
