package analysis

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/domainfile"
	"github.com/pals-lsp/pals/analysis/internal/book/lesson"
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/report"
)

// A DomainReport is `pals domain`: the order and the operators of a finite domain. Of a
// domain file it shows that file's domain, with its faults.
type DomainReport struct {
	// Name, for a program or graph, is an analysis of values, which takes its K from
	// there; or "security", for the program's lattice.
	Name   string
	Format string // "table", "json", "markdown", "latex" or "latex-fragment"; "dot" or "mermaid" for the Hasse diagram
}

func (r DomainReport) write(ctx context.Context, w io.Writer, s *Snapshot) error {
	domain, err := r.domain(ctx, s)
	if err != nil {
		return err
	}
	return domain.Write(w, cmp.Or(r.Format, "table"))
}

func (r DomainReport) domain(ctx context.Context, s *Snapshot) (*report.Domain, error) {
	if s.language == Domain {
		return describeFile(ctx, s.domain())
	}
	g, err := s.asGraph()
	if err != nil {
		return nil, err
	}
	if r.Name == "security" {
		policy, err := g.Policy(ctx)
		switch {
		case err != nil:
			return nil, err
		case policy.Domain == nil:
			return nil, s.refuse(policy.Problems...)
		}
		return report.SecurityDomain(policy.Domain)
	}
	a, err := g.Options().Lookup(r.Name)
	if err != nil {
		return nil, err
	}
	finite, parameters, err := a.Finite(ctx, g.Graph())
	if err != nil {
		return nil, fmt.Errorf("%s: %w", a.Name, err)
	}
	return report.ValueDomain(strings.TrimSuffix(a.Title+", "+parameters, ", "), finite), nil
}

func describeFile(ctx context.Context, file *domainfile.File) (*report.Domain, error) {
	domain := &report.Domain{Classes: file.Names()}
	if file.IsPartition() {
		finite, _, err := file.Analysis().Finite(ctx, engine.New("skip", "gcl", engine.Options{}).Graph())
		if err != nil {
			return nil, err
		}
		domain = report.ValueDomain(file.Analysis().Title, finite)
	}
	faults, err := file.Faults(ctx)
	notes, other := file.Notes(ctx)
	domain.Faults, domain.Notes = faults, append(domain.Notes, notes...)
	return domain, errors.Join(err, other)
}

// Explain returns the page on one of the analyses that [Options.Analysis] finds: its
// domain, its direction and its rules, in Markdown.
func (o Options) Explain(name string) (string, error) {
	a, err := o.forEngine().Lookup(name)
	if err != nil {
		return "", err
	}
	for _, file := range o.forEngine().Domains {
		if file.Name() == a.Base() {
			return lesson.Page(a, file.Conditions()), nil
		}
	}
	return lesson.Page(a, nil), nil
}
