package security

import "slices"

// A taint says which levels have flowed into a temporary or a control. It has
// at most one mark for each level, in the levels' order, and is immutable.
type taint []mark

// A mark is the most worrying flow from any container of one level.
type mark struct {
	level int // in Policy.Levels
	kind  Kind
	trail *trail
}

// through returns what arrives at the far end of a flow.
func (t taint) through(flow *Flow) taint {
	if flow == nil || len(t) == 0 {
		return t
	}
	result := make(taint, len(t))
	for i, m := range t {
		result[i] = m.through(flow)
	}
	return result
}

func (m mark) through(flow *Flow) mark {
	return mark{m.level, min(m.kind, flow.Kind), m.trail.then(flow)}
}

// isDirect reports whether the mark comes straight from a container with a level.
func (m mark) isDirect() bool { return m.trail.len() == 1 && m.trail.entry == 0 }

// join adds later marks to a taint.
func (t taint) join(later taint) taint {
	if len(t) == 0 {
		return later
	}
	if len(later) == 0 {
		return t
	}
	result := slices.Clone(t)
	for _, m := range later {
		if i, found := result.find(m.level); !found {
			result = slices.Insert(result, i, m)
		} else if m.replaces(result[i]) {
			result[i] = m
		}
	}
	return result
}

// replaces reports whether a later mark is more worrying, or explains as much
// in no more steps: the nearest assignment is the one that a reader looks for.
func (m mark) replaces(earlier mark) bool {
	if m.kind != earlier.kind {
		return m.kind > earlier.kind
	}
	return earlier.trail.isEntry() || m.trail.len() <= earlier.trail.len()
}

// covers reports whether t already has all that other would bring through a flow of the given kind.
func (t taint) covers(other taint, kind Kind) bool {
	for _, m := range other {
		if i, found := t.find(m.level); !found || t[i].kind < min(m.kind, kind) {
			return false
		}
	}
	return true
}

func (t taint) find(level int) (int, bool) {
	return slices.BinarySearchFunc(t, level, func(m mark, level int) int { return m.level - level })
}

// A trail is the direct flows by which a mark came about: those of first, and
// then either one flow or those of rest. The nil trail is empty.
//
// While a command is checked, the trails with which it was entered are left
// open, so that its result can be used wherever the marks are the same.
type trail struct {
	first, rest *trail
	flow        *Flow

	length int
	start  *Flow // the first flow
	entry  int   // it goes on from the nth mark at the command's entry, counting from 1; or 0
}

func (t *trail) len() int {
	if t == nil {
		return 0
	}
	return t.length
}

// isEntry reports whether the trail only stands for one at the command's entry.
func (t *trail) isEntry() bool { return t != nil && t.length == 0 }

func (t *trail) then(flow *Flow) *trail {
	if t == nil {
		return &trail{flow: flow, length: 1, start: flow}
	}
	return &trail{first: t, flow: flow, length: t.length + 1, start: t.start, entry: t.entry}
}

// after closes an open trail, given the trails at the command's entry.
func (t *trail) after(entries []*trail) *trail {
	if t.entry == 0 {
		return t
	}
	first := entries[t.entry-1]
	return &trail{first: first, rest: t, length: first.length + t.length, start: first.start, entry: first.entry}
}

// appendLast appends the trail's flows, last first, until there are limit.
func (t *trail) appendLast(flows []Flow, limit int) []Flow {
	for ; t != nil && len(flows) < limit; t = t.first {
		if t.flow != nil {
			flows = append(flows, *t.flow)
		}
		flows = t.rest.appendLast(flows, limit)
	}
	return flows
}
