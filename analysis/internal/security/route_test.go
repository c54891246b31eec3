package security

import (
	"testing"

	"github.com/pals-lsp/pals/internal/testkit/randprog"
)

func TestEachEntryHasARouteOfItsKind(t *testing.T) {
	for seed := range uint64(100) {
		file := generate(seed, randprog.Options{})
		relation := get(analyse(t, file).Relation(t.Context()))
		for _, from := range relation.Containers {
			for _, entry := range relation.Out(from) {
				at, kind := Container{Var: from}, Explicit
				for _, flow := range get(relation.Route(t.Context(), from, entry.To)) {
					if flow.From != at {
						t.Fatalf("the route from %s to %s breaks at %s in\n%s", from, entry.To, flow.Action, file.Text)
					}
					at, kind = flow.To, min(kind, flow.Kind)
				}
				if at.Var != entry.To || kind != entry.Kind {
					t.Fatalf("the %s flow from %s to %s has a %s route to %s in\n%s", entry.Kind, from, entry.To, kind, at, file.Text)
				}
			}
		}
	}
}
