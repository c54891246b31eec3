package diagnostic

import (
	"github.com/pals-lsp/pals/analysis/internal/book/datalog"
	"github.com/pals-lsp/pals/syntax"
)

// Code names a kind of diagnostic.
type Code = syntax.Code

// The codes that rest on an analysis. Packages syntax and datalog have the others.
const (
	DivisionByZero   Code = "division-by-zero"
	OutOfBounds      Code = "out-of-bounds"
	NegativeExponent Code = "negative-exponent"
	Assertion        Code = "assertion"
	Proof            Code = "proof"
	UnreachableCode  Code = "unreachable-code"
	DeadStore        Code = "dead-store"
	Unused           Code = "unused"
	StuckIf          Code = "stuck-if"
	EndlessLoop      Code = "endless-loop"
	InformationFlow  Code = "information-flow"
	HarmlessFlow     Code = "harmless-flow"
	Policy           Code = "policy"
	PossibleTypo     Code = "possible-typo"
	UnknownLength    Code = "unknown-length"
	Rule             Code = "rule"   // derived by a user's Datalog rules
	Domain           Code = "domain" // in a domain file
)

// A definition says how the diagnostics with one code are treated.
type definition struct {
	code Code
	// severity is that of a syntax.Problem with the code, unless it is an error. An analysis grades its own findings.
	severity Severity
	// fixes come after the diagnostic's own Repair, and before the offer to ignore it.
	fixes        []proposer
	aboutValues  bool // it may rest on the zero of a declaration
	faded        bool // editors grey the range out
	mustBeMended bool // the file has no clear meaning, so nothing offers to ignore it
}

var definitions = []definition{
	{code: syntax.CodeSyntax, mustBeMended: true},
	{code: syntax.CodeUndeclared, mustBeMended: true, fixes: []proposer{correctAll, declare}},
	{code: syntax.CodeType, mustBeMended: true},
	{code: syntax.CodeMisplacedJump, mustBeMended: true},
	{code: syntax.CodeBadDirective, mustBeMended: true},
	{code: syntax.CodeUncaughtException, severity: Warning},
	{code: syntax.CodeRedeclared, severity: Warning},
	{code: DivisionByZero, aboutValues: true, fixes: []proposer{shortCircuit, markInput}},
	{code: OutOfBounds, aboutValues: true, fixes: []proposer{shortCircuit, markInput}},
	{code: NegativeExponent, aboutValues: true, fixes: []proposer{shortCircuit, markInput}},
	{code: Assertion, aboutValues: true, fixes: []proposer{markInput}},
	{code: Proof},
	{code: UnreachableCode, aboutValues: true, faded: true, fixes: []proposer{markInput, removeUnreachable}},
	{code: DeadStore, faded: true, fixes: []proposer{removeStore}},
	{code: Unused, faded: true, fixes: []proposer{removeDeclaration}},
	{code: StuckIf, aboutValues: true, fixes: []proposer{markInput, addGuard}},
	{code: EndlessLoop, aboutValues: true, fixes: []proposer{markInput}},
	{code: InformationFlow, fixes: []proposer{markSecret}},
	{code: HarmlessFlow, fixes: []proposer{renameTemporary}},
	{code: Policy, fixes: []proposer{removeFromLevel}},
	{code: PossibleTypo},
	{code: UnknownLength, fixes: []proposer{stateLength}},
	{code: syntax.CodeNonstandard, severity: Information},
	{code: syntax.CodeLimit, mustBeMended: true},
	{code: Rule},
	{code: datalog.NotStratified},
	{code: Domain, mustBeMended: true},
}

func definitionOf(code Code) definition {
	for _, d := range definitions {
		if d.code == code {
			return d
		}
	}
	return definition{code: code}
}

// Codes returns every code, errors in the text first.
func Codes() (codes []Code) {
	for _, d := range definitions {
		codes = append(codes, d.code)
	}
	return codes
}

// Faded reports whether an editor should grey the range out.
func (d Diagnostic) Faded() bool { return definitionOf(d.Code).faded }
