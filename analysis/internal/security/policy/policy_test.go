package policy

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/lower"
	"github.com/pals-lsp/pals/syntax"
)

const program = "int pin; int y; int[4] K; {int fst; int snd} R; read y; write y;"

// read reads directives, one a line and without their //@, above the program.
func read(lines string) (*Policy, string) {
	text := "//@ " + strings.ReplaceAll(lines, "\n", "\n//@ ") + "\n" + program
	return Read(lower.Build(syntax.Parse(text, syntax.MicroC), nil), []ir.Var{ir.NewVar("out", ir.Channel)}), text
}

func domainOf(t *testing.T, lattice string) *Domain {
	t.Helper()
	policy, _ := read("lattice " + lattice)
	if policy.Problems != nil {
		t.Fatalf("%s: %v", lattice, policy.Problems)
	}
	return policy.Domain
}

func levelOf(t *testing.T, d *Domain, text string) Level {
	t.Helper()
	p := newParser(syntax.OutsideDirective("level "+text, "a test"))
	level := p.level(d)
	if p.end("no more"); p.Problem != nil {
		t.Fatal(p.Problem.Message)
	}
	return level
}

// TestOrders has the domains of section 7.3. In a row of levels each is strictly
// below the next, and the two levels of an unrelated pair are not ordered.
func TestOrders(t *testing.T) {
	const dlm = " principals {Alice, Bob, Charlie}"
	for _, test := range []struct {
		name, lattice string
		row           []string // from the least level to the greatest
		unrelated     []string
	}{
		{"figure 7.19", "public < private", []string{"public", "private"}, nil},
		{"figure 7.20", "trusted ⊑ dubious", []string{"trusted", "dubious"}, nil},
		{"figure 7.21", "unclassified < classified < secret\nlattice secret < top_secret", []string{"unclassified", "classified", "secret", "top_secret"}, nil},
		{"figures 7.22 and 7.26", "restrictions {financial, medical}", []string{"{}", "{financial}", "{*}"}, []string{"{financial}", "{medical}"}},
		{"figure 7.23", "known < conjecture < fake", []string{"known", "conjecture", "fake"}, nil},
		{"figure 7.24", "restrictions {host, client}", []string{"{}", "{client}", "{*}"}, []string{"{host}", "{client}"}},
		{"figure 7.27", "permissions {Alice, Bob}", []string{"{*}", "{Alice}", "{}"}, []string{"{Alice}", "{Bob}"}},
		{"exercise 7.19", "permissions {Alice, Bob, Charlie}", []string{"{*}", "{Alice, Bob}", "{Bob}", "{}"}, []string{"{Alice, Bob}", "{Charlie}"}},
		{"labels as restrictions", "restrictions" + dlm, []string{"[* -> {}]", "[Bob -> {Bob}]", "[* -> {Bob}]", "[* -> {*}]"}, []string{"[Alice -> {Bob}]", "[Bob -> {Bob}]"}},
		{"labels as permissions", "permissions" + dlm, []string{"[* -> {*}]", "[Alice ↦ {Alice, Bob, Charlie}, Bob ↦ {Bob, Charlie}, Charlie ↦ {Bob, Charlie}]", "[* -> {}]"}, nil},
		{"a product", "(public < private) * (trusted < dubious)", []string{"(public, trusted)", "(private, trusted)", "(private, dubious)"}, []string{"(private, trusted)", "(public, dubious)"}},
		{"a mixed product", "(0 < 1) × permissions {a, b}", []string{"(0, {*})", "(0, {a})", "(1, {})"}, []string{"(1, {*})", "(0, {b})"}},
	} {
		t.Run(test.name, func(t *testing.T) {
			d := domainOf(t, test.lattice)
			if err := d.CheckLattice(); err != nil {
				t.Error(err)
			}
			for i, lower := range test.row {
				for _, higher := range test.row[i+1:] {
					a, b := levelOf(t, d, lower), levelOf(t, d, higher)
					join, _ := d.Join(a, b)
					meet, _ := d.Meet(a, b)
					if !a.Leq(b) || b.Leq(a) || join.String() != b.String() || meet.String() != a.String() {
						t.Errorf("%s is not strictly below %s: the join is %s, the meet %s", a, b, join, meet)
					}
				}
			}
			bottom, _ := d.Bottom()
			top, _ := d.Top()
			if bottom.String() != test.row[0] || top.String() != test.row[len(test.row)-1] {
				t.Errorf("⊥ is %s and ⊤ is %s", bottom, top)
			}
			if test.unrelated != nil {
				if a, b := levelOf(t, d, test.unrelated[0]), levelOf(t, d, test.unrelated[1]); a.Leq(b) || b.Leq(a) {
					t.Errorf("%s and %s are ordered", a, b)
				}
			}
		})
	}
}

