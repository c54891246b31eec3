package polyhedra

import "github.com/pals-lsp/pals/internal/bigint"

// A Vector f is the linear form f[0] + f[1]·x₁ + … + f[n]·xₙ.
//
// As a generator it is the point (f[1], …, f[n]) / f[0], or a direction when
// f[0] is 0. Vectors are never changed once they are shared.
type Vector []bigint.Int

var one = bigint.New(1)

// Plus returns f + n.
func (f Vector) Plus(n bigint.Int) Vector {
	return append(Vector{f[0].Add(n)}, f[1:]...)
}

// Add returns f + g.
func (f Vector) Add(g Vector) Vector { return combine(one, f, one, g) }

// Sub returns f − g.
func (f Vector) Sub(g Vector) Vector { return combine(one, f, one.Neg(), g) }

// Scale returns k·f.
func (f Vector) Scale(k bigint.Int) Vector { return combine(k, f, bigint.Int{}, f) }

// Neg returns −f.
func (f Vector) Neg() Vector { return f.Scale(one.Neg()) }

// IsConstant reports whether f mentions no dimension.
func (f Vector) IsConstant() bool { return f.firstDimension() == 0 }

// firstDimension returns the first dimension that f mentions, or 0.
func (f Vector) firstDimension() int {
	for d := 1; d < len(f); d++ {
		if !f[d].IsZero() {
			return d
		}
	}
	return 0
}

// combine returns a·f + b·g.
func combine(a bigint.Int, f Vector, b bigint.Int, g Vector) Vector {
	sum := make(Vector, len(f))
	for d := range f {
		if !f[d].IsZero() || !g[d].IsZero() {
			sum[d] = a.Mul(f[d]).Add(b.Mul(g[d]))
		}
	}
	return sum
}

// cancel adds to f, whose measure is a, the multiple of g, whose measure is b,
// that makes the measure 0. It keeps the direction of f.
func cancel(f Vector, a bigint.Int, g Vector, b bigint.Int) Vector {
	if a.IsZero() {
		return f
	}
	if b.Sign() > 0 {
		a = a.Neg()
	}
	return combine(b.Abs(), f, a, g).reduce()
}

func dot(f, g Vector) bigint.Int {
	var sum bigint.Int
	for d := range f {
		if !f[d].IsZero() && !g[d].IsZero() {
			sum = sum.Add(f[d].Mul(g[d]))
		}
	}
	return sum
}

// content returns the greatest common divisor of the entries.
func (f Vector) content() bigint.Int {
	var divisor bigint.Int
	for d := len(f) - 1; d >= 0 && divisor.BitLen() != 1; d-- {
		if !f[d].IsZero() {
			divisor = bigint.GCD(divisor, f[d])
		}
	}
	return divisor
}

// reduce divides a vector that is not yet shared by its content.
func (f Vector) reduce() Vector {
	if divisor := f.content(); divisor.BitLen() > 1 {
		for d := range f {
			f[d] = f[d].Quo(divisor)
		}
	}
	return f
}

// tighten returns the strongest form g such that f ≥ 0 means g ≥ 0 on the
// integers (2x − 1 ≥ 0 is x − 1 ≥ 0), and whether that cuts off any fraction.
func (f Vector) tighten() (Vector, bool) {
	divisor := f[1:].content()
	if divisor.BitLen() <= 1 {
		return f, false
	}
	excess := f[0].Mod(divisor)
	return f.Plus(excess.Neg()).reduce(), !excess.IsZero()
}
