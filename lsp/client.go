package lsp

import (
	"slices"

	"go.lsp.dev/protocol"
)

// capabilities are the client's capabilities that the server acts on. Unlike the library's type it
// has no pointers, so whatever the client leaves out reads as unsupported.
type capabilities struct {
	General struct {
		PositionEncodings []protocol.PositionEncodingKind
	}
	Workspace struct {
		Configuration          bool
		DidChangeConfiguration struct{ DynamicRegistration bool }
		DidChangeWatchedFiles  struct{ DynamicRegistration bool }
		WorkspaceEdit          struct{ DocumentChanges bool }
		InlayHint              struct{ RefreshSupport bool }
	}
	TextDocument struct {
		PublishDiagnostics struct {
			RelatedInformation     bool
			CodeDescriptionSupport bool
			TagSupport             struct{ ValueSet []protocol.DiagnosticTag }
		}
		Hover      struct{ ContentFormat []protocol.MarkupKind }
		Completion struct {
			CompletionItemKind struct{ ValueSet []protocol.CompletionItemKind }
		}
		DocumentSymbol struct {
			HierarchicalDocumentSymbolSupport bool
			SymbolKind                        struct{ ValueSet []protocol.SymbolKind }
		}
		CodeAction struct {
			CodeActionLiteralSupport *struct{}
			IsPreferredSupport       bool
		}
		Rename       struct{ PrepareSupport bool }
		FoldingRange struct{ RangeLimit int }
	}
	Experimental struct {
		Commands []string
		Status   bool
	}
	Window struct{ WorkDoneProgress bool }
}

// encoding returns the position encoding that the client likes best among those the server knows.
func (c *capabilities) encoding() protocol.PositionEncodingKind {
	known := []protocol.PositionEncodingKind{
		protocol.PositionEncodingKindUTF8, protocol.PositionEncodingKindUTF16, protocol.PositionEncodingKindUTF32,
	}
	return preferred(c.General.PositionEncodings, known, protocol.PositionEncodingKindUTF16)
}

// hoverFormat returns the markup that the client likes best in a hover.
func (c *capabilities) hoverFormat() protocol.MarkupKind {
	known := []protocol.MarkupKind{protocol.MarkupKindMarkdown, protocol.MarkupKindPlainText}
	return preferred(c.TextDocument.Hover.ContentFormat, known, protocol.MarkupKindPlainText)
}

func preferred[T comparable](wishes, known []T, fallback T) T {
	for _, wish := range wishes {
		if slices.Contains(known, wish) {
			return wish
		}
	}
	return fallback
}

// notify sends a notification to the client.
func (s *server) notify(method string, params any) {
	if err := s.conn.Notify(s.ctx, method, params); err != nil {
		s.log.Debug("notification not sent", "method", method, "error", err)
	}
}

// call sends a request to the client and reports whether it succeeded. It waits for the answer,
// so it must not run on the goroutine that reads messages.
func (s *server) call(method string, params, result any) bool {
	_, err := s.conn.Call(s.ctx, method, params, result)
	if err != nil {
		s.log.Info("request to the client failed", "method", method, "error", err)
	}
	return err == nil
}

// register asks the client to send a kind of notification, and reports whether it will. It waits, as call does.
func (s *server) register(method, options string) bool {
	registration := protocol.Registration{ID: method, Method: method, RegisterOptions: []byte(options)}
	return s.call(protocol.MethodClientRegisterCapability, &protocol.RegistrationParams{Registrations: []protocol.Registration{registration}}, nil)
}

// warnUser shows a message in the editor.
func (s *server) warnUser(message string) {
	s.log.Warn(message)
	s.notify(protocol.MethodWindowShowMessage, &protocol.ShowMessageParams{
		Type: protocol.MessageTypeWarning, Message: "pals: " + message,
	})
}
