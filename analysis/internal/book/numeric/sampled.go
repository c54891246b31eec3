package numeric

import (
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

// sampled is a Partition with the best operators: tables like figure 5.3, which it
// fills by trying small integers. So small integers must show all that the
// members of a class can do, as they do for signs and parities.
type sampled struct {
	names   []string
	classOf func(bigint.Int) int
	tables  [syntax.Ge + 1][MaxClasses][MaxClasses]ClassSet
}

// sampleSize is how far from 0 the small integers go.
const sampleSize = 8

func newClasses(classOf func(bigint.Int) int, names ...string) *classes {
	p := &sampled{names: names, classOf: classOf}
	for m := int64(-sampleSize); m <= sampleSize; m++ {
		for n := int64(-sampleSize); n <= sampleSize; n++ {
			p.sample(bigint.New(m), bigint.New(n))
		}
	}
	return classesOf(p)
}

// sample enters what each operator gives for x and y.
func (p *sampled) sample(x, y bigint.Int) {
	i, j := p.classOf(x), p.classOf(y)
	for op := Negation; op <= syntax.Ge; op++ {
		_, outcome := Try(p, op, x, y)
		p.tables[op][i][j] |= outcome
	}
}

// Try applies an operator to two integers. The outcome is the class of the result, or the
// Truth of a comparison. It is empty where the operator is undefined, or its result too large.
func Try(p Partition, op syntax.Op, x, y bigint.Int) (result bigint.Int, outcome ClassSet) {
	switch {
	case op == Negation:
		return x.Neg(), p.Number(x.Neg())
	case op.Precedence() == syntax.Comparison:
		return result, ClassSet(truthOf(op.Holds(x.Cmp(y))))
	}
	result, defined := applyBest(op, Exactly(x), Exactly(y)).Constant()
	if !defined {
		return result, 0
	}
	return result, p.Number(result)
}

func (p *sampled) Names() []string                       { return p.names }
func (p *sampled) Number(n bigint.Int) ClassSet          { return 1 << p.classOf(n) }
func (p *sampled) Entry(op syntax.Op, i, j int) ClassSet { return p.tables[op][i][j] }

// Abstract tries the integers of the range that are nearest to 0.
func (p *sampled) Abstract(r ir.Range) (s ClassSet) {
	var nearest bigint.Int
	if r.Min != nil {
		nearest = bigint.Max(nearest, *r.Min)
	}
	if r.Max != nil {
		nearest = bigint.Min(nearest, *r.Max)
	}
	for offset := int64(-sampleSize); offset <= sampleSize; offset++ {
		if n := nearest.Add(bigint.New(offset)); (ir.Values{r}).Contains(n) {
			s |= p.Number(n)
		}
	}
	return s
}
