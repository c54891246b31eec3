// Package interp runs program graphs: the concrete semantics of chapter 1.
package interp

import (
	"cmp"
	"context"
	"math/rand/v2"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
)

// DefaultSteps is the length at which a run is cut off unless Options say otherwise.
const DefaultSteps = 1_000_000

// Status says how a run ended. Its value is the name used in JSON.
type Status string

// The ends of a run.
const (
	Terminated Status = "terminated"
	Stuck      Status = "stuck"
	OutOfSteps Status = "out-of-steps" // also when it was cancelled, or an observer stopped it
	TooLarge   Status = "too-large"    // a number passed bigint.MaxBits
	Gap        Status = "gap"          // it came to text with an error
)

// Input is all that decides a run. A witness is an Input.
type Input struct {
	// Memory may be nil or lack names. They get the simplest values that `init` allows.
	Memory *Memory
	// Choices count from 0 among the enabled edges, one wherever several are
	// enabled. After the last, the seed decides.
	Choices []int
	// StopAtFailure ends the run when the choices are used up and an operation
	// fails, even if another guard holds. It first goes on from Passes such nodes.
	StopAtFailure bool
	Passes        int
	// Endless marks the witness of an endless loop, which no such failure ends.
	Endless bool
}

// Options limit and observe a run.
type Options struct {
	Seed  uint64
	Steps int // 0 means DefaultSteps
	Work  int // if positive, a limit on Result.Work
	// Observe sees every configuration, the initial one included, and returns whether to go on.
	Observe func(Configuration) bool
	// Passed sees every operation that could have failed and did not.
	Passed func(*ir.Check)
	// Sanitised sees the value of each `san` that is evaluated. A condition has 0 or 1.
	Sanitised func(site *ir.Expr, value bigint.Int)
	// StopAt ends the run where that operation fails, even if another guard holds.
	StopAt *ir.Check
}

// A Configuration is a node and a memory (section 1.5), and how the run came there.
type Configuration struct {
	Node   ir.Node
	Memory *Memory  // The run goes on changing it: Clone it to keep it.
	Edge   *ir.Edge // nil in the initial configuration
	Steps  int

	run *machine
}

// Whole returns a copy of the memory that has all of the program's names.
func (c Configuration) Whole() *Memory {
	whole := c.Memory.Clone()
	for _, v := range c.run.graph.Program.Vars() {
		whole.Supply(v, c.run.init)
	}
	return whole
}

// Claims returns the annotations that the run has just passed.
func (c Configuration) Claims() []*ir.Claim {
	if c.Edge == nil {
		return c.run.graph.InitialClaims
	}
	return c.Edge.Claims
}

// Holds evaluates an annotation. It is undefined if an operation in it fails, or
// if a quantifier cannot be decided.
func (c Configuration) Holds(claim *ir.Claim) (holds, defined bool) { return c.run.claim(claim) }

// Result is what became of a run.
type Result struct {
	Status        Status
	Configuration // the last one
	// Failed lists each operation that failed, once, even if another edge was taken.
	Failed []Failure
	// Blocked says of a stuck run why each edge from its last node could not be taken.
	Blocked []Obstacle
	// Choices are those that were made; with them the run can be replayed.
	Choices []int
	// WrongChoice is set if the run stopped because the next choice named no enabled edge.
	WrongChoice bool
	// Defaulted lists the inputs that were used but not given.
	Defaulted []ir.Var
	// Work counts the operations evaluated, and more for huge numbers.
	Work int

	passes int // nodes with a failure that were left since the last choice
}

// Replay returns an input that repeats the run up to where it ended. It holds
// the inputs that were not given too.
func (r Result) Replay() Input {
	memory := r.run.initial.Clone()
	for _, v := range r.Defaulted {
		memory.Supply(v, r.run.init)
	}
	return Input{Memory: memory, Choices: r.Choices, StopAtFailure: true, Passes: r.passes}
}

// An Obstacle is why an edge cannot be taken: an operation fails, or else its
// test is false or its channel is empty.
type Obstacle struct {
	Edge    *ir.Edge
	Failure // if Check is not nil
}

