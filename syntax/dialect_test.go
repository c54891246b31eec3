package syntax_test

import (
	"strings"
	"testing"

	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/internal/testkit/shared"
	"github.com/pals-lsp/pals/syntax"
)

func TestASlipIsNotTakenForAnotherNotation(t *testing.T) {
	for _, program := range shared.Corpus(t) {
		if !program.Parses {
			continue
		}
		file := syntax.Parse(program.Text, syntax.Language(program.Language))
		for token := range scan.Tokens(program.Text) {
			text := syntax.Edit{Span: token.Span, Text: " "}.Apply(program.Text)
			if problems := syntax.Reparse(file, text).Problems; len(problems) == 1 && strings.HasPrefix(problems[0].Message, "this is ") {
				t.Errorf("%s without the %s at %v: %s", program.Name, token.Text, token.Span, problems[0].Message)
			}
		}
	}
}
