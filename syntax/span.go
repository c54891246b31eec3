package syntax

import "github.com/pals-lsp/pals/internal/scan"

// Span is the bytes of a text from Start up to, but without, End:
//
//	struct{ Start, End int }
//
// Its methods are Len(), In(text), Shift(delta), To(last), Covers(inner) and Touches(offset).
type Span = scan.Span

// Edit replaces a span by a text.
type Edit struct {
	Span Span
	Text string
}

// Apply returns text after the edit.
func (e Edit) Apply(text string) string { return text[:e.Span.Start] + e.Text + text[e.Span.End:] }
