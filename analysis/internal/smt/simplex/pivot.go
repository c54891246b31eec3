package simplex

import (
	"slices"

	"github.com/pals-lsp/pals/internal/bigint"
)

// position returns where a variable stands in a row, or where it would.
func position(row []Entry, v Var) int {
	low, high := 0, len(row)
	for low < high {
		if middle := (low + high) / 2; row[middle].Var < v {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

// update gives a nonbasic variable a value.
func (t *Tableau) update(v Var, value bigint.Int) {
	x := &t.vars[v]
	delta := value.Sub(x.value)
	x.value = value
	t.changed(v)
	for _, b := range x.column {
		y := &t.vars[b]
		y.value = y.value.Add(delta.Mul(y.row[position(y.row, v)].Coef))
		t.changed(b)
	}
	t.steps += 2 * len(x.column)
}

// addRow makes a dormant slack basic.
func (t *Tableau) addRow(slack Var) {
	x := &t.vars[slack]
	x.status, x.denominator = basic, one
	for _, e := range x.form {
		x.row = slices.Insert(x.row, position(x.row, e.Var), e)
		t.vars[e.Var].column = append(t.vars[e.Var].column, slack)
		t.noteTouched(e.Var)
	}
	for _, e := range x.form {
		if y := &t.vars[e.Var]; y.status == basic {
			y.column = y.column[:0]
			t.substitute(slack, e.Var)
		}
	}
	t.evaluate(slack)
}

// pivot exchanges a basic variable, which gets a value, for a nonbasic one of its row. Unless it
// must keep them, it drops the rows of slacks that were within bounds: examining a form is cheaper than updating a row.
func (t *Tableau) pivot(leaving, entering Var, value bigint.Int, keepRows bool) {
	x, y := &t.vars[leaving], &t.vars[entering]
	// From d x = a y + rest follows a y = d x - rest.
	at := position(x.row, entering)
	a := x.row[at].Coef
	row := slices.Delete(x.row, at, at+1)
	for _, e := range row {
		column := t.vars[e.Var].column
		column[slices.Index(column, leaving)] = entering
	}
	row = slices.Insert(row, position(row, leaving), Entry{x.denominator.Neg(), leaving})
	if a.Sign() > 0 {
		for i := range row {
			row[i].Coef = row[i].Coef.Neg()
		}
	}
	x.row, y.row = y.row[:0], row
	x.status, x.denominator, x.value, x.column = nonbasic, one, value, append(x.column, entering)
	y.status, y.denominator = basic, a.Abs()
	t.changed(leaving)
	t.evaluate(entering)
	for _, b := range y.column {
		switch z := &t.vars[b]; {
		case b == leaving:
		case z.slack() && !z.suspect && !z.fixed() && !keepRows:
			t.dropRow(b, entering)
		default:
			t.substitute(b, entering)
			t.evaluate(b)
		}
	}
	y.column = y.column[:0]
}

// dropRow makes a basic slack dormant. The caller sees to the column of one variable.
func (t *Tableau) dropRow(slack, except Var) {
	x := &t.vars[slack]
	for _, e := range x.row {
		if e.Var != except {
			t.leaveColumn(e.Var, slack)
		}
	}
	x.status, x.row = dormant, x.row[:0]
	t.noteMoved(slack)
}

func (t *Tableau) leaveColumn(v, b Var) {
	column := t.vars[v].column
	last := len(column) - 1
	column[slices.Index(column, b)] = column[last]
	t.vars[v].column = column[:last]
	t.steps += 1 + last/32
}

// substitute replaces a basic variable v by its row, in the row of b. The caller sees to v's column.
func (t *Tableau) substitute(b, v Var) {
	x, y := &t.vars[b], &t.vars[v]
	scale, factor := y.denominator, x.row[position(x.row, v)].Coef
	merged, rest := t.scratch[:0], y.row
	fill := func(e Entry) {
		merged = append(merged, Entry{e.Coef.Mul(factor), e.Var})
		t.vars[e.Var].column = append(t.vars[e.Var].column, b)
	}
	for _, e := range x.row {
		for ; len(rest) > 0 && rest[0].Var < e.Var; rest = rest[1:] {
			fill(rest[0])
		}
		if e.Var == v {
			continue
		}
		coef := e.Coef.Mul(scale)
		if len(rest) > 0 && rest[0].Var == e.Var {
			coef, rest = coef.Add(rest[0].Coef.Mul(factor)), rest[1:]
		}
		if coef.IsZero() {
			t.leaveColumn(e.Var, b)
		} else {
			merged = append(merged, Entry{coef, e.Var})
		}
	}
	for _, e := range rest {
		fill(e)
	}
	x.row, x.denominator, t.scratch = append(x.row[:0], merged...), x.denominator.Mul(scale), merged
	t.steps += (2 + len(merged)) * weight(max(x.denominator.BitLen(), factor.BitLen()))
	x.reduce()
}

// weight is the cost of arithmetic on numbers of a size, in steps.
func weight(bits int) int {
	if words := bits / 32; words > 0 {
		return 16 + words*words/4
	}
	return 1
}

// reduce brings a row to lowest terms.
func (x *variable) reduce() {
	divisor := x.denominator
	for i := 0; i < len(x.row) && !divisor.Equal(one); i++ {
		divisor = bigint.GCD(divisor, x.row[i].Coef)
	}
	if divisor.Equal(one) {
		return
	}
	x.denominator = x.denominator.Quo(divisor)
	for i := range x.row {
		x.row[i].Coef = x.row[i].Coef.Quo(divisor)
	}
}

// evaluate computes the value of a basic variable.
func (t *Tableau) evaluate(b Var) {
	x := &t.vars[b]
	var sum bigint.Int
	for _, e := range x.row {
		if value := t.vars[e.Var].value; !value.IsZero() {
			sum = sum.Add(e.Coef.Mul(value))
		}
	}
	x.value = sum
	t.steps += (2 + len(x.row)) * weight(sum.BitLen()/2)
	t.changed(b)
}
