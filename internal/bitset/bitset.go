// Package bitset provides immutable bit vectors that share structure.
package bitset

import (
	"iter"
	"math/bits"
)

// A Set is an immutable bit vector: a set of numbered things, such as variables,
// definitions or expressions. The zero value is empty.
//
// The facts at neighbouring nodes are nearly equal, so the vector is cut into
// chunks that hang in a tree, and a result shares with its operands every
// subtree that did not change. Chunk 1 is the root, and the children of chunk c
// are 2c and 2c+1, as in a binary heap.
type Set struct{ root *chunk }

const (
	chunkWords = 8
	chunkBits  = 64 * chunkWords
)

// A chunk and its subtrees are never all zero: that is nil.
type chunk struct {
	words    [chunkWords]uint64
	children [2]*chunk
}

// Of returns the set of the given numbers.
func Of(members ...int) Set {
	var s Set
	for _, n := range members {
		place := &s.root
		for c, depth := locate(n); ; depth-- {
			if *place == nil {
				*place = new(chunk)
			}
			if depth == 0 {
				break
			}
			place = &(*place).children[c>>(depth-1)&1]
		}
		(*place).words[n%chunkBits/64] |= 1 << (n % 64)
	}
	return s
}

// Span returns the set of the numbers from first up to, but without, end.
func Span(first, end int) Set {
	members := make([]int, 0, end-first)
	for n := first; n < end; n++ {
		members = append(members, n)
	}
	return Of(members...)
}

// locate gives the number of the chunk that holds n, and its depth in the tree.
func locate(n int) (c, depth int) {
	c = n/chunkBits + 1
	return c, bits.Len(uint(c)) - 1
}

// IsEmpty reports whether s has no members.
func (s Set) IsEmpty() bool { return s.root == nil }

// Has reports whether n is in s.
func (s Set) Has(n int) bool {
	at := s.root
	for c, depth := locate(n); depth > 0 && at != nil; depth-- {
		at = at.children[c>>(depth-1)&1]
	}
	return at != nil && at.words[n%chunkBits/64]&(1<<(n%64)) != 0
}

// All yields the members in ascending order.
func (s Set) All() iter.Seq[int] {
	type numbered struct {
		*chunk
		c int
	}
	return func(yield func(int) bool) {
		for queue := []numbered{{s.root, 1}}; len(queue) > 0; queue = queue[1:] {
			at := queue[0]
			if at.chunk == nil {
				continue
			}
			for i, word := range at.words {
				for ; word != 0; word &= word - 1 {
					if !yield((at.c-1)*chunkBits + i*64 + bits.TrailingZeros64(word)) {
						return
					}
				}
			}
			queue = append(queue, numbered{at.children[0], 2 * at.c}, numbered{at.children[1], 2*at.c + 1})
		}
	}
}

// Update returns (s \ kill) ∪ gen.
func (s Set) Update(kill, gen Set) Set { return Set{update(s.root, kill.root, gen.root)} }

// Union returns s ∪ t.
func (s Set) Union(t Set) Set { return s.Update(Set{}, t) }

// Intersect returns s ∩ t.
func (s Set) Intersect(t Set) Set { return Set{intersect(s.root, t.root)} }

// Minus returns s \ t.
func (s Set) Minus(t Set) Set { return s.Update(t, Set{}) }

// Meets reports whether s and t have a common member.
func (s Set) Meets(t Set) bool { return !s.Intersect(t).IsEmpty() }

// SubsetOf reports whether s ⊆ t.
func (s Set) SubsetOf(t Set) bool { return subset(s.root, t.root) }

func subset(a, b *chunk) bool {
	if a == b || a == nil {
		return true
	}
	if b == nil {
		return false
	}
	for i, word := range a.words {
		if word&^b.words[i] != 0 {
			return false
		}
	}
	return subset(a.children[0], b.children[0]) && subset(a.children[1], b.children[1])
}

func update(s, kill, gen *chunk) *chunk {
	switch {
	case s == nil, s == kill, s == gen:
		return gen
	case kill == nil && gen == nil:
		return s
	}
	k, g := orNothing(kill), orNothing(gen)
	var result chunk
	for i, word := range s.words {
		result.words[i] = word&^k.words[i] | g.words[i]
	}
	for i, child := range s.children {
		result.children[i] = update(child, k.children[i], g.children[i])
	}
	return result.shared(s, g)
}

func intersect(a, b *chunk) *chunk {
	switch {
	case a == nil || b == nil:
		return nil
	case a == b:
		return a
	}
	var result chunk
	for i, word := range a.words {
		result.words[i] = word & b.words[i]
	}
	for i, child := range a.children {
		result.children[i] = intersect(child, b.children[i])
	}
	return result.shared(a, b)
}

// nothing is what a nil chunk stands for. It is never changed.
var nothing chunk

func orNothing(c *chunk) *chunk {
	if c == nil {
		return &nothing
	}
	return c
}

// shared returns a chunk with the contents of c: nil, a or b if that will do.
func (c *chunk) shared(a, b *chunk) *chunk {
	switch *c {
	case nothing:
		return nil
	case *a:
		return a
	case *b:
		return b
	}
	return new(*c)
}

// PowerSet is the lattice of the subsets of All, ordered by ⊆.
type PowerSet struct{ All Set }

// Bottom is the empty set.
func (PowerSet) Bottom() Set { return Set{} }

// Top is All.
func (p PowerSet) Top() Set { return p.All }

// Leq is ⊆.
func (PowerSet) Leq(a, b Set) bool { return a.SubsetOf(b) }

// Join is ∪. A solver passes its new fact as b; putting that first keeps its
// chunks where the two agree, and so its sharing with the fact that it came from.
func (PowerSet) Join(a, b Set) Set { return b.Union(a) }

// Meet is ∩.
func (PowerSet) Meet(a, b Set) Set { return b.Intersect(a) }
