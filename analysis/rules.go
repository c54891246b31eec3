package analysis

import (
	"context"

	"github.com/pals-lsp/pals/analysis/internal/book/rules"
	"github.com/pals-lsp/pals/analysis/internal/ide/view"
)

// Relations applies the Rules in [Options], and returns the names of the
// predicates that they derive about nodes. Hovers and the view can show these.
func (s *Snapshot) Relations(ctx context.Context) ([]string, error) {
	derived, err := s.ruleFindings(ctx)
	if err != nil {
		return nil, err
	}
	return view.RelationNames(derived.Relations), nil
}

func (s *Snapshot) ruleFindings(ctx context.Context) (*rules.Findings, error) {
	if s.graph == nil || len(s.options.Rules) == 0 {
		return &rules.Findings{}, nil
	}
	if known := s.derived.Load(); known != nil {
		return known, nil
	}
	findings, err := s.graph().ApplyRules(ctx, each(s.options.Rules, func(file *Snapshot) *rules.File { return file.rules() }))
	if err == nil {
		s.derived.Store(findings)
	}
	return findings, err
}

// relationsIf returns the users' relations if they are wanted, and otherwise waits for no rule.
func (s *Snapshot) relationsIf(ctx context.Context, wanted bool) ([]rules.Relation, error) {
	if !wanted {
		return nil, nil
	}
	derived, err := s.ruleFindings(ctx)
	if err != nil {
		return nil, err
	}
	return derived.Relations, nil
}

// RulesOf returns one of the book's analyses as a file in Datalog (section 8.4),
// or nil if pals has no such file. It can be solved over any program.
func RulesOf(analysis string) *Snapshot {
	a, ok := rules.Lookup(analysis)
	if !ok {
		return nil
	}
	file := a.File()
	return New(file.Text, Datalog, Options{Name: file.Path})
}

// NeedsProgram reports whether a file in Datalog has no input but the facts about a program.
func (s *Snapshot) NeedsProgram() bool { return s.language == Datalog && s.rules().NeedsProgram() }

// subject returns a whole program or graph as rules see it.
func (s *Snapshot) subject(ctx context.Context) (*rules.Subject, error) {
	g, err := s.asGraph()
	if err != nil {
		return nil, err
	}
	if err := s.refuseBroken(); err != nil {
		return nil, err
	}
	return g.Subject(ctx)
}
