package relational

import (
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/book/numeric"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/cases"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/congruence"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/goal"
	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/bigint"
)

// An origin is what a file says of its initial memory.
type origin struct {
	init         []ir.InitialMemory
	precondition *ir.Claim
}

// initial returns the part of s in which a run can start.
func (d *domain) initial(o origin, s cases.Set) cases.Set {
	var all cases.Set
	for _, alternative := range o.init {
		part := s
		for dimension := range d.monomials {
			part = d.limit(d.restrict(part, dimension, alternative))
		}
		all = d.Join(all, part)
	}
	if o.precondition != nil {
		all, _ = goal.Split(d, o.precondition.Condition, all, goal.Holds, nil)
	}
	return all
}

func (d *domain) restrict(s cases.Set, dimension int, memory ir.InitialMemory) cases.Set {
	a := d.atomAt(dimension)
	if a == nil || a.kind > cell {
		return s
	}
	if a.kind == initial {
		same := d.unit(dimension).Sub(d.form(single(monomial{d.variable(a.v)})))
		return s.Map(func(s *cases.Shape) *cases.Shape { return s.AssumeZero(same) })
	}
	restriction, stated := memory.Find(a.v)
	values := restriction.Values
	if a.kind == cell && a.x.isConstant() {
		if index, small := d.form(a.x)[0].Int64(); small && 0 <= index && index < int64(len(restriction.Entries)) {
			values = restriction.Entries[index]
		}
	}
	if !stated {
		return s
	}
	var union cases.Set
	for _, r := range values {
		union = d.limit(slices.Concat(union, s.Map(func(s *cases.Shape) *cases.Shape {
			s = s.AssumeWithin(d.unit(dimension), modest(numeric.Hull(r)))
			switch r.Parity {
			case ir.Even:
				return s.AssumeClass(dimension, congruence.Of(bigint.Int{}, bigint.New(2)))
			case ir.Odd:
				return s.AssumeClass(dimension, congruence.Of(one, bigint.New(2)))
			default:
				return s
			}
		})))
	}
	return union
}
