// Package diagnostic turns the results of the analyses into what users read:
// one file for each diagnostic, with its rule and its message.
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

// ParseSeverity is the inverse of Severity.String.
func ParseSeverity(name string) (Severity, bool) {
	i := slices.Index(severityNames, name)
	return Severity(max(i, 0)), i >= 0
}

// Code names a kind of diagnostic.
type Code = syntax.Code

// The codes that rest on an analysis. Package syntax has the others.
const (
	DivisionByZero   Code = "division-by-zero"
	OutOfBounds      Code = "out-of-bounds"
	NegativeExponent Code = "negative-exponent"
	Assertion        Code = "assertion"
	UnreachableCode  Code = "unreachable-code"
	DeadStore        Code = "dead-store"
	Unused           Code = "unused"
	StuckIf          Code = "stuck-if"
	EndlessLoop      Code = "endless-loop"
	InformationFlow  Code = "information-flow"
	UnknownLength    Code = "unknown-length"
	Rule             Code = "rule"           // derived by a user's Datalog rules
	NotStratified    Code = "not-stratified" // in a Datalog file
)

// Codes returns every code.
func Codes() []Code {
	return []Code{
		syntax.CodeSyntax, syntax.CodeUndeclared, syntax.CodeType, syntax.CodeMisplacedJump, syntax.CodeBadDirective,
		syntax.CodeUncaughtException, syntax.CodeRedeclared,
		DivisionByZero, OutOfBounds, NegativeExponent, Assertion, UnreachableCode, DeadStore, Unused, StuckIf, EndlessLoop,
		InformationFlow, UnknownLength, syntax.CodeNonstandard, syntax.CodeLimit, Rule, NotStratified,
	}
}

// Faded reports whether an editor should grey the range out.
func (d Diagnostic) Faded() bool {
	return d.Code == UnreachableCode || d.Code == DeadStore || d.Code == Unused
}

// Sort puts diagnostics in source order.
func Sort(diagnostics []Diagnostic) {
	slices.SortStableFunc(diagnostics, func(a, b Diagnostic) int {
		return cmp.Or(cmp.Compare(a.Span.Start, b.Span.Start), cmp.Compare(a.Severity, b.Severity),
			cmp.Compare(a.Code, b.Code), cmp.Compare(a.Message, b.Message))
	})
}
