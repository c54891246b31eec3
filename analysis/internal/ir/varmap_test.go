package ir

import (
	"maps"
	"math/rand/v2"
	"strconv"
	"testing"
)

type small int

func (s small) Equal(other small) bool { return s == other }

func TestVarMapAgreesWithAPlainMap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	greater := func(_ Var, a, b small) (small, bool) { return max(a, b), true }
	versions := []VarMap[small]{{}}
	for range 3000 {
		a, b := versions[random.IntN(len(versions))], versions[len(versions)-1]
		plainA, plainB := maps.Collect(a.All()), maps.Collect(b.All())
		key := NewVar("v"+strconv.Itoa(random.IntN(40)), Scalar)
		var next VarMap[small]
		want := maps.Clone(plainB)
		switch random.IntN(12) {
		case 0:
			next = b.Union(a, greater)
			for v, value := range plainA {
				want[v] = max(value, want[v])
			}
		case 1:
			next = b.Intersect(a, greater)
			for v := range want {
				if want[v] = max(want[v], plainA[v]); !a.Has(v) {
					delete(want, v)
				}
			}
		case 2, 3:
			next = b.Delete(key)
			delete(want, key)
		default:
			want[key] = small(1 + random.IntN(3))
			next = b.Set(key, want[key])
		}
		if got := maps.Collect(next.All()); !maps.Equal(got, want) || next.Same(b) != maps.Equal(want, plainB) {
			t.Fatalf("got %v, want %v; shared: %v", got, want, next.Same(b))
		}

		for v := range a.Differences(b) {
			if plainA[v] == plainB[v] {
				t.Fatalf("%v does not differ", v)
			}
			delete(plainA, v)
			delete(plainB, v)
		}
		if !maps.Equal(plainA, plainB) {
			t.Fatalf("a difference between %v and %v was missed", plainA, plainB)
		}
		versions = append(versions, next)
	}
}
