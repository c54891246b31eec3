package ir

import "github.com/pals-lsp/pals/syntax"

// ActionKind says what an Action does, and so which of its fields are set.
type ActionKind uint8

// The actions of chapter 1, and what MicroC and broken text add to them.
const (
	Skip        ActionKind = iota // also a jump, and a declaration whose zero `init` replaces
	Assign                        // Var := Value
	Store                         // Var[Index] := Value; evaluates Index, then Value, then Check
	Read                          // Channel?Var
	ReadElement                   // Channel?Var[Index], guarded by Check
	Write                         // Channel!Value
	Test                          // Value must be true; an assertion has a Check
	AssignAll                     // Vars := Values, all at once: a record, or int x, y
	Clear                         // every entry of the array Var becomes 0
	Havoc                         // a gap: reads Vars, and sets them to anything
)

// Form says how an action was written. It never changes what the action does.
type Form uint8

// The forms of an action.
const (
	Plain       Form = iota // as its kind suggests; for a Test, a guard as written
	Declaration             // a declaration without initialiser
	Initialiser             // int x := a
	Keyword                 // read x or write a
	Negation                // a guard that we made: !b, or the done of a loop. Its span is that of the guards
	Assumption              // assume b
	Assertion               // assert b
	Jump                    // break, continue or throw
)

// Action is the label of an edge. It is immutable, stands on exactly one edge,
// and keeps its identity through edits elsewhere.
type Action struct {
	Kind    ActionKind
	Form    Form
	Var     Var
	Channel Var
	Index   *Expr
	Value   *Expr
	Vars    []Var
	Values  []*Expr
	Check   *Check
	Place

	Label  string  // what String returns, for the forms that the fields do not spell out
	Source *Action // of a copy, the action that it was first made from
}

// Place is a span that moves with its region. Program.Span finds it in the file.
type Place struct {
	Owner *Region
	Span  syntax.Span // from the start of Owner
}

// At returns the place of an expression of the same region.
func (p Place) At(e *Expr) Place { return Place{p.Owner, e.Span} }

// Exprs calls visit on the expressions that the action evaluates, in order.
func (a *Action) Exprs(visit func(*Expr)) {
	if a.Index != nil {
		visit(a.Index)
	}
	if a.Value != nil {
		visit(a.Value)
	}
	for _, value := range a.Values {
		visit(value)
	}
}

// Uses calls use for each occurrence of a variable or array that the action reads.
func (a *Action) Uses(use func(Var)) {
	a.Exprs(func(e *Expr) { e.Uses(use) })
	if a.Kind == Havoc {
		for _, v := range a.Vars {
			use(v)
		}
	}
}

// Defines calls define for each variable or array that the action sets, in whole or in part.
func (a *Action) Defines(define func(Var)) {
	if !a.Var.IsZero() {
		define(a.Var)
	}
	for _, v := range a.Vars {
		define(v)
	}
}

// CheckKind says which operation a Check guards. Its value is the name used in JSON.
type CheckKind string

// The operations that can fail.
const (
	DivisionCheck  CheckKind = "division"
	IndexCheck     CheckKind = "index"
	ExponentCheck  CheckKind = "exponent"
	AssertionCheck CheckKind = "assertion"
)

// Check is one operation in the text that can fail. It is one object however
// many edges it stands on, so its pointer identifies it.
type Check struct {
	Kind    CheckKind
	Operand *Expr // the divisor, index, exponent or asserted condition
	Array   Var   // for an index
	InClaim bool  // it stands in an annotation: it gets no verdict, and its failure leaves the claim undecided
	Place         // of the operand

	Source *Check // of a copy, the check that it was first made from
}

// Claim is a Chip annotation or an `invariant` directive: a condition said to hold whenever control passes it.
type Claim struct {
	Condition *Expr
	Place     // of the condition
}
