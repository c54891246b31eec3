package datalog

import "slices"

// A symbol is an interned element of the universe.
type symbol uint32

// A row numbers the tuples of a relation from 1, in the order of their arrival.
type row uint32

const noRow row = 0

// A relation is a set of tuples that only grows. The tuples lie end to end in
// one slice, so a million of them are one object to the garbage collector.
type relation struct {
	arity   int
	size    row
	symbols []symbol
	set     table // on all columns

	// Tuples up to settled have been joined with one another; the later ones
	// are the delta of semi-naive evaluation.
	settled row
	indexes []*index
}

func newRelation(arity int) *relation {
	all := make([]int, arity)
	for column := range all {
		all[column] = column
	}
	return &relation{arity: arity, set: newTable(all)}
}

func (r *relation) tuple(at row) []symbol {
	end := int(at) * r.arity
	return r.symbols[end-r.arity : end]
}

// find returns the row that holds tuple, or noRow.
func (r *relation) find(tuple []symbol) row { return *r.set.slot(r, tuple) }

// add inserts a copy of tuple, and reports whether it is new.
func (r *relation) add(tuple []symbol) bool {
	slot := r.set.slot(r, tuple)
	if *slot != noRow {
		return false
	}
	if len(r.symbols)+r.arity > cap(r.symbols) {
		r.symbols = slices.Grow(r.symbols, len(r.symbols)+r.arity) // append would copy four times as much
	}
	r.symbols = append(r.symbols, tuple...)
	r.size++
	r.set.put(r, slot, r.size)
	return true
}

// index returns the relation's index on these columns.
func (r *relation) index(columns []int) *index {
	for _, existing := range r.indexes {
		if slices.Equal(existing.columns, columns) {
			return existing
		}
	}
	created := &index{table: newTable(columns), earlier: []row{noRow}}
	r.indexes = append(r.indexes, created)
	return created
}

// An index chains the settled rows that agree on some columns. It is brought
// up to date when it is read, so one that is never read costs nothing.
type index struct {
	table         // from a key to the last row that has it
	earlier []row // from a row to the one before it with the same key
}

// missing counts the settled rows that the index has not seen.
func (x *index) missing(r *relation) int { return int(r.settled) + 1 - len(x.earlier) }

func (x *index) update(r *relation) {
	for at := row(len(x.earlier)); at <= r.settled; at++ {
		slot := x.slot(r, x.keyOf(r.tuple(at)))
		x.earlier = append(x.earlier, *slot)
		x.put(r, slot, at)
	}
}

// A table is a hash table, with linear probing, from the values in some
// columns to a row. It stores no keys: it reads them from the relation.
type table struct {
	columns []int
	slots   []row // a power of two long, and at most half full
	used    int
	key     []symbol // keyOf's result
}

func newTable(columns []int) table {
	return table{columns: columns, slots: make([]row, 2), key: make([]symbol, len(columns))}
}

// keyOf projects a tuple on the table's columns. The next call overwrites the result.
func (t *table) keyOf(tuple []symbol) []symbol { return gather(t.key, tuple, t.columns) }

// slot returns the slot for key, which holds noRow if the key is absent.
func (t *table) slot(r *relation, key []symbol) *row {
	for i := hash(key); ; i++ {
		slot := &t.slots[i&uint64(len(t.slots)-1)]
		if *slot == noRow || t.hasKey(r.tuple(*slot), key) {
			return slot
		}
	}
}

func (t *table) hasKey(tuple, key []symbol) bool {
	for i, column := range t.columns {
		if tuple[column] != key[i] {
			return false
		}
	}
	return true
}

// put stores a row in the slot for its key.
func (t *table) put(r *relation, slot *row, at row) {
	if *slot == noRow {
		t.used++
	}
	*slot = at
	if 2*t.used <= len(t.slots) {
		return
	}
	// Going through the rows in order reads memory in order, and leaves the
	// last row of each key in its slot.
	t.slots = make([]row, 2*len(t.slots))
	for old := row(1); old <= at; old++ {
		*t.slot(r, t.keyOf(r.tuple(old))) = old
	}
}

// hash mixes by multiplying with 2⁶⁴ divided by the golden ratio.
func hash(key []symbol) uint64 {
	var h uint64
	for _, s := range key {
		h = (h + uint64(s) + 1) * 0x9E3779B97F4A7C15
		h ^= h >> 32
	}
	return h
}

// gather fills into with the elements of from at the given positions.
func gather(into, from []symbol, positions []int) []symbol {
	for i, position := range positions {
		into[i] = from[position]
	}
	return into
}
