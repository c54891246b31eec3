package security

import (
	"context"
	"fmt"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// MaxContainers bounds the side of a Relation's matrix.
const MaxContainers = 1500

// ErrTooLarge says that a program has too many containers for a matrix.
var ErrTooLarge = fmt.Errorf("the flow matrix is limited to %d containers and jumps", MaxContainers)

// A Relation is the F of ⊢ C : F for a whole program (section 7.4).
type Relation struct {
	// Containers are those that occur in some flow rule, sorted by name.
	Containers []ir.Var

	analysis *Analysis
	numbers  orderedSet[Container]
	flows    matrix
}

// An Entry is one cell of a Relation.
type Entry struct {
	From, To  ir.Var
	Kind      Kind
	Offending bool
}

// At returns the flow from one container to another. Its Kind may be None.
func (r *Relation) At(from, to ir.Var) Entry {
	entry := Entry{From: from, To: to}
	row, known := r.numbers.index[Container{Var: from}]
	column, alsoKnown := r.numbers.index[Container{Var: to}]
	if known && alsoKnown {
		entry.Kind = r.flows.at(row, column)
	}
	entry.Offending = entry.Kind != None && r.analysis.offends(from, to)
	return entry
}

// Out returns the flows out of a container.
func (r *Relation) Out(from ir.Var) []Entry {
	return r.collect(func(to ir.Var) Entry { return r.At(from, to) })
}

// In returns the flows into a container.
func (r *Relation) In(to ir.Var) []Entry {
	return r.collect(func(from ir.Var) Entry { return r.At(from, to) })
}

func (r *Relation) collect(at func(ir.Var) Entry) []Entry {
	var entries []Entry
	for _, other := range r.Containers {
		if entry := at(other); entry.Kind != None {
			entries = append(entries, entry)
		}
	}
	return entries
}

// Relation measures the program's leakage. The error is ErrTooLarge or the context's.
func (a *Analysis) Relation(ctx context.Context) (*Relation, error) {
	r := &Relation{analysis: a}
	r.number(a.root)
	if len(r.numbers.list) > MaxContainers {
		return nil, ErrTooLarge
	}
	for _, c := range r.numbers.list {
		if c.Jump == nil {
			r.Containers = append(r.Containers, c.Var)
		}
	}
	slices.SortFunc(r.Containers, ir.Var.Compare)
	r.flows = r.measure(ctx, a.root, false)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return r, nil
}

// number gives a row and a column to each container in a command.
func (r *Relation) number(c *command) {
	add := func(flows []Flow) {
		for _, flow := range flows {
			for _, end := range [...]Container{flow.From, flow.To} {
				if !end.IsZero() {
					r.numbers.add(end)
				}
			}
		}
	}
	add(c.flows)
	for _, p := range c.parts {
		if len(p.controls) > 0 {
			add(p.controls[0].flows) // its own guard; the others add no container
		}
		r.number(p.command)
	}
}

// measure is ⊢ C : F. Inside a loop it composes nothing: the outermost loop's closure will do it all.
func (r *Relation) measure(ctx context.Context, c *command, inLoop bool) matrix {
	f := r.direct(c)
	var outer column
	known := map[*control]*column{}
	r.addControls(&outer, c.controls, known)
	for _, p := range c.parts {
		if ctx.Err() != nil {
			break
		}
		g := r.measure(ctx, p.command, inLoop || c.form == loop)
		r.govern(g, p, &outer, known)
		if c.form == sequence && !inLoop {
			f.then(g)
		} else {
			f.add(g)
		}
		r.addControls(&outer, p.onward, known)
	}
	if c.form == loop && !inLoop {
		f.close(ctx)
	}
	return f
}

// direct gives the axioms: the flows of a command's own action.
func (r *Relation) direct(c *command) matrix {
	f := matrix{}
	for _, flow := range c.flows {
		if r.analysis.implicitIndices && flow.Cause == Value && flow.Kind == Explicit && onlyIndexes(flow) {
			flow.Kind = Implicit
		}
		if flow.Cause != Control {
			f.column(r.numbers.index[flow.To]).record(r.numbers.index[flow.From], flow.Kind)
		}
	}
	return f
}

// govern adds to the flows of a part those from all that decides whether it runs, and reports whether there are any.
func (r *Relation) govern(f matrix, p part, outer *column, known map[*control]*column) bool {
	var deciding column
	deciding.add(outer)
	r.addControls(&deciding, p.controls, known)
	if deciding[Sanitised].Sign() == 0 {
		return false
	}
	for _, to := range p.governed() {
		f.column(r.numbers.index[to]).add(&deciding)
	}
	return true
}

// addControls adds the sources of controls to a column. Known remembers them for each.
func (r *Relation) addControls(sum *column, controls []*control, known map[*control]*column) {
	for _, control := range controls {
		if known[control] == nil {
			known[control] = new(column)
			for _, flow := range control.flows {
				known[control].record(r.numbers.index[flow.From], flow.Kind)
			}
		}
		sum.add(known[control])
	}
}
