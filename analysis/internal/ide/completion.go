package ide

import (
	"context"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/lower"
	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/syntax"
)

// A Completion is a word that may stand at the cursor.
type Completion struct {
	Text, Detail string
	Kind         Kind
}

// Complete returns the words that may stand at offset, the likeliest first, and the part of a word that they replace.
func Complete(ctx context.Context, s *engine.Snapshot, offset int) ([]Completion, syntax.Span, error) {
	if directive, found := directiveAt(s, offset); found && offset >= afterMark(s, directive) {
		return completeDirective(ctx, s, directive, offset)
	}
	typed := syntax.Span{Start: offset, End: offset}
	token, before := tokenAt(s, offset)
	switch inside := token.Kind != scan.EOF && token.Span.Start < offset; {
	case inside && token.Kind == scan.Word:
		typed.Start = token.Span.Start
	case inside:
		return nil, typed, nil
	}
	switch previous := before[0]; {
	case previous.Kind == scan.Dot:
		return fieldsOf(before[1].Text, s.Program().Visible(offset)), typed, nil
	case previous.Text == "throw", previous.Text == "catch", before[1].Text == "catch" && previous.Kind == scan.LeftParen:
		return exceptionNames(s, typed), typed, nil
	case previous.Text == "int" && s.Language() == syntax.MicroC: // a new name follows
		return nil, typed, nil
	}
	return append(visibleNames(s, typed), keywordsAfter(before[0], s.Language())...), typed, nil
}

// visibleNames leaves out a name that exists only because it is being typed.
func visibleNames(s *engine.Snapshot, typed syntax.Span) (names []Completion) {
	elsewhere := map[ir.Var]bool{}
	var channels varList
	for _, ref := range s.Program().References() {
		if ref.Span.Start != typed.Start || typed.Len() == 0 {
			if elsewhere[ref.Var] = true; ref.Var.Kind() == ir.Channel {
				channels.add(ref.Var)
			}
		}
	}
	for _, v := range append(s.Program().Visible(typed.Start), channels.vars...) {
		if elsewhere[v] && kindOf(v) != Field {
			names = append(names, Completion{v.Written(), describe(v), kindOf(v)})
		}
	}
	return names
}

func fieldsOf(record string, vars []ir.Var) (fields []Completion) {
	for _, v := range vars {
		if field, isField := strings.CutPrefix(v.Written(), record+"."); isField {
			fields = append(fields, Completion{field, describe(v), Field})
		}
	}
	return fields
}

func exceptionNames(s *engine.Snapshot, typed syntax.Span) []Completion {
	var names []string
	for _, o := range exceptions(s.File()) {
		if o.Span.Start != typed.Start {
			names = append(names, o.exception)
		}
	}
	slices.Sort(names)
	return words(Exception, slices.Compact(names)...)
}

// keywordsAfter offers those of statements only where no operand is due.
func keywordsAfter(previous scan.Token, language syntax.Language) []Completion {
	switch previous.Kind {
	case scan.Operator, scan.Becomes, scan.Update, scan.Bang, scan.Question, scan.LeftParen, scan.LeftBracket, scan.Comma:
		return words(Keyword, expressionWords...)
	default:
		all := slices.Concat(syntax.Keywords(language), statementWords, expressionWords)
		slices.Sort(all)
		return words(Keyword, slices.Compact(all)...)
	}
}

func words(kind Kind, texts ...string) []Completion {
	return each(texts, func(text string) Completion { return Completion{Text: text, Kind: kind} })
}

// directiveHelp says what each directive is for.
var directiveHelp = map[string]string{
	"init":          "The initial memory, as in `init x = 0, n in [1, inf], A# = 10`. By default it may hold anything.",
	"observe":       "The names that are live at the end, as in `observe y, A`.",
	"bounds":        "The set K for the textbook's intervals and `constants-k`, as in `bounds 0, 1, 10`.",
	"deterministic": "Each guard holds only if none before it does.",
	"numbering":     "`numbering inspectify` numbers the nodes as Inspectify does, and `numbering book` as appendix A.",
	"ignore":        "Silences a diagnostic on the next statement or, after code, on this line: `ignore dead-store`.",
	"invariant":     "A condition that holds each time the next loop starts a round, as in `invariant i <= n`.",
	"lattice":       "The order of the security levels, as in `lattice public < private`.",
	"level":         "The security level of some names, as in `level private: pin, K`.",
}

func afterMark(s *engine.Snapshot, directive syntax.Directive) int {
	return directive.Span.Start + scan.DirectiveMark(directive.Span.In(s.Text()))
}

func completeDirective(ctx context.Context, s *engine.Snapshot, directive syntax.Directive, offset int) ([]Completion, syntax.Span, error) {
	body := s.Text()[afterMark(s, directive):offset]
	lead := body[:strings.LastIndexAny(body, " \t,:.<*()[]{}=>")+1]
	typed := syntax.Span{Start: offset - len(body) + len(lead), End: offset}
	switch name := directive.Name; {
	case strings.Contains(body, "//"):
	case strings.TrimSpace(lead) == "":
		return each(lower.DirectiveNames(), func(name string) Completion {
			return Completion{name, strings.ReplaceAll(directiveHelp[name], "`", ""), Directive}
		}), typed, nil
	case name == "numbering":
		return words(Keyword, "book", "inspectify"), typed, nil
	case name == "ignore":
		return each(diagnostic.Codes(), func(code diagnostic.Code) Completion {
			return Completion{string(code), diagnostic.Summary(string(code)), Constant}
		}), typed, nil
	case name == "lattice", name == "level" && !strings.Contains(lead, ":"):
		levels, err := levelNames(ctx, s)
		if name == "lattice" {
			levels = append(levels, words(Keyword, "permissions", "restrictions", "principals")...)
		}
		return levels, typed, err
	case name == "init", name == "observe", name == "invariant", name == "level":
		return globalNames(s.Program(), lead), typed, nil
	}
	return nil, typed, nil
}

func levelNames(ctx context.Context, s *engine.Snapshot) ([]Completion, error) {
	policy, err := s.Policy(ctx)
	if err != nil || policy.Domain == nil {
		return nil, err
	}
	return words(Constant, policy.Domain.Words()...), nil
}

// globalNames returns the names that a directive can use after the text lead.
func globalNames(program *ir.Program, lead string) (names []Completion) {
	if record, isField := strings.CutSuffix(lead, "."); isField {
		record = record[strings.LastIndexAny(record, " \t,:")+1:]
		return fieldsOf(record, program.Lookup(record))
	}
	for _, name := range program.Names() {
		switch v := program.Lookup(name); {
		case strings.Contains(name, "."), len(v) == 0:
		case v[0].Written() == name:
			names = append(names, Completion{name, describe(v[0]), kindOf(v[0])})
		default:
			names = append(names, Completion{name, "record", Record})
		}
	}
	return names
}
