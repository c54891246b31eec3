// Package fuel is the one way in which the checker bounds its work. It counts
// steps, never time, so every machine gives the same verdicts.
package fuel

import (
	"context"
	"runtime"
)

// A Tank holds the steps that one piece of work may still take. A step is about
// one operation on a number, a term or a clause: some 20 ns. A Tank serves one goroutine.
type Tank struct {
	ctx   context.Context
	left  int
	poll  int // steps until ctx is looked at again
	outer *Tank
	spent int
}

// pollEvery is about 0.2 ms of work.
const pollEvery = 10_000

// New returns a tank that also runs dry when ctx ends.
func New(ctx context.Context, steps int) *Tank { return &Tank{ctx: ctx, left: steps} }

// Part returns a tank of at most that many steps, which draws on t.
func (t *Tank) Part(steps int) *Tank { return &Tank{left: min(steps, t.left), outer: t} }

// Spend takes some steps, and reports whether the work may go on.
func (t *Tank) Spend(steps int) bool {
	t.left -= steps
	t.spent += steps
	if t.outer != nil {
		if !t.outer.Spend(steps) {
			t.left = -1
		}
		return t.left >= 0
	}
	t.poll -= steps
	if t.poll < 0 {
		t.poll = pollEvery
		runtime.Gosched() // In a browser nothing else lets another goroutine run.
		if t.ctx.Err() != nil {
			t.left = -1
		}
	}
	return t.left >= 0
}

// Empty reports whether the tank has run dry.
func (t *Tank) Empty() bool { return t.left < 0 || t.outer != nil && t.outer.Empty() }

// Spent returns how many steps have been taken.
func (t *Tank) Spent() int { return t.spent }
