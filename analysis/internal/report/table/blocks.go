package table

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/report/latex"
)

// A Block is a table, or what stands between tables. CSV has only the tables.
type Block interface {
	write(w *bufio.Writer, p page)
}

// A page is a format and, for LaTeX, the width of a line.
type page struct {
	format Format
	line   float64
}

func (p page) isLaTeX() bool { return p.line > 0 }

// Blocks returns tables as blocks.
func Blocks(tables ...Table) []Block {
	blocks := make([]Block, len(tables))
	for i, t := range tables {
		blocks[i] = t
	}
	return blocks
}

// WriteBlocks writes the blocks one after another.
func WriteBlocks(w io.Writer, format Format, blocks ...Block) error {
	p, before, after := page{format: format}, "", ""
	switch format {
	case Terminal, Markdown:
	case CSV:
		blocks = slices.DeleteFunc(slices.Clone(blocks), func(b Block) bool { return !is[Table](b) })
	case LaTeXFragment:
		p.line, before = latex.NarrowestLine, "% Needs \\usepackage{amssymb,array,longtable}\n"
		if slices.ContainsFunc(blocks, is[Picture]) {
			before += "% and \\usepackage{tikz}\n"
		}
	case LaTeX:
		pictures := slices.ContainsFunc(blocks, is[Picture])
		landscape := !pictures && slices.ContainsFunc(blocks, isWide)
		if p.line = latex.PortraitLine; landscape {
			p.line = latex.LandscapeLine
		}
		before, after = latex.Document(landscape, pictures)
	default:
		return fmt.Errorf("unknown format %q; a table can be %s, %s, %s, %s or %s", format, Terminal, Markdown, CSV, LaTeX, LaTeXFragment)
	}
	out := bufio.NewWriter(w) // keeps the first error for Flush
	fmt.Fprint(out, before)
	for i, block := range blocks {
		if i > 0 {
			fmt.Fprintln(out)
		}
		if p.isLaTeX() && i > 0 && !is[Heading](blocks[i-1]) {
			needRoom(out, blocks[i:], p.line)
		}
		block.write(out, p)
	}
	fmt.Fprint(out, after)
	return out.Flush()
}

func is[B Block](b Block) bool {
	_, ok := b.(B)
	return ok
}

func isWide(b Block) bool {
	t, ok := b.(Table)
	return ok && len(t.parts(latex.PortraitLine)) > 1
}

func (t Table) write(w *bufio.Writer, p page) {
	switch {
	case p.isLaTeX() && slices.Equal(t.Header, []string{notesHeader}):
		Paragraphs(slices.Concat(t.Rows...)).write(w, p)
	case p.isLaTeX():
		t.writeLaTeX(w, p.line)
	case p.format == Markdown:
		writeMarkdown(w, t)
	case p.format == CSV:
		writeCSV(w, t)
	default:
		writeTerminal(w, t)
	}
}

// Paragraphs are sentences, each on a line of its own.
type Paragraphs []string

func (texts Paragraphs) write(w *bufio.Writer, p page) {
	for i, text := range texts {
		switch {
		case p.isLaTeX():
			fmt.Fprintf(w, "{\\raggedright\\noindent %v\\par}\n", latex.Prose(text))
		case p.format == Markdown && i > 0:
			fmt.Fprintf(w, "\n%s\n", markdownCell(text))
		case p.format == Markdown:
			fmt.Fprintln(w, markdownCell(text))
		default:
			fmt.Fprintln(w, printable(text))
		}
	}
}

// A Heading is the title of what follows.
type Heading string

func (h Heading) write(w *bufio.Writer, p page) {
	switch {
	case p.isLaTeX():
		fmt.Fprintf(w, "\\subsection*{\\raggedright %v}\n", latex.Prose(string(h)))
	case p.format == Markdown:
		fmt.Fprintf(w, "## %s\n", markdownCell(string(h)))
	default:
		fmt.Fprintln(w, printable(string(h)))
	}
}

// A Listing is the text of a program.
type Listing string

func (l Listing) write(w *bufio.Writer, p page) {
	text := strings.TrimRight(printable(strings.NewReplacer("\r\n", "\n", "\r", "\n", "\t", "    ").Replace(string(l))), "\n")
	switch {
	case p.isLaTeX():
		fmt.Fprintln(w, `{\small\frenchspacing\raggedright\setlength{\parskip}{0pt}`)
		for line := range strings.SplitSeq(text, "\n") {
			fmt.Fprintf(w, "\\hangindent=4em\\mbox{}%v\\par\n", latex.Code(line))
		}
		fmt.Fprintln(w, `\medskip}`)
	case p.format == Markdown:
		writeFenced(w, "", text)
	default:
		fmt.Fprintln(w, text)
	}
}

// writeFenced makes the fence longer than any in the text.
func writeFenced(w *bufio.Writer, language, text string) {
	longest, run := 2, 0
	for _, r := range text {
		if run++; r != '`' {
			run = 0
		}
		longest = max(longest, run)
	}
	fmt.Fprintf(w, "%s%s\n%s\n%[1]s\n", strings.Repeat("`", longest+1), language, strings.TrimRight(text, "\n"))
}

// A Picture is one drawing, in the language that each format takes. Those are not escaped.
type Picture struct {
	TikZ, Mermaid string
	// Text stands for it in a terminal.
	Text Table
}

func (picture Picture) write(w *bufio.Writer, p page) {
	switch {
	case p.isLaTeX():
		fmt.Fprint(w, picture.TikZ)
	case p.format == Markdown:
		writeFenced(w, "mermaid", picture.Mermaid)
	default:
		picture.Text.write(w, p)
	}
}
