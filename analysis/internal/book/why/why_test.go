package why

import (
	"flag"
	"slices"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/book/dataflow"
	"github.com/pals-lsp/pals/analysis/internal/book/datalog"
	"github.com/pals-lsp/pals/analysis/internal/book/registry"
	"github.com/pals-lsp/pals/analysis/internal/book/rules"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/testkit/randrun"
	"github.com/pals-lsp/pals/internal/bitset"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
)

var seeds = flag.Uint64("seeds", 10, "random programs for each analysis")

func TestEveryFactOfRandomPrograms(t *testing.T) {
	for _, name := range append(registry.Names(), "reaching-definitions+entries", "faint-variables+records", "very-busy-expressions+by-outcome") {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			a, err := registry.Lookup(name)
			if err != nil {
				t.Fatal(err)
			}
			paths := 0
			for seed := range *seeds {
				options := randprog.Options{Size: 8}
				if !a.HasTests && a.Section >= "6" { // Their facts are large.
					options = randprog.Options{Size: 3, NoArrays: true, NoChannels: true, Language: randprog.MicroC}
				}
				program := randprog.Generate(seed, options)
				s, err := a.Open(t.Context(), randrun.Graph(program), registry.Options{})
				if err != nil {
					continue
				}
				if paths += checkAll(t, s); t.Failed() {
					t.Fatalf("seed %d:\n%s", seed, program.Text)
				}
			}
			if paths < 30 {
				t.Errorf("only %d paths were checked", paths)
			}
		})
	}
}

func checkAll(t *testing.T, s *registry.System) (paths int) {
	t.Helper()
	ask := func(q ir.Node, item string) (*Answer, []*ir.Edge) {
		a, err := Fact(t.Context(), s, s.Graph.Name(q), item)
		if err != nil {
			t.Fatal(err)
		}
		paths += min(1, len(a.Path))
		return a, alongFlow(t, s, q, a)
	}
	for q := range ir.Node(s.Graph.Nodes()) {
		if s.Sets != nil {
			for item := range s.Sets.Universe().All() {
				a, path := ask(q, s.Sets.Name(item))
				checkMember(t, s, point{q, item}, a, path)
			}
		} else if vars := s.Graph.Variables(); len(vars) > 0 {
			v := vars[int(q)%len(vars)]
			a, path := ask(q, v.String())
			checkValue(t, s, q, v, a, path)
		}
	}
	return paths
}

// alongFlow checks that a path is one of the graph and meets q, and returns it in the direction of the analysis.
func alongFlow(t *testing.T, s *registry.System, q ir.Node, a *Answer) (path []*ir.Edge) {
	t.Helper()
	for i, step := range a.Path {
		if step.String() != s.Graph.Triple(s.Graph.Edges[step.Edge.Index]) || i > 0 && a.Path[i-1].To != step.From {
			t.Errorf("no path:\n%s", a.Text())
		}
		path = append(path, step.Edge)
	}
	if s.Sets != nil && s.Sets.Spec().Backward {
		slices.Reverse(path)
	}
	if len(path) > 0 && s.Flow.Target(path[len(path)-1]) != q {
		t.Errorf("the path misses %s:\n%s", s.Graph.Name(q), a.Text())
	}
	return path
}

