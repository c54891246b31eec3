package table

import (
	"bufio"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/report/latex"
)

// Sizes in ems.
const (
	columnGap   = 0.9
	blankColumn = 7.0 // the least room for an answer by hand
)

// tallestRow is in lines. A taller one goes on in further rows, as a page can break only between them.
const tallestRow = 15

// A column is one of a table's, with the widths that it would like and that it needs.
type column struct {
	index          int
	natural, least float64
}

func (t Table) heading(i int) latex.Setting {
	switch {
	case i >= len(t.Header):
		return nil
	case t.Names > 0 && i >= t.Names:
		return latex.Code(t.Header[i])
	}
	return latex.Prose(t.Header[i])
}

func (t Table) measure() []column {
	columns := make([]column, t.columns())
	for i := range columns {
		c := column{index: i, natural: max(1, t.heading(i).Width())}
		for _, row := range t.Rows {
			if i < len(row) {
				c.natural = max(c.natural, latex.Formula(row[i]).Width())
			}
		}
		c.natural = math.Ceil(c.natural*10) / 10 // as it is written
		if c.least = min(c.natural, latex.LongestWord); t.given > 0 && i >= t.given {
			c.natural, c.least = latex.LandscapeLine, max(c.least, blankColumn)
		}
		columns[i] = c
	}
	return columns
}

// parts splits the columns among tables that fit on a line. Each repeats those that say which row is which.
func (t Table) parts(line float64) (parts [][]column) {
	var part, keys []column
	for _, c := range t.measure() {
		if len(part) > len(keys) && total(append(part[:len(part):len(part)], c), 0) > line {
			parts, part = append(parts, part), slices.Clone(keys)
		}
		if part = append(part, c); c.index == 0 || c.index == t.Names-1 {
			keys = append(keys, c)
		}
	}
	return append(parts, part)
}

// width shares out a line: a column with much text gets more of it, but not in proportion.
func (c column) width(share float64) float64 {
	return min(max(share*math.Sqrt(c.natural), c.least), c.natural)
}

func total(columns []column, share float64) (sum float64) {
	for _, c := range columns {
		sum += c.width(share) + columnGap
	}
	return sum
}

// fit returns the widths of columns on a line, and their specifications. Even
// those that do not wrap have a fixed width, or TeX would need a second run to align them.
func fit(columns []column, line float64) (widths []float64, specifications []string) {
	share := math.Sqrt(line)
	for share > 0.01 && total(columns, share) > line {
		share *= 0.98
	}
	for _, c := range columns {
		width := c.width(share)
		if widths = append(widths, width); width == c.natural {
			specifications = append(specifications, fmt.Sprintf("w{l}{%.1fem}", width))
		} else {
			specifications = append(specifications, fmt.Sprintf(`>{\raggedright\arraybackslash}p{%.1fem}`, width))
		}
	}
	return widths, specifications
}

func (t Table) writeLaTeX(w *bufio.Writer, line float64) {
	if t.columns() == 0 {
		return
	}
	fmt.Fprintln(w, `{\small\frenchspacing\setlength{\tabcolsep}{0.4em}\renewcommand{\arraystretch}{1.15}`)
	parts := t.parts(line)
	for i, columns := range parts {
		title := t.Title
		if len(parts) > 1 {
			title = strings.TrimSpace(fmt.Sprintf("%s (part %d of %d)", title, i+1, len(parts)))
		}
		t.writeLongTable(w, title, columns, line)
	}
	fmt.Fprintln(w, "}")
}

// roomToWrite is the depth of a blank row.
func (t Table) roomToWrite(widths []float64) float64 {
	return 1.3 * min(max(1.4*t.longestAnswer/widths[len(widths)-1], 1), 6)
}

// unbroken is about how many ems of a table belong on one page: all of a short one, or else its start.
func (t Table) unbroken(line float64) float64 {
	const head, start, short = 5, 10, 40
	row := 1.3
	if t.given > 0 && t.columns() > 0 {
		widths, _ := fit(t.parts(line)[0], line)
		row = 1 + t.roomToWrite(widths)
	}
	if height := head + row*float64(len(t.Rows)); height <= short {
		return height
	}
	return start
}

// needRoom starts a new page unless this one has room for the first table and its
// heading. A long table would break anywhere, even right below the heading.
func needRoom(w *bufio.Writer, blocks []Block, line float64) {
	ems := 0.0
	if len(blocks) > 1 && is[Heading](blocks[0]) {
		ems, blocks = 4, blocks[1:]
	}
	if t, ok := blocks[0].(Table); ok {
		fmt.Fprintf(w, `\par\penalty0 \ifdim\dimexpr\pagegoal-\pagetotal\relax<%.0fem \ifdim\pagetotal<\pagegoal\newpage\fi\fi`+"\n\n", ems+t.unbroken(line))
	}
}

func (t Table) writeLongTable(w *bufio.Writer, title string, columns []column, line float64) {
	widths, specifications := fit(columns, line)
	specification, rowEnd := strings.Join(specifications, ""), " \\\\\n"
	if t.given > 0 {
		specification = "|" + strings.Join(specifications, "|") + "|"
		rowEnd = fmt.Sprintf(" \\rule[-%.1fem]{0pt}{0pt}\\\\ \\hline\n", t.roomToWrite(widths))
	}
	var header []string
	for _, c := range columns {
		header = append(header, t.heading(c.index).String())
	}
	head := "\\hline\n" + strings.Join(header, " & ") + " \\\\\n\\hline"
	if len(t.Header) == 0 {
		head = `\hline`
	}
	fmt.Fprintf(w, "\\begin{longtable}[l]{%s}\n", specification)
	if title != "" {
		fmt.Fprintf(w, "\\multicolumn{%d}{@{}l}{\\makebox[0pt][l]{\\parbox[b]{\\linewidth}{\\raggedright\\bfseries %v}}} \\\\[0.5ex]\n%s\\endfirsthead\n",
			len(columns), latex.Prose(title), head)
	}
	fmt.Fprintf(w, "%s\\endhead\n", head)
	if t.given == 0 {
		fmt.Fprintln(w, `\hline\endfoot`)
	}
	for _, row := range t.Rows {
		for line := range linesOf(row) { // those of different cells belong together, as the values of one memory do
			writeLaTeXRow(w, line, columns, widths, rowEnd)
		}
	}
	fmt.Fprintln(w, `\end{longtable}`)
}

func writeLaTeXRow(w *bufio.Writer, row []string, columns []column, widths []float64, end string) {
	rest, cells := make([]latex.Setting, len(columns)), make([]string, len(columns))
	for i, c := range columns {
		if c.index < len(row) {
			rest[i] = latex.Formula(row[c.index])
		}
	}
	for more := true; more; {
		more = false
		for i := range rest {
			var head latex.Setting
			head, rest[i] = rest[i].Cut(widths[i] * tallestRow)
			cells[i], more = head.String(), more || len(rest[i]) > 0
		}
		fmt.Fprint(w, strings.Join(cells, " & "), end)
	}
}
