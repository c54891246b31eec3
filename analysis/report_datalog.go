package analysis

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/cfa"
	"github.com/pals-lsp/pals/analysis/internal/book/datalog"
	"github.com/pals-lsp/pals/analysis/internal/book/rules"
	"github.com/pals-lsp/pals/analysis/internal/report"
	"github.com/pals-lsp/pals/syntax"
)

// A DatalogReport is `pals datalog`: the relations that a file in Datalog defines.
type DatalogReport struct {
	// Program, if not nil, supplies the facts about a program or graph.
	Program *Snapshot
	Format  string // "table" or "json"
}

func (r DatalogReport) write(ctx context.Context, w io.Writer, s *Snapshot) error {
	if s.language != Datalog {
		return errors.New("this needs a file in Datalog")
	}
	input, err := inputOf(ctx, r.Program)
	if err != nil {
		return err
	}
	program := s.rules().Program
	solution, err := datalog.Solve(ctx, program, input, datalog.BatchBudget())
	if err != nil {
		return s.refuseLimit(err)
	}
	return report.Relations(w, solution, program.Predicates, cmp.Or(r.Format, "table"))
}

// inputOf returns the facts about a program or graph, and none for nil.
func inputOf(ctx context.Context, program *Snapshot) (datalog.Input, error) {
	if program == nil {
		return nil, nil
	}
	subject, err := program.subject(ctx)
	if err != nil {
		return nil, err
	}
	return subject.Input, nil
}

// refuseLimit blames a file in Datalog for running past its budget. It passes any other error on.
func (s *Snapshot) refuseLimit(err error) error {
	if limit, ok := errors.AsType[*datalog.LimitError](err); ok {
		return s.refuse(syntax.Problem{Code: syntax.CodeLimit, Span: limit.Span(), Message: "the solver " + limit.Error()})
	}
	return err
}

// A ClausesReport is `pals datalog --emit`: an analysis that has [RulesOf], as
// clauses for each edge of a program (section 8.4).
type ClausesReport struct{ Analysis string }

func (r ClausesReport) write(ctx context.Context, w io.Writer, s *Snapshot) error {
	a, ok := rules.Lookup(r.Analysis)
	if !ok {
		return fmt.Errorf("no clauses for %q; choose from %s", r.Analysis, strings.Join(rules.Names(), ", "))
	}
	subject, err := s.subject(ctx)
	if err != nil {
		return err
	}
	text, err := a.Emit(subject)
	if err != nil {
		return fmt.Errorf("%w; `pals datalog %s` needs none for each edge", err, a.Name)
	}
	_, err = io.WriteString(w, text)
	return err
}

// A ControlFlowReport is `pals cfa`: the analysis of a functional program (section 8.2).
type ControlFlowReport struct {
	Format string // "table", "json", "datalog", "markdown", "latex" or "latex-fragment"
}

func (r ControlFlowReport) write(ctx context.Context, w io.Writer, s *Snapshot) error {
	if s.language != Functional {
		return errors.New("this needs a program in the functional language")
	}
	e, _ := cfa.Parse(s.text)
	if r.Format == "datalog" {
		text, err := e.Datalog()
		if err == nil {
			_, err = io.WriteString(w, text)
		}
		return err
	}
	result, err := cfa.Analyse(ctx, e, datalog.BatchBudget())
	if limit, ok := errors.AsType[*datalog.LimitError](err); ok {
		return s.refuse(syntax.Problem{Code: syntax.CodeLimit, Message: "the control flow analysis " + limit.Error()})
	}
	if err != nil {
		return err
	}
	return report.ControlFlow(w, e, result, cmp.Or(r.Format, "table"))
}
