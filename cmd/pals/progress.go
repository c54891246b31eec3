package main

import (
	"fmt"
	"io"
)

// A progress is a count of files on the last line of a terminal. Elsewhere it prints nothing.
type progress struct {
	w     io.Writer
	total int
}

func newProgress(w io.Writer, total int) progress {
	if total < 2 || !isTerminal(w) {
		w = io.Discard
	}
	p := progress{w, total}
	p.show(0)
	return p
}

func (p progress) show(done int) {
	if done < p.total {
		fmt.Fprintf(p.w, "checked %d of %d files", done, p.total)
	}
}

// clear makes room for other output.
func (p progress) clear() { fmt.Fprint(p.w, "\r\x1b[K") }
