package view

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/rules"
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/report"
	"github.com/pals-lsp/pals/analysis/internal/report/table"
)

// maxText is about the most text, in bytes, that one answer holds.
const maxText = 4 << 20

// A Solution is the facts of an analysis, or of a user's relation, at some nodes.
type Solution struct {
	Table struct {
		Columns []string   `json:"columns"`
		Rows    [][]string `json:"rows"`
	} `json:"table"`
	Facts map[string]string `json:"facts"`
	Notes []string          `json:"notes"`

	title string
}

// Facts returns the solution at the named nodes, or at all if names is nil. An unknown node is left out.
func Facts(ctx context.Context, s *engine.Snapshot, relations []rules.Relation, name string, names []string) (*Solution, error) {
	solution := &Solution{Facts: map[string]string{}}
	factAt, err := solution.start(ctx, s, relations, name)
	if err != nil {
		return nil, err
	}
	g, size := s.Graph(), 0
	for _, q := range nodesNamed(g, names) {
		if factAt == nil || ctx.Err() != nil {
			break
		}
		if size > maxText {
			solution.Notes = append(solution.Notes, fmt.Sprintf("only the first %d nodes are listed; pals analyze prints more", len(solution.Facts)))
			break
		}
		line, cells := factAt(q)
		solution.Facts[g.Name(q)] = line
		solution.Table.Rows = append(solution.Table.Rows, append([]string{g.Name(q)}, cells...))
		size += 2 * len(line)
	}
	return solution, ctx.Err()
}

// A factSource gives a node's fact on one line and in cells.
type factSource func(ir.Node) (line string, cells []string)

// start fills in the solution's headings. It returns no source if the analysis ran out of budget.
func (solution *Solution) start(ctx context.Context, s *engine.Snapshot, relations []rules.Relation, name string) (factSource, error) {
	if slices.Contains(RelationNames(relations), name) {
		solution.title, solution.Table.Columns = name, []string{"node", name}
		return func(q ir.Node) (string, []string) {
			var tuples []string
			for _, relation := range relations {
				if relation.Name == name {
					tuples = append(tuples, relation.At(q)...)
				}
			}
			line := "{" + strings.Join(tuples, ", ") + "}"
			return line, []string{line}
		}, nil
	}
	result, err := s.Facts(ctx, name)
	if err != nil {
		return nil, err
	}
	headings := report.FactsTable(result, []ir.Node{}...)
	solution.title, solution.Table.Columns, solution.Notes = headings.Title, headings.Header, slices.Clone(result.Notes)
	if result.Stopped {
		return nil, nil
	}
	return func(q ir.Node) (string, []string) { return result.Fact(q).String(), result.Fact(q).Cells() }, nil
}

// RelationNames returns the names of the user's relations, each once.
func RelationNames(relations []rules.Relation) (names []string) {
	for _, relation := range relations {
		if !slices.Contains(names, relation.Name) {
			names = append(names, relation.Name)
		}
	}
	return names
}

func nodesNamed(g *ir.Graph, names []string) (nodes []ir.Node) {
	wanted := map[string]bool{}
	for _, name := range names {
		wanted[name] = true
	}
	for q := range ir.Node(g.Nodes()) {
		if names == nil || wanted[g.Name(q)] {
			nodes = append(nodes, q)
		}
	}
	return nodes
}

// Tables returns the solution as the command line prints it.
func (solution *Solution) Tables() []table.Table {
	tables := []table.Table{{Title: solution.title, Header: solution.Table.Columns, Rows: solution.Table.Rows}}
	return append(tables, table.Notes(solution.Notes)...)
}
