// Package simplex decides bounds on linear forms of integer variables, after Dutertre and de Moura,
// "A Fast Linear-Arithmetic Solver for DPLL(T)" (CAV 2006).
//
// It departs from the paper in two ways. A form gets a row of the tableau only once its bounds
// are violated, so premises that play no part cost no pivots. And there are no fractions:
// a nonbasic variable is always an integer, and a row has one denominator.
package simplex

import (
	"slices"

	"github.com/pals-lsp/pals/internal/bigint"
)

// A Var is an integer variable: an original one, or a slack that stands for a form of those.
type Var int32

// An Entry is a summand of a linear form.
type Entry struct {
	Coef bigint.Int
	Var  Var
}

// A Side tells lower bounds from upper ones.
type Side uint8

// The sides.
const (
	Lower Side = iota
	Upper
)

// A Reason is the caller's name for the cause of a bound.
type Reason int32

// A Bound limits a variable on one side, if it is Set.
type Bound struct {
	Value  bigint.Int
	Reason Reason
	age    int32 // its place among the asserted bounds
	Set    bool
}

type status uint8

const (
	nonbasic status = iota
	basic
	dormant // a slack outside the tableau: its value is that of its form
)

type variable struct {
	bounds [2]Bound
	form   []Entry // of a slack
	users  []Var   // of an original: the slacks with a bound whose forms have it

	// A basic variable is Σ row / denominator, and its value is value / denominator.
	value, denominator bigint.Int
	row                []Entry // by ascending Var
	column             []Var   // of a nonbasic variable: the basic ones whose rows have it

	status                  status
	suspect, moved, touched bool // whether it is in the list of that name
}

func (x *variable) bounded() bool { return x.bounds[Lower].Set || x.bounds[Upper].Set }

func (x *variable) fixed() bool {
	return x.bounds[Lower].Set && x.bounds[Upper].Set && x.bounds[Lower].Value.Equal(x.bounds[Upper].Value)
}

// A Tableau holds variables, bounds and an assignment. The zero value is empty.
type Tableau struct {
	vars    []variable
	undo    []change
	suspect []Var // basic variables that may be out of bounds
	moved   []Var // dormant slacks with a new bound, and originals with a new value
	touched []Var // what Restart must look at
	scratch []Entry
	steps   int // not yet charged

	// Conflict has the reasons of bounds that contradict each other, after Assert or Check has failed.
	Conflict []Reason
}

type change struct {
	old  Bound
	v    Var
	side Side
}

var one = bigint.New(1)

// Add returns a new variable: a slack for a form of originals, or an original if the form is empty.
func (t *Tableau) Add(form []Entry) Var {
	n := len(t.vars)
	t.vars = slices.Grow(t.vars, 1)[:n+1]
	x := &t.vars[n]
	*x = variable{form: append(x.form[:0], form...), denominator: one, users: x.users[:0], row: x.row[:0], column: x.column[:0]}
	if len(form) > 0 {
		x.status = dormant
	}
	return Var(n)
}

func (x *variable) slack() bool { return len(x.form) > 0 }

// Clear removes all variables, and keeps their memory.
func (t *Tableau) Clear() {
	t.vars, t.undo, t.suspect, t.moved, t.touched = t.vars[:0], t.undo[:0], t.suspect[:0], t.moved[:0], t.touched[:0]
}

// Form returns what a slack stands for, and nothing for an original.
func (t *Tableau) Form(v Var) []Entry { return t.vars[v].form }

// Bound returns the tightest bound that is asserted.
func (t *Tableau) Bound(v Var, side Side) Bound { return t.vars[v].bounds[side] }

// Fixed reports whether a variable's bounds leave it one value.
func (t *Tableau) Fixed(v Var) bool { return t.vars[v].fixed() }

// Beyond reports whether a value lies strictly on that side of a limit.
func (side Side) Beyond(value, limit bigint.Int) bool {
	if side == Lower {
		return value.Less(limit)
	}
	return limit.Less(value)
}

