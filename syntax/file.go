// Package syntax turns the text of a Guarded Commands or MicroC program into a
// tree with [Parse], follows its edits with [Reparse], and lays it out with [Format].
//
// Parsing never fails: what does not parse becomes a gap in the tree and a
// Problem of the file. Positions inside a statement count from the statement's
// own start, so that Reparse can move it without touching it.
package syntax

// Language is one of the book's two languages, by its language id.
type Language string

// The languages of appendices A and B.
const (
	GCL    Language = "gcl"
	MicroC Language = "microc"
)

// The limits past which a text is refused.
const (
	MaxFileSize = 16 << 20 // bytes
	MaxNesting  = 1000     // brackets, blocks and prefix operators
	MaxDigits   = 10000    // in one literal

	// A file within MaxFileSize can pass these only if it is very dense. It would need over 4 GiB.
	maxTokens     = 10_000_000
	maxStatements = 2_000_000 // with directives
)

// File is a parsed text. It is immutable. Comments and spacing stay in Text,
// between the spans of the tree.
type File struct {
	Language   Language
	Text       string
	Root       *Stmt // a Sequence that starts at offset 0 and covers the text
	Problems   []Problem
	Directives []Directive
}

// HasErrors reports whether some of the text did not parse.
func (f *File) HasErrors() bool {
	for _, problem := range f.Problems {
		if problem.Code != CodeNonstandard {
			return true
		}
	}
	return false
}

// Code says which diagnostic a Problem becomes.
type Code string

// The faults that show in the text alone.
const (
	CodeSyntax            Code = "syntax"
	CodeNonstandard       Code = "nonstandard-syntax"
	CodeLimit             Code = "limit"
	CodeUndeclared        Code = "undeclared"
	CodeRedeclared        Code = "redeclared"
	CodeType              Code = "type"
	CodeMisplacedJump     Code = "misplaced-jump"
	CodeUncaughtException Code = "uncaught-exception"
	CodeBadDirective      Code = "bad-directive"
)

// Problem is a breach of the grammar or of a static rule.
type Problem struct {
	Code    Code
	Span    Span
	Message string
	Repair  *Edit  // the change that mends it, where one is evident
	Remedy  string // what Repair does, as the title of a command; empty if its text shows that
}

// Shift returns the problem moved by delta bytes.
func (p Problem) Shift(delta int) Problem {
	p.Span = p.Span.Shift(delta)
	if p.Repair != nil {
		p.Repair = &Edit{p.Repair.Span.Shift(delta), p.Repair.Text}
	}
	return p
}
