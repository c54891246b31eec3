package diagnostic

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/numeric"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/analysis/internal/verify/witness"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// FromChecker reports the checker's findings about a text. It asks for the lines
// only if a message cites one.
func FromChecker(ctx context.Context, report *verify.Report, text string, lines func() *syntax.Lines) []Diagnostic {
	r := reporter{report, ctx, text, lines}
	return slices.Concat(r.failures(), r.refutedClaims(), r.brokenSteps(), r.unprovedLemmas(),
		r.unknownLengths(), r.stuckIfs(), r.endlessLoops(), r.unreachableCode(), r.limits())
}

type reporter struct {
	*verify.Report
	ctx   context.Context
	text  string
	lines func() *syntax.Lines
}

// source quotes a span of the text.
func (r reporter) source(span syntax.Span) string { return wording.Quote(span.In(r.text)) }

// head returns the start of an `if` or a loop, up to the end of its first guard
// and of the parentheses around that.
func (r reporter) head(f *verify.Finding) syntax.Span {
	span := f.Span()
	open := strings.Count(span.In(r.text), "(") - strings.Count(span.In(r.text), ")")
	for i := span.End; open > 0 && i < f.Start+f.Region.Width; i++ {
		switch r.text[i] {
		case '(':
			open++
		case ')':
			open, span.End = open-1, i+1
		}
	}
	return span
}

// How much of a memory a message shows.
const (
	mostNames   = 4
	mostEntries = 12
)

// When returns the part of a witness that matters, as in " when n = 0 and A = [1]".
// It is empty if no input matters.
func When(p *ir.Program, w *witness.Witness) string {
	var inputs []string
	for _, v := range slices.SortedFunc(slices.Values(w.Relevant[:min(len(w.Relevant), mostNames)]), ir.Var.Compare) {
		value := w.Input.Memory.Spell(p, v, mostEntries)
		if items := w.Input.Memory.Channels[v]; len(items) > mostEntries { // The last ones read matter most.
			value = fmt.Sprintf("[…, %s, %s] (%d values)", p.Spell(items[len(items)-2]), p.Spell(items[len(items)-1]), len(items))
		}
		inputs = append(inputs, v.Written()+" = "+shortened(value))
	}
	if len(inputs) == 0 {
		return ""
	}
	clause := " when " + listed(inputs)
	if len(w.Relevant) > mostNames {
		clause += ", among other inputs"
	}
	if len(w.Input.Choices) > 0 {
		clause += ", for some choice of guards"
	}
	return clause
}

// valuesThen returns the values at a witness's event that differ from its
// inputs, as in " (here x = 3)".
func valuesThen(p *ir.Program, w *witness.Witness) string {
	var values []string
	for _, v := range w.Values.Vars() {
		value := w.Values.Variables[v]
		if said := slices.Contains(w.Relevant, v) && value.Equal(w.Input.Memory.Variables[v]); !said && len(values) < mostNames {
			values = append(values, v.Written()+" = "+shortened(p.Spell(value)))
		}
	}
	if len(values) == 0 {
		return ""
	}
	return " (here " + strings.Join(values, ", ") + ")"
}

// listed joins items as "a, b and c".
func listed(items []string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}

// shortened cuts the middle out of a huge value.
func shortened(value string) string {
	const kept = 30
	if letters := []rune(value); len(letters) > 3*kept {
		return string(letters[:kept]) + "…" + string(letters[len(letters)-kept:])
	}
	return value
}

// inWords describes a range so that it can follow "is".
func inWords(values numeric.Interval) string {
	_, hasLow := values.Lo.Int()
	_, hasHigh := values.Hi.Int()
	low, high := shortened(values.Lo.String()), shortened(values.Hi.String())
	switch _, constant := values.Constant(); {
	case constant:
		return low
	case hasLow && hasHigh:
		return "between " + low + " and " + high
	case hasLow:
		return "at least " + low
	case hasHigh:
		return "at most " + high
	}
	return "any integer"
}