// checkMember composes the analysis functions along the path. They must give the
// stated answer from the least set, or from the greatest if the item is not raised.
func checkMember(t *testing.T, s *registry.System, p point, a *Answer, path []*ir.Edge) {
	t.Helper()
	if a.Holds != s.Sets.Reported(s.Set(s.Fact(p.node))).Has(p.item) {
		t.Errorf("the solution disagrees:\n%s", a.Text())
	}
	member := s.Set(s.Fact(p.node)).Has(p.item)
	shows := func(from ir.Node, path []*ir.Edge) bool {
		starts := []dataflow.Set{s.Sets.Universe()}
		if member {
			starts[0] = bitset.Set{}
		}
		if s.Sets.KillGen == nil && !member { // An item may have several sources, and the path follows one.
			starts[0] = s.Set(s.Fact(from))
		}
		if from == s.Flow.Start() {
			starts = append(starts, s.Set(s.Initial()))
		}
		return slices.ContainsFunc(starts, func(set dataflow.Set) bool {
			for _, e := range path {
				set = s.Sets.Transfer(e, set)
			}
			return set.Has(p.item) == member
		})
	}
	raised, from := member != s.Sets.Greatest, p.node
	if path != nil {
		from = s.Flow.Source(path[0])
	}
	if (raised || path != nil) && !shows(from, path) {
		t.Errorf("the path does not show it:\n%s", a.Text())
	}
	// No shorter path does; long ones are too many to try.
	var shorter func(from ir.Node, rest []*ir.Edge)
	shorter = func(from ir.Node, rest []*ir.Edge) {
		if len(rest) >= min(len(path), 7) {
			return
		}
		if shows(from, rest) {
			t.Errorf("a path of %d edges is enough:\n%s", len(rest), a.Text())
		}
		for _, e := range s.Flow.Entering(from) {
			shorter(s.Flow.Source(e), append([]*ir.Edge{e}, rest...))
		}
	}
	if raised || s.Sets.KillGen != nil {
		shorter(p.node, nil)
	}
}

// checkValue joins what the listed edges give, and checks that the path carries the first one's value.
func checkValue(t *testing.T, s *registry.System, q ir.Node, v ir.Var, a *Answer, path []*ir.Edge) {
	t.Helper()
	joined := s.Bottom()
	if strings.HasPrefix(a.Notes[0], "It may keep") {
		joined = s.Initial()
	}
	for _, step := range a.Edges {
		joined = s.Join(joined, s.Transfer(step.Edge, s.Fact(step.Edge.From)))
	}
	members := func(f registry.Fact) []string {
		return slices.Sorted(strings.SplitSeq(strings.Trim(f.About(v), "{}"), ", "))
	}
	if !s.Analysis.HasWidening && !slices.Equal(members(joined), members(s.Fact(q))) {
		t.Errorf("the edges give %s:\n%s", joined.About(v), a.Text())
	}
	for _, e := range path[min(1, len(path)):] {
		if before := s.Fact(e.From); a.Holds && !slices.Equal(members(s.Transfer(e, before)), members(before)) {
			t.Errorf("%s changes the value:\n%s", s.Graph.Triple(e), a.Text())
		}
	}
}

// Each step of a derivation is an instance of its clause if the premises alone, as facts, give the conclusion by it.
func TestDerivationsAreProofs(t *testing.T) {
	const declarations = "PRED E(2)/0 N(1)/1 P(2)/1 U(2)/2\nVAR x y z\n"
	clauses := []string{"N(x) <- E(x, y)", "P(x, y) <- E(x, y)", "P(x, z) <- P(x, y), P(y, z)", "U(x, y) <- N(x), N(y), !P(x, y), x != y"}
	text := declarations + strings.Join(clauses, "\n") + "\nE(a, b). E(b, c). E(c, b). E(d, a). E(c, e)."
	var check func(d *datalog.Derivation)
	check = func(d *datalog.Derivation) {
		if d.Premises == nil {
			return
		}
		small := declarations + clauses[d.Line-3] + "\n"
		for _, premise := range d.Premises {
			if check(premise); premise.Form == datalog.Positive {
				small += premise.Literal + "\n"
			}
		}
		if a, err := Tuple(t.Context(), rules.Parse("", small), nil, d.Literal); err != nil || !a.Holds {
			t.Errorf("%s does not follow from\n%s", d.Literal, small)
		}
	}
	reaches := map[string]string{"a": "bce", "b": "bce", "c": "bce", "d": "abce"}
	for _, x := range strings.Split("abcde", "") {
		for _, y := range strings.Split("abcde", "") {
			path := strings.Contains(reaches[x], y)
			for predicate, want := range map[string]bool{"P": path, "U": !path && x != y && x != "e" && y != "e"} {
				a, err := Tuple(t.Context(), rules.Parse("", text), nil, predicate+"("+x+", "+y+")")
				if err != nil || a.Holds != want || want == (a.Notes != nil) {
					t.Fatalf("%s(%s, %s): %+v, %v", predicate, x, y, a, err)
				}
				if want {
					check(a.Derivation)
				}
			}
		}
	}
}
