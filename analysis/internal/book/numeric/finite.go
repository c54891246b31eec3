package numeric

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/syntax"
)

// A FiniteDomain is one that can be written out.
type FiniteDomain struct {
	// Classes are those of which the values are sets, if they are.
	Classes []string
	// Values has all values, or none if there are more than MaxValues. Leq takes their places.
	Values []string
	Leq    func(i, j int) bool
	// Operands head the rows and columns of the tables: the classes, or else all values but ⊥.
	Operands []string
	// Entry is a list of classes, a list of truth values, or one value.
	Entry func(op syntax.Op, i, j int) []string
	// Basic has the values into which a test splits a variable, such as Base(K) of section 5.3.
	Basic []string
	// Initial has, for each of the Names, its values in the basic memories below the
	// initial one (section 5.1). An array is not split, so it has one.
	Names   []string
	Initial [][]string
}

// MaxValues is the size up to which a domain is listed.
const MaxValues = 256

// Operators lists those that have a table, in the order in which they are shown.
func Operators() []syntax.Op {
	return []syntax.Op{
		Negation, syntax.Add, syntax.Sub, syntax.Mul, syntax.Div, syntax.Rem, syntax.Pow,
		syntax.Eq, syntax.Ne, syntax.Lt, syntax.Le, syntax.Gt, syntax.Ge,
	}
}

// OperatorName is the key of an operator's table.
func OperatorName(op syntax.Op) string {
	if op == Negation {
		return "neg"
	}
	return op.String()
}

// Outcomes names the members of the entries of a table over some classes.
func Outcomes(op syntax.Op, classes []string) []string {
	if op.Precedence() == syntax.Comparison {
		return []string{"true", "false"}
	}
	return classes
}

// Finite writes out the analysis' domain.
func (a *Analysis[V]) Finite() (*FiniteDomain, error) {
	listed, ok := a.domain.(interface{ Values() (all, operands []V) })
	if !ok {
		return nil, errors.New("this domain has infinitely many values")
	}
	all, operands := listed.Values()
	if operands == nil {
		return nil, fmt.Errorf("this domain has more than %d values; `bounds` can make K smaller", MaxValues)
	}
	d, f := a.domain, &FiniteDomain{Leq: func(i, j int) bool { return a.domain.Leq(all[i], all[j]) }}
	for _, value := range all {
		f.Values = append(f.Values, d.Format(value))
	}
	write := func(value V) []string { return []string{d.Format(value)} }
	if c, ok := any(d).(*classes); ok {
		f.Classes, write = c.names, func(value V) []string { return c.members(any(value).(ClassSet)) }
	}
	for _, value := range operands {
		f.Operands = append(f.Operands, write(value)...)
	}
	a.listBasic(f, operands)
	f.Entry = func(op syntax.Op, i, j int) []string {
		switch {
		case op == Negation:
			return write(d.Negate(operands[i]))
		case op.Precedence() == syntax.Comparison:
			return ClassSet(d.Compare(op, operands[i], operands[j])).Among(Outcomes(op, nil))
		}
		return write(d.Apply(op, operands[i], operands[j]))
	}
	return f, nil
}

func (a *Analysis[V]) listBasic(f *FiniteDomain, values []V) {
	basic := slices.DeleteFunc(slices.Clone(values), func(value V) bool { return a.domain.Split(value) != nil })
	for _, value := range basic {
		f.Basic = append(f.Basic, a.domain.Format(value))
	}
	m := a.spec.Initial
	if !m.reached {
		return
	}
	f.Names, f.Initial = a.Columns(), make([][]string, len(a.vars))
	for i, v := range a.vars {
		if v.Kind() != ir.Scalar {
			f.Initial[i] = []string{a.About(m, v)}
			continue
		}
		for j, value := range basic {
			if a.domain.Leq(value, m.get(v)[0]) {
				f.Initial[i] = append(f.Initial[i], f.Basic[j])
			}
		}
	}
}

// Values, of a finite Domain, lists all values unless there are too many, and those that head its tables.
func (d *classes) Values() (all, operands []ClassSet) {
	every := ClassSet(1<<len(d.names) - 1)
	for set := ClassSet(0); every < MaxValues && set <= every; set++ {
		all = append(all, set)
	}
	slices.SortStableFunc(all, func(a, b ClassSet) int { return bits.OnesCount16(uint16(a)) - bits.OnesCount16(uint16(b)) })
	return all, every.singletons()
}

func (d *kConstants) Values() (all, operands []KConstant) {
	if all = slices.Concat([]KConstant{noConstant}, d.basic[1:], []KConstant{otherConstant, anyConstant}); len(all) > MaxValues {
		return nil, nil
	}
	return all, all[1:]
}

func (d kIntervals) Values() (all, operands []Interval) {
	ends := slices.Concat([]Bound{MinusInfinity()}, d.k, []Bound{PlusInfinity()})
	if len(ends)*(len(ends)+1)/2-1 > MaxValues {
		return nil, nil
	}
	all = []Interval{Empty()}
	for width := range ends {
		for i, hi := range ends[width:] {
			if a := Range(ends[i], hi); !a.IsEmpty() {
				all = append(all, a)
			}
		}
	}
	return all, all[1:]
}
