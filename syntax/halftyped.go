package syntax

import (
	"math"
	"strings"

	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/internal/wording"
)

// This file tells apart the two meanings of [], in text that is still being typed.

// atEmptyIndex reports whether the current token is the [] that an editor makes of a [ after
// a name, rather than the box before another branch, which may touch a name too.
func (p *parser) atEmptyIndex() bool {
	if !p.at(scan.Box) || p.token.Span.Start != p.end() || p.text[p.token.Span.Start] != '[' {
		return false
	}
	return p.language == MicroC || p.inGuard || p.inClaim || !p.opensBranch(p.peek(), math.MaxInt)
}

// emptyIndex reports an index that is left out, and takes the bracket that ends it.
func (p *parser) emptyIndex(array Name) *Expr {
	span := Span{Start: array.Span.End + p.base, End: p.next().Span.End}
	p.report(span, "expected an index between the brackets, as in "+wording.Quote(array.Text+"[0]"), nil)
	return &Expr{Kind: Bad, Span: span.Shift(-p.base)}
}

// atGuard reports whether a guard and its arrow stand where a command should.
func (p *parser) atGuard() bool {
	const longest = 200                                      // tokens; a bound keeps the parser linear
	if strings.HasPrefix(p.text[p.token.Span.End:], " :=") { // as nearly always
		return false
	}
	return !isCommandWord(p.token.Text) && !p.startsStatement() && p.opensBranch(p.token, longest)
}

// opensBranch reports whether `b ->` or a handler's `e:` starts at a token.
func (p *parser) opensBranch(token scan.Token, most int) bool {
	if token.Kind == scan.Operator && token.Text != "-" || token.Kind == scan.Arrow {
		return false
	}
	for n := range most {
		switch token.Kind {
		case scan.Arrow:
			return true
		case scan.Colon:
			return n == 1 && p.at(scan.Box)
		case scan.EOF, scan.Semicolon, scan.Becomes, scan.Box, scan.LeftBrace, scan.RightBrace:
			return false
		case scan.Word:
			if !p.isName(token) && token.Text != "true" && token.Text != "false" {
				return false
			}
		default:
		}
		token = p.after(token)
	}
	return false
}

// missingBox reports the [] that the guard at the current token lacks. A `;` may stand in its place.
func (p *parser) missingBox(semicolon *scan.Token) {
	repair := &Edit{Span{Start: p.token.Span.Start, End: p.token.Span.Start}, ""}
	if semicolon != nil {
		repair.Span.Start, repair.Text = semicolon.Span.Start, p.text[semicolon.Span.End:p.token.Span.Start]
	}
	if indented := p.token.NewLine && strings.HasSuffix(p.text[:repair.Span.End], "   "); indented && semicolon == nil {
		repair.Span.Start -= len("[] ") // the guards are lined up already
	} else if indented {
		repair.Text = strings.TrimSuffix(repair.Text, "   ")
	}
	repair.Text += "[] "
	p.reportRemedy(p.token.Span, "expected `[]` before this guard", repair, "Insert `[]`")
}
