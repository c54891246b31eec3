package leak_test

import (
	"context"
	"flag"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/leak"
	"github.com/pals-lsp/pals/analysis/internal/security"
	"github.com/pals-lsp/pals/analysis/internal/testkit/randrun"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
)

var (
	firstSeed = flag.Uint64("first", 0, "the seed of the first random program")
	programs  = flag.Uint64("programs", 100, "how many random programs to try")
)

// No two runs tell secrets apart in a program without a flow warning, and each pair that is reported does.
func TestVerdictsOnRandomPrograms(t *testing.T) {
	count := map[string]int{}
	for seed := *firstSeed; seed < *firstSeed+*programs; seed++ {
		s, random := randomProgram(seed)
		findings := decide(t, s)
		checkPairs(t, s, findings)
		outcome := summarise(findings)
		if count[outcome]++; outcome != "leaks" && outcome != "unknown" && hasLeak(t, s, random) {
			t.Errorf("seed %d: %s, but it leaks:\n%s", seed, outcome, s.Text())
		}
	}
	if t.Log(count); count["harmless"] < int(*programs/50) || count["leaks"] < int(*programs/50) {
		t.Error("too few programs were decided")
	}
}

// The test above fails if either stage is handed a lie.
func TestPlantedFaultsAreNoticed(t *testing.T) {
	for name, plant := range map[string]func(*leak.Case){
		"every assertion is proved": func(c *leak.Case) {
			c.Checker = func(_ context.Context, _ *ir.Program, checks []*ir.Check) ([]leak.Outcome, error) {
				return slices.Repeat([]leak.Outcome{{Proved: true}}, len(checks)), nil
			}
		},
		"every branch ends with constants": func(c *leak.Case) { c.Ranges = forgetful{c.Ranges} },
	} {
		isNoticed := false
		for seed := uint64(0); seed < 1000 && !isNoticed; seed++ {
			s, random := randomProgram(seed)
			c, _ := s.LeakCase(t.Context())
			plant(&c)
			findings, _ := c.Decide(t.Context())
			isNoticed = summarise(findings) == "harmless" && hasLeak(t, s, random)
		}
		if !isNoticed {
			t.Errorf("it goes unnoticed that %s", name)
		}
	}
}

type forgetful struct{ leak.Ranges }

func (forgetful) EndsConstant(*ir.Region, ir.Var) bool { return true }

func summarise(findings []leak.Finding) string {
	outcome := "no flow"
	for _, f := range findings {
		switch {
		case f.Verdict == leak.Leaks:
			return "leaks"
		case f.Verdict == leak.Unknown && f.Kind != security.Correlation:
			outcome = "unknown"
		case outcome == "no flow":
			outcome = "harmless"
		}
	}
	return outcome
}

// randomProgram has a random policy. Some never end, and some clear a name before they show it.
func randomProgram(seed uint64) (*engine.Snapshot, *rand.Rand) {
	random := rand.New(rand.NewPCG(seed, 16))
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	options := randprog.Options{Size: 3 + random.IntN(8), Deterministic: random.IntN(4) > 0, NoDirectives: random.IntN(2) == 0, NoAnnotations: random.IntN(4) > 0}
	program := randprog.Generate(seed, options)
	text, name := strings.TrimSpace(program.Text), ".gcl"
	if program.Language == randprog.MicroC {
		name = ".mc"
	}
	if x := program.Variables; len(x) > 0 {
		endings := map[string][]string{
			".gcl": {"; do true -> out!X od", "; X := Y; out!X", "; do X > 0 -> out!1 od; out!2", "; if X > Y -> out!X - X [] X <= Y -> out!0 fi", "; out!san X"},
			".mc":  {"while (true) write X;", "X := Y; write X;", "while (X > 0) write 1; write 2;", "if (X > Y) read Y; else read X; read X; write X;"},
		}
		ending := strings.NewReplacer("X", pick(x...), "Y", pick(x...)).Replace(pick(append(endings[name], "", "", "")...))
		if longer := text + "\n" + ending; !slices.ContainsFunc(open(longer, name).Problems(), isError) {
			text = longer
		}
		if options.NoDirectives {
			text = "//@ init " + strings.Join(x, " in [-inf, inf], ") + " in [-inf, inf]\n" + text
		}
	}
	lattices := [][]string{{"low < high", "low", "high"}, {"low < mid < high", "low", "mid", "high"}, {"low < a < high, low < b < high", "low", "a", "b", "high"}}
	lattice := lattices[random.IntN(5)%len(lattices)]
	names := slices.Concat(program.Variables, program.Channels)
	for _, array := range program.Arrays {
		names = append(names, array+"[]", array+"#")
	}
	text = "//@ lattice " + lattice[0] + "\n" + text
	lowered := open(text, name).Program()
	for _, container := range names {
		// A private name that is only ever given numbers gets a warning in any case, so few are.
		levels := lattice[1:]
		if v := lowered.Lookup(strings.TrimRight(container, "[]#")); len(v) > 0 && !slices.Contains(interp.Inputs(lowered), v[0]) && random.IntN(4) > 0 {
			levels = levels[:1]
		}
		if random.IntN(2) == 0 {
			text = "//@ level " + pick(levels...) + ": " + container + "\n" + text
		}
	}
	return open(text, name), random
}

func isError(d diagnostic.Diagnostic) bool { return d.Severity == diagnostic.Error }

// hasLeak tries random pairs of runs for each observer.
func hasLeak(t *testing.T, s *engine.Snapshot, random *rand.Rand) bool {
	p, _ := s.Policy(t.Context())
	for _, level := range p.Levels {
		o := oracle{s.Program(), p, level, 300}
		for range 30 {
			first := o.run(randrun.Memory(random, o.program))
			if o.isLeak(first, o.run(o.otherSecrets(first, randrun.Memory(random, o.program)))) {
				return true
			}
		}
	}
	return false
}

// otherSecrets returns a run's input with the secrets of another memory.
func (o oracle) otherSecrets(r run, other *interp.Memory) *interp.Memory {
	mixed := r.input.Clone()
	for _, v := range mixed.Vars() {
		switch {
		case v.Kind() == ir.Array:
			length := map[bool]*interp.Memory{true: other, false: r.input}[o.hides(v.Length())].Arrays[v].Len()
			entries := map[bool]*interp.Memory{true: other, false: r.input}[o.hides(v)].Arrays[v]
			mixed.Arrays[v] = interp.NewArray(length, entries.At(0))
			for i := range min(length, entries.Len()) {
				mixed.Arrays[v].Set(i, entries.At(i))
			}
		case v.Kind() == ir.Scalar && o.hides(v):
			mixed.Variables[v] = other.Variables[v]
		case o.hides(v):
			mixed.Channels[v] = other.Channels[v]
		case v.Kind() == ir.Channel:
			mixed.Channels[v] = slices.Clone(mixed.Channels[v])
			for i, isSecret := range r.readAsSecret[v] {
				if isSecret && i < len(other.Channels[v]) {
					mixed.Channels[v][i] = other.Channels[v][i]
				}
			}
		}
	}
	return mixed
}
