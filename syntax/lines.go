package syntax

import (
	"sort"
	"strings"
	"unicode/utf8"
)

// Lines finds the lines of any text. A line ends with LF, CRLF or a lone CR.
type Lines struct {
	text   string
	starts []int
}

// NewLines indexes text.
func NewLines(text string) *Lines {
	starts := make([]int, 1, strings.Count(text, "\n")+1)
	hasCR := strings.Contains(text, "\r")
	for at := 0; ; {
		var n int
		if hasCR {
			n = strings.IndexAny(text[at:], "\r\n")
		} else {
			n = strings.IndexByte(text[at:], '\n') // many times faster, and runs on each keystroke
		}
		if n < 0 {
			return &Lines{text, starts}
		}
		if at += n + 1; hasCR && strings.HasPrefix(text[at-1:], "\r\n") {
			at++
		}
		starts = append(starts, at)
	}
}

// Count returns the number of lines, which is at least 1.
func (l *Lines) Count() int { return len(l.starts) }

// Index returns the line that holds offset, counting from 0.
func (l *Lines) Index(offset int) int { return max(0, sort.SearchInts(l.starts, offset+1)-1) }

// Span returns a line, counting from 0, without its ending.
func (l *Lines) Span(index int) Span {
	start := l.starts[index]
	if index+1 == len(l.starts) {
		return Span{Start: start, End: len(l.text)}
	}
	return Span{Start: start, End: start + len(strings.TrimRight(l.text[start:l.starts[index+1]], "\r\n"))}
}

// Position is a place as people count it: from 1, and columns in code points.
type Position struct{ Line, Column int }

// Position returns the place of offset. A byte-order mark takes no column.
func (l *Lines) Position(offset int) Position {
	index := l.Index(offset)
	before := l.text[l.starts[index]:min(offset, len(l.text))]
	if index == 0 {
		before = strings.TrimPrefix(before, "\ufeff")
	}
	return Position{index + 1, utf8.RuneCountInString(before) + 1}
}
