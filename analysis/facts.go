package analysis

import (
	"context"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/registry"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/syntax"
)

// An Edge is an edge of the program graph. A program's nodes are named q▷, q1, q2, … and q◀.
type Edge struct {
	From, Action, To string
	Span             syntax.Span // of the text that the action comes from
}

// Edges returns the program graph of appendix A or B.
func (s *Snapshot) Edges() []Edge {
	if s.graph == nil {
		return nil
	}
	g := s.graph().Graph()
	return each(g.Edges, func(e *ir.Edge) Edge {
		return Edge{g.Name(e.From), e.Action.String(), g.Name(e.To), g.Program.Span(e.Action.Place)}
	})
}

// An Analysis is one of the book's analyses of a program graph.
type Analysis struct {
	Name    string `json:"name"` // as in `pals analyze`
	Title   string `json:"title"`
	Section string `json:"section"` // of the book
	// HasTests and HasWidening say which choices in a [FactsReport] matter to it.
	HasTests    bool `json:"-"`
	HasWidening bool `json:"-"`
}

// Analyses returns the book's analyses in the book's order.
func Analyses() []Analysis { return each(registry.All(), describeAnalysis) }

func describeAnalysis(a registry.Analysis) Analysis {
	return Analysis{a.Name, a.Title, a.Section, a.HasTests, a.HasWidening}
}

// Analysis finds one of the [Analyses] or of the Domains by its name, with any variants. Its error lists the choices.
func (o Options) Analysis(name string) (Analysis, error) {
	a, err := o.forEngine().Lookup(name)
	return describeAnalysis(a), err
}

// Variants returns the changes to the analyses that the book sets as work. Each is
// asked for by a suffix to the name of an analysis, as in "live-variables+entries".
func Variants() []Analysis {
	return each(registry.Variants(), func(v registry.Variant) Analysis { return Analysis{Name: v.Name, Title: v.Meaning, Section: v.Place} })
}

// AnalysisNames returns the names of the [Analyses].
func AnalysisNames() []string { return registry.Names() } //nolint:revive // "Names" alone would suggest a program's.

// Worklists returns the names of the orders in which the solver can work (chapter 4).
func Worklists() []string { return registry.Worklists() }

// A Fact is what an analysis says about one node.
type Fact struct {
	Node string
	Text string          // in the book's notation
	JSON json.RawMessage // as in `pals analyze --format json`
}

// Facts returns the solution of one of the [Analyses], from the initial node to
// the final one. It fails for an unknown name, and for an analysis that outgrows its budget.
func (s *Snapshot) Facts(ctx context.Context, name string) ([]Fact, error) {
	file, err := s.asGraph()
	if err != nil {
		return nil, err
	}
	result, err := file.Facts(ctx, name)
	if err != nil {
		return nil, err
	}
	if result.Stopped {
		return nil, fmt.Errorf("%s: %s", name, strings.Join(result.Notes, "; "))
	}
	facts := make([]Fact, result.Graph.Nodes())
	for q := range ir.Node(len(facts)) {
		fact := result.Fact(q)
		encoded, err := json.Marshal(fact.JSON())
		if err != nil {
			return nil, err
		}
		facts[q] = Fact{result.Graph.Name(q), fact.String(), encoded}
	}
	return facts, nil
}
