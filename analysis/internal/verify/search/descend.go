package search

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/internal/bigint"
)

// descend changes a candidate into a model of formulas that the solver could not decide. It moves one number at a time, in strides
// that double while the formulas come nearer to holding (Korel's alternating variable method). It returns nil if it fails.
func descend(tank *fuel.Tank, model *logic.Model, formulas []*logic.Term) *logic.Model {
	var numbers []*logic.Term
	for _, f := range slices.Backward(formulas) {
		f.Variables(func(v *logic.Term) {
			if v.Sort == logic.Int && !slices.Contains(numbers, v) {
				numbers = append(numbers, v)
			}
		})
	}
	total := func() (sum bigint.Int) {
		for _, f := range formulas {
			sum = sum.Add(distance(tank, model, f, true))
		}
		return sum
	}
	best := total()
	move := func(v *logic.Term, stride bigint.Int) bool {
		old := model.Of(v)
		model.Set(v, logic.Value{Int: old.Int.Add(stride)})
		if now := total(); now.Less(best) && !tank.Empty() {
			best = now
			return true
		}
		model.Set(v, old)
		return false
	}
	for moved := true; moved && !best.IsZero(); {
		moved = false
		for _, v := range numbers {
			for _, stride := range []bigint.Int{bigint.New(1), bigint.New(-1)} {
				for ; !best.IsZero() && move(v, stride); stride = stride.Add(stride) {
					moved = true
				}
			}
		}
	}
	if !best.IsZero() {
		return nil
	}
	return model
}

// distance says how far a formula is from having a truth value. It is 0 exactly if it has it.
func distance(tank *fuel.Tank, m *logic.Model, f *logic.Term, wanted bool) (d bigint.Int) {
	one := bigint.New(1)
	switch {
	case f.Kind == logic.Not:
		return distance(tank, m, f.Args[0], !wanted)
	case f.Kind == logic.AtMostZero || f.Kind == logic.IsZero && wanted:
		value, known := evaluate(tank, m, f.Args[0])
		switch {
		case !known:
			return bigint.New(1 << 62)
		case f.Kind == logic.IsZero:
			return value.Int.Abs()
		case wanted:
			return bigint.Max(d, value.Int)
		}
		return bigint.Max(d, one.Sub(value.Int))
	case (f.Kind == logic.And || f.Kind == logic.Or) && f.Size() <= largestTerm:
		for i, arg := range f.Args {
			if part := distance(tank, m, arg, wanted); (f.Kind == logic.And) == wanted {
				d = d.Add(part)
			} else if i == 0 || part.Less(d) {
				d = part
			}
		}
		return d
	case plausible(tank, m, f) == wanted:
		return d
	}
	return one
}
