package registry

import (
	"reflect"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/testkit/randrun"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
)

func TestWholeComponentsGiveTheLeastSolution(t *testing.T) {
	for _, name := range []string{"reaching-definitions", "very-busy-expressions", "signs"} {
		plain, _ := Lookup(name)
		whole, _ := Lookup(name + "+whole-components")
		for seed := range uint64(40) {
			g := randrun.Graph(randprog.Generate(seed, randprog.Options{}))
			want, _ := plain.Run(t.Context(), g, Options{})
			for _, worklist := range []string{"strong-components", "natural-loops"} {
				got, err := whole.Run(t.Context(), g, Options{Worklist: worklist})
				if notApplicable(err) {
					continue
				} else if err != nil {
					t.Fatal(err)
				}
				for q := range ir.Node(g.Nodes()) {
					if !reflect.DeepEqual(got.Fact(q).JSON(), want.Fact(q).JSON()) {
						t.Fatalf("%s, seed %d, %s at %s: got %v, want %v", name, seed, worklist, g.Name(q), got.Fact(q), want.Fact(q))
					}
				}
			}
		}
	}
}
