package registry

import (
	"github.com/pals-lsp/pals/analysis/internal/book/dataflow"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/solver"
)

// A Fact is what an analysis says of one node. It is put into words only when asked.
type Fact interface {
	// String is the whole fact on one line.
	String() string
	// Cells has a cell for each of the result's Columns.
	Cells() []string
	// JSON is the fact as `pals analyze` encodes it.
	JSON() any
	// About is the part that concerns a variable or array, without its name:
	// "{0, +}", "live", or the definitions or expressions that mention it.
	About(ir.Var) string
	// Value is what an expression may evaluate to, or "" if the analysis does not say.
	Value(*ir.Expr) string
	// Definitions are those of a name that reach the node; nil for other analyses.
	Definitions(ir.Var) []dataflow.Definition
}

// An instance is an analysis of one graph, with facts D.
type instance[D any] interface {
	Spec() solver.Spec[D]
	Columns() []string
	Cells(D) []string
	Format(D) string
	JSON(D) any
	About(D, ir.Var) string
}

// What only some instances can say.
type (
	evaluating[D any] interface {
		Value(D, *ir.Expr) string
	}
	defining[D any] interface {
		Definitions(D, ir.Var) []dataflow.Definition
	}
)

type fact[D any] struct {
	of    instance[D]
	value D
}

func (f fact[D]) String() string        { return f.of.Format(f.value) }
func (f fact[D]) JSON() any             { return f.of.JSON(f.value) }
func (f fact[D]) About(v ir.Var) string { return f.of.About(f.value, v) }

func (f fact[D]) Cells() []string {
	if len(f.of.Columns()) == 0 {
		return []string{f.String()}
	}
	return f.of.Cells(f.value)
}

func (f fact[D]) Value(e *ir.Expr) string {
	if of, ok := f.of.(evaluating[D]); ok {
		return of.Value(f.value, e)
	}
	return ""
}

func (f fact[D]) Definitions(v ir.Var) []dataflow.Definition {
	if of, ok := f.of.(defining[D]); ok {
		return of.Definitions(f.value, v)
	}
	return nil
}

// noFact stands at every node of an analysis that stopped.
type noFact struct{}

func (noFact) String() string                           { return "" }
func (noFact) Cells() []string                          { return nil }
func (noFact) JSON() any                                { return nil }
func (noFact) About(ir.Var) string                      { return "" }
func (noFact) Value(*ir.Expr) string                    { return "" }
func (noFact) Definitions(ir.Var) []dataflow.Definition { return nil }
