package lower

import (
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/syntax"
)

// placeLemmas finds the loop of each `invariant`. Only comments and annotations may stand between them.
func (d *directives) placeLemmas(invariants []syntax.Directive, file *syntax.File) {
	next := -1 // where the code goes on after the last one
	for _, directive := range invariants {
		if directive.Origin != "" || file.Root == nil {
			d.problems = append(d.problems, directive.Problem(syntax.Span{}, "an `invariant` stands in a program's text, on the line before its loop"))
			continue
		}
		if next < directive.Span.End {
			next = codeAfter(file, directive.Span.End)
		}
		s, _ := statementAfter(syntax.Child{Stmt: file.Root}, next)
		if s.Offset != next || !slices.Contains([]syntax.StmtKind{syntax.DoOd, syntax.While, syntax.DoWhile, syntax.For}, s.Kind) {
			d.problems = append(d.problems, directive.Problem(syntax.Span{}, "no loop follows this `invariant`: put it on the line before one"))
			continue
		}
		if d.lemmas == nil {
			d.lemmas = map[int][]syntax.Directive{}
		}
		d.lemmas[next] = append(d.lemmas[next], directive)
	}
}

// codeAfter returns the start of the first token from an offset on that is in no comment or annotation.
func codeAfter(file *syntax.File, offset int) int {
	inAnnotation := false
	for token := range scan.Tokens(file.Text[offset:]) {
		switch {
		case token.Kind == scan.LeftBrace && file.Language == syntax.GCL:
			inAnnotation = true
		case inAnnotation:
			inAnnotation = token.Kind != scan.RightBrace
		case token.Kind != scan.Comment:
			return offset + token.Span.Start
		}
	}
	return len(file.Text)
}

// lemmaText returns the text from the first `invariant` of a loop up to the loop.
func (l *lowerer) lemmaText(start int) string {
	if lemmas := l.lemmas[start]; lemmas != nil {
		return strings.Clone(l.text[lemmas[0].Span.Start:start]) // a memo must not keep the whole text alive
	}
	return ""
}

// lemma lowers an `invariant` of the builder's loop. One with a mistake is
// reported and left out: a comment makes no gap in the program.
func (b *builder) lemma(directive syntax.Directive) {
	origin, hadGap, known := b.origin, b.HasGap, len(b.Problems)
	b.origin, b.inLemma = directive.InFile(syntax.Span{}).Start-b.start, true
	switch condition, problem := syntax.ParseClaim(directive.Arguments, b.language); {
	case directive.Arguments == "":
		b.report(syntax.CodeBadDirective, directive.Span.Shift(-b.start-b.origin), "expected a condition after `invariant`")
	case problem != nil:
		b.report(problem.Code, problem.Span, problem.Message)
	default:
		if claim := b.claim(condition); len(b.Problems) == known && !hasUnknown(claim.Condition) {
			b.Lemmas = append(b.Lemmas, claim)
		}
	}
	for i := range b.Problems[known:] {
		b.Problems[known+i].Code = syntax.CodeBadDirective
	}
	b.origin, b.HasGap, b.inLemma = origin, hadGap, false
}

func hasUnknown(e *ir.Expr) (found bool) {
	e.Walk(func(e *ir.Expr) bool {
		found = found || e.Kind == ir.Unknown
		return !found
	})
	return found
}
