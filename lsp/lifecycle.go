package lsp

import (
	"encoding/json"
	"fmt"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// The stages of a session.
const (
	starting int32 = iota
	serving
	shutDown
)

// admit refuses a method that the session's stage does not allow.
func (s *server) admit(method string) error {
	switch stage := s.stage.Load(); {
	case method == protocol.MethodExit:
		return nil
	case stage == shutDown:
		return jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server has shut down")
	case stage == starting && method != protocol.MethodInitialize:
		return jsonrpc2.NewError(jsonrpc2.ServerNotInitialized, "the first request must be initialize")
	case stage == serving && method == protocol.MethodInitialize:
		return jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is initialized already")
	}
	return nil
}

type initializeParams struct {
	ProcessID             int             `json:"processId"`
	Capabilities          json.RawMessage `json:"capabilities"`
	InitializationOptions json.RawMessage `json:"initializationOptions"`
	ClientInfo            json.RawMessage `json:"clientInfo"`
	RootURI               json.RawMessage `json:"rootUri"`
	WorkspaceFolders      json.RawMessage `json:"workspaceFolders"`
}

func (p *initializeParams) clientName() string {
	var info struct{ Name string }
	_ = json.Unmarshal(p.ClientInfo, &info) // without it the client has no name
	return info.Name
}

// roots returns the workspace's folders on disk. What cannot be decoded is no folder.
func (p *initializeParams) roots() (paths []string) {
	var folders []struct{ URI string }
	if _ = json.Unmarshal(p.WorkspaceFolders, &folders); len(folders) == 0 {
		folders = make([]struct{ URI string }, 1)
		_ = json.Unmarshal(p.RootURI, &folders[0].URI)
	}
	for _, folder := range folders {
		if address := canonical(folder.URI); folder.URI != "" && address.IsFile() {
			paths = append(paths, address.FsPath())
		}
	}
	return paths
}

func (s *server) initialize(params *initializeParams) (*protocol.InitializeResult, error) {
	// Clients in Lua and Lisp write an empty object as [] or null. Decoding goes on past such a field.
	if err := json.Unmarshal(params.Capabilities, &s.client); err != nil {
		s.log.Info("some of the client's capabilities were not understood", "error", err)
	}
	s.languages.client, s.roots = params.clientName(), params.roots()
	s.settings.initial = params.InitializationOptions
	s.applySettings(s.settings.nextTurn(), nil)
	s.watchEditor(params.ProcessID)
	go s.poll(s.pollProjects)
	s.stage.Store(serving)
	return &protocol.InitializeResult{
		Capabilities: s.offer(),
		ServerInfo:   protocol.ServerInfo{Name: "pals", Version: protocol.NewOptional(s.version)},
	}, nil
}

// offer returns the server's capabilities.
func (s *server) offer() protocol.ServerCapabilities {
	yes := protocol.Boolean(true)
	offer := protocol.ServerCapabilities{
		PositionEncoding: s.client.encoding(),
		TextDocumentSync: &protocol.TextDocumentSyncOptions{
			OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental), Save: yes,
		},
		HoverProvider:              yes,
		CompletionProvider:         &protocol.CompletionOptions{TriggerCharacters: []string{".", "@"}},
		DefinitionProvider:         yes,
		ReferencesProvider:         yes,
		DocumentHighlightProvider:  yes,
		DocumentSymbolProvider:     yes,
		FoldingRangeProvider:       yes,
		SelectionRangeProvider:     yes,
		SemanticTokensProvider:     &protocol.SemanticTokensOptions{Legend: tokenLegend, Range: yes, Full: yes},
		RenameProvider:             yes,
		InlayHintProvider:          yes,
		DocumentFormattingProvider: yes,
	}
	// The specification allows these options only to clients that know them.
	if s.client.TextDocument.Rename.PrepareSupport {
		offer.RenameProvider = &protocol.RenameOptions{PrepareProvider: new(true)}
	}
	if s.client.TextDocument.CodeAction.CodeActionLiteralSupport != nil {
		offer.CodeActionProvider = &protocol.CodeActionOptions{CodeActionKinds: []protocol.CodeActionKind{protocol.CodeActionKindQuickFix}}
	}
	return offer
}

// watchEditor ends the session when the editor's process is gone. Its pipe may stay open in another child.
func (s *server) watchEditor(pid int) {
	if pid <= 0 || !processRuns(pid) { // from inside a container the editor cannot be seen
		return
	}
	go s.poll(func() {
		if !processRuns(pid) {
			s.log.Info("the editor is gone", "process", pid)
			s.end()
		}
	})
}

// ignored stands for parameters that the server does not read.
type ignored = json.RawMessage

func (s *server) initialized(*ignored) error {
	if s.client.Workspace.DidChangeConfiguration.DynamicRegistration {
		go s.register(protocol.MethodWorkspaceDidChangeConfiguration, `{"section":"pals"}`)
	}
	s.watchFiles()
	s.pullSettings()
	return nil
}

func (s *server) shutdown(*ignored) (any, error) {
	s.stage.Store(shutDown)
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, file := range s.files {
		file.retire()
	}
	clear(s.files)
	return nil, nil
}

func (s *server) exit(*ignored) error {
	s.end()
	return nil
}

func (s *server) refuseOversized(size int64) {
	s.warnUser(fmt.Sprintf("a message of %d bytes was skipped, because the limit is 64 MiB. "+
		"If it held an edit, close the file and open it again.", size))
}
