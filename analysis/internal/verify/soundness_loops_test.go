package verify_test

import (
	"encoding/json"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"regexp"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A watchedLoop has the values that its ranking function has had since the present run entered it. Those that are not known are nil.
type watchedLoop struct {
	*verify.Loop
	head    ir.Node
	regions map[*ir.Region]bool
	values  [][]bigint.Int
	falls   int
	// states are those that it has had at its head since then, if it is said to end but has no such function.
	states map[string]bool
}

// examineLoops checks that the witness of an endless loop is still in it at the step limit, and has all later runs watch the others.
func (a *audit) examineLoops() {
	for _, l := range loopsOf(a.t, a.Snapshot) {
		w := &watchedLoop{Loop: l, regions: map[*ir.Region]bool{}}
		w.head, _ = a.Graph().Ends(l.Region)
		l.Region.Walk(0, func(r *ir.Region, _ int) bool {
			w.regions[r] = true
			return true
		})
		if a.loops = append(a.loops, w); l.Verdict != verify.Endless {
			continue
		}
		result := interp.Run(a.t.Context(), a.Graph(), *l.Input, interp.Options{Steps: l.Witness.Steps + 2000})
		strayed := len(result.Choices) > len(l.Input.Choices) && (!l.Witness.Recurs || l.Witness.Steered)
		if !strayed && (result.Status == interp.Terminated || result.Status == interp.Stuck || !w.regions[result.Edge.Action.Owner]) {
			a.faults = append(a.faults, "the witness of an endless loop does not stay in it: "+result.Explain(a.Lines()))
		}
	}
}

// observeLoops checks the lemmas of the loop at whose head a run is, and that it comes nearer to its end if it is said to have one.
func (a *audit) observeLoops(c interp.Configuration) {
	for _, l := range a.loops {
		// The loops that open a do … while share its head, and the graph does not tell their iterations apart.
		shared := slices.ContainsFunc(a.loops, func(other *watchedLoop) bool { return other != l && other.head == l.head })
		if c.Node != l.head || shared {
			continue
		}
		for _, lemma := range l.Region.Lemmas {
			a.observeClaim(c, obligation.ID{Kind: obligation.Claim, Region: l.Region, Lemma: lemma}, lemma)
		}
		if c.Edge == nil || !l.regions[c.Edge.Action.Owner] {
			l.values, l.states = nil, map[string]bool{}
		}
		switch {
		case l.Stride > 0:
			a.observeRanking(c, l)
		case l.Verdict == verify.Terminates:
			state, _ := json.Marshal(interp.Input{Memory: c.Whole()})
			if l.states[string(state)] {
				a.faultf(c.Edge.Action.Place, "the loop is said to end, but comes back to the same state")
			}
			l.states[string(state)] = true
		}
	}
}

func (a *audit) observeRanking(c interp.Configuration, l *watchedLoop) {
	if l.values = append(l.values, valuesOf(l.Loop, c.Whole())); len(l.values) <= l.Stride {
		return
	}
	before, after := l.values[len(l.values)-1-l.Stride], l.values[len(l.values)-1]
	if before == nil || after == nil {
		return
	}
	if l.falls++; !falls(before, after) {
		a.faultf(c.Edge.Action.Place, "the ranking function %q goes from %v to %v in %d iterations", l.Ranking, before, after, l.Stride)
	}
}

func falls(before, after []bigint.Int) bool {
	for i := range before {
		if before[i].Less(after[i]) || before[i].Sign() >= 0 && after[i].Less(before[i]) {
			return after[i].Less(before[i])
		}
	}
	return false
}

var length = regexp.MustCompile(`(\w+)#`)

// valuesOf evaluates a ranking function as it is shown, whose text is nearly Go's.
func valuesOf(l *verify.Loop, m *interp.Memory) []bigint.Int {
	values, r := []bigint.Int{}, reading{memory: m, names: l.Region.Vars(), known: true}
	for _, text := range l.Ranking {
		x, err := parser.ParseExpr(length.ReplaceAllString(text, "len($1)"))
		if err != nil {
			return nil
		}
		if values = append(values, r.value(x)); !r.known {
			return nil
		}
	}
	return values
}

type reading struct {
	memory *interp.Memory
	names  []ir.Var
	known  bool
}

func (r *reading) name(x ast.Expr) (v ir.Var) {
	named := slices.DeleteFunc(slices.Clone(r.names), func(v ir.Var) bool { return v.Written() != types.ExprString(x) })
	if r.known = r.known && len(named) == 1 && r.memory.Has(named[0]); r.known {
		v = named[0]
	}
	return v
}

var operators = map[token.Token]func(a, b bigint.Int) bigint.Int{token.ADD: bigint.Int.Add, token.SUB: bigint.Int.Sub, token.MUL: bigint.Int.Mul}

func (r *reading) value(x ast.Expr) (n bigint.Int) {
	switch x := x.(type) {
	case *ast.BasicLit:
		if n, isNumber := bigint.Parse(x.Value); isNumber {
			return n
		}
	case *ast.Ident, *ast.SelectorExpr:
		return r.memory.Variables[r.name(x)]
	case *ast.ParenExpr:
		return r.value(x.X)
	case *ast.UnaryExpr:
		return r.value(x.X).Neg()
	case *ast.BinaryExpr:
		if operator := operators[x.Op]; operator != nil {
			return operator(r.value(x.X), r.value(x.Y))
		}
	case *ast.CallExpr:
		switch types.ExprString(x.Fun) {
		case "min":
			return bigint.Min(r.value(x.Args[0]), r.value(x.Args[1]))
		case "max":
			return bigint.Max(r.value(x.Args[0]), r.value(x.Args[1]))
		case "len":
			if array := r.name(x.Args[0]); r.known {
				return bigint.New(r.memory.Arrays[array].Len())
			}
		}
	}
	r.known = false
	return n
}
