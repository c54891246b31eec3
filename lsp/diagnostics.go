package lsp

import (
	"slices"

	"go.lsp.dev/protocol"

	"github.com/pals-lsp/pals/analysis"
)

func (r *request) diagnostic(d analysis.Diagnostic) protocol.Diagnostic {
	knows := r.client.TextDocument.PublishDiagnostics
	result := protocol.Diagnostic{
		Range:    r.rangeOf(d.Span),
		Severity: protocol.DiagnosticSeverity(d.Severity),
		Source:   protocol.NewOptional("pals"),
		Message:  protocol.String(d.Message),
	}
	if d.Code != "" { // a mistake in pals.toml has none
		result.Code = protocol.String(d.Code)
	}
	if knows.CodeDescriptionSupport {
		result.CodeDescription.Href = r.explanations.address(d.Code)
	}
	if d.Faded() && slices.Contains(knows.TagSupport.ValueSet, protocol.DiagnosticTagUnnecessary) {
		result.Tags = protocol.NewDiagnosticTags(protocol.DiagnosticTagUnnecessary)
	}
	if knows.RelatedInformation && len(d.Related) > 0 {
		result.RelatedInformation = each(d.Related, func(related analysis.Related) protocol.DiagnosticRelatedInformation {
			return protocol.DiagnosticRelatedInformation{Location: r.location(related.Span), Message: related.Message}
		})
	}
	return result
}