func TestOrdersThatAreNoLattices(t *testing.T) {
	for lattice, want := range map[string]string{
		"clean < M, clean < G, clean < F":                          "the levels `M` and `G` have no join", // figure 7.25
		"a < top, b < top":                                         "the levels `a` and `b` have no meet",
		"bottom < a < c < top, bottom < b < d < top, a < d, b < c": "the levels `a` and `b` have no join",
		"(low < high) * (a, b)":                                    "the levels `a` and `b` have no join",
		"a < b < a < c":                                            "<nil>", // a and b count as one
	} {
		if got := fmt.Sprint(domainOf(t, lattice).CheckLattice()); got != want {
			t.Errorf("%s: got %s, want %s", lattice, got, want)
		}
	}
}

func TestLabelsOmitAndRepeatPrincipals(t *testing.T) {
	for _, test := range [][3]string{
		{"permissions", "[]", "[* -> {*}]"},
		{"permissions", "[A -> {A, B}, A -> {B}]", "[A -> {B}, B -> {*}]"},
		{"restrictions", "[A -> {A}, A -> {B}]", "[A -> {*}, B -> {}]"},
		{"restrictions", "[* -> {A}, B -> {B}]", "[A -> {A}, B -> {*}]"},
	} {
		if got := levelOf(t, domainOf(t, test[0]+" principals {A, B}"), test[1]).String(); got != test[2] {
			t.Errorf("as %s, %s is %s, want %s", test[0], test[1], got, test[2])
		}
	}
}

func numbered(prefix, separator string, n int) string {
	names := make([]string, n)
	for i := range names {
		names[i] = fmt.Sprint(prefix, i)
	}
	return strings.Join(names, separator)
}

func TestPowersetsAreNotEnumerated(t *testing.T) {
	d := domainOf(t, "permissions principals {"+numbered("p", ", ", maxPrincipals)+"}")
	if lower, higher := levelOf(t, d, "[p99 -> {p0, p99}]"), levelOf(t, d, "[* -> {p99}]"); !lower.Leq(higher) || higher.Leq(lower) {
		t.Error("the labels are out of order")
	}
}

func TestAssociation(t *testing.T) {
	policy, _ := read("level private: 𝚙𝚒𝚗, K[], R, in // a comment\nlevel public: K#, y, y")
	var got []string
	for container := range policy.assigned {
		level, _ := policy.Level(container)
		got = append(got, Name(container)+" "+level.String())
	}
	slices.Sort(got)
	want := []string{"K# public", "K[] private", "R.fst private", "R.snd private", "in private", "out public", "pin private", "y public"}
	if !slices.Equal(got, want) || policy.Problems != nil {
		t.Errorf("got %q and %v", got, policy.Problems)
	}
}

