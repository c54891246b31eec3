package numeric

import (
	"math/bits"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

// A ClassSet is a set of classes of integers, such as signs: one bit for each.
type ClassSet uint16

// MaxClasses is how many classes a ClassSet has room for.
const MaxClasses = 16

// Equal reports whether two sets are the same.
func (s ClassSet) Equal(t ClassSet) bool { return s == t }

// singletons returns each member of s as a set.
func (s ClassSet) singletons() []ClassSet {
	parts := make([]ClassSet, 0, bits.OnesCount16(uint16(s)))
	for ; s != 0; s &= s - 1 {
		parts = append(parts, s&-s)
	}
	return parts
}

// A Partition sorts all integers into a few classes. It is safe for concurrent use.
type Partition interface {
	Names() []string
	// Number is the class of n, and Abstract those of a range.
	Number(n bigint.Int) ClassSet
	Abstract(r ir.Range) ClassSet
	// Entry is the entry for two classes in the table of an operator. For a comparison it is a Truth.
	Entry(op syntax.Op, i, j int) ClassSet
}

// Negation stands for unary minus among the operators. It ignores its right operand.
const Negation = syntax.NoOp

// OfClasses is the analysis whose values are sets of the classes of any partition, as in section 5.1.
func OfClasses(g *ir.Graph, options Options, p Partition) *Analysis[ClassSet] {
	return newAnalysis(g, options, classesOf(p), oneCell)
}

// classes is the domain of sets of classes.
type classes struct {
	Partition
	names   []string
	indices ClassSet // of the integers that are not negative
}

func classesOf(p Partition) *classes {
	return &classes{p, p.Names(), p.Abstract(ir.Range{Min: new(bigint.Int)})}
}

func (*classes) Bottom() ClassSet             { return 0 }
func (*classes) Leq(a, b ClassSet) bool       { return a&^b == 0 }
func (*classes) Join(a, b ClassSet) ClassSet  { return a | b }
func (d *classes) Negate(a ClassSet) ClassSet { return d.Apply(Negation, a, 1) }

func (d *classes) Compare(op syntax.Op, a, b ClassSet) Truth { return Truth(d.Apply(op, a, b)) }

// Apply lifts a table to each pair of classes.
func (d *classes) Apply(op syntax.Op, a, b ClassSet) (union ClassSet) {
	for ; a != 0; a &= a - 1 {
		for rest := b; rest != 0; rest &= rest - 1 {
			union |= d.Entry(op, bits.TrailingZeros16(uint16(a)), bits.TrailingZeros16(uint16(rest)))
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

func (d *classes) members(a ClassSet) []string { return a.Among(d.names) }

// Among returns the members of s, given the names of all classes.
func (s ClassSet) Among(all []string) []string {
	names := []string{}
	for i, name := range all {
		if s&(1<<i) != 0 {
			names = append(names, name)
		}
	}
	return names
}

func (d *classes) Format(a ClassSet) string { return "{" + strings.Join(d.members(a), ", ") + "}" }
func (d *classes) JSON(a ClassSet) any      { return d.members(a) }
