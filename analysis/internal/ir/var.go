package ir

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"strings"
	"unique"
)

// VarKind says what a Var holds.
type VarKind uint8

// The kinds of Var.
const (
	Scalar      VarKind = iota // a variable, or a field such as R.fst
	Array                      // the entries of an array
	ArrayLength                // A#; no action changes it
	Channel
	Record // only names its fields: no action or expression mentions it
)

// String returns the word for the kind in messages and in the protocol.
func (k VarKind) String() string {
	return [...]string{Scalar: "variable", Array: "array", ArrayLength: "length", Channel: "channel", Record: "record"}[k]
}

// Var is a variable, array, length or channel. Vars are comparable and cheap
// to copy. The same name in two versions of a file is the same Var, and nothing
// about a Var depends on the edits that led there. The zero Var is "none".
type Var struct{ handle unique.Handle[variable] }

type variable struct {
	name, written string
	kind          VarKind
	size          int64  // the declared length of an array, or 0
	key           uint64 // a hash of the rest; its place in a VarMap
	length        Var    // of an array
}

// NewVar returns the Var that a program without declarations has for name.
func NewVar(name string, kind VarKind) Var { return Declared(name, name, kind, 0) }

// Declared returns a Var that prints as name and is written otherwise, or has a declared length.
func Declared(name, written string, kind VarKind, size int64) Var {
	sum := sha256.Sum256(fmt.Appendf(nil, "%s %s %d %d", name, written, kind, size))
	v := variable{name: name, written: written, kind: kind, size: size, key: binary.BigEndian.Uint64(sum[:])}
	if kind == Array {
		v.length = Declared(name+"#", written+"#", ArrayLength, size)
	}
	return Var{unique.Make(v)}
}

// String returns a name that no other Var of the kind has in the program: a
// variable that shadows x, or differs in shape from an earlier x, is x₂.
func (v Var) String() string { return v.handle.Value().name }

// Written returns the name as it stands in the text, for messages.
func (v Var) Written() string { return v.handle.Value().written }

// Kind returns what the Var holds.
func (v Var) Kind() VarKind { return v.handle.Value().kind }

// IsZero reports whether v is the zero Var.
func (v Var) IsZero() bool { return v == Var{} }

// Length returns A# for an array A.
func (v Var) Length() Var { return v.handle.Value().length }

// Array returns A for a length A#.
func (v Var) Array() Var {
	data := v.handle.Value()
	return Declared(strings.TrimSuffix(data.name, "#"), strings.TrimSuffix(data.written, "#"), Array, data.size)
}

// DeclaredLength returns the length that a MicroC declaration gives an array or its A#.
func (v Var) DeclaredLength() (int64, bool) {
	size := v.handle.Value().size
	return size, size > 0
}

// Compare orders Vars by name, for slices.SortFunc.
func (v Var) Compare(w Var) int {
	return cmp.Or(strings.Compare(v.String(), w.String()), cmp.Compare(v.Kind(), w.Kind()), cmp.Compare(v.key(), w.key()))
}

func (v Var) key() uint64 { return v.handle.Value().key }

// Field returns the variable R.name of a record R.
func (v Var) Field(name string) Var {
	return Declared(v.String()+"."+name, v.Written()+"."+name, Scalar, 0)
}
