package engine

import "context"

// result is one value of a snapshot. Whoever holds the turn may compute it.
type result struct {
	turn  chan struct{}
	value any
	done  bool
}

// lazy returns the snapshot's value for a key, computing it on first use. A key
// is a comparable value of a type of the caller's own. Callers wait for each other,
// but only as long as their contexts live. A computation that fails, is cancelled
// or panics stores nothing, and the next caller tries again.
func lazy[T any](ctx context.Context, s *Snapshot, key any, compute func() (T, error)) (value T, err error) {
	stored, _ := s.results.LoadOrStore(key, &result{turn: make(chan struct{}, 1)})
	r := stored.(*result)
	select {
	case r.turn <- struct{}{}:
		defer func() { <-r.turn }()
	case <-ctx.Done():
		return value, ctx.Err()
	}
	if r.done {
		return r.value.(T), nil
	}
	if value, err = compute(); err == nil {
		r.value, r.done = value, true
	}
	return value, err
}
