package syntax

import "github.com/pals-lsp/pals/internal/scan"

// Op is a binary operator.
type Op uint8

// The binary operators. Only AndAlso, OrElse and Implies short-circuit.
const (
	NoOp Op = iota
	Pow
	Mul
	Div
	Rem
	Add
	Sub
	Eq
	Ne
	Lt
	Le
	Gt
	Ge
	And
	AndAlso
	Or
	OrElse
	Implies
)

// Precedence says how tightly an operator binds: a greater one binds tighter.
type Precedence uint8

// The levels of precedence, loosest first.
const (
	Implication Precedence = iota + 1
	Disjunction
	Conjunction
	Negation // !b
	Comparison
	Sum
	Product
	Exponentiation
	Prefix // -a and san
	Atom
)

var operators = [...]struct {
	text       string
	precedence Precedence
}{
	Pow: {"^", Exponentiation},
	Mul: {"*", Product}, Div: {"/", Product}, Rem: {"%", Product},
	Add: {"+", Sum}, Sub: {"-", Sum},
	Eq: {"=", Comparison}, Ne: {"!=", Comparison},
	Lt: {"<", Comparison}, Le: {"<=", Comparison},
	Gt: {">", Comparison}, Ge: {">=", Comparison},
	And: {"&", Conjunction}, AndAlso: {"&&", Conjunction},
	Or: {"|", Disjunction}, OrElse: {"||", Disjunction},
	Implies: {"==>", Implication},
}

// String returns the operator's standard spelling.
func (op Op) String() string { return operators[op].text }

// Precedence returns how tightly the operator binds.
func (op Op) Precedence() Precedence { return operators[op].precedence }

// Negated returns the comparison that holds exactly when op does not.
func (op Op) Negated() Op { return [...]Op{Eq: Ne, Ne: Eq, Lt: Ge, Le: Gt, Gt: Le, Ge: Lt}[op] }

// Mirrored returns the comparison that says the same with its operands swapped.
func (op Op) Mirrored() Op { return [...]Op{Eq: Eq, Ne: Ne, Lt: Gt, Le: Ge, Gt: Lt, Ge: Le}[op] }

// Holds reports whether a comparison is true of operands whose Cmp is order.
func (op Op) Holds(order int) bool {
	switch {
	case order < 0:
		return op == Ne || op == Lt || op == Le
	case order > 0:
		return op == Ne || op == Gt || op == Ge
	}
	return op == Eq || op == Le || op == Ge
}

// opOf returns the operator of a token such as + or +=, or else NoOp.
func opOf(token scan.Token) Op {
	if token.Kind != scan.Operator && token.Kind != scan.Update {
		return NoOp
	}
	forms := &bySpelling[token.Text[0]]
	if token.Kind == scan.Update {
		return forms[0]
	}
	return forms[len(token.Text)-1]
}

// bySpelling lists the operators by their first byte and their length.
var bySpelling = [...][3]Op{
	'^': {Pow}, '*': {Mul}, '/': {Div}, '%': {Rem}, '+': {Add}, '-': {Sub},
	'=': {Eq, Eq, Implies}, '!': {1: Ne}, '<': {Lt, Le}, '>': {Gt, Ge}, '&': {And, AndAlso}, '|': {Or, OrElse},
}
