package leak

import "github.com/pals-lsp/pals/analysis/internal/ir"

// An exit is a memory with the taint of whether control goes that way.
type exit struct {
	memory
	control taint
}

// exits holds the jumps that leave a region, by exception or as onBreak and onContinue.
type exits map[string]exit

// No exception has these names, which are keywords.
const (
	onBreak    = "break"
	onContinue = "continue"
)

func (x exits) add(name string, e exit) {
	x[name] = exit{x[name].join(e.memory), x[name].control.join(e.control)}
}

func (x exits) addAll(others exits) {
	for name, e := range others {
		x.add(name, e)
	}
}

// take removes the jumps that land at one place.
func (x exits) take(name string) exit {
	defer delete(x, name)
	return x[name]
}

// control is the taint of whether any of the jumps is taken.
func (x exits) control() (t taint) {
	for _, e := range x {
		t = t.join(e.control)
	}
	return t
}

// region returns the memory at the end of a region, which may be nil, and adds its jumps to out.
func (d *dependences) region(r *ir.Region, m memory, control taint, out exits) memory {
	if r == nil || !m.reached || r.Kind == ir.Annotation {
		return m
	}
	if r.Action != nil {
		if m = d.step(r.Action, m, control); r.Kind == ir.Step || !m.reached {
			return m
		}
		out.add(jumpName(r), exit{m, control})
		return memory{}
	}
	own := exits{}
	switch r.Kind {
	case ir.Sequence:
		for _, part := range r.Parts {
			m = d.region(part.Region, m, control.join(own.control()), own)
		}
	case ir.Choice:
		m = d.choice(r.Branches, m, control, own)
	case ir.Loop:
		m = d.loop(r, m, control, own)
	default:
		m = d.try(r, m, control, own)
	}
	out.addAll(own)
	if m.reached && r.Kind != ir.Sequence && (r != d.root || r == d.Program.Root) && !control.join(own.control()).differs {
		return d.settle(r, m)
	}
	return m
}

func jumpName(jump *ir.Region) string {
	switch jump.Kind {
	case ir.Break:
		return onBreak
	case ir.Continue:
		return onContinue
	default:
		return jump.Throws[0]
	}
}

// fork returns the arms that runs can take from a node, and the control inside them.
func (d *dependences) fork(arms []arm, m memory, control taint) ([]arm, taint) {
	if !m.reached {
		return nil, control
	}
	first, guards := arms[0].guard, taint{differs: d.isOpen(arms)}
	d.open[first] = guards.differs
	for _, a := range arms {
		d.facts[a.guard] = fact{m, control, m.of(a.guard.Value, control)}
		guards = guards.join(d.facts[a.guard].effect)
	}
	if !guards.differs {
		return arms, control
	}
	var passable []arm
	for _, a := range arms {
		if d.isPassable(a.guard) {
			passable = append(passable, a)
		} else {
			delete(d.facts, a.guard)
		}
	}
	if len(passable) < 2 {
		return passable, control
	}
	d.forks[first] = true
	return passable, control.join(guards)
}

func (d *dependences) choice(branches []ir.Branch, m memory, control taint, out exits) (end memory) {
	arms, control := d.fork(armsOf(branches), m, control)
	for _, a := range arms {
		if a.rest != nil {
			end = end.join(d.choice(a.rest, m, control, out))
		} else {
			end = end.join(d.region(a.body, m, control, out))
		}
	}
	return end
}

// loop goes on from what is known of the head, so that nested loops take few rounds in all. The
// guards, and the jumps that end the loop, control the whole of it: they decide how often it runs.
func (d *dependences) loop(r *ir.Region, m memory, control taint, out exits) memory {
	head := exit{d.heads[r].join(m), d.heads[r].control.join(control)}
	for {
		own := exits{}
		part := func(body *ir.Region, m memory, control taint) memory {
			inside := exits{}
			m = d.region(body, m, control, inside).join(inside.take(onContinue).memory)
			own.addAll(inside)
			return m
		}
		tested := part(r.Before.Region, head.memory, head.control)
		arms, inner := d.fork(armsOfLoop(r), tested, head.control)
		var repeated, end memory
		for _, a := range arms {
			if a.guard == r.Exit {
				end = tested
			} else {
				repeated = repeated.join(part(a.body, tested, inner))
			}
		}
		repeated = part(r.After.Region, repeated, inner)
		next := exit{head.join(repeated), inner.join(own.control())}
		if next.values.Equal(head.values) && head.control.covers(next.control) || d.ctx.Err() != nil {
			d.heads[r], end = head, end.join(own.take(onBreak).memory)
			out.addAll(own)
			return end
		}
		head = next
	}
}

func (d *dependences) try(r *ir.Region, m memory, control taint, out exits) memory {
	thrown := exits{}
	end := d.region(r.Parts[0].Region, m, control, thrown)
	for i, exception := range r.Catches {
		caught := thrown.take(exception)
		end = end.join(d.region(r.Parts[i+1].Region, caught.memory, control.join(caught.control), out))
	}
	out.addAll(thrown)
	return end
}