// Assert adds a bound, unless the opposite one contradicts it.
func (t *Tableau) Assert(v Var, side Side, limit bigint.Int, reason Reason) bool {
	x := &t.vars[v]
	if old := x.bounds[side]; old.Set && !side.Beyond(old.Value, limit) {
		return true
	}
	if opposite := x.bounds[1-side]; opposite.Set && side.Beyond(opposite.Value, limit) {
		t.Conflict = append(t.Conflict[:0], opposite.Reason, reason)
		return false
	}
	if !x.bounded() {
		for _, e := range x.form {
			t.vars[e.Var].users = append(t.vars[e.Var].users, v)
		}
	}
	t.undo = append(t.undo, change{x.bounds[side], v, side})
	x.bounds[side] = Bound{limit, reason, int32(len(t.undo)), true}
	switch {
	case x.status == dormant:
		t.noteMoved(v)
	case x.status == basic:
		t.noteSuspect(v)
	case side.Beyond(x.value, limit):
		t.update(v, limit)
	}
	return true
}

// Mark returns a point to which Backtrack can return.
func (t *Tableau) Mark() int { return len(t.undo) }

// Backtrack retracts the bounds that were asserted since a mark.
func (t *Tableau) Backtrack(mark int) {
	for _, c := range slices.Backward(t.undo[mark:]) {
		x := &t.vars[c.v]
		x.bounds[c.side] = c.old
		if !x.bounded() {
			for _, e := range x.form {
				users := &t.vars[e.Var].users
				*users = (*users)[:len(*users)-1]
			}
		}
	}
	t.undo = t.undo[:mark]
}

// Restart empties the tableau, and keeps the bounds. Small values stay, since they
// satisfy the bounds that earlier checks had in common with the next. Large ones go back towards 0.
func (t *Tableau) Restart() {
	const smallBits = 4
	large := t.touched[:0]
	for _, v := range t.touched {
		x := &t.vars[v]
		value := x.value.Quo(x.denominator)
		x.row, x.column, x.denominator, x.status, x.touched, x.suspect = x.row[:0], x.column[:0], one, nonbasic, false, false
		if x.slack() {
			x.status = dormant
		} else {
			if value.BitLen() > smallBits || len(x.users) == 0 {
				value = bigint.Int{}
			}
			for side, bound := range x.bounds {
				if bound.Set && Side(side).Beyond(value, bound.Value) {
					value = bound.Value
				}
			}
			if x.value = value; value.BitLen() > smallBits {
				large, x.touched = append(large, v), true
			}
		}
		t.noteMoved(v)
	}
	t.steps += len(t.touched)
	t.touched, t.suspect = large, t.suspect[:0]
}

// Value returns the value of a variable. It is exact if all originals are integers.
func (t *Tableau) Value(v Var) bigint.Int {
	x := &t.vars[v]
	switch x.status {
	case nonbasic:
		return x.value
	case basic:
		return x.value.FloorDiv(x.denominator)
	}
	var sum bigint.Int
	for _, e := range x.form {
		sum = sum.Add(e.Coef.Mul(t.Value(e.Var)))
	}
	return sum
}

func (x *variable) fractional() bool {
	return x.status == basic && !x.denominator.Equal(one) && !x.value.Rem(x.denominator).IsZero()
}

func (t *Tableau) noteSuspect(v Var) {
	if x := &t.vars[v]; !x.suspect {
		x.suspect, t.suspect = true, append(t.suspect, v)
	}
}

func (t *Tableau) noteMoved(v Var) {
	if x := &t.vars[v]; !x.moved {
		x.moved, t.moved = true, append(t.moved, v)
	}
}

func (t *Tableau) noteTouched(v Var) {
	if x := &t.vars[v]; !x.touched {
		x.touched, t.touched = true, append(t.touched, v)
	}
}

// changed records that a variable has a new value.
func (t *Tableau) changed(v Var) {
	t.noteTouched(v)
	if t.vars[v].status == basic {
		t.noteSuspect(v)
	}
	if !t.vars[v].slack() {
		t.noteMoved(v)
	}
}
