package ide

import (
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/syntax"
)

// maxEdits is how many small edits an editor applies more quickly than one large one.
const maxEdits = 2000

// Format returns the edits that format a program, in source order. Where it can, it touches
// only the space between tokens, so that the cursor and the editor's marks stay in place.
func Format(s *engine.Snapshot, indent string) (edits []syntax.Edit, _ error) {
	formatted, err := syntax.Format(s.File(), indent)
	if err != nil {
		return nil, err
	}
	was, is := pieces(s.Text()), pieces(formatted)
	whole := []syntax.Edit{{Span: syntax.Span{End: len(s.Text())}, Text: formatted}}
	if len(was) != len(is) {
		return whole, nil
	}
	for i, span := range was {
		if text := is[i].In(formatted); text != span.In(s.Text()) {
			edits = append(edits, syntax.Edit{Span: span, Text: text})
		}
	}
	if len(edits) > maxEdits {
		return whole, nil
	}
	return edits, nil
}

// pieces cuts a text into its tokens and the spaces, perhaps empty, around them.
func pieces(text string) (spans []syntax.Span) {
	end := 0
	for token := range scan.Tokens(text) {
		spans, end = append(spans, syntax.Span{Start: end, End: token.Span.Start}, token.Span), token.Span.End
	}
	return append(spans, syntax.Span{Start: end, End: len(text)})
}
