package slice

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

// A marker chooses the statements to keep. It goes backwards from the questions, as
// the analysis of faint variables does (section 3.4), and keeps what defines a needed name.
type marker struct {
	context   *system.Context
	request   Request
	questions map[*ir.Region][]int
	// leading lists, for each region that holds a question, which of its Parts do.
	leading map[*ir.Region][]int
	// keptParts lists the kept Parts of a sequence, in no order.
	keptParts map[*ir.Region][]int
	kept      map[*ir.Region]bool
	guards    map[*ir.Action]bool // of the kept regions, those that are kept too
	heads     map[*ir.Region]*head
	// related has, for Obstacles, the names whose values have to do with needed ones.
	related ir.VarSet
	// inside says that the statement of the request is being marked, and whole that all of a loop is.
	inside, whole bool
	outside       int     // statements kept elsewhere
	first         ir.Part // the earliest that is kept, or the one for which the room ran out
	cameRound     bool    // there was room left after a pass through the file, or through a loop around the statement
	footprint     Footprint
}

// A need is the names that matter at a point. The zero need is that of a point that leads to no question.
type need struct {
	leads bool
	names ir.VarSet
}

func (n need) join(m need) need {
	return need{n.leads || m.leads, union(n.names, m.names)}
}

func (n need) equal(m need) bool { return n.leads == m.leads && n.names.Equal(m.names) }

// exits is the need where each jump leads. All handlers count as one.
type exits struct{ onBreak, onContinue, onThrow need }

func (x exits) of(r *ir.Region) (n need) {
	if r.Breaks {
		n = x.onBreak
	}
	if r.Continues {
		n = n.join(x.onContinue)
	}
	if len(r.Throws) > 0 {
		n = n.join(x.onThrow)
	}
	return n
}

// A head is the solution so far for a loop, which spares inner loops being solved anew in each round.
type head struct{ after, thrown, before need }

func mark(context *system.Context, request Request) *marker {
	m := &marker{
		context: context, request: request, questions: map[*ir.Region][]int{}, leading: map[*ir.Region][]int{},
		keptParts: map[*ir.Region][]int{}, kept: map[*ir.Region]bool{}, guards: map[*ir.Action]bool{},
	}
	for i, q := range request.Questions {
		m.questions[q.Region] = append(m.questions[q.Region], i)
	}
	unit := request.Path[len(request.Path)-1]
	m.first = unit
	m.findQuestions(unit.Region, len(m.questions))
	for i, outer := range request.Path[:len(request.Path)-1] {
		inner := request.Path[i+1]
		at, _ := slices.BinarySearchFunc(outer.Parts, inner.Offset-outer.Offset, func(p ir.Part, offset int) int { return p.Offset - offset })
		for at < len(outer.Parts) && outer.Parts[at].Region != inner.Region {
			at++
		}
		if at == len(outer.Parts) { // The parts of a program that was built have no offsets to go by.
			at = slices.IndexFunc(outer.Parts, func(p ir.Part) bool { return p.Region == inner.Region })
		}
		m.leading[outer.Region] = []int{at}
	}
	for again := true; again; {
		related := m.related
		m.heads = map[*ir.Region]*head{}
		m.footprint.Closed = m.before(request.Path[0], need{}, exits{}).names.IsEmpty() && m.related.IsEmpty()
		again = !m.related.Equal(related) && !m.footprint.Truncated
		m.cameRound = m.cameRound || again
	}
	// What holds the statement is not remembered, since any edit in it replaces it.
	if enclosed := slices.ContainsFunc(request.Path[:len(request.Path)-1], isCompound); m.cameRound || enclosed && !m.footprint.Truncated {
		m.first.Region = nil
	}
	m.footprint.first = []*ir.Region{m.first.Region}
	return m
}

func isCompound(p ir.Part) bool { return p.Kind != ir.Sequence }

// findQuestions fills in leading, until it has found some number of regions with questions. It returns how many it found.
func (m *marker) findQuestions(r *ir.Region, wanted int) (found int) {
	var parts []int
	if m.questions[r] != nil {
		found++
	}
	index := 0
	for part := range r.Children() {
		if found == wanted {
			break
		}
		if inside := m.findQuestions(part.Region, wanted-found); inside > 0 {
			found, parts = found+inside, append(parts, index)
		}
		index++
	}
	if found > 0 {
		m.leading[r] = parts
	}
	return found
}

