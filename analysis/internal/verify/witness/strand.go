package witness

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// A strand is top-level statements that share no name with any others, but for channels whose input
// is made up as it is read. It runs the same whatever the others do, so an edit costs only its own strand.
type strand struct {
	*Finder
	statements []ir.Part
	// numbers has the place of each among all the top-level statements.
	numbers []int
	// blocks has the sequences around each, from the root on.
	blocks [][]ir.Part
}

// A layout divides a program into strands.
type layout struct {
	// strands are in the order of their first statements.
	strands []*strand
	homes   map[*ir.Region]home
}

// A home is the top-level statement that holds a region.
type home struct {
	*strand
	statement int
}

func (f *Finder) layOut() *layout {
	p := f.context.Program
	statements, blocks := topLevel(p)
	l, first := &layout{homes: make(map[*ir.Region]home, p.Root.Edges)}, f.firstOfStrand(statements)
	of := make([]*strand, len(statements))
	for i, statement := range statements {
		if of[i] = of[first(i)]; of[i] == nil {
			of[i] = &strand{Finder: f}
			l.strands = append(l.strands, of[i])
		}
		s := of[i]
		statement.Walk(0, func(r *ir.Region, _ int) bool {
			l.homes[r] = home{s, len(s.statements)}
			return true
		})
		s.statements, s.numbers, s.blocks = append(s.statements, statement), append(s.numbers, i), append(s.blocks, blocks[i])
	}
	return l
}

// topLevel returns the statements that only sequences hold, such as the braces around a MicroC program, and those sequences.
func topLevel(p *ir.Program) (statements []ir.Part, blocks [][]ir.Part) {
	var add func(ir.Part, []ir.Part)
	add = func(part ir.Part, around []ir.Part) {
		if p.IsFlat() || part.Kind != ir.Sequence {
			statements, blocks = append(statements, part), append(blocks, around)
			return
		}
		around = append(slices.Clip(around), part)
		for _, inner := range part.Parts {
			add(ir.Part{Offset: part.Offset + inner.Offset, Region: inner.Region}, around)
		}
	}
	add(ir.Part{Region: p.Root}, nil)
	return statements, blocks
}

// firstOfStrand returns the function from a statement to the first of its strand, by union-find.
func (f *Finder) firstOfStrand(statements []ir.Part) func(int) int {
	parent := make([]int, len(statements))
	find := func(i int) int {
		for ; parent[i] != i; i = parent[i] {
			parent[i] = parent[parent[i]]
		}
		return i
	}
	if tiesFirstValues(f.context.Program) {
		return find
	}
	user := make(map[ir.Var]int, len(statements))
	for i, statement := range statements {
		parent[i] = i
		for _, v := range statement.Vars() {
			if v.Kind() == ir.Channel && !f.context.Given(v) {
				continue
			}
			if other, used := user[v]; used {
				a, b := find(i), find(other)
				parent[max(a, b)] = min(a, b)
			} else {
				user[v] = i
			}
		}
	}
	return find
}

// tiesFirstValues reports whether the first value of one name can restrict that of another.
func tiesFirstValues(p *ir.Program) bool {
	return len(p.Settings.Init) > 1 || p.Precondition != nil || len(p.Settings.Lengths) > 0
}
