package ide

import (
	"fmt"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// Kind says what a word is, for an editor to choose its icon or colour.
type Kind uint8

// The kinds of word.
const (
	Variable Kind = iota
	Array
	Record
	Field
	Channel
	Exception
	Function // of annotations
	Keyword
	Type
	Number
	String
	Operator
	Comment
	Directive
	Constant // a security level, or a diagnostic's code
)

func kindOf(v ir.Var) Kind {
	switch {
	case v.Kind() == ir.Array, v.Kind() == ir.ArrayLength:
		return Array
	case v.Kind() == ir.Record:
		return Record
	case v.Kind() == ir.Channel:
		return Channel
	case strings.Contains(v.Written(), "."):
		return Field
	}
	return Variable
}

// describe says in a few words what v is.
func describe(v ir.Var) string {
	if length, known := v.DeclaredLength(); known {
		return fmt.Sprintf("array of %d", length)
	}
	return [...]string{Variable: "variable", Array: "array", Record: "record", Field: "field", Channel: "channel"}[kindOf(v)]
}
