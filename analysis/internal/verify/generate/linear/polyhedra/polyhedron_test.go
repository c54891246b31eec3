package polyhedra

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/solver/laws"
	"github.com/pals-lsp/pals/internal/bigint"
)

func form(entries ...int) Vector {
	f := make(Vector, len(entries))
	for d, k := range entries {
		f[d] = bigint.New(int64(k))
	}
	return f
}

func randomForm(r *rand.Rand) Vector {
	return form(r.IntN(9)-3, r.IntN(5)-2, r.IntN(5)-2, r.IntN(3)-1)
}

// A sample is a polyhedron, and points that it must hold.
type sample struct {
	p      *Polyhedron
	points []Vector
}

// randomSample applies random operations to a polyhedron and to its points alike.
func randomSample(r *rand.Rand, s *Space, operations int) sample {
	if operations == 0 {
		var grid []Vector
		for i := range 7 * 7 * 7 {
			grid = append(grid, form(1, i%7-3, i/7%7-3, i/49-3))
		}
		return sample{s.Top(), grid}
	}
	x, f, d := randomSample(r, s, operations-1), randomForm(r), 1+r.IntN(3)
	assign := func() {
		for _, point := range x.points {
			point[d] = dot(f, point)
		}
	}
	switch r.IntN(10) {
	case 0:
		x.p = s.AssumeZero(x.p, f)
		x.points = slices.DeleteFunc(x.points, func(point Vector) bool { return !dot(f, point).IsZero() })
	case 1:
		x.p = s.Assign(x.p, d, f)
		assign()
	case 2:
		x.p = s.Forget(x.p, d)
		assign()
	case 3:
		y := randomSample(r, s, operations-1)
		x = sample{s.Join(x.p, y.p), append(x.points, y.points...)}
	case 4:
		y := randomSample(r, s, operations/2)
		x = sample{s.Widen(x.p, y.p, []Vector{f}), append(x.points, y.points...)}
	default:
		x.p = s.Assume(x.p, f)
		x.points = slices.DeleteFunc(x.points, func(point Vector) bool { return dot(f, point).Sign() < 0 })
	}
	return x
}

func TestOperationsLoseNoPoint(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for trial := range 2000 {
		s := NewSpace(3, fuel.New(t.Context(), []int{math.MaxInt32, r.IntN(300)}[trial%2]))
		x, f := randomSample(r, s, 1+r.IntN(9)), randomForm(r)
		if len(x.points) == 0 {
			continue
		}
		bounds := s.Bounds(x.p, f)
		equations, inequalities := x.p.Constraints()
		for _, point := range x.points {
			if !bounds.Contains(dot(f, point)) ||
				slices.ContainsFunc(equations, func(c Vector) bool { return !dot(c, point).IsZero() }) ||
				slices.ContainsFunc(inequalities, func(c Vector) bool { return dot(c, point).Sign() < 0 }) {
				t.Fatalf("trial %d: %v lost the point %v", trial, x.p, point)
			}
		}
	}
}

// lattice is a Space with the least element that the laws ask for.
type lattice struct{ *Space }

func (lattice) Bottom() *Polyhedron { return nil }

func TestLaws(t *testing.T) {
	r, s := rand.New(rand.NewPCG(2, 2)), NewSpace(3, fuel.New(t.Context(), math.MaxInt32))
	var samples, parabola []*Polyhedron
	for n := range 30 {
		samples = append(samples, randomSample(r, s, 1+n%8).p)
		parabola = append(parabola, s.AssumeZero(s.AssumeZero(s.Top(), form(-n, 1, 0, 0)), form(-n*n, 0, 1, 0)))
	}
	if err := laws.Lattice(lattice{s}, samples); err != nil {
		t.Error(err)
	}
	if err := laws.Widening(lattice{s}, func(p, q *Polyhedron) *Polyhedron { return s.Widen(p, q, nil) }, parabola, 5); err != nil {
		t.Error(err)
	}
}

func TestPrecision(t *testing.T) {
	s := NewSpace(3, fuel.New(t.Context(), math.MaxInt32))
	origin := s.Assign(s.Assign(s.Top(), 1, form(0, 0, 0, 0)), 2, form(0, 0, 0, 0))
	segment := s.Join(origin, s.Assign(s.Assign(origin, 1, form(3, 1, 0, 0)), 2, form(6, 0, 1, 0)))
	if got := s.Bounds(segment, form(0, 2, -1, 0)).String(); got != "[0, 0]" {
		t.Errorf("2x − y is %s between (0, 0) and (3, 6)", got)
	}
	if got := s.Bounds(s.Assume(segment, form(-1, 0, 1, 0)), form(0, 1, 0, 0)).String(); got != "[1, 3]" {
		t.Errorf("x is %s when y = 2x ≥ 1", got)
	}
	if s.AssumeZero(s.Top(), form(1, 2, 4, 0)) != nil {
		t.Error("2x + 4y + 1 = 0 has a solution")
	}
}
