package interp

import (
	"math"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
)

// Simplest returns the member of a set that is nearest to target, and of two the greater.
func Simplest(values ir.Values, target int64) bigint.Int {
	var best bigint.Int
	distance := func(n bigint.Int) bigint.Int { return n.Sub(bigint.New(target)).Abs() }
	for i, r := range values {
		n := bigint.New(target)
		if r.Min != nil {
			n = bigint.Max(n, *r.Min)
		}
		if r.Max != nil {
			n = bigint.Min(n, *r.Max)
		}
		if !values[i : i+1].Contains(n) { // the wrong parity
			n = n.Add(bigint.New(1))
		}
		if order := distance(n).Cmp(distance(best)); i == 0 || order < 0 || order == 0 && best.Less(n) {
			best = n
		}
	}
	return best
}

// ShortestLength returns the least length that an array may have.
func ShortestLength(init ir.InitialMemory, array ir.Var) int64 {
	if length, declared := array.DeclaredLength(); declared {
		return length
	}
	restriction, _ := init.Find(array.Length())
	positive := slices.DeleteFunc(slices.Clone(restriction.Values), func(r ir.Range) bool { return r.Max != nil && r.Max.Sign() <= 0 })
	if length, fits := Simplest(positive, 1).Int64(); fits {
		return max(length, 1)
	}
	return math.MaxInt64
}

// Supply gives v, unless the memory has it, the simplest value that init allows:
// 0, an array [0] or an empty channel where it says nothing.
func (m *Memory) Supply(v ir.Var, init ir.InitialMemory) {
	if m.Has(v) {
		return
	}
	restriction, _ := init.Find(v)
	entries := make([]bigint.Int, len(restriction.Entries))
	for i, values := range restriction.Entries {
		entries[i] = Simplest(values, 0)
	}
	switch {
	case v.Kind() == ir.Channel:
		m.Channels[v] = entries
	case v.Kind() == ir.Scalar:
		m.Variables[v] = Simplest(restriction.Values, 0)
	case restriction.Entries != nil:
		m.Arrays[v] = ArrayOf(entries...)
	default:
		m.Arrays[v] = NewArray(ShortestLength(init, v), Simplest(restriction.Values, 0))
	}
}

// Alternative returns the first initial memory of the `init` directive that m
// agrees with. If there is none, it returns the first and false.
func (m *Memory) Alternative(p *ir.Program) (ir.InitialMemory, bool) {
	for _, init := range p.Settings.Init {
		if slices.ContainsFunc(init, m.breaks) {
			continue
		}
		if _, fits := m.fitLengths(p, init); fits {
			return init, true
		}
	}
	return p.Settings.Init[0], false
}

func (m *Memory) breaks(r ir.Restriction) bool {
	if r.Var.Kind() == ir.ArrayLength {
		array := m.Arrays[r.Var.Array()]
		return array != nil && !r.Values.Contains(bigint.New(array.Len()))
	}
	if !m.Has(r.Var) {
		return false
	}
	if r.Var.Kind() == ir.Scalar {
		return !r.Values.Contains(m.Variables[r.Var])
	}
	list := m.Arrays[r.Var]
	if list == nil {
		list = ArrayOf(m.Channels[r.Var]...)
	}
	if r.Entries != nil && int64(len(r.Entries)) != list.Len() {
		return true
	}
	for i, values := range r.Entries {
		if !values.Contains(list.At(int64(i))) {
			return true
		}
	}
	for _, value := range list.Stored() {
		if !r.Values.Contains(value) {
			return true
		}
	}
	fill, used := list.Fill()
	return used && !r.Values.Contains(fill)
}

// Admits reports whether the checker considers runs from m: it agrees with `init`,
// and the Chip precondition, if any, can be evaluated and is true.
func Admits(p *ir.Program, m *Memory) bool {
	init, agrees := m.Alternative(p)
	if !agrees || p.Precondition == nil {
		return agrees
	}
	m = m.Clone()
	m.SupplyLengths(p, init)
	e := evaluator{memory: m.Clone(), initial: m, init: init}
	holds, defined := e.claim(p.Precondition)
	return holds && defined
}

// Inputs returns, sorted by name, the variables, arrays and channels whose initial
// value the program may use.
func Inputs(p *ir.Program) []ir.Var {
	f := inputFinder{flat: p.IsFlat(), inputs: map[ir.Var]bool{}}
	if p.Precondition != nil {
		p.Precondition.Condition.Uses(func(v ir.Var) { f.inputs[v] = true })
	}
	for _, length := range p.Settings.Lengths {
		f.inputs[length.Array] = true
		length.Value.Uses(func(v ir.Var) { f.inputs[v] = true })
	}
	f.region(p.Root, assigned{})
	return slices.DeleteFunc(slices.Clone(p.Vars()), func(v ir.Var) bool { return !f.inputs[v] })
}

// assigned holds what has been set on every path.
type assigned = ir.VarSet

type inputFinder struct {
	flat   bool
	inputs map[ir.Var]bool
}

func (f inputFinder) region(r *ir.Region, set assigned) assigned {
	use := func(v ir.Var) { f.inputs[v] = f.inputs[v] || !set.Has(v) }
	for claim := range r.Claims() {
		claim.Condition.Uses(use)
	}
	for action := range r.Actions() {
		action.Uses(use)
		if action.Kind == ir.Read || action.Kind == ir.ReadElement {
			use(action.Channel)
		}
		action.Defines(func(v ir.Var) {
			if action.Index != nil {
				use(v) // It has a length, and other entries.
			}
			set = set.Set(v, ir.Member{})
		})
	}
	var common assigned // to the branches so far
	for i, part := range slices.Collect(r.Children()) {
		switch after := f.region(part.Region, set); {
		case r.Kind == ir.Sequence && !f.flat:
			set = after
		case i == 0:
			common = after
		default:
			common = common.Intersect(after, func(_ ir.Var, m, _ ir.Member) (ir.Member, bool) { return m, true })
		}
	}
	if r.Kind == ir.Choice && !slices.ContainsFunc(r.Branches, func(b ir.Branch) bool { return b.Body.Region == nil }) {
		return common
	}
	return set
}
