package registry

import (
	"context"
	"errors"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/dataflow"
	"github.com/pals-lsp/pals/analysis/internal/book/notation"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/solver"
)

// A System is the constraints of an analysis on a graph, with their solution. It
// applies them to any facts, such as a student's. It is not safe for concurrent use.
type System struct {
	*Result
	Algebra
	Flow *ir.Flow
	// Sets is set if the facts are sets of variables, expressions or definitions.
	Sets *dataflow.Reader

	options Options
}

// An Algebra is what can be done with the facts of one System.
type Algebra interface {
	solver.Lattice[Fact]
	// Initial is what must hold at the start of the flow.
	Initial() Fact
	Transfer(*ir.Edge, Fact) Fact
	// Refuel renews the budgets. Exhausted says whether a Transfer since then ran past them.
	Refuel()
	Exhausted() error

	// Read reads what an answer says of one node: at least one cell. Check reads one of several.
	Read([]notation.Cell) (Fact, error)
	Check(notation.Cell) error
	// Excess says what keeps high from being below low.
	Excess(high, low Fact) []notation.Excess
	// Parts returns each memory of a relational analysis' fact as a fact, and nil for other analyses.
	Parts(Fact) []Fact
}

// Open solves the analysis on a graph, and keeps the constraints. Running out of budget is an error.
func (a Analysis) Open(ctx context.Context, g *ir.Graph, options Options) (*System, error) {
	r, err := a.Run(ctx, g, options)
	if err != nil {
		return nil, err
	}
	if r.Stopped {
		return nil, errors.New(a.Name + " " + strings.Join(r.Notes, "; "))
	}
	s := &System{Result: r, Flow: r.flow, options: options}
	r.open(s)
	return s, nil
}

// On opens the same analysis on another graph.
func (s *System) On(ctx context.Context, g *ir.Graph) (*System, error) {
	return s.Analysis.Open(ctx, g, s.options)
}

// Set returns a fact of a System that has Sets.
func (*System) Set(f Fact) dataflow.Set { return valueOf[dataflow.Set](f) }

// A reader is the part of an instance that handles facts which the solver did not make.
type reader[D any] interface {
	Read([]notation.Cell) (D, error)
	Transfer(*ir.Edge, D) D
	Excess(high, low D) []notation.Excess
}

// algebra hides the type D of an instance's facts.
type algebra[D any] struct {
	of     instance[D]
	spec   solver.Spec[D]
	reader reader[D]
}

func newAlgebra[D any](of instance[D], r reader[D]) Algebra { return algebra[D]{of, of.Spec(), r} }

func valueOf[D any](f Fact) D { return f.(fact[D]).value }

func (a algebra[D]) wrap(value D) Fact  { return fact[D]{a.of, value} }
func (a algebra[D]) Bottom() Fact       { return a.wrap(a.spec.Domain.Bottom()) }
func (a algebra[D]) Initial() Fact      { return a.wrap(a.spec.Initial) }
func (a algebra[D]) Leq(f, g Fact) bool { return a.spec.Domain.Leq(valueOf[D](f), valueOf[D](g)) }

func (a algebra[D]) Join(f, g Fact) Fact {
	return a.wrap(a.spec.Domain.Join(valueOf[D](f), valueOf[D](g)))
}

func (a algebra[D]) Transfer(e *ir.Edge, f Fact) Fact {
	return a.wrap(a.reader.Transfer(e, valueOf[D](f)))
}

func (a algebra[D]) Refuel() {
	if r, ok := a.reader.(interface{ Refuel() }); ok {
		r.Refuel()
	}
}

func (a algebra[D]) Exhausted() error {
	if a.spec.Stop == nil {
		return nil
	}
	return a.spec.Stop()
}

func (a algebra[D]) Read(cells []notation.Cell) (Fact, error) {
	for _, cell := range cells {
		if err := notation.Balanced(cell.Text); err != nil {
			return nil, cell.Blame(err)
		}
	}
	value, err := a.reader.Read(cells)
	return a.wrap(value), err
}

func (a algebra[D]) Check(cell notation.Cell) error {
	if r, ok := a.reader.(interface{ Check(notation.Cell) error }); ok && notation.Balanced(cell.Text) == nil {
		return r.Check(cell)
	}
	_, err := a.Read([]notation.Cell{cell})
	return err
}

func (a algebra[D]) Excess(high, low Fact) []notation.Excess {
	return a.reader.Excess(valueOf[D](high), valueOf[D](low))
}

func (a algebra[D]) Parts(f Fact) (parts []Fact) {
	if r, ok := a.reader.(interface{ Parts(D) []D }); ok {
		for _, part := range r.Parts(valueOf[D](f)) {
			parts = append(parts, a.wrap(part))
		}
	}
	return parts
}
