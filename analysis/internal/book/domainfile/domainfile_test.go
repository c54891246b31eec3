package domainfile

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pals-lsp/pals/analysis/internal/book/numeric"
	"github.com/pals-lsp/pals/analysis/internal/book/registry"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/testkit/randrun"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
	"github.com/pals-lsp/pals/syntax"
)

var seeds = flag.Uint64("seeds", 40, "random programs for each domain")

func example(t testing.TB, name string) *File {
	t.Helper()
	text, err := os.ReadFile("../../../../examples/domains/" + name + ".toml")
	if err != nil {
		t.Fatal(err)
	}
	return Parse(name+".toml", string(text))
}

func ofClasses(conditions ...string) *File {
	text := "[classes]\n"
	for i, condition := range conditions {
		text += fmt.Sprintf("c%d = %q\n", i, condition)
	}
	return Parse("test.toml", text)
}

func TestTheBooksDomains(t *testing.T) {
	for _, name := range []string{"signs", "parity"} {
		own := example(t, name).Analysis()
		builtIn, _ := registry.Lookup(name)
		// What an analysis gives: every entry of its tables, and its facts about random programs.
		everything := func(a registry.Analysis) (all []any) {
			f, _, _ := a.Finite(t.Context(), randrun.Graph(randprog.Generate(0, randprog.Options{})))
			for _, op := range numeric.Operators() {
				for k := range len(f.Operands) * len(f.Operands) {
					all = append(all, f.Entry(op, k/len(f.Operands), k%len(f.Operands)))
				}
			}
			for seed := range *seeds {
				r, err := a.Run(t.Context(), randrun.Graph(randprog.Generate(seed, randprog.Options{})), registry.Options{})
				if err != nil {
					t.Fatal(err)
				}
				for q := range ir.Node(r.Graph.Nodes()) {
					all = append(all, r.Fact(q).String())
				}
			}
			return all
		}
		if diff := cmp.Diff(everything(builtIn), everything(own)); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestSoundAgainstTheInterpreter(t *testing.T) {
	type subject struct {
		file    *File
		classOf func(bigint.Int) string
	}
	remainder := func(n bigint.Int) string { return "r" + n.Mod(bigint.New(3)).String() }
	size := func(n bigint.Int) string { return fmt.Sprint("c", n.Abs().Cmp(bigint.New(3))+1) }
	for _, s := range []subject{{example(t, "mod3"), remainder}, {ofClasses("n * n < 9", "n = 3 | n = -3", "n ^ 2 > 9"), size}} {
		checked := 0
		for seed := range *seeds {
			program := randprog.Generate(seed, randprog.Options{})
			r, err := s.file.Analysis().Run(t.Context(), randrun.Graph(program), registry.Options{})
			if err != nil {
				t.Fatal(err)
			}
			for _, step := range randrun.Run(rand.New(rand.NewPCG(seed, 0)), r.Graph, 100) {
				for v, n := range step.Memory.Variables {
					if checked++; !strings.Contains(r.Fact(step.Node).About(v), s.classOf(n)) {
						t.Fatalf("%v is %v at %s, but the fact is %v in\n%s", v, n, r.Graph.Name(step.Node), r.Fact(step.Node), program.Text)
					}
				}
			}
		}
		if checked < 1000 {
			t.Errorf("only %d values were checked", checked)
		}
	}
}

// These classes show all that they can do on the integers that are tried here.
func TestEntriesAreTheBest(t *testing.T) {
	for _, f := range []*File{
		example(t, "mod3"),
		ofClasses("n % 4 = 0", "n % 4 = 2 | n % 4 = -2", "n % 2 != 0"),
		ofClasses("n < 0 & n % 2 = 0", "n < 0 & n % 2 != 0", "n = 0", "n > 0 & n % 2 = 0", "n > 0 & n % 2 = 1"),
		ofClasses("n < -1", "n = -1", "n = 0", "n = 1", "1 < n & n < 6", "n >= 6"),
	} {
		p, tried := f.partition(), map[cell]numeric.ClassSet{}
		for k := range int64(61 * 61) {
			x, y := bigint.New(k/61-30), bigint.New(k%61-30)
			for _, op := range numeric.Operators() {
				if op != syntax.Pow || y.Less(bigint.New(9)) {
					_, outcome := numeric.Try(p, op, x, y)
					tried[cell{op, first(p.Number(x)), first(p.Number(y))}] |= outcome
				}
			}
		}
		for at, want := range tried {
			if b := p.best(at); b.undecided != 0 || want&^b.shown != 0 || want != b.shown && at.op != syntax.Div && at.op != syntax.Rem {
				t.Errorf("%s is %s, or perhaps %s; trying gives %s, with\n%s", f.name(at), f.write(at, b.shown), f.write(at, b.undecided), f.write(at, want), f.Text)
			}
		}
	}
}

func messages(t *testing.T, f *File) string {
	t.Helper()
	found, err := f.Diagnostics(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	var all []string
	for _, d := range found {
		all = append(all, fmt.Sprintf("%d %s: %s", syntax.NewLines(f.Text).Index(d.Span.Start)+1, d.Span.In(f.Text), d.Message))
	}
	return strings.Join(all, "\n")
}

const parity = "[classes]\neven = 'n % 2 = 0'\nodd = 'n % 2 != 0'\n"

func TestDiagnostics(t *testing.T) {
	for text, want := range map[string]string{
		parity + "[tables.'+']\neven = { odd = ['odd'], even = 'even' }\n[tables.'==']\nodd.even = [false]": "",
		parity + "[tables.'+']\r\nodd.odd = ['odd']":                                                        "5 odd: the entry {odd} for {odd} + {odd} is unsound: -1 + -1 = -2, which is in `even`; the best entry is {even}",
		parity + "[tables.neg]\nodd = ['even', 'odd']":                                                      "5 odd: the entry {even, odd} for -{odd} is imprecise: the best entry is {odd}",
		parity + "[tables.'<'.even]\neven = ['false']":                                                      "5 even: the entry {false} for {even} < {even} is unsound: 0 < 2 is true; the best entry is {true, false}",
		parity + "[tables.'+']\nodd = { uneven = [] }":                                                      "5 uneven: unknown class `uneven`; choose from even, odd",
		parity + "[tables.'<']\nodd.odd = ['odd']":                                                          "5 odd: unknown class `odd`; choose from true, false",
		parity + "[tables.plus]\nodd.odd = []":                                                              "4 plus: unknown operator `plus`; choose from neg, +, -, *, /, %, ^, =, !=, <, <=, >, >=",
		parity + "[tables.'*']\nodd = ['odd']":                                                              `5 odd: this needs a table with a key for each class, as in { "even" = ["even"] }`,
		parity + "[table.neg]":                                                                              "4 table: unknown key `table`; choose from title, classes, tables",
		"[classes]\na = 'n <= 5000'\nb = 'n >= 5000'":                                                       "3 b: the classes `a` and `b` overlap: 5000 is in both",
		"[classes]\na = 'n % 2 = 0'\nb = 'n % 2 = 1'":                                                       "3 b: the classes leave a gap: -1 is in none; a remainder has the sign of its dividend, so -1 % 3 is -1",
		"[classes]\na = '7 * n != 8638'":                                                                    "2 a: the classes leave a gap: 1234 is in none",
		"[classes]\na = 'x > 0'":                                                                            "2 a: in the condition of `a`, `x` is unknown; the integer is called n",
		"[classes]\na = '1 / n > 0'":                                                                        "2 a: in the condition of `a`, a divisor must be a number other than 0",
		"[classes]\na = 'n := 1'":                                                                           "2 a: in the condition of `a`, `n := 1` is no test",
		"[classes]\na = n < 0":                                                                              `2 a = n < 0: not valid TOML: expected 'nan'; a text such as "n > 0" needs quotes`,
		"[classes]\na = 'otherwise'":                                                                        "2 a: in the condition of `a`, the remaining integers need a test of their own, such as `n != 0`",
		"[classes]\na = 'n < 0 or n > 9'":                                                                   "2 a: in the condition of `a`, `or` is no operator: write `||`",
		"[classes]\na = 1":                                                                                  `2 a: a class is given by a condition in quotes, such as "n > 0"`,
		"":                                                                                                  `1 : a domain file starts with [classes], and a line such as "even" = "n % 2 = 0" for each`,
		ofClasses(slices.Repeat([]string{"true"}, 17)...).Text:                                              "18 c16: a domain may have at most 16 classes",
	} {
		if got := messages(t, Parse("test.toml", text)); got != want {
			t.Errorf("%s\ngives %s\n want %s", text, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, name := range []string{"faulty", "mod3"} {
		f.Add(example(f, name).Text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file := Parse("fuzz.toml", text)
		messages(t, file) // Each span must be in the text.
		if file.IsPartition() {
			if _, err := file.Analysis().Run(t.Context(), randrun.Graph(randprog.Generate(1, randprog.Options{Size: 3})), registry.Options{}); err != nil {
				t.Error(err)
			}
		}
	})
}