// Run executes g from its initial node. It leaves the input unchanged.
func Run(ctx context.Context, g *ir.Graph, input Input, options Options) Result {
	m := &machine{graph: g, input: input, options: options, failed: map[*ir.Check]bool{}}
	m.random = rand.New(rand.NewPCG(options.Seed, 0))
	m.evaluator = evaluator{memory: input.Memory.Clone(), initial: input.Memory, passed: options.Passed, sanitised: options.Sanitised}
	m.init, _ = m.memory.Alternative(g.Program)
	if m.defaulted = m.memory.SupplyLengths(g.Program, m.init); m.defaulted != nil {
		m.initial = m.memory.Clone()
	}
	return m.run(ctx)
}

func (m *machine) run(ctx context.Context) Result {
	m.result.Configuration = Configuration{Node: m.graph.Initial(), Memory: m.memory, run: m}
	for poll := 0; m.result.Status == ""; {
		m.result.Status = m.step()
		if m.work > poll {
			if poll = m.work + 10_000; ctx.Err() != nil {
				m.result.Status = OutOfSteps
			}
		}
	}
	m.result.Defaulted, m.result.Work = m.defaulted, m.work
	return m.result
}

type machine struct {
	evaluator
	graph   *ir.Graph
	input   Input
	options Options
	random  *rand.Rand
	failed  map[*ir.Check]bool
	enabled []move
	result  Result
}

// A move is an edge that can be taken, with what its action has computed.
type move struct {
	edge   *ir.Edge
	index  int64
	value  bigint.Int
	values []bigint.Int
}

// step leaves the present configuration, or returns why it does not.
func (m *machine) step() Status {
	r, options := &m.result, &m.options
	stopped := options.Observe != nil && !options.Observe(r.Configuration)
	switch {
	case r.Node == m.graph.Final() && len(m.graph.Out(r.Node)) == 0:
		return Terminated
	case stopped || r.Steps >= cmp.Or(options.Steps, DefaultSteps) || options.Work > 0 && m.work > options.Work:
		return OutOfSteps
	}
	if status := m.tryEdges(); status != "" {
		return status
	}
	next, ok := m.choose()
	if r.WrongChoice = !ok; !ok {
		return Stuck
	}
	m.perform(next)
	r.Node, r.Edge, r.Steps, r.Blocked = next.edge.To, next.edge, r.Steps+1, r.Blocked[:0]
	return ""
}

// tryEdges evaluates every edge from the present node, and sorts them into the
// enabled and the blocked. It returns a status if the run ends here.
func (m *machine) tryEdges() Status {
	r, failed := &m.result, false
	m.enabled = m.enabled[:0]
	for _, edge := range m.graph.Out(r.Node) {
		m.halted, m.failure = "", Failure{}
		next, enabled := m.prepare(edge)
		switch {
		case m.halted == TooLarge || m.halted == Gap:
			return m.halted
		case enabled && m.halted == "":
			m.enabled = append(m.enabled, next)
			continue
		}
		r.Blocked = append(r.Blocked, Obstacle{edge, m.failure})
		if check := m.failure.Check; check != nil {
			if failed = true; !m.failed[check] {
				m.failed[check], r.Failed = true, append(r.Failed, m.failure)
			}
		}
	}
	replayed := m.input.StopAtFailure && !m.input.Endless && len(r.Choices) >= len(m.input.Choices) && r.passes == m.input.Passes
	switch {
	case failed && (replayed || m.failed[m.options.StopAt]):
		return Stuck
	case len(m.enabled) > 0:
		if failed {
			r.passes++
		}
		return ""
	case r.Node == m.graph.Final(): // In a graph that was read, edges may leave it.
		return Terminated
	}
	return Stuck
}

func (m *machine) choose() (next move, ok bool) {
	if len(m.enabled) == 1 {
		return m.enabled[0], true
	}
	choice := m.pick()
	if made := len(m.result.Choices); made < len(m.input.Choices) {
		choice = m.input.Choices[made]
	}
	if choice < 0 || choice >= len(m.enabled) {
		return next, false
	}
	m.result.Choices, m.result.passes = append(m.result.Choices, choice), 0
	return m.enabled[choice], true
}
