package ir

import (
	"slices"

	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

// Settings is what a file's directives say.
type Settings struct {
	// Init lists the alternative initial memories. There is always at least one.
	Init []InitialMemory
	// Lengths hold in the initial memory, whichever alternative it is. Each
	// mentions the length of no array that has a later place in the list.
	Lengths []GivenLength
	// Observe is live at the end.
	Observe []Var
	// Bounds is K for intervals, ascending, or nil for the default.
	Bounds        []bigint.Int
	Deterministic bool
	// Inspectify numbers the nodes as the course's tool of that name does.
	Inspectify bool
	Ignores    []Ignore
	// Policy holds the `lattice` and `level` lines, for package security to read.
	Policy []syntax.Directive
}

// GivenLength is `init A# = n + 1`. As an array has an entry, it also says that Value is positive.
type GivenLength struct {
	Array Var
	Value *Expr // of numbers, variables, other lengths, +, - and *, so always defined; its spans mean nothing
}

// Ignore silences the diagnostics with a code that start within a span.
type Ignore struct {
	Code     string
	CodeSpan syntax.Span // of the code in Directive.Arguments
	Span     syntax.Span
	syntax.Directive
}

// InitialMemory restricts some Vars, each at most once. The others may hold anything.
type InitialMemory []Restriction

// Restriction is what `init` says of one Var.
type Restriction struct {
	Var Var
	// Values holds the value of a variable or length, and every entry of an array or channel.
	Values Values
	// Entries, unless nil, gives each entry of an array, or all that a channel
	// holds. Such an array also has a Restriction on its length.
	Entries []Values
}

// Find returns the restriction on v. If there is none, its Values are AnyValue.
func (m InitialMemory) Find(v Var) (Restriction, bool) {
	for _, restriction := range m {
		if restriction.Var == v {
			return restriction, true
		}
	}
	return Restriction{Var: v, Values: AnyValue()}, false
}

// Values is a set of integers that is not empty: the union of its ranges.
type Values []Range

// Range is the integers from Min to Max, where nil is no bound.
// Only a Range with no bounds has a Parity.
type Range struct {
	Min, Max *bigint.Int
	Parity   Parity
}

// Parity restricts a Range to every other integer.
type Parity uint8

// The parities.
const (
	AnyParity Parity = iota
	Even
	Odd
)

// AnyValue returns the set of all integers.
func AnyValue() Values { return Values{{}} }

// Contains reports whether n is in the set.
func (v Values) Contains(n bigint.Int) bool {
	return slices.ContainsFunc(v, func(r Range) bool {
		return (r.Min == nil || !n.Less(*r.Min)) && (r.Max == nil || !r.Max.Less(n)) &&
			(r.Parity == AnyParity || n.IsOdd() == (r.Parity == Odd))
	})
}

// Single returns the set's only member, if it has just one.
func (v Values) Single() (bigint.Int, bool) {
	if len(v) == 1 && v[0].Min != nil && v[0].Max != nil && v[0].Min.Equal(*v[0].Max) {
		return *v[0].Min, true
	}
	return bigint.Int{}, false
}
