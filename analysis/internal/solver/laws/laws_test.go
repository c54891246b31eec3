package laws

import "testing"

// bits is the powerset of a few bits, with a join that a test can break.
type bits struct{ join func(a, b int) int }

func (bits) Bottom() int         { return 0 }
func (bits) Leq(a, b int) bool   { return a&^b == 0 }
func (l bits) Join(a, b int) int { return l.join(a, b) }

func TestLawsTellRightFromWrong(t *testing.T) {
	samples := []int{1, 2, 3, 4, 5, 6, 7}
	union := bits{func(a, b int) int { return a | b }}
	for _, c := range []struct {
		name  string
		err   error
		holds bool
	}{
		{"union", Lattice(union, samples), true},
		{"a join that is too small", Lattice(bits{func(a, b int) int { return max(a, b) }}, samples), false},
		{"a join that is too large", Lattice(bits{func(_, _ int) int { return 7 }}, samples), false},
		{"kill and gen", Monotone(union, func(a int) int { return a&^1 | 2 }, samples), true},
		{"complement", Monotone(union, func(a int) int { return 7 &^ a }, samples), false},
		{"union as a widening", Widening(union, union.Join, samples, 3), true},
		{"a slow widening", Widening(union, union.Join, samples, 2), false},
		{"a widening that forgets", Widening(union, func(_, b int) int { return b }, samples, 9), false},
	} {
		if (c.err == nil) != c.holds {
			t.Errorf("%s: got %v", c.name, c.err)
		}
	}
}
