package congruence

import (
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/solver/laws"
	"github.com/pals-lsp/pals/internal/bigint"
)

func smallClasses() []Class {
	var all []Class
	for _, modulus := range []int64{0, 1, 2, 3, 4, 6} {
		for residue := int64(-2); residue <= 2; residue++ {
			all = append(all, Of(bigint.New(residue), bigint.New(modulus)))
		}
	}
	return all
}

func TestOperationsAgreeWithIntegers(t *testing.T) {
	for _, a := range smallClasses() {
		for _, b := range smallClasses() {
			meet, meets := a.Meet(b)
			for i := range int64(17 * 17) {
				x, y := bigint.New(i/17-8), bigint.New(i%17-8)
				if (a.Contains(x) && b.Contains(x)) != (meets && meet.Contains(x)) {
					t.Fatalf("%v ⊓ %v = %v is wrong about %v", a, b, meet, x)
				}
				if part, ok := a.Divide(y); a.Contains(x.Mul(y)) != (ok && part.Contains(x)) {
					t.Fatalf("%v / %v = %v is wrong about %v", a, y, part, x)
				}
				if a.Contains(x) && b.Contains(y) && (!a.Add(b).Contains(x.Add(y)) || !a.Mul(b).Contains(x.Mul(y))) {
					t.Fatalf("the sum or product of %v and %v misses that of %v and %v", a, b, x, y)
				}
			}
		}
	}
}

// lifted adds ⊥, as nil.
type lifted struct{}

func (lifted) Bottom() *Class       { return nil }
func (lifted) Leq(a, b *Class) bool { return a == nil || b != nil && a.Leq(*b) }
func (lifted) Join(a, b *Class) *Class {
	switch {
	case a == nil:
		return b
	case b == nil:
		return a
	}
	return new(a.Join(*b))
}

func TestLaws(t *testing.T) {
	var samples []*Class
	for _, class := range smallClasses() {
		samples = append(samples, &class)
	}
	if err := laws.Lattice(lifted{}, samples); err != nil {
		t.Error(err)
	}
}
