package latex

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/pals-lsp/pals/internal/terminal"
)

// Widths in ems.
const (
	typewriterWidth = 0.53
	spaceWidth      = 0.35
	scriptWidth     = 0.42
	symbolWidth     = 0.84
)

// clean leaves no character that TeX would refuse, or that would steer a terminal.
func clean(s string) string {
	return norm.NFC.String(terminal.SafeLines(strings.ReplaceAll(s, "\t", " ")))
}

// character sets one character that has no special meaning, in roman or typewriter.
func (b *builder) character(r rune, f font) {
	switch {
	case r == '\n':
		b.addBreak(atom{roman, newline, "\\leavevmode\\newline{}", 0})
	case r == ' ' && b.wantsHardSpace():
		b.add(f, "~", typewriterWidth)
	case r == ' ':
		b.addBreak(atom{f, space, " ", widthOf(r, f)})
	case symbols[r] != "":
		b.add(mathematics, "{"+symbols[r]+"}", widthOfSymbol(r))
	case f == typewriter && strings.ContainsRune("\\{}^~\"`", r):
		b.add(f, fmt.Sprintf(`\symbol{%d}{}`, r), typewriterWidth)
	case f == typewriter && strings.ContainsRune("<>|[*", r):
		b.add(f, string(r), typewriterWidth)
	case escapes[r] != "":
		b.add(f, escapes[r], widthOf(r, f))
	case r <= unicode.MaxASCII:
		b.add(f, b.withoutLigature(r), widthOf(r, f))
	default:
		b.foreign(r, f)
	}
}

// wantsHardSpace reports whether TeX would drop a space here, as it does those that indent.
func (b *builder) wantsHardSpace() bool {
	return len(b.atoms) == 0 || b.atoms[len(b.atoms)-1].kind != ink || b.atoms[len(b.atoms)-1].tex == "~"
}

// withoutLigature keeps two hyphens from becoming a dash.
func (b *builder) withoutLigature(r rune) string {
	if n := len(b.atoms); n > 0 && strings.ContainsRune("-',", r) && strings.HasSuffix(b.atoms[n-1].tex, string(r)) {
		return "{}" + string(r)
	}
	return string(r)
}

// foreign sets an accented letter, and names any other character by its code.
func (b *builder) foreign(r rune, f font) {
	if parts := []rune(norm.NFD.String(string(r))); len(parts) == 2 && unicode.IsLetter(parts[0]) && parts[0] <= unicode.MaxASCII && accents[parts[1]] != "" {
		b.add(f, `\`+accents[parts[1]]+"{"+string(parts[0])+"}", widthOf(parts[0], f))
		return
	}
	for _, r := range fmt.Sprintf("<%U>", r) {
		b.character(r, f)
	}
}

func widthOf(r rune, f font) float64 {
	switch {
	case f == typewriter && r != '…':
		return typewriterWidth
	case r == ' ':
		return spaceWidth
	case strings.ContainsRune("iljf.,:;!'[]|", r):
		return 0.32
	case strings.ContainsRune("()rst-", r):
		return 0.41
	case strings.ContainsRune("MWÆŒ", r):
		return 1.07
	case r == '…':
		return 1.6
	case unicode.IsLower(r) && !strings.ContainsRune("mwæœ", r), unicode.IsDigit(r), r == '{', r == '}':
		return 0.56
	}
	return 0.86
}

func widthOfSymbol(r rune) float64 {
	if strings.ContainsRune("∞↦→←⇒", r) {
		return 1.04
	}
	return symbolWidth
}

var escapes = map[rune]string{
	'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
	'^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '<': `\textless{}`, '>': `\textgreater{}`,
	'|': `\textbar{}`, '`': "{`}", '"': `\texttt{\symbol{34}}`, '…': `\dots{}`, '−': "-",
	'[': "{[}", '*': "{*}", // which a \\ before them would take for its own
	'ß': `\ss{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'ø': `\o{}`, 'Ø': `\O{}`, 'œ': `\oe{}`, 'Œ': `\OE{}`,
}

var accents = map[rune]string{
	'\u0300': "`", '\u0301': "'", '\u0302': "^", '\u0303': "~", '\u0304': "=", '\u0306': "u",
	'\u0308': `"`, '\u030a': "r", '\u030c': "v", '\u0327': "c",
}

var symbols = map[rune]string{
	'▷': `\triangleright`, '◀': `\blacktriangleleft`, '⊥': `\bot`, '⊤': `\top`, '∞': `\infty`, '†': `\dagger`, '·': `\cdot`,
	'⊆': `\subseteq`, '⊇': `\supseteq`, '⊂': `\subset`, '⊑': `\sqsubseteq`, '⊒': `\sqsupseteq`, '⋢': `\not\sqsubseteq`,
	'∈': `\in`, '∉': `\notin`, '∪': `\cup`, '∩': `\cap`, '⊔': `\sqcup`, '⊓': `\sqcap`, '∖': `\setminus`, '×': `\times`,
	'∅': `\emptyset`, '∇': `\nabla`, '⟦': `[\![`, '⟧': `]\!]`, '⟨': `\langle`, '⟩': `\rangle`, '↦': `\mapsto`,
	'⊕': `\oplus`, '⊗': `\otimes`, '⊛': `\circledast`, '⊢': `\vdash`,
	'→': `\to`, '←': `\gets`, '⇒': `\Rightarrow`, '≤': `\leq`, '≥': `\geq`, '≠': `\neq`,
	'∧': `\wedge`, '∨': `\vee`, '¬': `\neg`, '′': `'`, 'ℓ': `\ell`,
	'α': `\alpha`, 'β': `\beta`, 'γ': `\gamma`, 'δ': `\delta`, 'ε': `\varepsilon`, 'ζ': `\zeta`,
	'η': `\eta`, 'θ': `\theta`, 'ι': `\iota`, 'κ': `\kappa`, 'λ': `\lambda`, 'μ': `\mu`, 'ν': `\nu`,
	'ξ': `\xi`, 'π': `\pi`, 'ρ': `\rho`, 'σ': `\sigma`, 'τ': `\tau`, 'υ': `\upsilon`, 'φ': `\varphi`,
	'χ': `\chi`, 'ψ': `\psi`, 'ω': `\omega`, 'Δ': `\Delta`, 'Σ': `\Sigma`, 'Ω': `\Omega`,
}
