package system

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/internal/bitset"
)

// A copier moves a builder's terms into a new store, and numbers the variables as it meets
// them. It writes all that it does into the key, so equal keys make equal stores.
type copier struct {
	*System
	origin  *Origin
	sources []Source
	copies  []*logic.Term // by the ID of the original
	serial  []int         // likewise: in which order they were copied
	copied  int
	renamed []int // the new number of each variable, plus 1
	key     []byte
}

// canonical makes the System, which shows nothing of how the builder numbered nodes and variables.
func (b *Builder) canonical(live []bitset.Set) (*System, *Origin) {
	order, place := b.reversePostorder()
	c := &copier{
		System: &System{Terms: logic.NewStore(), Nodes: make([]Node, len(order))}, origin: &Origin{}, sources: b.sources,
		copies: make([]*logic.Term, b.terms.Len()), serial: make([]int, b.terms.Len()), renamed: make([]int, len(b.sources)),
	}
	slices.SortStableFunc(b.edges, func(x, y *draftEdge) int { return cmp.Compare(place[x.From], place[y.From]) })
	c.write(len(order), len(b.edges), len(b.goals))
	for _, edge := range b.edges {
		c.edge(edge, place)
	}
	for _, goal := range b.goals {
		c.goal(goal, place)
	}
	for i, q := range order {
		c.Nodes[i].Suggested = c.terms(b.nodes[q].suggested)
		c.terms(b.nodes[q].observed)
	}
	for i, q := range order {
		var numbers []int
		for v := range live[q].All() {
			if c.renamed[v] > 0 {
				numbers = append(numbers, c.renamed[v]-1)
			}
		}
		c.Nodes[i].Live = bitset.Of(numbers...)
	}
	for _, v := range c.Variables {
		c.AtEntry(v)
	}
	c.findLoops()
	for _, loop := range c.Loops {
		c.origin.Loops = append(c.origin.Loops, b.nodes[order[loop.Head]].loop)
	}
	c.System.key = string(c.key)
	return c.System, c.origin
}

func (c *copier) edge(draft *draftEdge, place []int) {
	edge := &Edge{Index: len(c.Edges), From: place[draft.From], To: place[draft.To], Reads: draft.Reads, Unmeasured: draft.Unmeasured}
	abstract := draft.abstract && len(draft.Inputs) > 0
	c.write(edge.From, edge.To, bit(edge.Reads), bit(edge.Unmeasured), bit(abstract), len(draft.Updates))
	for _, update := range draft.Updates {
		edge.Updates = append(edge.Updates, Update{c.term(update.Variable), c.term(update.Value)})
	}
	edge.Inputs, edge.Guard, edge.Actual = c.terms(draft.Inputs), c.term(draft.Guard), c.term(draft.Actual)
	c.Edges, c.origin.Actions = append(c.Edges, edge), append(c.origin.Actions, draft.action)
	c.Nodes[edge.From].Out, c.Nodes[edge.To].In = append(c.Nodes[edge.From].Out, edge), append(c.Nodes[edge.To].In, edge)
	c.Abstract = c.Abstract || abstract
}

func (c *copier) goal(draft Goal, place []int) {
	goal := Goal{Want: draft.Want, Unless: draft.Unless, Head: draft.Head}
	if goal.Head >= 0 {
		goal.Head = place[goal.Head]
	}
	c.write(int(goal.Want), goal.Unless, goal.Head, len(draft.Probes))
	for _, probe := range draft.Probes {
		c.write(place[probe.Node])
		goal.Probes = append(goal.Probes, Probe{place[probe.Node], c.term(probe.Condition), c.term(probe.Actual)})
	}
	c.Goals = append(c.Goals, goal)
}

func (c *copier) terms(originals []*logic.Term) (copies []*logic.Term) {
	c.write(len(originals))
	for _, t := range originals {
		copies = append(copies, c.term(t))
	}
	return copies
}

func (c *copier) term(t *logic.Term) *logic.Term {
	if c.write(c.serial[t.ID]); c.serial[t.ID] != 0 {
		return c.copies[t.ID]
	}
	c.copied++
	c.serial[t.ID] = c.copied
	c.write(int(t.Kind), int(t.Sort))
	if t.Kind == logic.Variable {
		c.copies[t.ID] = c.Terms.Fresh(t.Sort)
		c.Variables, c.origin.Variables = append(c.Variables, c.copies[t.ID]), append(c.origin.Variables, c.sources[t.Index])
		c.renamed[t.Index] = len(c.Variables)
		return c.copies[t.ID]
	}
	args := c.terms(t.Args)
	c.write(int(t.Index))
	c.number(t.Value)
	for _, coef := range t.Coefs {
		c.number(coef)
	}
	c.copies[t.ID] = c.Terms.Like(t, args)
	return c.copies[t.ID]
}

func (c *copier) write(numbers ...int) {
	for _, n := range numbers {
		c.key = binary.AppendVarint(c.key, int64(n))
	}
}

func (c *copier) number(n bigint.Int) {
	if small, fits := n.Int64(); fits {
		c.key = binary.AppendVarint(append(c.key, 0), small)
	} else {
		c.key = append(append(append(c.key, 1), n.String()...), 0)
	}
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}
