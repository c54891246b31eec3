package witness

import (
	"github.com/pals-lsp/pals/internal/analysis/checker/witness/arith"
	"github.com/pals-lsp/pals/internal/analysis/ir"
)

// step takes the run over one edge, and returns false if it ends here. A turn
// that is postponed on the way starts again from the top of this function.
func (x *explorer) step(only *ir.Claim) bool {
	x.origin, x.fork, x.decisions, x.halted, x.othersMayGo = x.state, nil, 0, running, false
	if only != nil {
		x.examine(only)
		return false
	}
	if x.noteVisit(); !x.arrive() {
		return false
	}
	x.begun, x.arrival = true, nil
	x.origin, x.fork, x.decisions = x.state, nil, 0
	out := x.graph.Out(x.node)
	switch {
	case x.node == x.exit || len(out) == 0:
		x.leave()
		return false
	case len(out) == 1 && out[0].Action.Kind != ir.Test:
		x.perform(out[0].Action)
		x.take(out[0])
		return x.goesOn()
	}
	return x.choose(out)
}

// arrive does what belongs to entering a node: annotations, and the heads of loops.
func (x *explorer) arrive() bool {
	var claims []*ir.Claim
	switch {
	case !x.begun:
		if pre := x.program.Precondition; pre != nil && !x.truth(pre.Condition) || x.halted != running {
			x.missed = x.missed || x.halted == undefined || x.halted == abandoned
			return false
		}
		x.origin, x.fork = x.state, nil
		claims = x.graph.InitialClaims
	case x.arrival != nil:
		claims = x.arrival.Claims
	default:
		return true
	}
	for _, claim := range claims {
		x.examine(claim)
	}
	return x.node == x.exit || x.atLoopHead()
}

// goesOn reports whether the run is still alive.
func (x *explorer) goesOn() bool {
	x.missed = x.missed || x.halted == abandoned
	return x.halted == running
}

func (x *explorer) take(edge *ir.Edge) {
	if x.halted != running {
		return
	}
	if x.round {
		x.seen(Goal{Event: Leaves, Action: edge.Action})
	}
	x.node, x.arrival, x.round = edge.To, edge, false
	if x.idle++; !x.taken[edge] {
		x.taken[edge], x.idle = true, 0
		x.seen(Goal{Event: Takes, Action: edge.Action})
	}
}

// choose evaluates all guards of a node, and follows the first that holds.
func (x *explorer) choose(out []*ir.Edge) bool {
	complementary := len(out) == 2 && out[1].Action.Form == ir.Negation
	x.othersMayGo = len(out) > 1 && !complementary
	var enabled []*ir.Edge
	failed := false
	for i, edge := range out {
		holds := len(enabled) == 0 && !failed
		if !complementary || i == 0 {
			holds = x.test(edge.Action)
		}
		if x.halted == undefined {
			x.halted, failed = running, true
		} else if holds {
			enabled = append(enabled, edge)
		}
	}
	if !x.goesOn() {
		return false
	}
	if len(enabled) == 0 {
		if choice := x.choiceAt[x.node]; choice != nil && !failed {
			x.found(Goal{Event: Sticks, Region: choice}, &x.state, arith.Term{})
		}
		return false
	}
	here := x.state
	for i := len(enabled) - 1; i >= 0; i-- {
		if x.state = here; len(enabled) > 1 {
			x.choices = x.choices.push(i)
		}
		if x.take(enabled[i]); i > 0 {
			x.suspend()
		}
	}
	return true
}

func (x *explorer) test(a *ir.Action) bool {
	holds := x.truth(a.Value)
	switch {
	case a.Check == nil:
	case holds:
		x.pass(a.Check)
	default:
		x.fail(a.Check, arith.Term{})
	}
	return holds
}

func (x *explorer) pass(check *ir.Check) {
	if x.halted == running {
		x.seen(Goal{Event: Passes, Check: check})
	}
}

func (x *explorer) fail(check *ir.Check, operand arith.Term) {
	if x.halted == running {
		x.found(Goal{Event: Fails, Check: check}, &x.state, operand)
	}
	x.halt(undefined)
}

func (x *explorer) perform(a *ir.Action) {
	x.spent += 2
	switch a.Kind {
	case ir.Assign:
		x.store(cell{Var: a.Var}, x.number(a.Value))
	case ir.Store:
		index, value := x.number(a.Index), x.number(a.Value)
		if at, ok := x.entry(a.Check, a.Var, index); ok {
			x.store(at, value)
		}
	case ir.Read:
		x.store(cell{Var: a.Var}, x.receive(a.Channel))
	case ir.ReadElement:
		if at, ok := x.entry(a.Check, a.Var, x.number(a.Index)); ok {
			x.store(at, x.receive(a.Channel))
		}
	case ir.Write:
		x.send(a.Channel, x.number(a.Value))
	case ir.AssignAll:
		values := make([]arith.Term, len(a.Values))
		for i, value := range a.Values {
			values[i] = x.number(value)
		}
		for i, v := range a.Vars {
			x.store(cell{Var: v}, values[i])
		}
	case ir.Clear:
		x.put(x.nameOf(a.Var), container{cleared: true})
	case ir.Havoc:
		x.halt(abandoned)
	case ir.Skip, ir.Test:
	}
}

// receive reads from a channel. Unless `init` lists its items it holds as many as
// the run needs, which covers reading back what was written, too.
func (x *explorer) receive(channel ir.Var) arith.Term {
	name, c := x.container(channel)
	at, listed := cell{channel, c.read}, x.restriction(channel).Entries
	c.read++
	x.put(name, c)
	x.loops.reads++
	switch {
	case listed == nil || at.index < int64(len(listed)):
		return x.initial(at)
	case at.index < int64(len(listed))+c.written:
		return x.load(at)
	}
	return x.halt(undefined)
}

func (x *explorer) send(channel ir.Var, value arith.Term) {
	r, restricted := x.program.Settings.Init[x.init].Find(channel)
	if r.Entries == nil {
		x.missed = x.missed || restricted // What is read back need not be as `init` says.
		return
	}
	name, c := x.container(channel)
	c.written++
	x.put(name, c)
	x.store(cell{channel, int64(len(r.Entries)) + c.written - 1}, value)
}
