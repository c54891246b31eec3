package arith

import (
	"math/rand/v2"
	"testing"

	"github.com/pals-lsp/pals/internal/bigint"
)

var x, y, z = Unknown(KeyOf("x"), bigint.Int{}), Unknown(KeyOf("y"), bigint.Int{}), Unknown(KeyOf("z"), bigint.Int{})

func TestSolve(t *testing.T) {
	n := Number
	for _, test := range []struct {
		name   string
		system []Constraint
		want   string // the value of x
	}{
		{"a magic number", []Constraint{Equal(x.Mul(n(3)).Add(n(7)), n(219394))}, "73129"},
		{"nearest to zero", []Constraint{Less(x, n(-4))}, "-5"},
		{"odd is not even", []Constraint{Equal(x.Mul(n(2)).Add(n(1)), y.Mul(n(2)))}, "none"},
		{"no factor is 1", []Constraint{Equal(x.Mul(n(7)), y.Mul(n(5)).Add(n(1))), Less(n(0), x), Less(x, n(5))}, "3"},
		{"a cycle", []Constraint{Less(x, y), Less(y, z), Less(z, x)}, "none"},
		{"a square root", []Constraint{Equal(x.Mul(x), n(144)), Less(n(0), x)}, "12"},
		{"a negative square", []Constraint{Less(x.Mul(x), n(0))}, "none"},
		{"truncation", []Constraint{Equal(x.Quo(n(3)), n(-2)), Equal(x.Rem(n(3)), n(-2))}, "-8"},
		{"a remainder is small", []Constraint{Less(n(0), y), AtMost(y, x.Rem(y))}, "none"},
	} {
		path, answer, _ := Path{}.Solve(20000, test.system...)
		value, _ := path.Evaluator().Value(x)
		if got := map[Answer]string{Satisfiable: value.String(), Unsatisfiable: "none", GaveUp: "gave up"}[answer]; got != test.want {
			t.Errorf("%s: x = %s, want %s", test.name, got, test.want)
		}
	}
}

func randomTerm(r *rand.Rand, depth int) Term {
	t := Number(r.Int64N(13) - 6)
	for range 1 + r.IntN(2) {
		summand := []Term{x, y, z}[r.IntN(3)]
		switch kind := r.IntN(12); {
		case depth == 0:
		case kind == 0:
			summand = summand.Mul(randomTerm(r, depth-1))
		case kind == 1:
			summand = randomTerm(r, depth-1).Quo(Number([]int64{2, 3, -2}[r.IntN(3)]))
		case kind == 2:
			summand = randomTerm(r, depth-1).Rem(summand.Mul(Number(2)).Add(Number(1)))
		}
		t = t.Add(summand.Mul(Number(r.Int64N(9) - 4)))
	}
	return t
}

// Constraints arrive one by one, as they do in a search, and trying every point
// of a small cube is the reference.
func TestAgainstBruteForce(t *testing.T) {
	answers := map[Answer]int{}
	for seed := range uint64(1500) {
		r := rand.New(rand.NewPCG(seed, 1))
		var path Path
		var system []Constraint
		for range 6 {
			c := Constraint{randomTerm(r, 2), []relation{nonNegative, nonNegative, zero, nonZero}[r.IntN(4)]}
			value, _ := path.Evaluator().Value(c.term)
			if c.Holds(value) && path.Implies(c) && solvableInCube(append(system, c.Not())) {
				t.Fatalf("seed %d: constraint %d does not follow", seed, len(system))
			}
			system = append(system, c)
			solved, answer, _ := path.Solve(5000, c)
			answers[answer]++
			if answer == Unsatisfiable && solvableInCube(system) {
				t.Fatalf("seed %d: %d constraints have a solution", seed, len(system))
			}
			if answer != Satisfiable {
				break
			}
			path = solved
			for i, c := range system {
				if value, defined := path.Evaluator().Value(c.term); !defined || !c.Holds(value) {
					t.Fatalf("seed %d: the solution breaks constraint %d", seed, i)
				}
			}
		}
	}
	if answers[Unsatisfiable] < 300 || answers[GaveUp]*10 > answers[Satisfiable] {
		t.Errorf("too little was decided: %v", answers)
	}
}

func solvableInCube(system []Constraint) bool {
	for point := range int64(9 * 9 * 9) {
		values := assignment{KeyOf("x"): bigint.New(point%9 - 4), KeyOf("y"): bigint.New(point/9%9 - 4), KeyOf("z"): bigint.New(point/81 - 4)}
		if satisfies(values, system) {
			return true
		}
	}
	return false
}
