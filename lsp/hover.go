package lsp

import (
	"context"
	"encoding/json"
	"fmt"
	"net/url"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/pals-lsp/pals/analysis"
)

func hover(ctx context.Context, r *request, params *protocol.HoverParams) (any, error) {
	kind := r.client.hoverFormat()
	text, span, err := r.snapshot.Hover(ctx, r.offset(params.Position), analysis.HoverOptions{
		Analyses: r.settings.Hover.Analyses, Relations: r.isProgram() && r.relationsAreQuick(ctx),
		Markdown: kind == protocol.MarkupKindMarkdown, Link: r.addressOfLine, Why: r.addressOfReason,
	})
	if err != nil || text == "" {
		return nil, err
	}
	return &protocol.Hover{Contents: &protocol.MarkupContent{Kind: kind, Value: text}, Range: new(r.rangeOf(span))}, nil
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

// showWhy is the command of a client that can show the answer to pals/why.
const showWhy = "pals.why"

// addressOfReason returns a link that runs showWhy, or "" if the client cannot follow one.
func (r *request) addressOfReason(analysis, node, item string) string {
	if !slices.Contains(r.client.Experimental.Commands, showWhy) || r.client.hoverFormat() != protocol.MarkupKindMarkdown {
		return ""
	}
	arguments, _ := json.Marshal([]string{string(r.uri), analysis, node, item}) // strings always encode
	return "command:" + showWhy + "?" + strings.ReplaceAll(url.QueryEscape(string(arguments)), "+", "%20")
}
