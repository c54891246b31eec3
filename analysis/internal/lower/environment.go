package lower

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// environment says what each name means at the statement being lowered. It also
// records which names each statement looked at, for only those decide whether
// its region can be used again.
type environment struct {
	slots  map[string]*slot
	scopes [][]hidden // for each open scope, what its declarations hide
	trail  []visit
	round  int
	taken  nameSet // the text's own names that look like numbered ones
}

type slot struct {
	name string
	*meaning
	round int // the last call of changesSince that saw it
}

// meaning is all that the text so far says about a name. It is immutable.
type meaning struct {
	declared binding // the declaration in scope
	input    binding // what the name stands for where none is
	variants int     // the number of the last distinct Var that has had the name
	shapes   string  // the first few of them, a line for each number
}

type binding struct {
	ir.Var
	fields  string // of a record, between spaces
	depth   int    // of its scope
	shadows int    // how many declarations it hides
	broken  bool   // its declaration did not parse, so its kind is a guess
}

type hidden struct {
	slot    *slot
	binding binding
}

// visit is a look at a name, and what the name meant then.
type visit struct {
	slot   *slot
	before *meaning
}

// change is the effect of a statement on one name.
type change struct {
	name          string
	before, after *meaning
}

func (e *environment) slot(name string) *slot {
	s := e.slots[name]
	if s == nil {
		s = &slot{name: name, meaning: &meaning{}}
		e.slots[name] = s
	}
	return s
}

// look returns a name's slot, and notes that the current statement depends on it.
func (e *environment) look(name string) *slot {
	s := e.slot(name)
	e.trail = append(e.trail, visit{s, s.meaning})
	return s
}

// changesSince sums up the visits after a mark, and shortens the trail to one for each name.
func (e *environment) changesSince(mark int) []change {
	e.round++
	visits := e.trail[mark:mark]
	for _, v := range e.trail[mark:] {
		if v.slot.round != e.round {
			v.slot.round = e.round
			visits = append(visits, v)
		}
	}
	e.trail = e.trail[:mark+len(visits)]
	changes := make([]change, len(visits))
	for i, v := range visits {
		changes[i] = change{v.slot.name, v.before, v.slot.meaning}
	}
	return changes
}

// replay makes some changes again, and reports false if a name does not mean what it did before them.
func (e *environment) replay(changes []change) bool {
	mark := len(e.trail)
	for _, c := range changes {
		if now := e.look(c.name).meaning; now != c.before && *now != *c.before {
			e.trail = e.trail[:mark]
			return false
		}
	}
	for i, c := range changes {
		if c.after != c.before {
			e.set(e.trail[mark+i].slot, c.after)
		}
	}
	return true
}

func (e *environment) set(s *slot, m *meaning) {
	if n := len(e.scopes); n > 0 && m.declared != s.declared {
		e.scopes[n-1] = append(e.scopes[n-1], hidden{s, s.declared})
	}
	s.meaning = m
}

func (e *environment) openScope() { e.scopes = append(e.scopes, nil) }

func (e *environment) closeScope() {
	last := len(e.scopes) - 1
	for _, h := range slices.Backward(e.scopes[last]) {
		m := *h.slot.meaning
		m.declared = h.binding
		h.slot.meaning = &m
	}
	e.scopes = e.scopes[:last]
}

// shape is what a declaration says beside the name.
type shape struct {
	kind   ir.VarKind
	length int64
	fields string
}

// declare binds a name in the current scope, and reports whether that scope had it already.
func (e *environment) declare(name string, sh shape, broken bool) (b binding, again bool) {
	s := e.look(name)
	m, old := *s.meaning, s.declared
	b = binding{fields: sh.fields, depth: len(e.scopes), shadows: old.shadows, broken: broken}
	if again = !old.IsZero() && old.depth == b.depth; !old.IsZero() && !again {
		b.shadows++
	}
	b.Var = m.variant(name, sh, b.shadows, e.taken)
	m.declared = b
	e.set(s, &m)
	return b, again && !old.broken
}

// assume makes an input of a name that has no meaning yet.
func (e *environment) assume(s *slot, kind ir.VarKind) {
	m := *s.meaning
	m.input = binding{Var: m.variant(s.name, shape{kind: kind}, -1, e.taken)}
	e.set(s, &m)
}

// current returns what the name stands for here, which may be nothing.
func (m *meaning) current() binding {
	if m.declared.IsZero() {
		return m.input
	}
	return m.declared
}

// variant returns the Var for a name with a shape. Declarations that are alike
// and never in scope together share one, so each `for (int i …)` has plain i.
func (m *meaning) variant(name string, sh shape, shadows int, taken nameSet) ir.Var {
	const remembered = 32
	line := fmt.Sprintln(sh, shadows)
	n := slices.Index(strings.SplitAfter(m.shapes, "\n"), line) + 1
	for n == 0 {
		m.variants++
		entry := "\n"
		if m.variants == 1 || !taken.has[numbered(name, m.variants)] {
			n, entry = m.variants, line
		}
		if m.variants <= remembered {
			m.shapes += entry
		}
	}
	return ir.Declared(numbered(name, n), name, sh.kind, sh.length)
}

// members returns the Vars that a binding holds: itself, or a record's fields.
func (b binding) members() []ir.Var {
	if b.Kind() != ir.Record {
		return []ir.Var{b.Var}
	}
	var members []ir.Var
	for field := range strings.FieldsSeq(b.fields) {
		members = append(members, b.Field(field))
	}
	return members
}
