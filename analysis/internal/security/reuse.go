package security

import (
	"encoding/binary"
	"slices"
	"unique"

	"github.com/pals-lsp/pals/internal/memo"
)

// An effect is the result of checking a compound command. It is a pure function
// of the command, the policy's levels and the entry: the control, and the level
// or the taint of each container that the command mentions.
type effect struct {
	levels unique.Handle[string]
	entry  string

	writes []write
	leaks  []Leak
	worst  Kind
}

// keptEffects lets an edit be undone at no cost.
const keptEffects = 2

// reuse checks a compound command, unless its effect for this entry is known.
func (f *frame) reuse(c *command, control taint) []write {
	entries := f.describeEntry(c, control)
	e, found := memo.Find(&c.effects, func(e *effect) bool { return e.levels == f.levels && e.entry == string(f.key) })
	if !found {
		if f.ctx.Err() != nil {
			return nil
		}
		e = f.evaluate(c, control)
		if f.ctx.Err() == nil {
			memo.Add(&c.effects, e, keptEffects)
		}
	}

	f.worst = max(f.worst, e.worst)
	for _, leak := range e.leaks {
		leak.trail = leak.trail.after(entries)
		f.leaks = append(f.leaks, leak)
	}
	if len(entries) == 0 {
		return e.writes
	}
	writes := make([]write, len(e.writes))
	for i, w := range e.writes {
		writes[i] = write{w.to, slices.Clone(w.taint)}
		for j, m := range w.taint {
			writes[i].taint[j].trail = m.trail.after(entries)
		}
	}
	return writes
}

// describeEntry writes the entry into f.key, and returns the trails that the key leaves out.
func (f *frame) describeEntry(c *command, control taint) (entries []*trail) {
	describe := func(t taint) {
		f.key = binary.AppendUvarint(f.key, uint64(2*len(t)))
		for _, m := range t {
			f.key = append(binary.AppendUvarint(f.key, uint64(m.level)), byte(m.kind))
			entries = append(entries, m.trail)
		}
	}
	f.key = f.key[:0]
	describe(control)
	for _, v := range c.region.Vars() {
		if level, labelled := f.policy.Index(v); labelled {
			f.key = binary.AppendUvarint(f.key, uint64(2*level+1))
		} else {
			describe(f.held[Container{Var: v}])
		}
	}
	return entries
}

// evaluate checks a command in a frame of its own, with the trails at its entry left open.
func (f *frame) evaluate(c *command, control taint) *effect {
	f.evaluated++
	e, inner, opened := &effect{levels: f.levels, entry: string(f.key)}, f.newFrame(), 0
	open := func(t taint) taint {
		t = slices.Clone(t)
		for i := range t {
			opened++
			t[i].trail = &trail{entry: opened}
		}
		return t
	}
	control = open(control)
	for _, v := range c.region.Vars() {
		if t := f.held[Container{Var: v}]; t != nil {
			inner.held[Container{Var: v}] = open(t)
		}
	}

	inner.compound(c, control)

	e.leaks, e.worst = inner.leaks, inner.worst
	for _, to := range inner.written.list {
		if to.Jump == nil || c.form != loop || slices.Contains(c.jumps, to.Jump) {
			added := slices.DeleteFunc(slices.Clone(inner.held[to]), func(m mark) bool { return m.trail.isEntry() })
			e.writes = append(e.writes, write{to, added})
		}
	}
	return e
}
