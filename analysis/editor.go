package analysis

import (
	"context"

	"github.com/pals-lsp/pals/analysis/internal/ide"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/syntax"
)

// A WordKind says what a word is, for an editor to choose its icon or colour.
type WordKind = ide.Kind

// The kinds of word.
const (
	VariableWord  = ide.Variable
	ArrayWord     = ide.Array
	RecordWord    = ide.Record
	FieldWord     = ide.Field
	ChannelWord   = ide.Channel
	ExceptionWord = ide.Exception
	FunctionWord  = ide.Function // of annotations
	KeywordWord   = ide.Keyword
	TypeWord      = ide.Type
	NumberWord    = ide.Number
	StringWord    = ide.String
	OperatorWord  = ide.Operator
	CommentWord   = ide.Comment
	DirectiveWord = ide.Directive
	ConstantWord  = ide.Constant // a security level, or a diagnostic's code
)

// A Completion is a word that may stand at the cursor: its Text, a Detail and its Kind.
type Completion = ide.Completion

// Complete returns the words that may stand at offset, the likeliest first, and
// the part of a word that they replace.
func (s *Snapshot) Complete(ctx context.Context, offset int) ([]Completion, syntax.Span, error) {
	if s.language == Datalog && s.has(syntax.Span{Start: offset, End: offset}) {
		words, typed := s.rules().Complete(offset)
		return each(words, ruleCompletion), typed, nil
	}
	if s.program == nil {
		return nil, syntax.Span{}, nil
	}
	return ide.Complete(ctx, s.program, offset)
}

// Definitions returns where the name at offset is declared. For a name without a
// declaration it returns the reaching definitions, or else the first occurrence.
func (s *Snapshot) Definitions(ctx context.Context, offset int) ([]syntax.Span, error) {
	if s.language == Datalog {
		return s.rules().Definitions(offset), nil
	}
	if s.program == nil {
		return nil, nil
	}
	return ide.Definitions(ctx, s.program, offset)
}

// An Occurrence is one place where a name stands. In a directive, or bound by a
// quantifier, it neither reads nor writes. A declaration also writes.
type Occurrence struct {
	Span                    syntax.Span
	Reads, Writes, Declares bool
}

// References returns the occurrences that mean the same as the name at offset, in source order.
func (s *Snapshot) References(offset int) []Occurrence {
	if s.language == Datalog {
		return each(s.rules().References(offset), ruleOccurrence)
	}
	if s.program == nil {
		return nil
	}
	return each(ide.References(s.program, offset), func(o ide.Occurrence) Occurrence {
		return Occurrence{o.Span, o.Role == ir.Reads, o.Role == ir.Writes || o.Role == ir.Declares, o.Role == ir.Declares}
	})
}

// A Symbol is an entry of a program's outline. It has a Name, a Detail, a Kind,
// a Span, a NameSpan and, if it is a record, Fields.
type Symbol = ide.Symbol

// Symbols lists each declaration, and the first occurrence of each name that has none.
func (s *Snapshot) Symbols() []Symbol {
	if s.program == nil {
		return nil
	}
	return ide.Symbols(s.program)
}

// A Fold hides the lines after First up to Last, counting from 0. IsComment says what they are.
type Fold = ide.Fold

// Folds returns the parts of a program that can be folded, in source order.
func (s *Snapshot) Folds() []Fold {
	if s.program == nil {
		return nil
	}
	return ide.Folds(s.program)
}

// Selections returns the parts of a program around offset, from the innermost to the whole text.
func (s *Snapshot) Selections(offset int) []syntax.Span {
	if s.program == nil {
		return nil
	}
	return ide.Selections(s.program, offset)
}

// A Token is a Span within one line that an editor may colour by its Kind, and by
// whether it Declares or Modifies a name.
type Token = ide.Token

// Tokens classifies the text that touches a span, in source order.
func (s *Snapshot) Tokens(within syntax.Span) []Token {
	if s.program == nil {
		return nil
	}
	return ide.Tokens(s.program, within)
}

// An InlayHint is a Label that an editor shows at an Offset. If it IsNode it names
// the node before the code that follows; otherwise it is about the code before it.
type InlayHint = ide.Hint

// InlayHintOptions choose the kinds of hint: the Ranges of values, and the names of Nodes.
type InlayHintOptions = ide.HintOptions

// InlayHints returns the hints within a span, in source order.
func (s *Snapshot) InlayHints(ctx context.Context, within syntax.Span, options InlayHintOptions) ([]InlayHint, error) {
	if s.program == nil {
		return nil, nil
	}
	return ide.Hints(ctx, s.program, within, options)
}
