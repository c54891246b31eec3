package witness

import (
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/interp"
	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/bigint"
)

// longestShrunk is the length past which a list is left as it is.
const longestShrunk = 200

// A shrinker makes a witness small: short lists, and numbers near 0.
type shrinker struct {
	*explorer
	goal   Goal
	best   *Witness
	perRun int // interpreter work
	left   int
}

// try returns the witness that has other values for v, if that is one.
func (s *shrinker) try(v ir.Var, values []bigint.Int) *Witness {
	if s.left < s.perRun {
		return nil
	}
	input := s.best.Input
	input.Memory = input.Memory.Clone()
	switch v.Kind() {
	case ir.Array:
		input.Memory.Arrays[v] = interp.ArrayOf(values...)
	case ir.Channel:
		input.Memory.Channels[v] = values
	default:
		input.Memory.Variables[v] = values[0]
	}
	w, work := s.replay(s.goal, input, s.perRun)
	s.left -= work + 300
	return w
}

// valuesOf returns the best values so far, as a list, or nil if they are too many.
func (s *shrinker) valuesOf(v ir.Var) (values []bigint.Int) {
	m := s.best.Input.Memory
	list := m.Arrays[v]
	if v.Kind() == ir.Scalar {
		return []bigint.Int{m.Variables[v]}
	} else if list == nil {
		list = interp.ArrayOf(m.Channels[v]...)
	}
	for i := range list.Len() {
		if list.Len() > longestShrunk {
			break
		}
		values = append(values, list.At(i))
	}
	return values
}

func (s *shrinker) shrink() {
	for progress := true; progress && s.left >= s.perRun; {
		progress = false
		for _, v := range s.best.Input.Memory.Vars() {
			for s.shrinkOnce(v) {
				progress = true
			}
		}
	}
}

func (s *shrinker) shrinkOnce(v ir.Var) bool {
	values := s.valuesOf(v)
	accept := func(smaller []bigint.Int) bool {
		w := s.try(v, smaller)
		if w != nil {
			s.best = w
		}
		return w != nil
	}
	_, declared := v.DeclaredLength()
	if n := len(values); !declared && (n > 1 || n == 1 && v.Kind() == ir.Channel) {
		if n > 3 && accept(values[:n/2]) || accept(values[:n-1]) || n > 1 && accept(values[1:]) || n > 2 && accept(values[2:]) {
			return true
		}
	}
	for i, value := range values {
		for _, nearer := range nearerZero(value) {
			if accept(slices.Replace(slices.Clone(values), i, i+1, nearer)) {
				return true
			}
		}
	}
	return false
}

// nearerZero returns a few numbers that are simpler than n, the simplest first.
func nearerZero(n bigint.Int) []bigint.Int {
	sign := bigint.New(int64(n.Sign()))
	candidates := []bigint.Int{{}, sign, n.Quo(bigint.New(2)), n.Sub(sign), n.Abs()}
	return slices.DeleteFunc(slices.CompactFunc(candidates, bigint.Int.Equal), n.Equal)
}

// dependsOn reports whether the goal needs the value of v: it does not if it also
// happens with values far to both sides, even and odd, and with those of other inputs.
func (s *shrinker) dependsOn(v ir.Var) bool {
	values := s.valuesOf(v)
	if s.left = max(s.left, shrinking/16); v.Kind() == ir.Array || len(values) == 0 {
		return true
	}
	if v.Kind() == ir.Scalar && slices.ContainsFunc(s.someValues(), func(other bigint.Int) bool {
		return !other.Equal(values[0]) && s.try(v, []bigint.Int{other}) == nil
	}) {
		return true
	}
	return slices.ContainsFunc([]int64{1000, -1000, 1001, -1001}, func(offset int64) bool {
		moved := make([]bigint.Int, len(values))
		for i, value := range values {
			moved[i] = value.Add(bigint.New(offset))
		}
		return s.try(v, moved) == nil
	})
}

// someValues returns the first few distinct numbers in the best input.
func (s *shrinker) someValues() (some []bigint.Int) {
	const few = 3
	vars := s.best.Input.Memory.Vars()
	for _, v := range vars[:min(len(vars), mostRelevant)] {
		for _, value := range s.valuesOf(v) {
			if len(some) < few && !slices.ContainsFunc(some, value.Equal) {
				some = append(some, value)
			}
		}
	}
	return some
}
