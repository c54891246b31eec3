package syntax

import "github.com/pals-lsp/pals/internal/memo"

// StmtKind says what a Stmt is, and so which of its fields are set.
type StmtKind uint8

// The statements of both languages.
const (
	Sequence   StmtKind = iota // Children
	Block                      // { Children }
	Skip                       // skip, or a lone ;
	Assign                     // Target := Value; Op for += -= *=, and without Value for ++ --
	AssignAll                  // Target := (List)
	Read                       // Name?Target, or read Target without Name
	Write                      // Name!Value, or write Value without Name
	Assume                     // assume Value
	Assert                     // assert Value
	Break                      //
	Continue                   //
	Throw                      // throw Name
	Declare                    // Declarators
	Annotation                 // {Value}
	IfFi                       // if Heads[i] -> Children[i] [] … fi
	DoOd                       // do[Value] Heads[i] -> Children[i] [] … od
	If                         // if (Heads[i]) Children[i] else if …; one more child is the last else
	While                      // while (Heads[0]) Children[0]
	DoWhile                    // do Children[0] while (Heads[0])
	For                        // for (Children[0] Heads[0]; Children[1]) Children[2]
	Try                        // try Children[0] catch Heads[i] Children[i+1] …
	Guard                      // Value, as the label of an edge
	Gap                        // text that did not parse; Value is a Bad with its names
)

// Stmt is a statement or declaration. It is immutable, and every span in it
// counts from its own first byte. In MicroC it includes its semicolon.
type Stmt struct {
	Kind     StmtKind
	Op       Op
	Declares bool // it is or holds a declaration, perhaps a broken one
	Unclosed bool // its `fi`, `od`, `yrt` or `}` is missing
	Width    int

	Name        Name
	Target      *Expr
	Value       *Expr
	List        []*Expr
	Declarators []Declarator
	Heads       []Head
	Children    []Child // in source order

	// What later stages make of the statement.
	memos  //nolint:unused // memo.Of reaches it
	extent extent
}

type memos = memo.Table //nolint:unused // embedded under a name that is not exported

// Child is a statement and its distance from the start of its parent.
type Child struct {
	Offset int
	*Stmt
}

// Span returns where the child stands in its parent.
func (c Child) Span() Span { return Span{Start: c.Offset, End: c.Offset + c.Width} }

// Head is what leads to a child: a condition, or the name of a caught exception.
type Head struct {
	Condition *Expr // nil in a catch, and in a for that leaves it out
	Exception Name
}

// Name is an identifier. Text is in plain letters, however it was written.
type Name struct {
	Text string
	Span Span
}

// Declarator is one name that a declaration introduces.
type Declarator struct {
	Name   Name
	Length *Expr  // of an array
	Fields []Name // of a record
	Value  *Expr  // the initialiser
}

// ExprKind says what an Expr is, and so which of its fields are set.
type ExprKind uint8

// The expressions. The parser does not tell arithmetic ones from boolean ones.
const (
	Bad      ExprKind = iota // text that did not parse; Rest has its names, as Variable or Length
	Number                   // Text, with its sign
	String                   // Text, with its quotes
	Boolean                  // Text is true or false
	Variable                 // Name
	Element                  // Name[X]
	Length                   // Name#
	Field                    // Name.X, where X is a Variable
	Paren                    // (X)
	Negate                   // -X
	Not                      // !X
	Sanitise                 // san X
	Chain                    // X, then Rest: operators of one precedence
	Call                     // Name(Rest), in annotations
	Forall                   // forall Name :: X, in annotations
	Exists                   // exists Name :: X, in annotations
)

// Expr is an expression. A long a + b + … is one Chain, so the depth of an
// expression is bounded by its nesting.
type Expr struct {
	Kind ExprKind
	Span Span
	Name // or the text of a literal
	X    *Expr
	Rest []Term
}

// Term is an operator and its right operand.
type Term struct {
	Op Op
	X  *Expr
}

// Walk calls visit on the statement and, while that returns true, on all that
// it holds, in source order. The statement starts at offset start.
func (s *Stmt) Walk(start int, visit func(s *Stmt, start int) bool) {
	if visit(s, start) {
		for _, child := range s.Children {
			child.Walk(start+child.Offset, visit)
		}
	}
}

// Exprs returns the statement's own expressions, not those of its children.
func (s *Stmt) Exprs() []*Expr {
	var all []*Expr
	add := func(exprs ...*Expr) {
		for _, e := range exprs {
			if e != nil {
				all = append(all, e)
			}
		}
	}
	add(s.Target, s.Value)
	add(s.List...)
	for _, d := range s.Declarators {
		add(d.Length, d.Value)
	}
	for _, head := range s.Heads {
		add(head.Condition)
	}
	return all
}

// Walk calls visit on the expression and, while that returns true, on its operands.
func (e *Expr) Walk(visit func(*Expr) bool) {
	if e == nil || !visit(e) {
		return
	}
	e.X.Walk(visit)
	for _, term := range e.Rest {
		term.X.Walk(visit)
	}
}
