package diagnostic

import (
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/leak"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// flow returns the finding behind a flow diagnostic.
func (s *site) flow() (leak.Finding, bool) {
	findings, _ := s.subject.FlowFindings(s.ctx)
	for _, f := range findings {
		if s.subject.Program().Span(f.Action().Place) == s.Span {
			return f, true
		}
	}
	return leak.Finding{}, false
}

// settersOf returns the actions that set v, in source order.
func settersOf(program *ir.Program, v ir.Var) (setters []*ir.Action) {
	program.Root.Walk(0, func(r *ir.Region, _ int) bool {
		if r.Action != nil && isSet(r, v) {
			setters = append(setters, r.Action)
		}
		return r.Touches(v)
	})
	return setters
}

// markSecret makes an input of a private name whose secret is written into the text. It
// lifts the zero of its declaration, and removes a first assignment of a number.
func markSecret(s *site) []Fix {
	f, _ := s.flow()
	if f.Unmarked.IsZero() {
		return nil
	}
	program, name := s.subject.Program(), f.Unmarked.Written()
	fix := Fix{Title: "Mark " + wording.Quote(name) + " as an input", sharpens: true}
	for _, a := range settersOf(program, f.Unmarked) {
		setter := newSite(s.ctx, s.subject, Diagnostic{Span: program.Span(a.Place)})
		if a.Form == ir.Declaration || a.Form == ir.Initialiser {
			fix.Edits = []syntax.Edit{s.addDirective("init " + name + " in " + anything)}
		}
		if a.Form == ir.Declaration {
			continue
		}
		if a.Kind == ir.Assign && a.Value.Kind == ir.Number && setter.statement.parent != nil && setter.statement.parent.Stmt == s.topLevel().Stmt {
			for _, removal := range removeStore(setter) {
				fix.Title += ", instead of " + wording.Quote(a.Value.Value.String())
				fix.Edits = append(fix.Edits, removal.Edits...)
			}
		}
		break
	}
	if fix.Edits == nil {
		return nil
	}
	return []Fix{fix}
}