// before returns the need before a region, given those after it.
func (m *marker) before(part ir.Part, after need, jumps exits) need {
	r := part.Region
	if r == nil {
		return after
	}
	_, leads := m.leading[r]
	either := after.join(jumps.of(r))
	if hadRoom := !m.footprint.Truncated; !leads && !m.keeps(r, either, jumps) {
		if hadRoom && m.footprint.Truncated && part.Offset < m.first.Offset {
			m.first = part
		}
		return either
	}
	if r == m.request.Path[len(m.request.Path)-1].Region {
		defer func() { m.inside = false }()
		m.inside = true
	}
	if !m.whole && m.asks(r, func(q Question) bool { return q.Event == Completed }) {
		defer func() { m.whole = false }()
		m.whole = true
	}
	m.kept[r] = true
	if r.Kind != ir.Sequence && !leads {
		if part.Offset < m.first.Offset {
			m.first = part
		}
		m.relate(r)
	}
	switch r.Kind {
	case ir.Step:
		return m.asked(r, m.beforeAction(r.Action, m.askedAfter(r, after)))
	case ir.Break, ir.Continue, ir.Throw:
		return jumps.of(r)
	case ir.Annotation:
		return m.using(r.Claim.Condition, m.asked(r, after))
	case ir.Sequence:
		return m.beforeSequence(part, after, jumps)
	case ir.Choice:
		return m.asked(r, m.beforeBranches(part, m.askedAfter(r, after), jumps))
	case ir.Loop:
		return m.beforeLoop(part, m.askedAfter(r, after), jumps)
	case ir.Try:
		after = m.askedAfter(r, after)
		inside := jumps
		for _, handler := range r.Parts[1:] {
			inside.onThrow = inside.onThrow.join(m.before(within(part, handler), after, jumps))
		}
		return m.before(within(part, r.Parts[0]), after, inside)
	}
	panic("slice: unknown kind of region")
}

func within(outer, part ir.Part) ir.Part {
	return ir.Part{Offset: outer.Offset + part.Offset, Region: part.Region}
}

// asked adds what the questions about a region itself read.
func (m *marker) asked(r *ir.Region, n need) need {
	for _, i := range m.questions[r] {
		n.leads = true
		if q := m.request.Questions[i]; q.Claim != nil {
			n = m.using(q.Claim.Condition, n)
		} else if q.Event == Observed {
			for _, v := range r.Vars() {
				if v.Kind() == ir.Scalar {
					n = m.needing(v, n)
				}
			}
		}
	}
	return n
}

// askedAfter notes that a question may be about the end of a region.
func (m *marker) askedAfter(r *ir.Region, after need) need {
	after.leads = after.leads || m.asks(r, func(q Question) bool { return q.Kind == obligation.Loop || q.Kind == obligation.Code })
	return after
}

func (m *marker) asks(r *ir.Region, is func(Question) bool) bool {
	return slices.ContainsFunc(m.questions[r], func(i int) bool { return is(m.request.Questions[i]) })
}

func (m *marker) beforeSequence(whole ir.Part, n need, jumps exits) need {
	r, x := whole.Region, indexOf(whole.Region)
	for i := len(r.Parts) - 1; ; i-- {
		if x != nil && !m.whole {
			i = m.previous(r, x, i+1, n, jumps)
		}
		if i < 0 {
			return n
		}
		part := r.Parts[i]
		was := m.kept[part.Region]
		if n = m.before(within(whole, part), n, jumps); !was && m.kept[part.Region] {
			m.keptParts[r] = append(m.keptParts[r], i)
		}
		if n.leads && n.names.IsEmpty() && !jumps.of(r).leads && last(m.leading[r], i) < 0 && !m.whole {
			return n
		}
	}
}

// previous returns the last part of a long sequence before end that may matter, or -1.
func (m *marker) previous(r *ir.Region, x *index, end int, n need, jumps exits) int {
	i := max(last(m.leading[r], end), last(x.stops, end))
	if jumps.of(r).leads {
		i = max(i, last(x.jumps, end))
	}
	if m.footprint.Truncated && !m.inside {
		return i
	}
	for _, names := range []ir.VarSet{n.names, m.related} {
		for v := range names.All() {
			i = max(i, last(x.mentions[v], end))
		}
	}
	return i
}

