package interp

import (
	"maps"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
)

// SupplyLengths adds what the memory lacks of the arrays and variables in each `init A# = n`,
// so that they agree, and returns what it added. If it finds no such values it adds none.
func (m *Memory) SupplyLengths(p *ir.Program, init ir.InitialMemory) (added []ir.Var) {
	values, ok := m.fitLengths(p, init)
	if !ok {
		return nil
	}
	for _, v := range slices.SortedFunc(maps.Keys(values), ir.Var.Compare) {
		if m.Has(v) {
			continue
		}
		added = append(added, v)
		m.Supply(v, init)
		if v.Kind() == ir.Scalar {
			m.Variables[v] = values[v]
		} else {
			m.Arrays[v].length, _ = values[v].Int64()
		}
	}
	return added
}

// measures holds the values of variables and the lengths of arrays.
type measures map[ir.Var]bigint.Int

// fitLengths looks for measures that extend the memory and satisfy the program's Lengths.
// It is complete if the memory lacks none; otherwise it tries small values first.
func (m *Memory) fitLengths(p *ir.Program, init ir.InitialMemory) (measures, bool) {
	if len(p.Settings.Lengths) == 0 {
		return nil, true
	}
	allowed := map[ir.Var]ir.Values{}
	for _, r := range init {
		if r.Var.Kind() == ir.ArrayLength {
			allowed[r.Var.Array()] = r.Values
		} else if r.Var.Kind() == ir.Scalar {
			allowed[r.Var] = r.Values
		}
	}
	const counted, largest = 32, 1 << 40
	for guess := int64(0); guess < largest; guess = max(guess+1, guess/counted*counted*2) {
		f := fitting{memory: m, allowed: allowed, guess: guess, measures: measures{}}
		if ok := f.fit(p.Settings.Lengths); ok || !f.guessed {
			return f.measures, ok
		}
	}
	return nil, false
}

// fitting is one try, in which what nothing determines is as near to guess as `init` allows.
type fitting struct {
	memory  *Memory
	allowed map[ir.Var]ir.Values
	guess   int64
	guessed bool
	measures
}

func (f *fitting) fit(lengths []ir.GivenLength) bool {
	for _, length := range slices.Backward(lengths) { // from the arrays that are known to their variables
		if f.known(length.Array) {
			f.solve(length)
		}
	}
	for _, length := range lengths {
		value := f.value(length.Value)
		if f.known(length.Array) && !f.measures[length.Array].Equal(value) {
			return false
		}
		f.measures[length.Array] = value
	}
	for v, value := range f.measures {
		n, fits := value.Int64()
		if values, restricted := f.allowed[v]; restricted && !values.Contains(value) || v.Kind() == ir.Array && (!fits || n < 1) {
			return false
		}
	}
	return true
}

// known reports whether v has its measure, which the memory or `init` may fix.
func (f *fitting) known(v ir.Var) bool {
	if _, known := f.measures[v]; known {
		return true
	}
	value, known := f.allowed[v].Single()
	if given, has := f.memory.Variables[v]; has {
		value, known = given, true
	} else if array := f.memory.Arrays[v]; array != nil {
		value, known = bigint.New(array.Len()), true
	}
	if known {
		f.measures[v] = value
	}
	return known
}

// solve gives the last unknown of a formula the value that makes it the array's length, if it is linear in it.
func (f *fitting) solve(length ir.GivenLength) {
	var unknown ir.Var
	length.Value.Uses(func(v ir.Var) {
		if !f.known(v) {
			unknown = v
		}
	})
	if unknown.IsZero() {
		return
	}
	at := func(n bigint.Int) bigint.Int {
		f.measures[unknown] = n
		return f.value(length.Value)
	}
	wanted, base := f.measures[length.Array], at(bigint.New(0))
	if slope := at(bigint.New(1)).Sub(base); slope.IsZero() || !at(wanted.Sub(base).Quo(slope)).Equal(wanted) {
		delete(f.measures, unknown)
	}
}

func (f *fitting) value(formula *ir.Expr) bigint.Int {
	e := evaluator{memory: NewMemory()}
	formula.Uses(func(v ir.Var) {
		if !f.known(v) {
			values, restricted := f.allowed[v]
			if !restricted {
				values = ir.AnyValue()
			}
			f.measures[v], f.guessed = Simplest(values, f.guess), true
		}
		if n, _ := f.measures[v].Int64(); v.Kind() == ir.Array {
			e.memory.Arrays[v] = NewArray(n, bigint.Int{})
		} else {
			e.memory.Variables[v] = f.measures[v]
		}
	})
	if value := e.number(formula); e.halted == "" {
		return value
	}
	return bigint.Int{} // too large, and like 0 no length
}
