package syntax

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/internal/scan"
)

// Parse reads a text. It never fails: see File.Problems.
func Parse(text string, language Language) *File { return parse(text, language, nil) }

func parse(text string, language Language, old *donor) *File {
	if len(text) > MaxFileSize {
		return refused(text, language, Problem{Code: CodeLimit, Message: fmt.Sprintf("the file is larger than the limit of %d MiB", MaxFileSize>>20)})
	}
	if len(text) > maxTokens && countTokens(text) > maxTokens {
		return refused(text, language, Problem{Code: CodeLimit, Message: "the file has more words and symbols than the limit of 10,000,000"})
	}
	p := newParser(text, language)
	p.old = old
	file := p.file()
	if p.errors == 0 || p.refusal != nil {
		return file
	}
	if problem, ok := p.findDialect(file); ok {
		return refused(text, language, problem)
	}
	// An unclosed bracket swallows all that follows. If the layout shows where
	// it should end, read the text again as if it did.
	if closers := missingClosers(text, language, p.unclosed); closers != nil {
		again := newParser(text, language)
		again.old, again.closers = newDonor(file, text), closers
		if mended := again.file(); again.refusal == nil && again.errors <= p.errors {
			return mended
		}
	}
	return file
}

func countTokens(text string) (n int) {
	for range scan.Tokens(text) {
		n++
	}
	return n
}

// refused returns a file with no statements and one problem.
func refused(text string, language Language, problem Problem) *File {
	return &File{Language: language, Text: text, Root: &Stmt{Kind: Sequence, Width: len(text)}, Problems: []Problem{problem}}
}

// parser is what the parsers of the two languages share.
type parser struct {
	text     string
	language Language
	cursor

	base    int  // the start of the current statement, from which its spans count
	depth   int  // of nesting
	deepest int  // within the current statement
	reach   int  // the end of what the current statement has looked at
	inClaim bool // inside an annotation
	inGuard bool // before the arrow of a guarded command

	statements int // so far

	recovery
	problems   []Problem
	directives []Directive
	refusal    *Problem // a limit that was passed
	old        *donor
}

// cursor is a place in the text, to which the parser can return.
type cursor struct {
	token    scan.Token
	previous scan.Token
	closers  []closer // still to be supplied, in order
}

func newParser(text string, language Language) *parser {
	return &parser{text: text, language: language, recovery: recovery{lastError: -1, open: map[string]int{}, unclosed: map[string]int{}}}
}

func (p *parser) file() *File {
	p.next()
	root := &Stmt{Kind: Sequence, Width: len(p.text)}
	if p.language == GCL {
		p.commands(root, false)
	} else {
		p.items(root)
	}
	if p.count(len(p.directives)); p.refusal != nil {
		return refused(p.text, p.language, *p.refusal)
	}
	slices.SortStableFunc(p.problems, func(a, b Problem) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return &File{Language: p.language, Text: p.text, Root: root, Problems: p.problems, Directives: p.directives}
}

// next moves to the next token, and returns the one that it leaves.
func (p *parser) next() scan.Token {
	p.previous = p.token
	p.token = p.after(p.token)
	if len(p.closers) > 0 && p.closers[0].before <= p.token.Span.Start {
		p.token, p.closers = p.closers[0].token(p.end()), p.closers[1:]
		p.irregular++
	}
	return p.previous
}

// after returns the token that follows another, and notes the directives between them.
func (p *parser) after(token scan.Token) scan.Token {
	if p.refusal != nil {
		return scan.Token{Span: Span{Start: len(p.text), End: len(p.text)}}
	}
	token = scan.At(p.text, token.Span.End)
	for token.Kind == scan.Comment {
		if scan.DirectiveMark(token.Text) > 0 {
			p.noteDirective(token.Span)
		}
		newLine := token.NewLine
		token = scan.At(p.text, token.Span.End)
		token.NewLine = token.NewLine || newLine
	}
	if p.reach = max(p.reach, token.Span.End); p.old != nil && token.Kind != scan.EOF {
		token.Text = strings.Clone(token.Text) // or each edited statement would keep its version of the whole text alive
	}
	return token
}

// noteDirective records a directive once, however often the parser looks past it.
func (p *parser) noteDirective(span Span) {
	if n := len(p.directives); n == 0 || p.directives[n-1].Span.Start < span.Start {
		p.directives = append(p.directives, newDirective(p.text, span))
	}
}

func (p *parser) peek() scan.Token { return p.after(p.token) }

// end returns the end of the last token that was taken.
func (p *parser) end() int { return p.previous.Span.End }

// since returns the span from start to the last token taken, within the current statement.
func (p *parser) since(start int) Span {
	return Span{Start: min(start, p.end()), End: p.end()}.Shift(-p.base)
}

func (p *parser) at(kind scan.Kind) bool { return p.token.Kind == kind }

// is reports whether the current token is this word or symbol.
func (p *parser) is(text string) bool { return p.token.Text == text }

func (p *parser) accept(text string) bool {
	if !p.is(text) {
		return false
	}
	p.next()
	return true
}

// expect takes a word or symbol, or else fails the current statement.
func (p *parser) expect(text, context string) {
	if !p.accept(text) {
		p.expected("`" + text + "` " + context)
	}
}

// name takes a name, or else fails the current statement.
func (p *parser) name(what string) Name {
	if !p.isName(p.token) {
		p.expected(what)
		return Name{}
	}
	token := p.next()
	return Name{token.Text, token.Span.Shift(-p.base)}
}

func (p *parser) isName(token scan.Token) bool {
	return token.Kind == scan.Word && !slices.Contains(Keywords(p.language), token.Text)
}

// enter counts a level of nesting. Past the limit the rest of the text reads as its end.
func (p *parser) enter() {
	p.depth++
	p.deepest = max(p.deepest, p.depth)
	if p.depth > MaxNesting {
		p.refuse(p.token.Span, "brackets, blocks and prefix operators nest deeper than the limit of 1,000")
	}
}

func (p *parser) leave() { p.depth-- }

// count notes more statements. Past the limit the rest of the text reads as its end.
func (p *parser) count(statements int) {
	if p.statements += statements; p.statements > maxStatements {
		p.refuse(Span{}, "the file has more statements and directives than the limit of 2,000,000")
	}
}

func (p *parser) refuse(span Span, message string) {
	if p.refusal == nil {
		p.refusal = &Problem{Code: CodeLimit, Span: span, Message: message}
		p.closers = nil
		p.next()
	}
}

// statement runs a rule of the grammar on a new statement that starts at the current token.
func (p *parser) statement(rule func(*parser, *Stmt)) Child {
	s, start := &Stmt{}, p.token.Span.Start
	base, deepest, reach, irregular, statements := p.base, p.deepest, p.reach, p.irregular, p.statements
	p.base, p.deepest, p.reach = start, p.depth, p.token.Span.End

	rule(p, s)
	if p.end() < start { // nothing was there
		start = p.end()
	}
	s.Width = p.end() - start
	p.count(1)
	s.extent = extent{regular: p.irregular == irregular, height: int16(p.deepest - p.depth), statements: int32(p.statements - statements), reach: p.reach - start}

	p.base, p.deepest, p.reach = base, max(deepest, p.deepest), max(reach, p.reach)
	return Child{start - base, s}
}

func (s *Stmt) add(child Child) {
	s.Children = append(s.Children, child)
	s.Declares = s.Declares || child.Declares
}
