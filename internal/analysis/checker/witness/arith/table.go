package arith

import (
	"hash/fnv"

	"github.com/pals-lsp/pals/internal/bigint"
)

// A Key identifies a symbol, a term or a state by a hash of its structure. It is
// the same on every machine and after every edit, and needs no table of names.
type Key uint64

// KeyOf returns the key of a name.
func KeyOf(name string) Key {
	h := fnv.New64a()
	_, _ = h.Write([]byte(name)) // A hash never fails to write.
	return Key(0).With(Key(h.Sum64()))
}

// With returns the key of the pair (k, other), using SplitMix64's finaliser.
func (k Key) With(other Key) Key {
	return ((k + 0x9e3779b97f4a7c15).mixed() + other).mixed()
}

func (k Key) mixed() Key {
	k = (k ^ k>>30) * 0xbf58476d1ce4e5b9
	k = (k ^ k>>27) * 0x94d049bb133111eb
	return k ^ k>>31
}

// WithInt returns the key of the pair (k, n).
func (k Key) WithInt(n bigint.Int) Key {
	if small, fits := n.Int64(); fits {
		return k.With(Key(small))
	}
	return k.With(KeyOf(string(n.Big().Bytes()))).With(Key(n.Sign()))
}

// A Table is a persistent map from keys; nil is the empty one. It is a digital
// search tree, which stays shallow because keys are evenly spread.
type Table[V any] struct {
	key      Key
	value    V
	children [4]*Table[V]
}

// Get returns the value under a key.
func (t *Table[V]) Get(key Key) (value V, found bool) {
	for digits := key; t != nil; t, digits = t.children[digits%4], digits/4 {
		if t.key == key {
			return t.value, true
		}
	}
	return value, false
}

// Set returns a table like t but with value under key.
func (t *Table[V]) Set(key Key, value V) *Table[V] {
	root := t
	for link, digits := &root, key; ; digits /= 4 {
		node := &Table[V]{key: key}
		if *link != nil {
			*node = **link
		}
		*link = node
		if node.key == key {
			node.value = value
			return root
		}
		link = &node.children[digits%4]
	}
}
