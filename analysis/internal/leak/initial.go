package leak

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

// secondInput returns the name that holds the second copy's first value: the first copy's, if that is public.
func (p *product) secondInput(v ir.Var) ir.Var {
	if p.initial.agrees(v) {
		return v
	}
	return p.second(v)
}

// toCopy returns the public inputs for which the second copy has a name of its own.
func (p *product) toCopy() []ir.Var {
	return slices.DeleteFunc(slices.Clone(p.inputs), func(v ir.Var) bool {
		return v.Kind() == ir.Channel || p.isSecret(v) || p.second(v) == v
	})
}

// shortLength returns the length of an array if it is fixed, and short enough to copy.
func (p *product) shortLength(array ir.Var) (int64, bool) {
	inits := p.Program.Settings.Init
	restriction, _ := inits[0].Find(array.Length())
	_, isGiven := restriction.Values.Single()
	_, isDeclared := array.DeclaredLength()
	length := interp.ShortestLength(inits[0], array)
	return length, (isDeclared || isGiven && len(inits) == 1) && length <= longestCopied
}

// prologue gives the second copy the first one's public input.
func (p *product) prologue() *ir.Region {
	parts := []*ir.Region{p.assign(helper("acted"), ir.NewNumber(0))}
	for _, v := range p.toCopy() {
		if v.Kind() == ir.Scalar {
			parts = append(parts, p.assign(p.second(v), ir.NewName(v)))
		} else if length, isShort := p.shortLength(v); isShort {
			for i := range length {
				parts = append(parts, p.emit(ir.NewAssignment(ir.NewElement(p.second(v), ir.NewNumber(i)), ir.NewElement(v, ir.NewNumber(i)))))
			}
		}
	}
	for _, v := range p.Program.Vars() {
		if v.Kind() == ir.Channel && p.isIndexed(v) {
			parts = append(parts, p.assign(position(v, firstCopy), ir.NewNumber(0)), p.assign(position(v, secondCopy), ir.NewNumber(0)))
		}
	}
	return sequence(parts...)
}

// restrict gives the product what `init` and the precondition say of each copy, and the rest of what they have in common.
func (p *product) restrict() {
	given, settings := p.Program.Settings, &p.program.Settings
	settings.Bounds, settings.Init, settings.Lengths = given.Bounds, nil, slices.Clone(given.Lengths)
	for _, first := range given.Init {
		for _, second := range given.Init {
			settings.Init = append(settings.Init, slices.Concat(p.restrictions(first, firstCopy), p.restrictions(second, secondCopy)))
		}
	}
	for _, v := range p.Program.Vars() {
		if _, isDeclared := v.DeclaredLength(); v.Kind() == ir.Array && !isDeclared && p.second(v) != v && !p.isSecret(v.Length()) {
			settings.Lengths = append(settings.Lengths, ir.GivenLength{Array: p.second(v), Value: ir.NewName(v.Length())})
		}
	}
	var conditions []*ir.Expr
	for _, length := range given.Lengths {
		if value := length.Value.Copy(p.secondInput); p.isSecret(length.Array.Length()) {
			settings.Lengths = append(settings.Lengths, ir.GivenLength{Array: p.second(length.Array), Value: value})
		} else {
			conditions = append(conditions, equal(ir.NewName(length.Array.Length()), value))
		}
	}
	if claim := p.Program.Precondition; claim != nil {
		conditions = append(conditions, claim.Condition, claim.Condition.Copy(p.secondInput))
	}
	for _, v := range p.toCopy() {
		if v.Kind() == ir.Array {
			if _, isShort := p.shortLength(v); !isShort {
				conditions = append(conditions, same(v, p.second(v)))
			}
		}
	}
	if conditions != nil {
		p.program.SetPrecondition(ir.Joined(syntax.AndAlso, conditions...))
	}
}

// restrictions returns what an initial memory says of one copy's own names.
func (p *product) restrictions(m ir.InitialMemory, s side) (all ir.InitialMemory) {
	for _, r := range m {
		switch v := r.Var; {
		case v.Kind() == ir.Channel && p.isIndexed(v):
			if r.Var = stream(v, s); len(r.Entries) > 0 {
				length := bigint.New(int64(len(r.Entries)))
				all = append(all, ir.Restriction{Var: r.Var.Length(), Values: ir.Values{{Min: &length, Max: &length}}})
			} else {
				r.Entries = nil
			}
		case v.Kind() == ir.Channel:
			r.Var = own(v, s)
		case s == firstCopy:
		case v.Kind() == ir.ArrayLength && p.second(v.Array()) != v.Array():
			r.Var = p.second(v.Array()).Length()
		case v.Kind() == ir.ArrayLength || p.second(v) == v || v.Kind() == ir.Scalar && !p.isSecret(v):
			continue
		default:
			r.Var = p.second(v)
		}
		all = append(all, r)
	}
	return all
}

// split returns the inputs of the two runs that make up a run of the product.
func (p *product) split(witness interp.Input) (inputs [2]*interp.Memory) {
	result := interp.Run(p.ctx, p.program.Graph(), witness, interp.Options{})
	first := result.Replay().Memory
	inputs = [2]*interp.Memory{interp.NewMemory(), interp.NewMemory()}
	for _, v := range p.Program.Vars() {
		if v.Kind() == ir.Channel {
			for s, values := range p.inputOf(v, first, result.Memory) {
				if p.read[v] {
					inputs[s].Channels[v] = values
				}
			}
			continue
		}
		for s, name := range [2]ir.Var{v, p.secondInput(v)} {
			copyValue(inputs[s], v, first, name)
		}
	}
	return inputs
}

// copyValue gives a name in one memory what a name of its kind has in another, if anything.
func copyValue(to *interp.Memory, v ir.Var, from *interp.Memory, name ir.Var) {
	switch {
	case !from.Has(name):
	case v.Kind() == ir.Array:
		to.Arrays[v] = from.Arrays[name].Clone()
	case v.Kind() == ir.Channel:
		to.Channels[v] = from.Channels[name]
	default:
		to.Variables[v] = from.Variables[name]
	}
}
