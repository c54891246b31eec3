package datalog

import (
	"context"
	"fmt"

	"github.com/pals-lsp/pals/syntax"
)

// A Budget bounds the work of [Solve]. Both parts are counted, not measured,
// so a program stops at the same tuple on every machine.
type Budget struct {
	Steps     int // each tuple or element that a join tries is one step
	Mebibytes int // of constants, tuples and indexes
}

// LiveBudget is for work that is repeated while someone types.
func LiveBudget() Budget { return Budget{Steps: 50_000_000, Mebibytes: 64} }

// BatchBudget is for a program that is run once.
func BatchBudget() Budget { return Budget{Steps: 500_000_000, Mebibytes: 256} }

// What the budget charges for memory, in bytes.
const (
	symbolBytes   = 4
	entryBytes    = 12 // a row in a hash table, with its share of the empty slots
	constantBytes = 64 // besides its text
	planStepBytes = 256
)

const (
	stepsPerEstimate = 10      // for each column of an atom that the planner weighs
	stepsPerPoll     = 1 << 14 // between two looks at the context
)

// A LimitError says that a program ran past its budget.
type LimitError struct {
	Limit     string     // such as "64 MiB of tuples"
	Predicate *Predicate // the one being derived or read; nil before the first
}

func (e *LimitError) Error() string {
	if e.Predicate == nil {
		return "stopped at the limit of " + e.Limit
	}
	return fmt.Sprintf("stopped at the limit of %s while computing `%s`", e.Limit, e.Predicate.Name)
}

// Span returns the declaration of the predicate, or else the start of the file.
func (e *LimitError) Span() syntax.Span {
	if e.Predicate == nil {
		return syntax.Span{}
	}
	return e.Predicate.Span
}

// A meter charges work to a budget. Once err is set, all loops wind down.
type meter struct {
	ctx          context.Context
	budget       Budget
	steps, bytes int
	nextPoll     int
	current      *Predicate // whom to blame
	err          error
}

// spend charges steps, and reports whether the work may go on.
func (m *meter) spend(steps int) bool {
	m.steps += steps
	return m.steps < m.nextPoll || m.poll()
}

func (m *meter) poll() bool {
	switch {
	case m.err != nil:
	case m.ctx.Err() != nil:
		m.stop(m.ctx.Err())
	case m.steps > m.budget.Steps:
		m.stop(&LimitError{fmt.Sprintf("%g million steps", float64(m.budget.Steps)/1e6), m.current})
	default:
		m.nextPoll = min(m.steps+stepsPerPoll, m.budget.Steps+1)
	}
	return m.err == nil
}

// allocate charges memory, and reports whether the work may go on.
func (m *meter) allocate(bytes int) bool {
	m.bytes += bytes
	if m.bytes > m.budget.Mebibytes<<20 && m.err == nil {
		m.stop(&LimitError{fmt.Sprintf("%d MiB of tuples", m.budget.Mebibytes), m.current})
	}
	return m.err == nil
}

func (m *meter) stop(err error) { m.err, m.nextPoll = err, 0 }
