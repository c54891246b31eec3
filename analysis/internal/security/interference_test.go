package security

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/security/policy"
	"github.com/pals-lsp/pals/analysis/internal/testkit/randrun"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
	"github.com/pals-lsp/pals/syntax"
)

const interferenceSeeds = 1000

// TestNonInterference: in an accepted deterministic program without san, two
// terminating runs that agree on the public inputs agree on the public results.
func TestNonInterference(t *testing.T) {
	for _, language := range []string{randprog.GCL, randprog.MicroC} {
		counterexample, compared := findInterference(t, language, nil)
		if counterexample != "" {
			t.Error(counterexample)
		}
		if compared < interferenceSeeds/2 {
			t.Errorf("%s: only %d pairs of runs ended with different secrets", language, compared)
		}
		t.Logf("%s: %d pairs of runs", language, compared)
	}
}

// TestNonInterferenceNeedsEachRule shows that the test above can fail.
func TestNonInterferenceNeedsEachRule(t *testing.T) {
	rules := map[string]func(*control) bool{
		"implicit flow from guards": func(c *control) bool { return c.kind == Implicit && c.guard != nil },
		"implicit flow from jumps":  func(c *control) bool { return c.guard == nil },
	}
	for name, off := range rules {
		for _, language := range []string{randprog.GCL, randprog.MicroC} {
			counterexample, compared := findInterference(t, language, off)
			if counterexample == "" {
				t.Errorf("%s: no counterexample without the rule for %s", language, name)
			}
			t.Logf("%s, without %s: a counterexample after %d pairs of runs", language, name, compared)
		}
	}
}

// switchOff returns a command without some controls.
func switchOff(c *command, off func(*control) bool) *command {
	keep := func(controls []*control) []*control { return slices.DeleteFunc(slices.Clone(controls), off) }
	weaker := &command{form: c.form, region: c.region, flows: c.flows, controls: keep(c.controls), jumps: c.jumps}
	for _, p := range c.parts {
		weaker.parts = append(weaker.parts, part{switchOff(p.command, off), keep(p.controls), keep(p.onward)})
	}
	return weaker
}

// findInterference returns the first counterexample, and how many pairs of runs could have been one.
func findInterference(t *testing.T, language string, off func(*control) bool) (counterexample string, compared int) {
	for seed := range uint64(interferenceSeeds) {
		r := rand.New(rand.NewPCG(seed, 4))
		file := deterministicProgram(r, language, seed%4 != 0)
		a, directives := acceptedPolicy(t, r, file, off)
		for range 4 {
			first, second := randrun.Memory(r, a.program), randrun.Memory(r, a.program)
			sharePublic(a, first, second)
			one := interp.Run(t.Context(), a.program.Graph(), interp.Input{Memory: first}, interp.Options{Steps: 500})
			other := interp.Run(t.Context(), a.program.Graph(), interp.Input{Memory: second}, interp.Options{Steps: 500})
			if one.Status != interp.Terminated || other.Status != interp.Terminated {
				continue
			}
			differing := slices.DeleteFunc(slices.Clone(a.program.Vars()), func(v ir.Var) bool {
				return one.Memory.Format(v, 1000) == other.Memory.Format(v, 1000)
			})
			if i := slices.IndexFunc(differing, func(v ir.Var) bool { return isAt(a, v, "public") }); i >= 0 {
				return fmt.Sprintf("seed %d: %s differs, under %q\n%s", seed, differing[i], directives, file.Text), compared
			}
			compared += min(1, len(differing))
		}
	}
	return "", compared
}

// deterministicProgram draws a program without san, and if asked until it has a jump.
func deterministicProgram(r *rand.Rand, language string, withJump bool) *syntax.File {
	for {
		options := randprog.Options{Language: language, Size: 4 + r.IntN(6), Deterministic: true, NoSan: true, NoAssertions: true, NoAnnotations: true}
		text := randprog.Generate(r.Uint64(), options).Text
		if !withJump || strings.Contains(text, "break") || strings.Contains(text, "continue") || strings.Contains(text, "throw") {
			return syntax.Parse(text, syntax.Language(language))
		}
	}
}

// acceptedPolicy makes one name secret and all else public. It then makes each
// sink of a leak private or a temporary, until there is no leak.
func acceptedPolicy(t *testing.T, r *rand.Rand, file *syntax.File, off func(*control) bool) (*Analysis, []string) {
	names, levels := nameable(file), map[string]string{}
	for _, name := range names {
		levels[name] = "public"
	}
	if len(names) > 0 {
		secret := names[r.IntN(len(names))]
		levels[secret], levels[strings.Replace(secret, "#", "[]", 1)] = "private", "private" // entries show their number
	}
	for {
		var directives []string
		for _, name := range names {
			if levels[name] != "" {
				directives = append(directives, "level "+levels[name]+": "+name)
			}
		}
		a := analyse(t, file, directives...)
		if off != nil {
			a.root = switchOff(a.root, off)
		}
		leaks := get(a.Check(t.Context())).Leaks
		if leaks == nil {
			return a, directives
		}
		for _, leak := range leaks {
			if levels[policy.Name(leak.Sink())] = "private"; leak.Sink().Kind() != ir.Channel && r.IntN(2) == 0 {
				levels[policy.Name(leak.Sink())] = ""
			}
		}
	}
}

func isAt(a *Analysis, v ir.Var, name string) bool {
	level, labelled := a.Policy.Level(v)
	return labelled && level.String() == name
}

// sharePublic makes the second memory agree with the first on all that is not private.
func sharePublic(a *Analysis, first, second *interp.Memory) {
	for _, v := range a.program.Vars() {
		switch secret := isAt(a, v, "private"); {
		case v.Kind() == ir.Array && secret && !isAt(a, v.Length(), "private"):
			resized := interp.NewArray(first.Arrays[v].Len(), second.Arrays[v].At(0))
			for i := range min(resized.Len(), second.Arrays[v].Len(), 100) {
				resized.Set(i, second.Arrays[v].At(i))
			}
			second.Arrays[v] = resized
		case secret:
		case v.Kind() == ir.Array:
			second.Arrays[v] = first.Arrays[v]
		case v.Kind() == ir.Channel:
			second.Channels[v] = first.Channels[v]
		default:
			second.Variables[v] = first.Variables[v]
		}
	}
}
