package rules

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"sync"

	"github.com/pals-lsp/pals/analysis/internal/book/datalog"
	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/syntax"
)

// Findings are what rule files derive about one program.
type Findings struct {
	Diagnostics []diagnostic.Diagnostic
	Relations   []Relation
}

// A Relation is a derived predicate with tuples that all start with a node.
type Relation struct {
	Name string // of the predicate
	Path string // of its file

	graph   *ir.Graph
	byFirst func() func(string) [][]string
}

// At returns the rest of each tuple that starts with a node: "x" or "(x, ?, q▷)".
// If a predicate of arity 1 holds of the node, that is "true".
func (r Relation) At(q ir.Node) []string {
	members := []string{}
	for _, tuple := range r.byFirst()(r.graph.Name(q)) {
		switch rest := tuple[1:]; len(rest) {
		case 0:
			members = append(members, "true")
		case 1:
			members = append(members, rest[0])
		default:
			members = append(members, "("+strings.Join(rest, ", ")+")")
		}
	}
	return members
}

// Apply solves each file on its own, under [datalog.LiveBudget]. A file that is
// broken or derives too much gives one diagnostic that says so, at the start
// of the program. Apply fails only when cancelled.
func (s *Subject) Apply(ctx context.Context, files []*File) (*Findings, error) {
	findings := &Findings{}
	for _, f := range files {
		if d := f.FirstError(); d != nil {
			line := syntax.NewLines(f.Text).Index(d.Span.Start) + 1
			findings.Diagnostics = append(findings.Diagnostics, f.fault("line %d: %s", line, d.Message))
			continue
		}
		solution, err := datalog.Solve(ctx, f.Program, s.Input, datalog.LiveBudget())
		if limit, ok := errors.AsType[*datalog.LimitError](err); ok {
			findings.Diagnostics = append(findings.Diagnostics, f.limit("%v, so their warnings are missing", limit))
			continue
		}
		if err != nil {
			return nil, err
		}
		findings.Diagnostics = append(findings.Diagnostics, s.warnings(f, solution)...)
		findings.Relations = append(findings.Relations, s.relations(f, solution)...)
	}
	return findings, nil
}

// fault tells the reader of a program that a rule file is wrong.
func (f *File) fault(format string, args ...any) diagnostic.Diagnostic {
	message := fmt.Sprintf("the rules in %s are not applied: ", filepath.Base(f.Path)) + fmt.Sprintf(format, args...)
	return diagnostic.Diagnostic{Code: diagnostic.Rule, Severity: diagnostic.Warning, Message: message}
}

// limit tells the reader of a program that a rule file ran into a limit.
func (f *File) limit(format string, args ...any) diagnostic.Diagnostic {
	message := fmt.Sprintf("the rules in %s ", filepath.Base(f.Path)) + fmt.Sprintf(format, args...)
	return diagnostic.Diagnostic{Code: syntax.CodeLimit, Severity: diagnostic.Information, Message: message}
}

func (s *Subject) relations(f *File, solution *datalog.Solution) []Relation {
	nodes := map[string]bool{}
	listNodes(s, func(q ...string) bool { nodes[q[0]] = true; return true })
	var relations []Relation
	for _, p := range f.Program.Predicates {
		overNodes := false
		for tuple := range solution.All(p.Name) {
			if overNodes = f.clauses[p] > 0 && nodes[tuple[0]]; !overNodes {
				break
			}
		}
		if overNodes && p.Name != warningName {
			byFirst := sync.OnceValue(func() func(string) [][]string { return solution.ByFirst(p.Name) })
			relations = append(relations, Relation{p.Name, f.Path, s.graph, byFirst})
		}
	}
	return relations
}
