package linear

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/verify/generate/linear/cases"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A step takes a state across one edge. Each term that is not linear gets a scratch dimension, with what is known of it.
type step struct {
	*layout
	*cases.Partition
	edge  *system.Edge
	state cases.Set
	named []*logic.Term // what each scratch dimension holds
}

func (l *layout) transfer(edge *system.Edge, state cases.Set, p *cases.Partition) cases.Set {
	if !l.space.Spend(1+len(state)) || len(state) == 0 {
		return nil
	}
	s := &step{layout: l, Partition: p, edge: edge, state: state}
	s.assume(edge.Guard, true)
	unknown := s.update()
	for v := range l.Nodes[edge.From].Live.Minus(l.Nodes[edge.To].Live).All() {
		d := l.dimension[v]
		if d > 0 && !slices.ContainsFunc(edge.Updates, func(u system.Update) bool { return l.dimension[u.Variable.Index] == d }) {
			unknown = append(unknown, d)
		}
	}
	unknown = append(unknown, l.scratch[:len(s.named)]...)
	return s.state.Map(func(shape *cases.Shape) *cases.Shape { return shape.Forget(unknown...) })
}

// update makes the assignments, and returns the dimensions whose new values are not known.
func (s *step) update() (unknown []int) {
	var targets []int
	var values []cases.Form
	for _, update := range s.edge.Updates {
		if d := s.dimension[update.Variable.Index]; d == 0 {
			continue
		} else if value := s.form(update.Value); value == nil {
			unknown = append(unknown, d)
		} else {
			targets, values = append(targets, d), append(values, value)
		}
	}
	assign := func(d int, value cases.Form) {
		s.state = s.state.Map(func(shape *cases.Shape) *cases.Shape { return shape.Assign(d, value) })
	}
	for i, value := range values { // All happen at once, so a value that an earlier one would disturb is set aside.
		if slices.ContainsFunc(targets[:i], func(d int) bool { return !value[d].IsZero() }) {
			if values[i] = s.name(nil); values[i] != nil {
				assign(s.scratch[len(s.named)-1], value)
			}
		}
	}
	for i, d := range targets {
		if values[i] == nil {
			unknown = append(unknown, d)
		} else {
			assign(d, values[i])
		}
	}
	return unknown
}

// assume keeps the part of the state where a formula is true, or false.
func (s *step) assume(f *logic.Term, holds bool) {
	if len(s.state) == 0 {
		return
	}
	switch {
	case f.Kind == logic.Not:
		s.assume(f.Args[0], !holds)
	case f.Kind == logic.And && holds || f.Kind == logic.Or && !holds:
		// A disjunction loses least when all else is known.
		for _, simple := range []bool{true, false} {
			for _, operand := range f.Args {
				if (operand.Kind == logic.AtMostZero || (operand.Kind == logic.IsZero) == holds && operand.Kind != logic.Or && operand.Kind != logic.And) == simple {
					s.assume(operand, holds)
				}
			}
		}
	case f.Kind == logic.And || f.Kind == logic.Or:
		s.either(f.Args, holds)
	case f.Kind == logic.AtMostZero || f.Kind == logic.IsZero:
		s.compare(f, holds)
	}
}

func (s *step) either(operands []*logic.Term, holds bool) {
	before, named := s.state, len(s.named)
	var joined cases.Set
	for _, operand := range operands {
		s.state = before
		if s.assume(operand, holds); len(s.named) > named {
			s.state = s.state.Map(func(shape *cases.Shape) *cases.Shape { return shape.Forget(s.scratch[named:len(s.named)]...) })
			s.named = s.named[:named]
		}
		if slices.Equal(s.state, before) {
			return
		}
		joined = append(joined, s.state...)
	}
	s.state = s.limit(joined)
}

// limit lets a set be wider within an edge than at a node, so that the cases of a test or a division last until they are used.
func (s *step) limit(state cases.Set) cases.Set {
	if len(state) > 4*s.Width {
		return s.Merge(state, s.Width)
	}
	return state
}

func (s *step) compare(f *logic.Term, holds bool) {
	form := s.form(f.Args[0])
	if form == nil {
		return
	}
	var result cases.Set
	for _, shape := range s.state {
		switch {
		case f.Kind == logic.AtMostZero && holds:
			result = append(result, shape.Assume(form.Neg()))
		case f.Kind == logic.AtMostZero:
			result = append(result, shape.Assume(positive(form)))
		case holds:
			result = append(result, shape.AssumeZero(form))
		default:
			result = append(result, shape.Assume(positive(form)), shape.Assume(positive(form.Neg())))
		}
	}
	s.state = s.limit(cases.Of(result...))
}

// form returns an integer term as a linear form, or nil if nothing useful is known of it.
func (s *step) form(t *logic.Term) cases.Form {
	if t.Features&(logic.HasArray|logic.HasFunction|logic.HasIte) != 0 && t.Features&logic.HasDivision == 0 {
		return nil
	}
	constant, coefs, monomials := t.Linear()
	sum := s.space.Constant(constant)
	for i, monomial := range monomials {
		if monomial.Kind == logic.Variable && s.dimension[monomial.Index] > 0 {
			d := s.dimension[monomial.Index]
			sum[d] = sum[d].Add(coefs[i])
			continue
		}
		summand := s.nonlinear(monomial)
		if summand == nil {
			return nil
		}
		sum = sum.Add(summand.Scale(coefs[i]))
	}
	return sum
}

// name returns a new scratch dimension for a term, or nil if there is none left.
func (s *step) name(t *logic.Term) cases.Form {
	if len(s.named) == len(s.scratch) {
		return nil
	}
	s.named = append(s.named, t)
	return s.space.Unit(s.scratch[len(s.named)-1])
}

// positive returns the form that is at least 0 when f > 0.
func positive(f cases.Form) cases.Form { return f.Plus(bigint.New(-1)) }
