package ide

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/analysis/internal/verify/hoare"
	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/syntax"
)

// Assists returns the edits that help with a proof at an offset. Its only error is that of ctx.
func Assists(ctx context.Context, s *engine.Snapshot, offset int) ([]diagnostic.Fix, error) {
	if s.Program().Root.HasGap {
		return nil, nil
	}
	assists := weakestPrecondition(s, offset)
	loop, err := loopLackingInvariant(ctx, s, offset)
	if loop == nil {
		return assists, err
	}
	invariant, err := knownInvariant(ctx, s, loop)
	return append(assists, invariant...), err
}

// weakestPrecondition offers to put before a command what the annotations after it need.
func weakestPrecondition(s *engine.Snapshot, offset int) []diagnostic.Fix {
	at := spotAt(s, offset)
	if s.Language() != syntax.GCL || at.claim != nil || at.Kind != ir.Step && at.Kind != ir.Choice || !strings.Contains(s.Text(), "{") && !strings.Contains(s.Text(), "do[") {
		return nil
	}
	entry, _ := s.Graph().Ends(at.Region)
	condition, found := hoare.Precondition(s.Program(), s.Text(), entry)
	annotation := "{ " + condition + " }"
	before := strings.Join(strings.Fields(s.Text()[max(0, at.start-4*len(annotation)):at.start]), "")
	if !found || strings.HasSuffix(before, strings.ReplaceAll(annotation, " ", "")) {
		return nil
	}
	return []diagnostic.Fix{{Title: "Insert the weakest precondition", Edits: []syntax.Edit{insertBefore(s, at.start, annotation, false)}}}
}

// insertBefore puts text on a line of its own before a statement, or beside it if that does not start its line.
func insertBefore(s *engine.Snapshot, start int, text string, isComment bool) syntax.Edit {
	lead := s.Text()[s.Lines().Span(s.Lines().Index(start)).Start:start]
	indent, ending := lead[:len(lead)-len(strings.TrimLeft(lead, " \t"))], scan.LineEnding(s.Text())
	switch {
	case lead == indent:
		text += ending + indent
	case isComment:
		text = ending + indent + text + ending + indent
	default:
		text += " "
	}
	return syntax.Edit{Span: syntax.Span{Start: start, End: start}, Text: text}
}

// loopLackingInvariant returns the loop that the checker blames for an undecided operation at an offset.
func loopLackingInvariant(ctx context.Context, s *engine.Snapshot, offset int) (*ir.Region, error) {
	report, err := s.Report(ctx)
	if err != nil {
		return nil, err
	}
	at := spotAt(s, offset)
	for _, f := range report.Findings {
		onLoop := at.Region == f.Lack.Region && at.action != nil
		if f.Check != nil && f.Verdict() == verify.Unknown && f.Lack.Kind == verify.LackInvariant && (onLoop || f.Span().Touches(offset)) {
			return f.Lack.Region, nil
		}
	}
	return nil, nil
}

// knownInvariant offers a directive with what is known of a loop, for the user to strengthen.
func knownInvariant(ctx context.Context, s *engine.Snapshot, loop *ir.Region) ([]diagnostic.Fix, error) {
	proof, err := s.Proof(ctx)
	if err != nil || len(loop.Lemmas) > 0 {
		return nil, err
	}
	known, err := verify.KnownInvariant(ctx, s.Program(), proof, loop)
	if err != nil {
		return nil, err
	}
	start, title := s.Program().Start(loop), "State what is known of the loop on line "
	title += strconv.Itoa(s.Lines().Index(start)+1) + ", as an invariant to strengthen"
	// A conjunct may speak of what the directive cannot name, so each is tried.
	directive := func(conjuncts ...string) diagnostic.Fix {
		return diagnostic.Fix{Title: title, Edits: []syntax.Edit{insertBefore(s, start, "//@ invariant "+strings.Join(conjuncts, " && "), true)}}
	}
	refused := func(conjunct string) bool {
		return len(s.WithText(directive(conjunct).Apply(s.Text())).Problems()) > len(s.Problems())
	}
	conjuncts := slices.DeleteFunc(known.Conjuncts, refused)
	if len(conjuncts) == 0 {
		conjuncts = []string{"true"}
	}
	return []diagnostic.Fix{directive(conjuncts...)}, nil
}
