package ir_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/lower"
	"github.com/pals-lsp/pals/analysis/internal/testkit/randrun"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
	"github.com/pals-lsp/pals/syntax"
)

func edges(t *testing.T, p *ir.Program) (triples []string) {
	t.Helper()
	if err := p.Validate(); err != nil {
		t.Fatal(err)
	}
	for _, edge := range p.Graph().Edges {
		triples = append(triples, p.Graph().Triple(edge))
	}
	return triples
}

func TestBuiltProgramIsLikeAWrittenOne(t *testing.T) {
	x, a := ir.NewName(ir.NewVar("x", ir.Scalar)), ir.NewVar("A", ir.Array)
	entry := ir.NewElement(a, ir.NewBinary(ir.NewNumber(9), syntax.Div, x))
	positive := ir.NewBinary(entry, syntax.Gt, ir.NewNumber(0))
	loop := &ir.Region{Kind: ir.Loop, Exit: ir.NewTest(ir.Joined(syntax.And, ir.Negated(positive), ir.Negated(ir.Negated(positive))), ir.Negation)}
	loop.Branches = []ir.Branch{
		ir.NewBranch(positive, ir.NewStep(ir.NewAssignment(entry, ir.NewName(a.Length())))),
		ir.NewBranch(ir.Negated(positive), ir.NewJump(ir.Break)),
	}
	built := ir.NewProgram(ir.NewSequence(
		ir.Assemble(loop),
		ir.Assemble(&ir.Region{Kind: ir.Annotation, Claim: &ir.Claim{Condition: positive}}),
		ir.NewChoice(ir.NewBranch(positive, ir.NewStep(ir.NewTest(positive, ir.Assertion)))),
	))
	written := lower.Build(syntax.Parse("do A[9/x] > 0 -> A[9/x] := A# [] !(A[9/x] > 0) -> break od; if A[9/x] > 0 -> assert A[9/x] > 0 fi", syntax.GCL), nil)
	if got, want := edges(t, built), edges(t, written); !slices.Equal(got, want) || !slices.Equal(built.Vars(), written.Vars()) {
		t.Errorf("got %q over %v, want %q over %v", got, built.Vars(), want, written.Vars())
	}
}

func TestRenamedCopyRunsAlike(t *testing.T) {
	second := func(v ir.Var) ir.Var { return v.WithSuffix("″") }
	for seed := range uint64(200) {
		source := randprog.Generate(seed, randprog.Options{})
		p := lower.Build(syntax.Parse(source.Text, syntax.Language(source.Language)), nil)
		copied := ir.NewProgram(p.Root.Copy(second))
		copied.Settings = p.Settings.Copy(second)
		edges(t, copied)
		edges(t, ir.NewProgram(ir.NewSequence(p.Root.Copy(nil), p.Root.Copy(second))))

		memory, renamed := randrun.Memory(rand.New(rand.NewPCG(seed, 0)), p), interp.NewMemory()
		for v, value := range memory.Variables {
			renamed.Variables[second(v)] = value
		}
		for v, array := range memory.Arrays {
			renamed.Arrays[second(v)] = array
		}
		for v, values := range memory.Channels {
			renamed.Channels[second(v)] = values
		}
		want := interp.Run(t.Context(), p.Graph(), interp.Input{Memory: memory}, interp.Options{Steps: 200})
		got := interp.Run(t.Context(), copied.Graph(), interp.Input{Memory: renamed}, interp.Options{Steps: 200})
		alike := got.Status == want.Status && got.Node == want.Node &&
			slices.EqualFunc(got.Failed, want.Failed, func(a, b interp.Failure) bool { return a.Check.Source == b.Check })
		for _, v := range p.Vars() {
			alike = alike && got.Memory.Format(second(v), 50) == want.Memory.Format(v, 50)
		}
		if !alike {
			t.Fatalf("the copy runs otherwise:\n%s", source.Text)
		}
	}
}

func TestValidateFindsBreaches(t *testing.T) {
	x := ir.NewName(ir.NewVar("x", ir.Scalar))
	skip, twin := ir.NewSkip(), ir.NewName(ir.Declared("x", "y", ir.Scalar, 0))
	unchecked := &ir.Expr{Kind: ir.Arithmetic, X: x, Rest: []ir.Term{{Op: syntax.Div, X: x}}}
	for want, root := range map[string]*ir.Region{
		"stands in two places": ir.NewSequence(skip, skip),
		"outside every loop":   ir.NewJump(ir.Break),
		"has the wrong type":   ir.NewStep(ir.NewTest(x, ir.Plain)),
		"lacks its check":      ir.NewStep(ir.NewAssignment(x, unchecked)),
		"two variables print":  ir.NewStep(ir.NewAssignment(x, twin)),
		"unknown kind":         ir.NewStep(&ir.Action{Kind: ir.Havoc + 1}),
		"Value is wrong":       ir.NewStep(&ir.Action{Kind: ir.Assign, Var: x.Var}),
		"Branches is wrong":    ir.NewChoice(),
		"is outside a claim":   ir.NewStep(ir.NewAssignment(x, &ir.Expr{Kind: ir.Old, X: x})),
	} {
		if err := ir.NewProgram(root).Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