func TestReferences(t *testing.T) {
	policy, text := read("level private: K#, R.fst, R")
	inProgram := lower.Build(syntax.Parse(text, syntax.MicroC), nil).References()
	var got []string
	for _, reference := range policy.References {
		got = append(got, reference.Span.In(text)+" "+reference.Var.String())
		if !slices.ContainsFunc(inProgram, func(r ir.Reference) bool { return r.Var == reference.Var }) {
			t.Errorf("%s is not the program's", reference.Var)
		}
	}
	if want := []string{"K K", "R R", "fst R.fst", "R R"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

var badDirectives = []struct{ lines, at, message string }{
	{"level privat: pin", "privat", "unknown level `privat`; did you mean `private`?"},
	{"level secret: pin", "secret", "unknown level `secret`; choose from `public`, `private`, or declare it with `//@ lattice`"},
	{"level private: pin#", "pin", "`pin` is not an array; write `pin` without `#`"},
	{"level private: K[0]", "0", "expected `]` (all entries of an array have one level), but found `0`"},
	{"level private: K\nlevel public: K#", "K", "`K#` cannot be `public`: it is already `private`; keep one of the two"},
	{"level private pin", "pin", "expected `:` and the containers at this level, but found `pin`"},
	{"level pin: private", "pin", "the level comes first: write `level private: pin`"},
	{"level private:", "//@ level private:", "expected a variable, array, field or channel, but found the end of the line"},
	{"level private: pin y", "y", "expected `,`, but found `y`"},
	{"level", "//@ level", "expected a level such as `public`, but found the end of the line"},
	{"lattice a <\nlevel b: pin", "//@ lattice a <", "expected a level, as in `public < private`, but found the end of the line"},
	{"lattice high > low", ">", "write the lower level first, as in `public < private`"},
	{"lattice top secret", "secret", "expected `<`, `,` or `*`, but found `secret`"},
	{"lattice (a < b * (c < d)", "*", "expected `)`, but found `*`"},
	{"lattice {a, b}", "{", "expected `permissions` or `restrictions` before a set, but found `{`"},
	{"lattice permission {a}", "permission", "unknown ordering `permission`; did you mean `permissions`?"},
	{"lattice permissions principal {a}", "principal", "unknown word `principal`; did you mean `principals`?"},
	{"lattice permissions {}", "}", "expected a category, but found `}`"},
	{"lattice permissions", "//@ lattice permissions", "expected `{`, but found the end of the line"},
	{"lattice a < b\nlattice permissions {a}", "//@ lattice permissions {a}", "there is already a `lattice`: only lines such as `a < b` add up, so write a product as `(…) * (…)` on one line"},
	{"lattice permissions {doctor}\nlevel {docter}: pin", "docter", "unknown category `docter`; did you mean `doctor`?"},
	{"lattice permissions {doctor}\nlevel doctor: pin", "doctor", "expected a set such as `{doctor}`, but found `doctor`"},
	{"lattice permissions principals {Bob}\nlevel {Bob}: pin", "{", "expected a label such as `[Bob -> {Bob}]`, but found `{`"},
	{"lattice (a < b) * (c < d)\nlevel b: pin", "b", "expected `(` (a level of this product has 2 parts, in parentheses), but found `b`"},
	{"lattice a, b\nlevel a: pin", "//@ level a: pin", "the channel `out` is written and needs a level, because the lattice has no least one"},
	{"lattice " + numbered("l", " < ", maxNames+5), "l1000", "a lattice may have at most 1000 levels"},
}

func TestBadDirectives(t *testing.T) {
	for _, test := range badDirectives {
		policy, text := read(test.lines)
		if len(policy.Problems) != 1 {
			t.Errorf("%s: got %v", test.lines, policy.Problems)
			continue
		}
		problem := policy.Problems[0]
		if at := problem.Span.In(text); problem.Code != syntax.CodeBadDirective || at != test.at || problem.Message != test.message {
			t.Errorf("%s: got %q at %q", test.lines, problem.Message, at)
		}
		if strings.Contains(test.message, "did you mean") {
			if repaired := Read(lower.Build(syntax.Parse(problem.Repair.Apply(text), syntax.MicroC), nil), nil); repaired.Problems != nil {
				t.Errorf("%s: after the repair: %v", test.lines, repaired.Problems)
			}
		}
	}
}

// FuzzRead demands that problems lie in the text, and that a level reads back as itself.
func FuzzRead(f *testing.F) {
	for _, test := range badDirectives[:len(badDirectives)-1] {
		f.Add(test.lines)
	}
	f.Add("lattice (a < b, a < c) * permissions principals {A, B} * restrictions {x}\nlevel (b, [A -> {*}, * -> {B}], {}): K[], R.fst, out")
	f.Fuzz(func(t *testing.T, lines string) {
		policy, text := read(lines)
		for _, problem := range policy.Problems {
			if !(syntax.Span{End: len(text)}).Covers(problem.Span) || problem.Message == "" {
				t.Errorf("bad problem %v", problem)
			}
		}
		for _, level := range policy.Levels {
			if again := levelOf(t, policy.Domain, level.String()); !again.Leq(level) || !level.Leq(again) {
				t.Errorf("%s reads back as %s", level, again)
			}
		}
		if policy.Domain != nil && policy.Domain.CheckLattice() == nil {
			if _, exists := policy.Domain.Bottom(); !exists {
				t.Error("a lattice without a least level")
			}
		}
	})
}
