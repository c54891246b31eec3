package leak

import (
	"fmt"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

// How the copies read a channel depends on what it is:
//
//   - One that is secret, or that the program also writes, is a channel of its own in each copy.
//   - One that they always read together is read once for both. Where the value is a
//     secret, the second copy takes its own from another channel.
//   - Any other is indexed: it becomes an array, in which each copy has its position.
//
// In the last two cases each copy logs what it has read, which gives the input of its run.

func (p *product) isDoubled(channel ir.Var) bool { return p.isSecret(channel) || p.written[channel] }

func (p *product) isIndexed(channel ir.Var) bool {
	isGiven := func(m ir.InitialMemory) bool {
		restriction, _ := m.Find(channel)
		return len(restriction.Entries) > 0
	}
	return !p.isDoubled(channel) && (p.alone[channel] || slices.ContainsFunc(p.Program.Settings.Init, isGiven))
}

// stream returns the array for an indexed channel. The second copy has its own for the secrets in it.
func stream(channel ir.Var, s side) ir.Var {
	return ir.NewVar(fmt.Sprint("·stream ", s, channel), ir.Array)
}

func position(channel ir.Var, s side) ir.Var { return helper(fmt.Sprint("position ", s, channel)) }

func log(channel ir.Var, s side) ir.Var {
	return ir.NewVar(fmt.Sprint("·log ", s, channel), ir.Channel)
}

// own returns a copy's own channel.
func own(channel ir.Var, s side) ir.Var {
	if s == firstCopy {
		return channel
	}
	return channel.WithSuffix("·2")
}

// received holds the value that a copy has just read.
func received(s side) ir.Var { return helper(fmt.Sprint("received ", s)) }

// storing is the second half of a read, into a variable or, with an index, an entry.
func storing(v ir.Var, index *ir.Expr, s side) *ir.Action {
	return &ir.Action{Kind: ir.Assign, Var: v, Index: index, Value: ir.NewName(received(s))}
}

// receive is the first half of a read by one copy.
func (p *product) receive(a *ir.Action, s side) *ir.Region {
	channel := a.Channel
	read := p.emit(&ir.Action{Kind: ir.Read, Channel: own(channel, s), Var: received(s)})
	switch {
	case p.isDoubled(channel):
		return read
	case p.isIndexed(channel):
		source, at := stream(channel, firstCopy), ir.NewName(position(channel, s))
		if p.readsSecret(a) {
			source = stream(channel, s)
		}
		read = sequence(p.assume(ir.NewBinary(at, syntax.Lt, ir.NewName(source.Length()))),
			p.assign(received(s), ir.NewElement(source, at)), p.add(position(channel, s), 1))
	case s == secondCopy && !p.readsSecret(a):
		read = p.assign(received(s), ir.NewName(received(firstCopy)))
	}
	return sequence(read, p.emit(&ir.Action{Kind: ir.Write, Channel: log(channel, s), Value: ir.NewName(received(s))}))
}

func (p *product) readTogether(a *ir.Action, at fact) *ir.Region {
	parts := []*ir.Region{p.receive(a, firstCopy), p.receive(a, secondCopy)}
	agree := same(received(firstCopy), received(secondCopy))
	if at.before.agrees(a.Channel) && !p.readsSecret(a) && (p.isDoubled(a.Channel) || p.isIndexed(a.Channel)) {
		parts = append(parts, p.assume(agree))
	}
	if a == p.focus {
		parts = append(parts, p.actedUnless(agree))
	}
	if second := p.second(a.Var); second != a.Var {
		parts = append(parts, p.set(storing(second, p.twin(a.Index, at), secondCopy)))
	}
	return sequence(append(parts, p.set(storing(a.Var, a.Index, firstCopy)))...)
}

// send is a write by one copy.
func (p *product) send(channel ir.Var, s side, value *ir.Expr) *ir.Region {
	return p.emit(&ir.Action{Kind: ir.Write, Channel: own(channel, s), Value: value})
}

// inputOf returns what each run finds in a channel, given the first and last memory of a run of the product.
func (p *product) inputOf(channel ir.Var, first, last *interp.Memory) (inputs [2][]bigint.Int) {
	if p.isSecret(channel) {
		return [2][]bigint.Int{first.Channels[channel], first.Channels[own(channel, secondCopy)]}
	}
	for s := range inputs {
		if inputs[s] = first.Channels[channel]; !p.written[channel] {
			inputs[s] = last.Channels[log(channel, side(s))]
		}
	}
	for s, values := range inputs {
		other := inputs[1-s]
		inputs[s] = slices.Concat(values, other[min(len(values), len(other)):])
	}
	return inputs
}
