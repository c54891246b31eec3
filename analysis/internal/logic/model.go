package logic

import (
	"maps"
	"strconv"

	"github.com/pals-lsp/pals/internal/bigint"
)

// A Model gives every variable a value: where it says nothing, 0, false or an array of zeros.
type Model struct {
	// Values is indexed by the variables' numbers.
	Values []Value
	// functions has the values at unspecified points. The others are 0.
	functions map[string]bigint.Int
}

// A Value is that of a term of any sort. A formula's Int is 1 if it is true, and otherwise 0.
type Value struct {
	Int   bigint.Int
	Array *Entries
}

// Entries is the value of an array. A nil one holds zeros.
type Entries struct {
	Default bigint.Int
	Set     map[int64]bigint.Int
}

// At returns an entry.
func (e *Entries) At(index bigint.Int) bigint.Int {
	if e == nil {
		return bigint.Int{}
	}
	if i, fits := index.Int64(); fits {
		if value, set := e.Set[i]; set {
			return value
		}
	}
	return e.Default
}

// Clone returns a copy that can be changed.
func (e *Entries) Clone() *Entries {
	if e == nil || e.Set == nil {
		return &Entries{Default: e.At(bigint.Int{}), Set: map[int64]bigint.Int{}}
	}
	return &Entries{e.Default, maps.Clone(e.Set)}
}

// Of returns the value of a variable.
func (m *Model) Of(variable *Term) Value {
	if int(variable.Index) < len(m.Values) {
		return m.Values[variable.Index]
	}
	return Value{}
}

// Set gives a variable a value.
func (m *Model) Set(variable *Term, value Value) {
	if missing := int(variable.Index) + 1 - len(m.Values); missing > 0 {
		m.Values = append(m.Values, make([]Value, missing)...)
	}
	m.Values[variable.Index] = value
}

// Define gives a function a value at a point where it is not Specified.
func (m *Model) Define(f Function, args []bigint.Int, value bigint.Int) {
	if m.functions == nil {
		m.functions = map[string]bigint.Int{}
	}
	m.functions[point(f, args)] = value
}

func (m *Model) apply(f Function, args []bigint.Int) (bigint.Int, bool) {
	if f.Specified(args) {
		return f.Of(args)
	}
	return m.functions[point(f, args)], true
}

func point(f Function, args []bigint.Int) string {
	key := strconv.Itoa(int(f))
	for _, arg := range args {
		key += " " + arg.String()
	}
	return key
}
