package lsp

import (
	"context"
	"fmt"
	"strings"
	"time"

	"go.lsp.dev/protocol"

	"github.com/pals-lsp/pals/internal/analysis/book/cfa"
	"github.com/pals-lsp/pals/internal/analysis/book/rules"
	"github.com/pals-lsp/pals/internal/analysis/ide"
	"github.com/pals-lsp/pals/internal/workspace"
	"github.com/pals-lsp/pals/syntax"
)

func hover(ctx context.Context, r *request, params *protocol.HoverParams) (any, error) {
	page, span, err := r.hoverPage(ctx, r.offset(params.Position))
	if err != nil || page.IsEmpty() {
		return nil, err
	}
	content := &protocol.MarkupContent{Kind: r.client.hoverFormat()}
	if content.Kind == protocol.MarkupKindMarkdown {
		content.Value = page.Markdown(r.addressOfLine, r.client.drawsTables())
	} else {
		content.Value = page.PlainText()
	}
	return &protocol.Hover{Contents: content, Range: new(r.rangeOf(span))}, nil
}

func (r *request) hoverPage(ctx context.Context, offset int) (_ ide.Page, span syntax.Span, err error) {
	var text string
	switch {
	case r.snapshot != nil:
		return ide.Hover(ctx, r.snapshot, offset, ide.HoverOptions{Analyses: r.settings.Hover.Analyses, Relations: r.quickRelations(ctx)})
	case r.language == workspace.Datalog:
		span, text, err = r.ruleFile().Hover(ctx, offset)
	case r.language == workspace.Functional:
		span, text, err = cfa.Hover(ctx, r.document.text, offset)
	}
	return ide.TextPage(text), span, err
}

// rulePatience is how long an answer waits for the user's rules before it goes without their relations.
const rulePatience = 100 * time.Millisecond

func (r *request) quickRelations(ctx context.Context) []rules.Relation {
	ctx, cancel := context.WithTimeout(ctx, rulePatience)
	defer cancel()
	if findings, err := r.ruleFindings(ctx); err == nil {
		return findings.Relations
	}
	return nil
}

// linkEscapes keeps an address from ending a Markdown link early.
var linkEscapes = strings.NewReplacer("(", "%28", ")", "%29", " ", "%20", "<", "%3C", ">", "%3E", "|", "%7C", `\`, "%5C", "\n", "%0A")

// addressOfLine returns a link into the document, or "" if it is not a file.
func (r *request) addressOfLine(line int) string {
	if !canonical(string(r.uri)).IsFile() {
		return ""
	}
	return fmt.Sprintf("%s#L%d", linkEscapes.Replace(string(r.uri)), line)
}
