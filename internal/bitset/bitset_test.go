package bitset

import (
	"math/rand/v2"
	"slices"
	"testing"
)

const universe = 3000

func randomMembers(r *rand.Rand) []int {
	members, first := make([]int, r.IntN(40)), r.IntN(universe)
	for i := range members {
		members[i] = (first + r.IntN(1+r.IntN(universe))) % universe
	}
	return members
}

func TestOperationsAgreeWithLists(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		xs := randomMembers(r)
		ys := append(randomMembers(r), xs[:r.IntN(len(xs)+1)]...)
		a, b := Of(xs...), Of(ys...)
		var union, common, onlyA []int
		for n := range universe {
			inA, inB := slices.Contains(xs, n), slices.Contains(ys, n)
			if a.Has(n) != inA {
				t.Fatalf("%v has %d: %v", xs, n, !inA)
			}
			if inA || inB {
				union = append(union, n)
			}
			if inA && inB {
				common = append(common, n)
			} else if inA {
				onlyA = append(onlyA, n)
			}
		}
		for i, got := range []Set{a.Union(b), a.Intersect(b), a.Minus(b), a.Update(b, a.Intersect(b)).Update(a, a).Union(b)} {
			if want := [][]int{union, common, onlyA, union}[i]; !slices.Equal(slices.Collect(got.All()), want) || got.IsEmpty() != (want == nil) {
				t.Fatalf("operation %d on %v and %v: got %v", i, xs, ys, slices.Collect(got.All()))
			}
		}
		if a.SubsetOf(b) != (onlyA == nil) || a.Meets(b) != (common != nil) {
			t.Fatalf("%v and %v are compared wrongly", xs, ys)
		}
	}
}

func TestAChangeCopiesOnePath(t *testing.T) {
	large, one := Span(0, 1_000_000), Of(999_999)
	if allocations := testing.AllocsPerRun(1, func() { large.Minus(one) }); allocations > 12 {
		t.Errorf("removing one member made %v chunks", allocations)
	}
	if large.Union(one) != large {
		t.Error("adding a member again made a new set")
	}
}
