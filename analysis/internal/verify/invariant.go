package verify

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/verify/certify"
	"github.com/pals-lsp/pals/analysis/internal/verify/intervals"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/analysis/internal/verify/slice"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

// An Invariant holds whenever a run is at the head of a loop.
type Invariant struct {
	Loop *ir.Region // nil in a graph that was read as such
	// Conjuncts are written as in an annotation. entry(x) is the value that x had when the loop was entered.
	Conjuncts []string
}

var (
	inequality = regexp.MustCompile(`^([^<|&:]+) (<=?) ([^<|&:]+)$`)
	number     = regexp.MustCompile(`^-?\d+$`)
)

// String returns the invariant as people write it, with a <= b and b < c joined to a <= b < c.
func (i Invariant) String() string {
	type order struct{ lesser, sign, greater string }
	var orders []order
	var texts, others []string
	for _, conjunct := range i.Conjuncts {
		if parts := inequality.FindStringSubmatch(conjunct); parts != nil {
			orders = append(orders, order{parts[1], parts[2], parts[3]})
		} else {
			others = append(others, conjunct)
		}
	}
	slices.SortFunc(orders, func(a, b order) int {
		return cmp.Or(cmp.Compare(a.lesser, b.lesser), cmp.Compare(a.greater, b.greater))
	})
	for len(orders) > 0 {
		next := max(0, slices.IndexFunc(orders, func(first order) bool {
			return number.MatchString(first.lesser) || !slices.ContainsFunc(orders, func(o order) bool { return o.greater == first.lesser })
		}))
		chain := orders[next].lesser
		for next >= 0 {
			last := orders[next]
			chain += " " + last.sign + " " + last.greater
			orders = slices.Delete(orders, next, next+1)
			next = slices.IndexFunc(orders, func(o order) bool { return o.lesser == last.greater && !number.MatchString(o.lesser) })
		}
		texts = append(texts, chain)
	}
	return strings.Join(append(texts, others...), ", ")
}

// describe writes the invariants of each loop that has some.
func describe(cut *slice.Slice, invariants certify.Invariants) (described []Invariant) {
	notation := notationOf(cut)
	for i, formulas := range invariants {
		invariant := Invariant{Loop: cut.Origin.Loops[i]}
		for _, formula := range formulas {
			text := notation.Format(formula)
			if len(formulas) > 1 && (formula.Kind == logic.Or || formula.Features&logic.HasQuantifier != 0) {
				text = "(" + text + ")"
			}
			invariant.Conjuncts = append(invariant.Conjuncts, text)
		}
		if len(formulas) > 0 {
			described = append(described, invariant)
		}
	}
	return described
}

func notationOf(cut *slice.Slice) logic.Notation {
	sources := cut.Origin.Variables
	var name func(index int) string
	name = func(index int) string {
		if index >= len(sources) {
			return "entry(" + name(index-len(sources)) + ")"
		}
		switch source := sources[index]; source.Role {
		case system.Value:
			return source.Var.Written()
		case system.Initial:
			return "old(" + source.Var.Written() + ")"
		case system.Consumed:
			return "taken(" + source.Var.Written() + ")"
		case system.Supplied:
			return "given(" + source.Var.Written() + ")"
		case system.String:
			return source.Text
		default:
			return "node"
		}
	}
	return logic.Notation{
		Variable: func(v *logic.Term) string { return name(int(v.Index)) },
		Bound: func(index int) string {
			bound := fmt.Sprintf("%c", "kml"[index%3]) + strings.Repeat("'", index/3)
			for slices.ContainsFunc(sources, func(s system.Source) bool { return !s.Var.IsZero() && s.Var.Written() == bound }) {
				bound += bound[:1]
			}
			return bound
		},
	}
}

// KnownInvariant returns the linear relations at the head of a loop, among its variables.
// It has no Conjuncts if nothing is known. Its only error is that of ctx.
func KnownInvariant(ctx context.Context, p *ir.Program, proof *intervals.Proof, loop *ir.Region) (Invariant, error) {
	r := newReport(p, proof)
	f := r.Find(obligation.ID{Kind: obligation.Loop, Region: loop})
	if f.Status == obligation.Unreachable || loop.HasGap {
		return Invariant{}, ctx.Err()
	}
	question := slice.Question{ID: f.ID, Event: slice.Observed, Want: system.Dismiss}
	request := slice.Request{Questions: []slice.Question{question}, Most: nearStatements}
	cut := slice.Of(r.context, r.newTask(f, r.unitOf(f)).complete(request))
	a := &attempt{System: cut.System, tank: fuel.New(ctx, explainFuel)}
	a.certify().Admit(a.part(firstGenerator.fuel), a.convex(a.part(firstGenerator.fuel)))
	for _, invariant := range describe(cut, a.certifier.Invariants()) {
		if invariant.Loop == loop {
			return invariant, ctx.Err()
		}
	}
	return Invariant{}, ctx.Err()
}