func (m *marker) beforeBranches(whole ir.Part, after need, jumps exits) (n need) {
	asked := m.questions[whole.Region] != nil
	for _, branch := range slices.Backward(whole.Branches) {
		if branch.Otherwise != nil {
			n = m.beforeGuard(branch.Otherwise, n, asked)
		}
		n = n.join(m.beforeGuard(branch.Guard, m.before(within(whole, branch.Body), after, jumps), asked))
	}
	return n
}

// beforeGuard keeps a guard unless no question lies behind it.
func (m *marker) beforeGuard(guard *ir.Action, n need, asked bool) need {
	if n.leads || asked {
		m.guards[guard] = true
	}
	return m.beforeAction(guard, n)
}

func (m *marker) beforeLoop(whole ir.Part, after need, jumps exits) need {
	r, h := whole.Region, m.heads[whole.Region]
	if h == nil {
		h = &head{}
		m.heads[r] = h
	} else if h.after.join(after).equal(h.after) && h.thrown.join(jumps.onThrow).equal(h.thrown) {
		return h.before
	}
	h.after, h.thrown = h.after.join(after), h.thrown.join(jumps.onThrow)
	if !m.whole && m.asks(r, func(q Question) bool { return q.Event == Endless }) {
		defer func() { m.whole = false }()
		m.whole = true
	}
	for {
		again := m.before(within(whole, r.After), h.before, exits{onThrow: h.thrown})
		test := m.beforeAction(r.Exit, m.beforeBranches(whole, again, exits{h.after, again, h.thrown}).join(h.after))
		n := m.asked(r, m.before(within(whole, r.Before), test, exits{h.after, test, h.thrown}))
		for claim := range r.Claims() {
			n = m.using(claim.Condition, n)
		}
		if n = n.join(h.before); n.equal(h.before) {
			return n
		}
		_, leads := m.leading[r]
		h.before, m.cameRound = n, m.cameRound || leads && !m.inside && !m.footprint.Truncated
	}
}

// beforeAction returns the need before an action that is kept.
func (m *marker) beforeAction(a *ir.Action, n need) need {
	if n.leads = n.leads || m.questions[a.Owner] != nil; !n.leads {
		return n
	}
	stored := a.Kind != ir.Store || n.names.Has(a.Var)
	if a.Kind != ir.Store && a.Kind != ir.ReadElement {
		a.Defines(func(v ir.Var) { n.names = n.names.Delete(v) })
	}
	if m.isGiven(a.Channel) {
		n = m.needing(a.Channel, n)
	}
	a.Exprs(func(e *ir.Expr) {
		if e != a.Value || stored && (a.Kind != ir.Write || m.isGiven(a.Channel)) {
			n = m.using(e, n)
		} else {
			n = m.checking(e, n)
		}
	})
	if a.Check != nil && a.Check.Kind == ir.IndexCheck {
		n = m.needing(a.Var.Length(), n)
	}
	return n
}

func (m *marker) isGiven(channel ir.Var) bool { return !channel.IsZero() && m.context.Given(channel) }

// using adds what the value of an expression depends on.
func (m *marker) using(e *ir.Expr, n need) need {
	e.Uses(func(v ir.Var) {
		if v.Kind() == ir.Array {
			n = m.needing(v.Length(), n)
		}
		if v.Kind() != ir.Array || m.request.Breadth >= Contents {
			n = m.needing(v, n)
		}
	})
	return n
}

// checking adds what it depends on whether an expression, whose value does not matter, is defined.
func (m *marker) checking(e *ir.Expr, n need) need {
	eachCheck(e, func(check *ir.Check) {
		if n = m.using(check.Operand, n); check.Kind == ir.IndexCheck {
			n = m.needing(check.Array.Length(), n)
		}
	})
	return n
}

func (m *marker) needing(v ir.Var, n need) need {
	if _, fixed := v.DeclaredLength(); n.leads && !n.names.Has(v) && (!fixed || v.Kind() != ir.ArrayLength) {
		n.names, m.footprint.names = n.names.Set(v, ir.Member{}), m.footprint.names.Set(v, ir.Member{})
	}
	return n
}

func eachCheck(e *ir.Expr, visit func(*ir.Check)) {
	e.Walk(func(e *ir.Expr) bool {
		if e.Check != nil {
			visit(e.Check)
		}
		for _, term := range e.Rest {
			if term.Check != nil {
				visit(term.Check)
			}
		}
		return true
	})
}
