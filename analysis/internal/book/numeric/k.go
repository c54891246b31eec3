package numeric

import (
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
)

// kSet is the finite set K of integers of interest (section 5.3), ascending.
type kSet []Bound

// kOf returns the K of a `bounds` directive. Without one it is 0, the numbers in
// the program and its `init`, the lengths, and the neighbours of all these.
func kOf(g *ir.Graph) kSet {
	var k kSet
	for _, n := range g.Program.Settings.Bounds {
		k = append(k, Finite(n))
	}
	if k != nil {
		return k
	}
	add := func(n bigint.Int) { k = append(k, Finite(n).Plus(-1), Finite(n), Finite(n).Plus(1)) }
	add(bigint.Int{})
	eachNumber(g, add)
	slices.SortFunc(k, Bound.Cmp)
	return slices.CompactFunc(k, func(a, b Bound) bool { return a.Cmp(b) == 0 })
}

func eachNumber(g *ir.Graph, visit func(bigint.Int)) {
	literal := func(e *ir.Expr) bool {
		if e.Kind == ir.Number {
			visit(e.Value)
		}
		return true
	}
	for _, e := range g.Edges {
		e.Action.Exprs(func(e *ir.Expr) { e.Walk(literal) })
	}
	for _, v := range g.Variables() {
		if length, declared := v.DeclaredLength(); declared {
			visit(bigint.New(length))
		}
	}
	for _, restriction := range slices.Concat(g.Program.Settings.Init...) {
		for _, r := range slices.Concat(restriction.Values, slices.Concat(restriction.Entries...)) {
			for _, end := range []*bigint.Int{r.Min, r.Max} {
				if end != nil {
					visit(*end)
				}
			}
		}
	}
}

// find returns how many members of K are less than b, and whether b is one.
func (k kSet) find(b Bound) (int, bool) { return slices.BinarySearchFunc(k, b, Bound.Cmp) }

// floor is ⌊b⌋, the greatest member of K ∪ {−∞} that is at most b.
func (k kSet) floor(b Bound) Bound {
	switch i, found := k.find(b); {
	case found:
		return b
	case i == 0:
		return MinusInfinity()
	default:
		return k[i-1]
	}
}

// ceiling is ⌈b⌉, the least member of K ∪ {+∞} that is at least b.
func (k kSet) ceiling(b Bound) Bound {
	if i, _ := k.find(b); i < len(k) {
		return k[i]
	}
	return PlusInfinity()
}

// abs returns the least interval over K around a (example 6.7).
func (k kSet) abs(a Interval) Interval {
	if a.IsEmpty() {
		return a
	}
	return Interval{k.floor(a.Lo), k.ceiling(a.Hi)}
}

func (k kSet) String() string {
	const longest = 50
	var names []string
	for _, n := range k[:min(len(k), longest)] {
		names = append(names, n.String())
	}
	if len(k) > longest {
		names = append(names, "…", k[len(k)-1].String())
	}
	return "K = {" + strings.Join(names, ", ") + "}"
}
