// Package memo is how pals reuses work between versions of a file.
//
// An edit leaves most statements, and so most regions of the program graph,
// the very same objects. Each carries a Table of results that are pure
// functions of the object and of a key inside the entry. A table therefore
// never changes an answer, and is freed with its owner.
package memo

import "sync/atomic"

// Table holds entries of any types. It is safe for concurrent use.
type Table struct {
	entries atomic.Pointer[[]any] // newest first; replaced, never changed
}

// Of returns the table that a value embeds. Embedded under an unexported alias,
// a table is within reach of this module and no part of the value's API.
func Of(owner interface{ table() *Table }) *Table { return owner.table() }

func (t *Table) table() *Table { return t }

// Find returns the newest entry of type E that matches.
// Each user declares its own E, best a pointer to an immutable struct.
func Find[E any](table *Table, matches func(E) bool) (E, bool) {
	if entries := table.entries.Load(); entries != nil {
		for _, entry := range *entries {
			if e, ok := entry.(E); ok && matches(e) {
				return e, true
			}
		}
	}
	var none E
	return none, false
}

// Add stores an entry, and keeps only the newest capacity entries of its type.
// Of two concurrent additions one may be lost, which costs only time.
func Add[E any](table *Table, entry E, capacity int) {
	var old []any
	if entries := table.entries.Load(); entries != nil {
		old = *entries
	}
	kept := append(make([]any, 0, len(old)+1), entry)
	for _, other := range old {
		if _, sameType := other.(E); sameType {
			if capacity--; capacity <= 0 {
				continue
			}
		}
		kept = append(kept, other)
	}
	table.entries.Store(&kept)
}
