package security

import (
	"context"
	"slices"
	"unique"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/security/policy"
)

// A Report says where a program breaks its policy.
//
// A flow of section 7.4 offends exactly when, somewhere on its way, data goes
// from one container with a level to the next against the order. So it is
// enough to follow levels through the temporaries.
type Report struct {
	// Leaks has the worst leak of each statement. Sanitised flows are not leaks.
	Leaks []Leak
	// Level is the level at which the program offends, or None.
	Level Kind
	// Evaluated counts the regions that were read or checked anew, and not found in a memo.
	Evaluated int
}

// A Leak is a flow into a level that may not hold it, with only temporaries on the way.
type Leak struct {
	Kind  Kind
	last  *Flow
	trail *trail
}

// Source is the container with a level from which the data comes.
func (l Leak) Source() ir.Var { return l.trail.start.From.Var }

// Sink is the container that may not hold it.
func (l Leak) Sink() ir.Var { return l.last.To.Var }

// Action is the statement at which it gets there.
func (l Leak) Action() *ir.Action { return l.last.Action }

// Path returns the direct flows from the source to the sink. Of more than
// limit it leaves out some after the first, and says how many.
func (l Leak) Path(limit int) (flows []Flow, omitted int) {
	flows = l.trail.appendLast(nil, limit)
	slices.Reverse(flows)
	flows[0] = *l.trail.start
	return flows, l.trail.length - len(flows)
}

// Check finds the leaks. The only error is the context's.
func (a *Analysis) Check(ctx context.Context) (*Report, error) {
	c := a.newChecker(ctx)
	whole := c.newFrame()
	if len(a.Policy.Levels) > 1 {
		whole.enter(a.root, nil)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return &Report{Leaks: whole.leaks, Level: whole.worst, Evaluated: a.reduced + c.evaluated}, nil
}

type checker struct {
	ctx       context.Context
	policy    *policy.Policy
	levels    unique.Handle[string] // the policy's key
	own       []taint               // of a container at each level
	key       []byte                // scratch
	evaluated int
}

func (a *Analysis) newChecker(ctx context.Context) *checker {
	c := &checker{ctx: ctx, policy: a.Policy, levels: unique.Make(a.Policy.Key())}
	for level := range a.Policy.Levels {
		c.own = append(c.own, taint{{level: level, kind: Explicit}})
	}
	return c
}

// A frame is the state while one command is checked. As in section 7.4, an
// assignment adds to what a temporary holds and takes nothing away.
type frame struct {
	*checker
	held    map[Container]taint
	written orderedSet[Container]
	leaks   []Leak
	worst   Kind
}

// A write is what a command adds to one temporary or jump.
type write struct {
	to    Container
	taint taint
}

func (c *checker) newFrame() *frame { return &frame{checker: c, held: map[Container]taint{}} }

// read returns what flows out of a container.
func (f *frame) read(c Container) taint {
	if level, labelled := f.policy.Index(c.Var); labelled {
		return f.own[level]
	}
	return f.held[c]
}

func (f *frame) apply(writes []write) {
	for _, w := range writes {
		f.held[w.to] = f.held[w.to].join(w.taint)
		f.written.add(w.to)
	}
}

// enter checks a command under the given control. It records the leaks, and
// returns the writes: the branches of a choice must not see each other's.
func (f *frame) enter(c *command, control taint) []write {
	switch {
	case c.form == basic:
		return f.basic(c, control)
	case c.region == nil:
		f.compound(c, control)
		return nil
	default:
		return f.reuse(c, control)
	}
}

// basic follows the flows of one statement.
func (f *frame) basic(c *command, control taint) (writes []write) {
	var worst mark
	var last *Flow
	for i := range c.flows {
		flow, arriving := &c.flows[i], control
		if flow.Cause != Control {
			arriving = f.read(flow.From)
		}
		if len(arriving) == 0 || flow.From == flow.To {
			continue
		}
		sink, labelled := f.policy.Level(flow.To.Var)
		if !labelled {
			writes = append(writes, write{flow.To, arriving.through(flow)})
			continue
		}
		for _, m := range arriving {
			if min(m.kind, flow.Kind) > worst.kind && !f.policy.Levels[m.level].Leq(sink) {
				worst, last = m.through(flow), flow
			}
		}
	}
	if f.worst = max(f.worst, worst.kind); worst.kind > Sanitised {
		f.leaks = append(f.leaks, Leak{worst.kind, last, worst.trail})
	}
	return writes
}

// compound checks the parts of a command, and applies their writes.
func (f *frame) compound(c *command, outer taint) {
	if c.form == loop {
		f.saturate(c, outer)
	}
	var known map[*control]taint // a guard may be the rival of hundreds
	if c.form != sequence && len(c.parts) > 2 {
		known = map[*control]taint{}
	}
	var writes []write
	outer = f.under(outer, c.controls, nil)
	for _, p := range c.parts {
		if next := f.enter(p.command, f.under(outer, p.controls, known)); c.form == sequence {
			f.apply(next)
		} else {
			writes = append(writes, next...)
		}
		outer = f.under(outer, p.onward, known)
	}
	f.apply(writes)
}

// under adds controls to an outer one. Known, if not nil, remembers their taints.
func (f *frame) under(outer taint, controls []*control, known map[*control]taint) taint {
	for _, control := range controls {
		inner, found := known[control]
		if !found {
			for i, flow := range control.flows {
				if arriving := f.read(flow.From); !inner.covers(arriving, flow.Kind) {
					inner = inner.join(arriving.through(&control.flows[i]))
				}
			}
			if known != nil {
				known[control] = inner
			}
		}
		// A guard that tests the source itself explains more plainly than a jump or a guard further out.
		if !outer.covers(inner, Explicit) || control.guard != nil && slices.ContainsFunc(inner, mark.isDirect) {
			outer = outer.join(inner)
		}
	}
	return outer
}
