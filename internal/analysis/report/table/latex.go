package table

import (
	"bufio"
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// The document is pure ASCII and needs only packages that every TeX has.
const (
	latexBegin = `\documentclass{article}
\usepackage[landscape,margin=15mm]{geometry}
\usepackage{amssymb,array,longtable}
\begin{document}
\footnotesize

`
	latexEnd = "\n\\end{document}\n"

	// latexLine is how many characters fit on a line of that document.
	latexLine = 150
)

func writeLaTeX(w *bufio.Writer, t Table) {
	n := t.columns()
	if n == 0 {
		return
	}
	writeRow := func(row []string) {
		fmt.Fprintf(w, "%s \\\\\n", strings.Join(mapCells(row, n, latexCell), " & "))
	}
	fmt.Fprintf(w, "\\begin{longtable}{%s}\n", latexColumns(t.widths()))
	if t.Title != "" {
		fmt.Fprintf(w, "\\caption*{%s} \\\\\n", escapeLaTeX(t.Title))
	}
	fmt.Fprintln(w, `\hline`)
	writeRow(t.Header)
	fmt.Fprintln(w, `\hline\endhead`)
	for _, row := range t.Rows {
		writeRow(row)
	}
	fmt.Fprintln(w, "\\hline\n\\end{longtable}")
}

// latexColumns sets each column at its natural width. If the table would then
// run off the page, the widest columns wrap at a common width.
func latexColumns(widths []int) string {
	const gap, narrowest = 3, 8
	total := func(limit int) (sum int) {
		for _, n := range widths {
			sum += min(n, limit) + gap
		}
		return sum
	}
	limit := maxPadding
	for limit > narrowest && total(limit) > latexLine {
		limit--
	}
	var spec strings.Builder
	for _, n := range widths {
		if n <= limit {
			spec.WriteString("l")
		} else {
			fmt.Fprintf(&spec, `>{\raggedright\arraybackslash}p{%.3f\linewidth}`, float64(limit)/latexLine)
		}
	}
	return spec.String()
}

func latexCell(s string) string {
	if s == "" {
		return ""
	}
	lines := strings.Split(s, "\n")
	for i, line := range lines {
		lines[i] = `\texttt{` + escapeLaTeX(line) + "}"
	}
	if len(lines) == 1 {
		return lines[0]
	}
	return `\begin{tabular}[t]{@{}l@{}}` + strings.Join(lines, "\\\\\n") + `\end{tabular}`
}

func escapeLaTeX(s string) string {
	var b strings.Builder
	line := 0 // where the current line of output starts
	for _, r := range norm.NFC.String(printable(s)) {
		if b.Len()-line > 1000 && r != ' ' { // TeX refuses very long lines
			b.WriteString("%\n")
			line = b.Len()
		}
		b.WriteString(latexRune(r))
	}
	return b.String()
}

func latexRune(r rune) string {
	if text, ok := latexText[r]; ok {
		return text
	}
	if name, ok := latexMath[r]; ok {
		return "$" + name + "$"
	}
	if r <= unicode.MaxASCII {
		return string(r)
	}
	if parts := []rune(norm.NFD.String(string(r))); len(parts) == 2 && parts[0] <= unicode.MaxASCII {
		if accent, ok := latexAccents[parts[1]]; ok {
			return `\` + accent + "{" + string(parts[0]) + "}"
		}
	}
	return escapeLaTeX(fmt.Sprintf("<%U>", r))
}

var latexText = map[rune]string{
	'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
	'^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '<': `\textless{}`, '>': `\textgreater{}`,
	'|': `\textbar{}`, '`': "{`}", '\n': " ", '†': `\dag{}`, '…': `\dots{}`, '−': "-",
	'ß': `\ss{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'ø': `\o{}`, 'Ø': `\O{}`, 'œ': `\oe{}`, 'Œ': `\OE{}`,
}

var latexAccents = map[rune]string{
	'\u0300': "`", '\u0301': "'", '\u0302': "^", '\u0303': "~", '\u0304': "=", '\u0306': "u",
	'\u0308': `"`, '\u030a': "r", '\u030c': "v", '\u0327': "c",
}

var latexMath = map[rune]string{
	'▷': `_\triangleright`, '◀': `_\blacktriangleleft`, '⊥': `\bot`, '⊤': `\top`, '∞': `\infty`,
	'⊆': `\subseteq`, '⊇': `\supseteq`, '⊑': `\sqsubseteq`, '⊒': `\sqsupseteq`, '∈': `\in`, '∉': `\notin`,
	'∪': `\cup`, '∩': `\cap`, '⊔': `\sqcup`, '⊓': `\sqcap`, '∖': `\setminus`, '×': `\times`, '∅': `\emptyset`,
	'∇': `\nabla`, '⟦': `[\![`, '⟧': `]\!]`, '⟨': `\langle`, '⟩': `\rangle`, '↦': `\mapsto`,
	'→': `\to`, '←': `\gets`, '⇒': `\Rightarrow`, '≤': `\leq`, '≥': `\geq`, '≠': `\neq`,
	'∧': `\wedge`, '∨': `\vee`, '¬': `\neg`, '′': `'`, 'ℓ': `\ell`,
	'α': `\alpha`, 'β': `\beta`, 'γ': `\gamma`, 'δ': `\delta`, 'ε': `\varepsilon`, 'ζ': `\zeta`,
	'η': `\eta`, 'θ': `\theta`, 'ι': `\iota`, 'κ': `\kappa`, 'λ': `\lambda`, 'μ': `\mu`, 'ν': `\nu`,
	'ξ': `\xi`, 'π': `\pi`, 'ρ': `\rho`, 'σ': `\sigma`, 'τ': `\tau`, 'υ': `\upsilon`, 'φ': `\varphi`,
	'χ': `\chi`, 'ψ': `\psi`, 'ω': `\omega`, 'Δ': `\Delta`, 'Σ': `\Sigma`, 'Ω': `\Omega`,
}
