package leak_test

import (
	"context"
	"maps"
	"slices"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/leak"
	"github.com/pals-lsp/pals/analysis/internal/security/policy"
	"github.com/pals-lsp/pals/internal/bigint"
)

// An oracle applies the definition of a leak to two runs. It shares no code with package leak.
type oracle struct {
	program *ir.Program
	policy  *policy.Policy
	level   policy.Level
	steps   int
}

func (o oracle) sees(v ir.Var) bool {
	level, labelled := o.policy.Level(v)
	return labelled && level.Leq(o.level)
}

func (o oracle) hides(v ir.Var) bool {
	_, labelled := o.policy.Level(v)
	return labelled && !o.sees(v)
}

// A run holds lists of values by channel, by `san`, and for the end by name.
type run struct {
	input              *interp.Memory
	chose, terminated  bool
	written, last, san map[any][]string
	readAsSecret       map[ir.Var][]bool
}

func (o oracle) run(input *interp.Memory) run {
	r := run{input: input, written: map[any][]string{}, last: map[any][]string{}, san: map[any][]string{}, readAsSecret: map[ir.Var][]bool{}}
	result := interp.Run(context.Background(), o.program.Graph(), interp.Input{Memory: input}, interp.Options{
		Steps: o.steps, Work: 20 * o.steps,
		Sanitised: func(site *ir.Expr, value bigint.Int) { r.san[site] = append(r.san[site], value.String()) },
		Observe: func(c interp.Configuration) bool {
			if c.Edge == nil || c.Edge.Action.Channel.IsZero() {
				return true
			}
			a := c.Edge.Action
			if _, labelled := o.policy.Level(a.Channel); a.Kind != ir.Write {
				r.readAsSecret[a.Channel] = append(r.readAsSecret[a.Channel], !labelled && o.hides(a.Var))
			} else if values := c.Memory.Channels[a.Channel]; o.sees(a.Channel) {
				r.written[a.Channel] = append(r.written[a.Channel], values[len(values)-1].String())
			}
			return true
		},
	})
	r.chose, r.terminated = len(result.Choices) > 0, result.Status == interp.Terminated
	whole := result.Whole()
	for _, v := range o.program.Vars() {
		if o.sees(v) && v.Kind() != ir.Channel {
			r.last[v] = valuesOf(whole, v)
		}
	}
	return r
}

func valuesOf(m *interp.Memory, v ir.Var) (values []string) {
	switch {
	case !m.Has(v):
	case v.Kind() == ir.Array:
		for i := range min(m.Arrays[v].Len(), 10_000) {
			values = append(values, m.Arrays[v].At(i).String())
		}
	case v.Kind() == ir.Channel:
		for _, value := range m.Channels[v] {
			values = append(values, value.String())
		}
	default:
		values = []string{m.Variables[v].String()}
	}
	return values
}

// clash reports whether two lists with the same key differ at a place that both have.
func clash(a, b map[any][]string) bool {
	for key, first := range a {
		if n := min(len(first), len(b[key])); !slices.Equal(first[:n], b[key][:n]) {
			return true
		}
	}
	return false
}

func (o oracle) isLeak(a, b run) bool {
	if a.chose || b.chose || clash(a.san, b.san) || !interp.Admits(o.program, a.input) || !interp.Admits(o.program, b.input) || !o.startAlike(a, b) {
		return false
	}
	return clash(a.written, b.written) || a.terminated && b.terminated && (clash(a.last, b.last) || !maps.EqualFunc(a.written, b.written, slices.Equal))
}

func (o oracle) startAlike(a, b run) bool {
	for _, v := range o.program.Vars() {
		first, second := valuesOf(a.input, v), valuesOf(b.input, v)
		sized := v
		if v.Kind() == ir.Array {
			sized = v.Length()
		}
		if len(first) != len(second) && !o.hides(sized) {
			return false
		}
		for i := range min(len(first), len(second)) {
			var reads []bool
			for _, asSecret := range [][]bool{a.readAsSecret[v], b.readAsSecret[v]} {
				reads = append(reads, asSecret[min(i, len(asSecret)):min(i+1, len(asSecret))]...)
			}
			if first[i] != second[i] && !o.hides(v) && (reads == nil || slices.Contains(reads, false)) {
				return false
			}
		}
	}
	return true
}

// checkPairs demands that each pair is a leak for some observer.
func checkPairs(t *testing.T, s *engine.Snapshot, findings []leak.Finding) {
	t.Helper()
	p, _ := s.Policy(t.Context())
	for _, f := range findings {
		if (f.Pair != nil) != (f.Verdict == leak.Leaks) {
			t.Errorf("%s has the verdict %s and the runs %v in\n%s", f.Action(), f.Verdict, f.Pair, s.Text())
		}
		if f.Pair != nil && !slices.ContainsFunc(p.Levels, func(level policy.Level) bool {
			o := oracle{s.Program(), p, level, 200_000}
			return o.isLeak(o.run(f.Pair.Runs[0].Memory), o.run(f.Pair.Runs[1].Memory))
		}) {
			t.Errorf("the runs for %s are no leak in\n%s", f.Action(), s.Text())
		}
	}
}
