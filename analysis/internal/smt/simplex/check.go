package simplex

import (
	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/internal/bigint"
)

// Check looks for rational values within the bounds. It returns false if there are none,
// and true if it has found some or the tank is empty.
func (t *Tableau) Check(tank *fuel.Tank) bool {
	// Bland's rule ensures termination, but sparse pivots are quicker while they last.
	const blandAfter = 64
	for pivots := 0; ; pivots++ {
		v, side, found := t.violated()
		if !found && t.wake() {
			v, side, found = t.violated()
		}
		steps := t.steps
		t.steps = 0
		if !tank.Spend(steps) || !found {
			return true
		}
		bland := pivots > blandAfter+len(t.touched)
		entering, found := t.entering(v, side, bland)
		if !found {
			t.explain(v, side)
			return false
		}
		t.pivot(v, entering, t.vars[v].bounds[side].Value, bland)
	}
}

// violated returns the first basic variable that is out of bounds.
func (t *Tableau) violated() (first Var, side Side, found bool) {
	t.steps += len(t.suspect)
	still := t.suspect[:0]
	for _, v := range t.suspect {
		x := &t.vars[v]
		s, out := x.outside(x.value, x.denominator)
		if x.suspect = out && x.status == basic; x.suspect {
			still = append(still, v)
			if !found || v < first {
				first, side, found = v, s, true
			}
		}
	}
	t.suspect = still
	return first, side, found
}

// outside returns the side on which a fraction is beyond the variable's bounds.
func (x *variable) outside(numerator, denominator bigint.Int) (Side, bool) {
	if b := &x.bounds[Lower]; b.Set && numerator.Less(b.Value.Mul(denominator)) {
		return Lower, true
	}
	b := &x.bounds[Upper]
	return Upper, b.Set && b.Value.Mul(denominator).Less(numerator)
}

// wake gives a row to each dormant slack that may be out of bounds, and reports whether there was one.
func (t *Tableau) wake() bool {
	for _, v := range t.moved {
		x := &t.vars[v]
		x.moved = false
		if x.slack() {
			t.examine(v)
		}
		for _, user := range x.users {
			if !t.vars[user].moved {
				t.examine(user)
			}
		}
	}
	t.moved = t.moved[:0]
	return len(t.suspect) > 0
}

func (t *Tableau) examine(slack Var) {
	x := &t.vars[slack]
	if x.status != dormant || !x.bounded() {
		return
	}
	t.steps += len(x.form)
	if _, out := x.outside(t.fraction(x.form)); out {
		t.addRow(slack)
	}
}

// fraction returns the value of a form of originals.
func (t *Tableau) fraction(form []Entry) (numerator, denominator bigint.Int) {
	denominator = one
	for _, e := range form {
		x := &t.vars[e.Var]
		summand := e.Coef.Mul(x.value)
		if !x.denominator.Equal(denominator) {
			common := bigint.GCD(denominator, x.denominator)
			scale := x.denominator.Quo(common)
			numerator, summand, denominator = numerator.Mul(scale), summand.Mul(denominator.Quo(common)), denominator.Mul(scale)
			t.steps += 2 * weight(denominator.BitLen())
		}
		numerator = numerator.Add(summand)
	}
	return numerator, denominator
}

// blocking returns the side of an entry's variable that it must move towards, to bring the row back from a side.
func blocking(e Entry, side Side) Side {
	if e.Coef.Sign() > 0 {
		return 1 - side
	}
	return side
}

// entering returns a nonbasic variable that can move so as to bring a basic one back from a side.
func (t *Tableau) entering(v Var, side Side, bland bool) (best Var, found bool) {
	least := 0
	t.steps += len(t.vars[v].row)
	for _, e := range t.vars[v].row {
		y := &t.vars[e.Var]
		if bound := &y.bounds[blocking(e, side)]; bound.Set && bound.Value.Equal(y.value) {
			continue
		}
		if bland {
			return e.Var, true
		}
		// A small coefficient keeps values integral, and a short column the tableau sparse.
		cost := 8*e.Coef.BitLen() + 2*len(y.column) + len(y.users)
		if y.bounded() {
			cost += 2
		}
		if !found || cost <= least {
			best, least, found = e.Var, cost, true
		}
	}
	return best, found
}

// explain sets Conflict to the bounds that keep a basic variable beyond a side.
func (t *Tableau) explain(v Var, side Side) {
	t.Conflict = append(t.Conflict[:0], t.vars[v].bounds[side].Reason)
	for _, e := range t.vars[v].row {
		t.Conflict = append(t.Conflict, t.vars[e.Var].bounds[blocking(e, side)].Reason)
	}
}
