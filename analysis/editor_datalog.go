package analysis

import (
	"github.com/pals-lsp/pals/analysis/internal/book/datalog"
	"github.com/pals-lsp/pals/analysis/internal/book/rules"
)

func ruleCompletion(c rules.Completion) Completion {
	kind := FunctionWord
	switch c.Role {
	case datalog.Keyword:
		kind = KeywordWord
	case datalog.Variable:
		kind = VariableWord
	case datalog.Constant:
		kind = ConstantWord
	default:
	}
	return Completion{Text: c.Text, Detail: c.Detail, Kind: kind}
}

// ruleOccurrence counts the head of a clause as writing its predicate.
func ruleOccurrence(w datalog.Word) Occurrence {
	writes := w.Declares() || w.Role == datalog.Head
	return Occurrence{Span: w.Span, Reads: !writes, Writes: writes, Declares: w.Declares()}
}
