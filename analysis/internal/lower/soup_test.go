package lower_test

import (
	"flag"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/lower"
	"github.com/pals-lsp/pals/syntax"
)

var soups = flag.Int("soups", 1000, "how many random strings of words TestAnyWordsGiveAValidProgram tries")

func TestAnyWordsGiveAValidProgram(t *testing.T) {
	words := strings.Split("if |if a>0 -> |do |do a>0 -> | fi| od|[]|[|]|->|;|\n|\n|x|A|x := 1|x := A|, | := |1| > |!|(|)|{|}|while |while (x>0) |"+
		" then | else | end|begin |program |x : int;|print |int x;|int x₂;|try | catch e: | yrt|for (;;) |\n//@ invariant x > A[0]\n|\n// @ init A# = x\n", "|")
	words = append(words, " | ")
	for seed := range uint64(*soups) {
		random, language := rand.New(rand.NewPCG(seed, 0)), []syntax.Language{syntax.GCL, syntax.MicroC}[seed%2]
		file := syntax.Parse("", language)
		for range 1 + random.IntN(14) {
			at := len(file.Text)
			if spaces := strings.LastIndex(file.Text[:random.IntN(at+1)], " "); spaces >= 0 && random.IntN(3) == 0 {
				at = spaces
			}
			file = syntax.Reparse(file, file.Text[:at]+words[random.IntN(len(words))]+file.Text[at:])
			lower.Build(file, nil)
		}
		p, fresh := lower.Build(file, nil), build(file.Text, language)
		if fault := malformation(p, file.Text); fault != "" || edgeList(p.Graph()) != edgeList(fresh.Graph()) || settings(p, file.Text) != settings(fresh, file.Text) {
			t.Fatalf("%s in %s, or not as when read afresh:\n%q", fault, language, file.Text)
		}
	}
}
