package diagnostic

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/leak"
	"github.com/pals-lsp/pals/analysis/internal/security"
	"github.com/pals-lsp/pals/analysis/internal/security/policy"
	"github.com/pals-lsp/pals/analysis/internal/usage"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// ruleAgainst names the rule of section 7.4 that makes a flow of its kind.
func ruleAgainst(f leak.Finding, path []security.Flow) string {
	subject := "guards"
	switch last := path[len(path)-1]; {
	case f.Kind == security.Bypassing || f.Kind == security.Correlation:
		subject = "guards that may overlap"
	case last.Cause == security.Index:
		subject = "array entries"
	case f.Kind == security.Explicit:
		subject = "assignments"
	}
	return "the book's rule for " + subject
}

func whyHarmless(program *ir.Program, reason leak.Reason, lines func() *syntax.Lines) string {
	name, line := "", 0
	if !reason.Var.IsZero() {
		name = wording.Quote(reason.Var.Written())
	}
	if reason.Action != nil {
		line = lines().Index(program.Span(reason.Action.Place).Start) + 1
	}
	switch reason.Kind {
	case leak.NeverRuns:
		return "this statement never runs"
	case leak.Exclusive:
		return "the guards exclude each other"
	case leak.Overwritten:
		return fmt.Sprintf("%s is overwritten on line %d", name, line)
	case leak.NothingHeld:
		return name + " holds nothing secret when it is used"
	case leak.Replaced:
		return fmt.Sprintf("%s is overwritten on line %d before it is seen", name, line)
	case leak.SameBehaviour:
		return "this statement does the same whatever the secrets are"
	case leak.LooksTheSame:
		if reason.Var.Kind() == ir.Channel {
			return name + " gets the same values whatever the secrets are"
		}
		return name + " ends the same whatever the secrets are"
	case leak.SameIfEnded:
		return "in all runs that end, " + name + " gets the same values whatever the secrets are"
	case leak.NeverEnds:
		return "no run ends, and only then would " + name + " be seen"
	default:
		return "this statement makes no difference to what is seen"
	}
}

// renameTemporary gives a temporary a new name for its second use, which begins where it is overwritten.
func renameTemporary(s *site) []Fix {
	f, _ := s.flow()
	program, v := s.subject.Program(), f.Reason.Var
	if f.Reason.Kind != leak.Overwritten || v.Kind() != ir.Scalar || strings.Contains(v.Written(), ".") {
		return nil
	}
	web, isClosed := usage.Web(program.Graph(), f.Reason.Action, v)
	name := v.Written()
	for n := 2; strings.Contains(s.text, name); n++ {
		name = fmt.Sprint(strings.TrimRight(v.Written(), "'"), n)
	}
	fix := Fix{Title: "Use a new name " + wording.Quote(name) + " where " + wording.Quote(v.Written()) + " is reused", keeps: Warning, Preferred: true}
	var declaration syntax.Span
	for _, ref := range program.References() {
		if ref.Var != v {
			continue
		}
		path := program.PathTo(ref.Span.Start + 1)
		owner := path[len(path)-1]
		isCode := false
		for a := range owner.Actions() {
			isCode = isCode || a.Span.Shift(owner.Offset).Covers(ref.Span)
		}
		// A directive or an annotation would go on speaking of the old name.
		if isClosed = isClosed && isCode; isCode && web[owner.Region] {
			isClosed = isClosed && ref.Role != ir.Declares
			fix.Edits, declaration = append(fix.Edits, syntax.Edit{Span: ref.Span, Text: name}), ref.Declaration
		}
	}
	if _, labelled := policy.Read(program, nil).Level(v); labelled || !isClosed {
		return nil
	}
	if declaration.Len() > 0 {
		fix.Edits = slices.Insert(fix.Edits, 0, insert(declaration.Start, name+", "))
	}
	return []Fix{fix}
}
