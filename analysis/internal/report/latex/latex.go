// Package latex sets plain text for LaTeX: as prose, as code, or as the book sets
// its formulae. Whatever the text holds stays text. The output is pure ASCII.
//
// A [Setting] also knows how wide it is, so that a table can be fitted to a page
// without running TeX.
package latex

import (
	"strings"
)

// Document puts a body in a document of its own. It needs only packages that every TeX has.
func Document(landscape, pictures bool) (begin, end string) {
	paper, packages := "a4paper", "amssymb,array,longtable"
	if landscape {
		paper += ",landscape"
	}
	if pictures {
		packages += ",tikz"
	}
	return "\\documentclass{article}\n\\usepackage[" + paper + ",margin=18mm]{geometry}\n\\usepackage{" + packages + "}\n\\begin{document}\n\n",
		"\n\\end{document}\n"
}

// The width of a line in ems of \small: in a Document, and in the standard classes at any size.
const (
	PortraitLine  = 53.0
	LandscapeLine = 80.0
	NarrowestLine = 35.0
)

// PointsPerEm is the size of an em in a Document.
const PointsPerEm = 9.25

// LongestWord is the most ems that a Setting goes without a place to break the line.
const LongestWord = 10.0

// A Setting is text that has been set. Its widths are in ems, and err on the wide side.
type Setting []atom

type atom struct {
	font  font
	kind  kind
	tex   string
	width float64
}

type font uint8

const (
	roman font = iota
	typewriter
	mathematics
)

type kind uint8

const (
	ink     kind = iota
	space        // where a line may break
	newline      // where it must
)

// add appends ink, after a place to break if the word would grow too long.
func (b *builder) add(f font, tex string, width float64) {
	if b.word += width; b.word > LongestWord {
		b.atoms, b.word = append(b.atoms, atom{roman, space, "\\allowbreak%\n", 0}), width
	}
	b.atoms = append(b.atoms, atom{f, ink, tex, width})
}

func (b *builder) addBreak(a atom) { b.atoms, b.word = append(b.atoms, a), 0 }

type builder struct {
	atoms Setting
	word  float64 // the width since the last place to break
}

// Width is that of the longest line.
func (s Setting) Width() (widest float64) {
	line := 0.0
	for _, a := range s {
		if line += a.width; a.kind == newline {
			line = 0
		}
		widest = max(widest, line)
	}
	return widest
}

// Cut splits off about so many ems, at a place where a line may break.
func (s Setting) Cut(ems float64) (head, rest Setting) {
	for i, a := range s {
		if ems -= a.width; ems < 0 && a.kind != ink {
			return s[:i], s[i+1:]
		}
	}
	return s, nil
}

// String is the LaTeX source.
func (s Setting) String() string {
	const longestLine = 1000 // TeX refuses very long ones
	begin, end := [...]string{"", `\texttt{`, "$"}, [...]string{"", "}", "$"}
	var out strings.Builder
	current, lineStart := roman, 0
	for _, a := range s {
		if a.font != current {
			out.WriteString(end[current] + begin[a.font])
			current = a.font
		}
		if a.tex == " " && out.Len()-lineStart > longestLine {
			a.tex, lineStart = " %\n", out.Len()
		}
		out.WriteString(a.tex)
	}
	return out.String() + end[current]
}
