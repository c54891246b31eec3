package ide_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/ide"
	"github.com/pals-lsp/pals/syntax"
)

func TestRenameRespectsDirectivesThatItCannotFollow(t *testing.T) {
	const program = "{int a; int b} R; int pin, n, other; write pin + n + other + R.a + R.b; { int pin; write pin; }"
	var options engine.Options
	for _, line := range []string{"level private: pin, key, R.a", "init n in [1, 9]"} {
		options.Directives = append(options.Directives, syntax.OutsideDirective(line, "pals.toml"))
	}
	for _, test := range []struct{ text, at, name, want string }{
		{program, "pin, n", "code", "pals.toml uses `pin` in `level`"},
		{program, "n, other", "m", "pals.toml uses `n` in `init`"},
		{program, "R;", "S", "pals.toml uses `R`"},
		{program, "a;", "c", "pals.toml uses `a`"},
		{program, "other", "key", "`key` is taken: pals.toml uses it"},
		{program, "other", "private", "<nil>"},
		{program, "b}", "c", "<nil>"},
		{program, "pin; write pin;", "inner", "<nil>"},
		{"//@ level private: s\nint s; write s; int s; write s;", "s; write", "t", "`s` is declared twice"},
	} {
		_, err := ide.Rename(engine.New(test.text, syntax.MicroC, options), strings.Index(test.text, test.at), test.name)
		if !strings.HasPrefix(fmt.Sprint(err), test.want) {
			t.Errorf("%s to %s: got %v, want %s", test.at, test.name, err, test.want)
		}
	}
}
