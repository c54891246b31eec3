package witness

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/search"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/internal/memo"
)

// A guide leads the interpreter through one statement, by its script.
type guide struct {
	*attempt
	script
	passage
	// cells has the names that the statement has used.
	cells map[ir.Var]*cell
	// read and chosen count the elements taken from each site.
	read   map[*site]int
	chosen map[*ir.Action]int
}

// graphOf returns the graph of one statement on its own.
func (s *strand) graphOf(statement int) *ir.Graph {
	r := s.statements[statement].Region
	if s.context.Program.IsFlat() {
		return s.context.Program.Graph()
	}
	type alone struct{ *ir.Graph }
	known, ok := memo.Find(&r.Memo, func(alone) bool { return true })
	if !ok {
		root := &ir.Region{Kind: ir.Sequence, Parts: []ir.Part{{Region: r}}, Edges: r.Edges}
		known = alone{(&ir.Program{Root: root}).Graph()}
		memo.Add(&r.Memo, known, 1)
	}
	return known.Graph
}

// pass runs the next statement, and returns the checkpoint after it, or where it stopped.
func (a *attempt) pass(options interp.Options) (*checkpoint, interp.Result) {
	from := a.at
	g := &guide{attempt: a, script: a.scripts[from.next], cells: map[ir.Var]*cell{}, read: map[*site]int{}, chosen: map[*ir.Action]int{}}
	options.Steps, options.Work = max(1, min(quickSteps+g.steps, longestRun-from.steps)), max(1, workPerAttempt-a.work)
	memory := interp.NewMemory()
	result := interp.Follow(a.ctx, a.graphOf(from.next), memory, g, options)
	a.work += result.Work + 20

	for v, number := range memory.Variables {
		c := g.cell(v)
		c.now, c.assigned = value{number: number}, c.assigned || !number.Equal(c.now.number)
	}
	for v, array := range memory.Arrays {
		g.cell(v).now = value{array: array}
	}
	for v, items := range memory.Channels {
		g.cell(v).now = value{items: items}
	}
	to := &checkpoint{next: from.next + 1, before: from, script: g.script, memory: from.memory, first: a.first, steps: from.steps + result.Steps}
	to.passage = &passage{g.supplied, g.fed, result.Choices, result.Passes()}
	for v, cell := range g.cells {
		to.memory = to.memory.Set(v, cell)
	}
	return to, result
}

// cell returns the statement's own copy of a name's cell.
func (g *guide) cell(v ir.Var) *cell {
	if g.cells[v] == nil {
		g.cells[v] = &cell{}
		if old, known := g.at.memory.Get(v); known {
			*g.cells[v] = *old
		}
	}
	return g.cells[v]
}

func (g *guide) Supply(m *interp.Memory, v ir.Var, first bool) {
	c, known := g.cell(v), g.at.memory.Has(v)
	if c.first == nil && (first || !known) {
		initial := g.firstValue(v)
		g.supplied = append(g.supplied, v)
		if c.first, c.since = &initial, g.at.next; !known {
			c.now = initial
		}
	}
	if first {
		c.first.put(m, v)
	} else {
		c.now.put(m, v)
	}
}

func (g *guide) Feeds(channel ir.Var) bool {
	r, _ := g.init.Find(channel)
	return r.Entries == nil && !g.first.Has(channel)
}

func (g *guide) Feed(read *ir.Action) (n bigint.Int) {
	if s := g.sites[read]; s != nil {
		n = search.Nth(s.values, g.read[s]).Int
		g.read[s]++
	}
	r, _ := g.init.Find(read.Channel)
	n = nearest(r.Values, n)
	if len(g.fed) == 0 || g.fed[len(g.fed)-1].channel != read.Channel {
		g.fed = append(g.fed, feed{channel: read.Channel})
	}
	last := &g.fed[len(g.fed)-1]
	last.values = append(last.values, n)
	return n
}

// Choose goes by the script among the edges that a slice has. One that has
// none of them may have dropped a guard that is `true`, on its way to the event.
func (g *guide) Choose(enabled []*ir.Edge) int {
	var planned []int
	for i, edge := range enabled {
		if g.sites[edge.Action] != nil {
			planned = append(planned, i)
		}
	}
	switch len(planned) {
	case 0:
		return max(0, slices.IndexFunc(enabled, g.leadsOn))
	case 1:
		return planned[0]
	}
	node := g.graphOf(g.at.next).Out(enabled[0].From)[0].Action
	wanted := search.Nth(g.sites[enabled[planned[0]].Action].choices, g.chosen[node])
	g.chosen[node]++
	if i := slices.IndexFunc(enabled, func(e *ir.Edge) bool { return e.Action == wanted }); i >= 0 {
		return i
	}
	return planned[0]
}

// leadsOn reports whether an edge is the guard of a branch that holds the event, or an action of the script.
func (g *guide) leadsOn(edge *ir.Edge) bool {
	return slices.ContainsFunc(edge.Action.Owner.Branches, func(b ir.Branch) bool {
		return b.Guard == edge.Action && b.Body.Region != nil && holds(b.Body.Region, func(r *ir.Region) bool {
			return g.event != nil && r == g.event.Region || hasAction(r, func(a *ir.Action) bool { return g.sites[a] != nil })
		})
	})
}

func (g *guide) Indexed(array ir.Var, index int64) {
	if c := g.cell(array); index >= c.reach && index < endless {
		c.reach = index + 1
	}
}

// holds reports whether a region, or one inside it, satisfies is.
func holds(r *ir.Region, is func(*ir.Region) bool) (found bool) {
	r.Walk(0, func(r *ir.Region, _ int) bool {
		found = found || is(r)
		return !found
	})
	return found
}

func hasAction(r *ir.Region, is func(*ir.Action) bool) bool {
	for action := range r.Actions() {
		if is(action) {
			return true
		}
	}
	return false
}
