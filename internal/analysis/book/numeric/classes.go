package numeric

import (
	"math/bits"
	"strings"

	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

// A ClassSet is a set of at most eight classes of integers, such as signs: one bit for each.
type ClassSet uint8

// Equal reports whether two sets are the same.
func (s ClassSet) Equal(t ClassSet) bool { return s == t }

// singletons returns each member of s as a set.
func (s ClassSet) singletons() []ClassSet {
	parts := make([]ClassSet, 0, bits.OnesCount8(uint8(s)))
	for ; s != 0; s &= s - 1 {
		parts = append(parts, s&-s)
	}
	return parts
}

// classes is the domain of sets of classes, for a way to sort all integers into a
// few classes. Its operators are the best ones: tables like figure 5.3, which it
// fills by trying small integers. So small integers must show all that the
// members of a class can do, as they do for signs and parities.
type classes struct {
	names   []string
	classOf func(bigint.Int) int

	negated [8]ClassSet
	tables  [syntax.Ge + 1][8][8]uint8 // of a ClassSet or a Truth
	indices ClassSet                   // of the integers that are not negative
}

// sampleSize is how far from 0 the small integers go.
const sampleSize = 8

func newClasses(classOf func(bigint.Int) int, names ...string) *classes {
	d := &classes{names: names, classOf: classOf}
	for m := int64(-sampleSize); m <= sampleSize; m++ {
		x := bigint.New(m)
		d.negated[classOf(x)] |= d.Number(x.Neg())
		d.indices |= d.Number(x.Abs())
		for n := int64(-sampleSize); n <= sampleSize; n++ {
			d.sample(x, bigint.New(n))
		}
	}
	return d
}

// sample enters what each operator gives for x and y.
func (d *classes) sample(x, y bigint.Int) {
	i, j := d.classOf(x), d.classOf(y)
	for op := syntax.Pow; op <= syntax.Ge; op++ {
		if op.Precedence() == syntax.Comparison {
			d.tables[op][i][j] |= uint8(truthOf(op.Holds(x.Cmp(y))))
		} else if result, defined := applyBest(op, Exactly(x), Exactly(y)).Constant(); defined {
			d.tables[op][i][j] |= uint8(d.Number(result))
		}
	}
}

func (*classes) Bottom() ClassSet               { return 0 }
func (*classes) Leq(a, b ClassSet) bool         { return a&^b == 0 }
func (*classes) Join(a, b ClassSet) ClassSet    { return a | b }
func (d *classes) Number(n bigint.Int) ClassSet { return 1 << d.classOf(n) }

// Abstract tries the integers of the range that are nearest to 0.
func (d *classes) Abstract(r ir.Range) (s ClassSet) {
	var nearest bigint.Int
	if r.Min != nil {
		nearest = bigint.Max(nearest, *r.Min)
	}
	if r.Max != nil {
		nearest = bigint.Min(nearest, *r.Max)
	}
	for offset := int64(-sampleSize); offset <= sampleSize; offset++ {
		if n := nearest.Add(bigint.New(offset)); (ir.Values{r}).Contains(n) {
			s |= d.Number(n)
		}
	}
	return s
}

func (d *classes) Negate(a ClassSet) (s ClassSet) {
	for ; a != 0; a &= a - 1 {
		s |= d.negated[bits.TrailingZeros8(uint8(a))]
	}
	return s
}

func (d *classes) Apply(op syntax.Op, a, b ClassSet) ClassSet { return ClassSet(d.lift(op, a, b)) }
func (d *classes) Compare(op syntax.Op, a, b ClassSet) Truth  { return Truth(d.lift(op, a, b)) }

// lift applies a table to each pair of classes.
func (d *classes) lift(op syntax.Op, a, b ClassSet) (union uint8) {
	for ; a != 0; a &= a - 1 {
		for rest := b; rest != 0; rest &= rest - 1 {
			union |= d.tables[op][bits.TrailingZeros8(uint8(a))][bits.TrailingZeros8(uint8(rest))]
		}
	}
	return union
}

// MayIndex ignores the length, as section 5.1 does.
func (d *classes) MayIndex(a ClassSet, _ Bound) bool { return a&d.indices != 0 }

func (*classes) Split(a ClassSet) []ClassSet {
	if a&(a-1) == 0 {
		return nil
	}
	return a.singletons()
}

func (d *classes) members(a ClassSet) []string {
	names := []string{}
	for i, name := range d.names {
		if a&(1<<i) != 0 {
			names = append(names, name)
		}
	}
	return names
}

func (d *classes) Format(a ClassSet) string { return "{" + strings.Join(d.members(a), ", ") + "}" }
func (d *classes) JSON(a ClassSet) any      { return d.members(a) }
