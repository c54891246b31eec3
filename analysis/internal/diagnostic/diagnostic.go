// Package diagnostic turns the results of the analyses into what users read.
//
// Each code has a row in codes.go, which names its quick fixes, and a page, pages/CODE.md. A code that
// rests on an analysis of a program has a file named after it, with its rule, its message and, unless
// they fill a NAME_fix.go, its fixes. A fault in the text alone gets its rule and message where the text
// is read: in syntax, lower and dot, and in book/datalog, book/rules, book/cfa and book/domainfile.
package diagnostic

import (
	"cmp"
	"slices"

	"github.com/pals-lsp/pals/syntax"
)

// Diagnostic is one finding about a file.
type Diagnostic struct {
	Code     Code
	Severity Severity
	Span     syntax.Span
	Message  string // plain text, with pieces of the program in backquotes
	Related  []Related
	Repair   *syntax.Edit // the change that mends it, where one is evident
	Remedy   string       // what Repair does, if its text does not show that
	// Rule tells a user's rules apart, by file and message: "style.dl: … is an input". It is empty for other findings.
	Rule string

	subject  int // see about; 0 for none
	ofPolicy bool
	guessed  bool // the Repair may well be wrong, so no editor should apply it unasked
}

// Related is another place that helps to explain a diagnostic.
type Related struct {
	Span    syntax.Span
	Message string
}

// Severity says how grave a diagnostic is. Its values are those of LSP: the lower, the graver.
type Severity int

// The severities. Off only occurs in settings.
const (
	Off Severity = iota
	Error
	Warning
	Information
	Hint
)

var severityNames = []string{"off", "error", "warning", "information", "hint"}

// String returns the severity's name in output and settings.
func (s Severity) String() string { return severityNames[s] }

// Sort puts diagnostics in source order.
func Sort(diagnostics []Diagnostic) {
	slices.SortStableFunc(diagnostics, func(a, b Diagnostic) int {
		return cmp.Or(cmp.Compare(a.Span.Start, b.Span.Start), cmp.Compare(a.Severity, b.Severity),
			cmp.Compare(a.Code, b.Code), cmp.Compare(a.Message, b.Message))
	})
}
