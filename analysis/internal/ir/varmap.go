package ir

import "iter"

// Value is what a VarMap can hold.
type Value[V any] interface{ Equal(V) bool }

// VarMap is an immutable map from Vars. The zero value is empty.
//
// It is a trie on the Vars' hashes. A change copies one path, and operations on
// two maps skip the subtrees that they share, so a memory at every node costs
// far less than nodes × variables. A map's shape and order depend only on its keys.
type VarMap[V Value[V]] struct{ root *trie[V] }

// VarSet is an immutable set of Vars.
type VarSet = VarMap[Member]

// Member is the value of every Var in a VarSet.
type Member struct{}

// Equal is always true.
func (Member) Equal(Member) bool { return true }

const (
	digitBits = 2
	fanOut    = 1 << digitBits
)

// trie is a leaf with one entry, or a branch over two or more entries.
type trie[V Value[V]] struct {
	entry    *entry[V]
	children [fanOut]*trie[V]
}

type entry[V any] struct {
	key   Var
	value V
}

func leaf[V Value[V]](key Var, value V) *trie[V] { return &trie[V]{entry: &entry[V]{key, value}} }

func digit(key Var, depth int) int { return int(key.key() >> (digitBits * depth) % fanOut) }

// below returns the subtrees of t at a depth, treating a leaf as a branch over itself.
func (t *trie[V]) below(depth int) (children [fanOut]*trie[V]) {
	switch {
	case t == nil:
	case t.entry != nil:
		children[digit(t.entry.key, depth)] = t
	default:
		children = t.children
	}
	return children
}

// branch returns the trie with these children: a or b itself, if it has them.
func branch[V Value[V]](children [fanOut]*trie[V], a, b *trie[V]) *trie[V] {
	var last *trie[V]
	count := 0
	for _, child := range children {
		if child != nil {
			last = child
			count++
		}
	}
	switch {
	case count == 0 || count == 1 && last.entry != nil:
		return last
	case a != nil && a.children == children:
		return a
	case b != nil && b.children == children:
		return b
	}
	return &trie[V]{children: children}
}

// Get returns the value of key.
func (m VarMap[V]) Get(key Var) (value V, ok bool) {
	t := m.root
	for hash := key.key(); t != nil && t.entry == nil; hash >>= digitBits {
		t = t.children[hash%fanOut]
	}
	if t == nil || t.entry.key != key {
		return value, false
	}
	return t.entry.value, true
}

// Has reports whether key has a value.
func (m VarMap[V]) Has(key Var) bool {
	_, ok := m.Get(key)
	return ok
}

// Set returns the map with key bound to value: m itself, if it already is.
func (m VarMap[V]) Set(key Var, value V) VarMap[V] {
	if old, ok := m.Get(key); ok && old.Equal(value) {
		return m
	}
	return VarMap[V]{m.root.replace(key, leaf(key, value), 0)}
}

// Delete returns the map without key.
func (m VarMap[V]) Delete(key Var) VarMap[V] {
	if !m.Has(key) {
		return m
	}
	return VarMap[V]{m.root.replace(key, nil, 0)}
}

func (t *trie[V]) replace(key Var, with *trie[V], depth int) *trie[V] {
	if t == nil || t.entry != nil && t.entry.key == key {
		return with
	}
	children, i := t.below(depth), digit(key, depth)
	children[i] = children[i].replace(key, with, depth+1)
	return branch(children, nil, nil)
}

// IsEmpty reports whether the map has no entries.
func (m VarMap[V]) IsEmpty() bool { return m.root == nil }

// Same reports, in constant time, whether two maps are one object. Equal maps need not be.
func (m VarMap[V]) Same(other VarMap[V]) bool { return m.root == other.root }

// Equal reports whether two maps have the same keys and equal values.
func (m VarMap[V]) Equal(other VarMap[V]) bool {
	return differences(m.root, other.root, 0, func(Var) bool { return false })
}

// All returns the entries, in an order that is fixed but means nothing.
func (m VarMap[V]) All() iter.Seq2[Var, V] {
	return func(yield func(Var, V) bool) { m.root.each(yield) }
}

func (t *trie[V]) each(yield func(Var, V) bool) bool {
	if t == nil {
		return true
	}
	if t.entry != nil {
		return yield(t.entry.key, t.entry.value)
	}
	for _, child := range t.children {
		if !child.each(yield) {
			return false
		}
	}
	return true
}

// Differences returns the keys that only one map has, or that have unequal values.
func (m VarMap[V]) Differences(other VarMap[V]) iter.Seq[Var] {
	return func(yield func(Var) bool) { differences(m.root, other.root, 0, yield) }
}

func differences[V Value[V]](a, b *trie[V], depth int, yield func(Var) bool) bool {
	switch {
	case a == b:
		return true
	case a == nil && b.entry != nil:
		return yield(b.entry.key)
	case b == nil && a.entry != nil:
		return yield(a.entry.key)
	case a != nil && b != nil && sameKey(a, b):
		return a.entry.value.Equal(b.entry.value) || yield(a.entry.key)
	}
	left, right := a.below(depth), b.below(depth)
	for i := range fanOut {
		if left[i] != right[i] && !differences(left[i], right[i], depth+1, yield) {
			return false
		}
	}
	return true
}

func sameKey[V Value[V]](a, b *trie[V]) bool {
	return a.entry != nil && b.entry != nil && a.entry.key == b.entry.key
}

// Combine merges the two values of a key, and says whether to keep the key.
// It must leave equal values as they are, for it is not called on those.
type Combine[V any] func(key Var, a, b V) (value V, keep bool)

// Union returns a map with the keys of either. It suits memories in which an absent key is ⊥.
func (m VarMap[V]) Union(other VarMap[V], combine Combine[V]) VarMap[V] {
	return VarMap[V]{merge(m.root, other.root, 0, true, combine)}
}

// Intersect returns a map with the keys of both. It suits memories in which an absent key is ⊤.
func (m VarMap[V]) Intersect(other VarMap[V], combine Combine[V]) VarMap[V] {
	return VarMap[V]{merge(m.root, other.root, 0, false, combine)}
}

func merge[V Value[V]](a, b *trie[V], depth int, union bool, combine Combine[V]) *trie[V] {
	switch {
	case a == b, b == nil && union:
		return a
	case a == nil && union:
		return b
	case a == nil, b == nil:
		return nil
	case sameKey(a, b):
		return mergeLeaves(a, b, combine)
	}
	left, right := a.below(depth), b.below(depth)
	for i := range fanOut {
		left[i] = merge(left[i], right[i], depth+1, union, combine)
	}
	return branch(left, a, b)
}

func mergeLeaves[V Value[V]](a, b *trie[V], combine Combine[V]) *trie[V] {
	if a.entry.value.Equal(b.entry.value) {
		return a
	}
	switch value, keep := combine(a.entry.key, a.entry.value, b.entry.value); {
	case !keep:
		return nil
	case value.Equal(a.entry.value):
		return a
	case value.Equal(b.entry.value):
		return b
	default:
		return leaf(a.entry.key, value)
	}
}
