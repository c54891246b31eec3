package diagnostic

import (
	"slices"
	"strings"
	"unicode"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// strayDirectives reports what looks like a directive but is read as a comment: one in the middle of
// a comment, and a misspelt one after a near miss such as `// @`. It may be prose after all, so it is only information.
func strayDirectives(program *ir.Program, text string) (found []Diagnostic) {
	for end := 0; ; {
		at := strings.IndexByte(text[end:], '@')
		if at < 0 {
			return found
		}
		start := end + strings.LastIndexAny(text[end:end+at], "\r\n") + 1
		end = start + lengthBefore(text[start:], "\r", "\n")
		afterCode := false
		for token := range scan.Tokens(text[start:end]) {
			if token.Kind != scan.Comment {
				afterCode = true
			} else if d, isStray := (comment{program, text, token.Span.Shift(start), afterCode}).stray(); isStray {
				found = append(found, d)
			}
		}
	}
}

// lengthBefore returns the length of a text up to the first of some marks.
func lengthBefore(text string, marks ...string) int {
	for i := range len(text) {
		if slices.ContainsFunc(marks, func(mark string) bool { return strings.HasPrefix(text[i:], mark) }) {
			return i
		}
	}
	return len(text)
}

type comment struct {
	program   *ir.Program
	file      string
	span      syntax.Span
	afterCode bool // on its line
}

// stray returns the diagnostic for the first stray directive in the comment.
func (c comment) stray() (Diagnostic, bool) {
	text := c.span.In(c.file)
	from := scan.DirectiveMark(text)
	if from > 0 { // Lowering speaks for a directive, and for a second one straight after it.
		from += lengthBefore(text[from:], "//")
		if from == len(text) || scan.DirectiveMark(text[from:]) > 0 {
			return Diagnostic{}, false
		}
	}
	for {
		at := from + lengthBefore(text[from:], "@")
		if at == len(text) {
			return Diagnostic{}, false
		}
		from = at + 1 + lengthBefore(text[at+1:], "@", "//", "*/")
		written := syntax.OutsideDirective(text[at+1:from], "")
		if name, resembles := c.resembled(written); resembles && c.isMeant(name, text[:at]) {
			end := len(strings.TrimRightFunc(text[:from], unicode.IsSpace))
			return c.report(syntax.Span{Start: at, End: end}, written, name), true
		}
	}
}

// isMeant reports whether the text before an @ leaves it a directive, and not
// an address, part of a sentence, or a line that was commented out.
func (c comment) isMeant(name, before string) bool {
	const filler = "/* \t"
	if !strings.ContainsRune(filler, rune(before[len(before)-1])) {
		return false
	}
	prose := strings.TrimRight(before, filler)
	if prose == "" {
		return strings.Count(before, "//") < 2
	}
	return !scan.IsLinkWord(prose[strings.LastIndexAny(prose, filler)+1:]) && (name != "ignore" || c.afterCode)
}

// report words the finding at a span of the comment, and moves the directive to the comment's start.
func (c comment) report(span syntax.Span, written syntax.Directive, name string) Diagnostic {
	text := c.span.In(c.file)
	d := Diagnostic{Code: syntax.CodeBadDirective, Severity: Information, Span: span.Shift(c.span.Start), guessed: true,
		Message: "this is read as a comment, so it has no effect: a directive starts its comment with `//@ " + name + "`"}
	if written.Name != name {
		d.Message += ", and " + wording.Quote(written.Name) + " is none"
	}
	if strings.HasPrefix(text, "/*") {
		return d
	}
	mended := strings.TrimSpace("//@ " + name + " " + written.Arguments)
	switch before := strings.TrimRight(text[:span.Start], "/ \t"); {
	case scan.DirectiveMark(text) > 0:
		mended = before + scan.LineEnding(c.file) + mended
	case before != "":
		mended += " " + before
	}
	d.Remedy = "Make it a directive"
	d.Repair = &syntax.Edit{Span: syntax.Span{End: span.End}.Shift(c.span.Start), Text: mended}
	return d
}
