package numeric

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

// ConstantsK is constant propagation for the constants in K only, with † for all
// the others. That makes Basic finite, so tests can refine (teaser 5.32).
func ConstantsK(g *ir.Graph, options Options) *Analysis[KConstant] {
	k := kOf(g)
	a := newAnalysis(g, options, newKConstants(k), cellPerEntry)
	a.parameters = k.String()
	return a
}

// A KConstant is the place of a constant in K, or one of three other values.
type KConstant int

const (
	noConstant    KConstant = -1 - iota // ⊥
	otherConstant                       // †
	anyConstant                         // ⊤
)

// Equal reports whether two values are the same.
func (c KConstant) Equal(d KConstant) bool { return c == d }

// kConstants is the flat lattice over K ∪ {†}. It computes on the intervals that make up a value.
type kConstants struct {
	k kSet
	// integers is all integers in pieces, and others is the pieces outside K.
	integers, others []Interval
	basic            []KConstant
}

func newKConstants(k kSet) *kConstants {
	d := &kConstants{k: k, basic: []KConstant{otherConstant}}
	from := MinusInfinity()
	for i, n := range k {
		d.others = append(d.others, pieces(Range(from, n.Plus(-1)))...)
		d.integers, d.basic = append(d.integers, Range(n, n)), append(d.basic, KConstant(i))
		from = n.Plus(1)
	}
	d.others = append(d.others, pieces(Range(from, PlusInfinity()))...)
	d.integers = slices.Concat(d.others, d.integers)
	return d
}

// pieces takes the small integers of a gap in K one by one, for an operator
// loses precision on a longer interval: 2 * [1, 2] seems to hold 3.
func pieces(gap Interval) []Interval {
	const small = 16
	all := []Interval{gap.Meet(AtMost(-small - 1)), gap.Meet(AtLeast(small + 1))}
	for n := int64(-small); n <= small; n++ {
		all = append(all, gap.Meet(Between(n, n)))
	}
	return slices.DeleteFunc(all, Interval.IsEmpty)
}

// con returns intervals whose union is what c describes.
func (d *kConstants) con(c KConstant) []Interval {
	switch c {
	case noConstant:
		return nil
	case otherConstant:
		return d.others
	case anyConstant:
		return d.integers
	default:
		return d.integers[len(d.others):][c : c+1]
	}
}

func (d *kConstants) abs(a Interval) KConstant {
	i, _ := d.k.find(a.Lo)
	switch _, single := a.Constant(); {
	case a.IsEmpty():
		return noConstant
	case i == len(d.k) || a.Hi.Less(d.k[i]):
		return otherConstant
	case single:
		return KConstant(i)
	}
	return anyConstant
}

func (*kConstants) Bottom() KConstant       { return noConstant }
func (*kConstants) Leq(a, b KConstant) bool { return a == b || a == noConstant || b == anyConstant }

func (d *kConstants) Join(a, b KConstant) KConstant {
	switch {
	case d.Leq(a, b):
		return b
	case d.Leq(b, a):
		return a
	}
	return anyConstant
}

func (d *kConstants) Number(n bigint.Int) KConstant { return d.abs(Exactly(n)) }
func (d *kConstants) Abstract(r ir.Range) KConstant { return d.abs(Hull(r)) }

func (d *kConstants) Negate(a KConstant) KConstant {
	return d.apply(syntax.Sub, []Interval{Between(0, 0)}, d.con(a))
}

func (d *kConstants) Apply(op syntax.Op, a, b KConstant) KConstant {
	return d.apply(op, d.con(a), d.con(b))
}

func (d *kConstants) apply(op syntax.Op, xs, ys []Interval) KConstant {
	result := noConstant
	for _, x := range xs {
		for _, y := range ys {
			if result = d.Join(result, d.abs(applyBest(op, x, y))); result == anyConstant {
				return result
			}
		}
	}
	return result
}

// Compare needs no pieces: † and ⊤ both reach past every constant on either side.
func (d *kConstants) Compare(op syntax.Op, a, b KConstant) Truth {
	switch {
	case a == noConstant || b == noConstant:
		return 0
	case a >= 0 && b >= 0:
		return truthOf(op.Holds(d.k[a].Cmp(d.k[b])))
	case d.Leq(a, b) || d.Leq(b, a):
		return tt | ff
	}
	return truthOf(op.Holds(-1)) | truthOf(op.Holds(1))
}

func (d *kConstants) MayIndex(a KConstant, last Bound) bool {
	return slices.ContainsFunc(d.con(a), func(x Interval) bool { return !x.Meet(Range(Bound{}, last)).IsEmpty() })
}

func (d *kConstants) Split(a KConstant) []KConstant {
	if a != anyConstant {
		return nil
	}
	return d.basic
}

func (d *kConstants) Format(a KConstant) string {
	if a >= 0 {
		return d.k[a].String()
	}
	return [...]string{"⊥", "†", "⊤"}[noConstant-a]
}

func (d *kConstants) JSON(a KConstant) any { return d.Format(a) }
