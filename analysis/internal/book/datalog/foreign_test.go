package datalog_test

import (
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/book/datalog"
)

func TestSouffleIsOneError(t *testing.T) {
	_, problems := datalog.Parse("edge(1, 2).\n.decl edge(x:number, y:number)\n.output edge\npath(x, y) :- edge(x, y).")
	if len(problems) != 1 || !strings.Contains(problems[0].Message, "Soufflé") {
		t.Errorf("problems = %v", problems)
	}
}
