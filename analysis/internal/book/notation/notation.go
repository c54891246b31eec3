// Package notation reads the book's mathematics as people type it: sets, tuples,
// mappings, numbers and the names of nodes. It knows no analysis; each reads its
// own facts with these parts.
package notation

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/internal/terminal"
)

// A Cell is a part of what an answer says of one node.
type Cell struct {
	Column string // such as a variable, or "" for the whole fact
	Text   string // as [Plain] leaves it
	Line   int
}

// An Error says why a place in an answer cannot be read.
type Error struct {
	Line    int // 0 if no line is to blame
	Message string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Message
	}
	return fmt.Sprintf("line %d: %s", e.Line, e.Message)
}

// Blame gives an error the line of the cell. It leaves nil alone.
func (c Cell) Blame(err error) error {
	if err == nil {
		return nil
	}
	return &Error{c.Line, err.Error()}
}

// Quote marks a user's text in a message, and keeps it short.
func Quote(text string) string {
	return "`" + terminal.Cut(strings.Join(strings.Fields(text), " "), 60) + "`"
}

// List writes the first of some names, and counts the rest.
func List(names []string) string {
	const most = 40
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
	}
	return strings.Join(names, ", ")
}

// Unknown is the error for a name that is not among the valid ones.
func Unknown(what, name string, valid []string) error {
	if len(valid) == 0 {
		return fmt.Errorf("unknown %s %s; the program has none", what, Quote(name))
	}
	return fmt.Errorf("unknown %s %s; choose from %s", what, Quote(name), List(valid))
}

// Plain replaces the characters that word processors and keyboards put for
// those of the book. Each arrow becomes ↦.
func Plain(text string) string {
	text = strings.Map(func(r rune) rune {
		switch r {
		case '−', '–', '—', '‐', '‑':
			return '-'
		case '×', '·', '∗', '⋅':
			return '*'
		case '→', '⟼', '⇒':
			return '↦'
		case '“', '”', '„':
			return '"'
		case '‘', '’', '′':
			return '\''
		case '⟨':
			return '('
		case '⟩':
			return ')'
		case '⟂':
			return '⊥'
		case '\u00a0', '\u2009', '\u202f', '\u3000':
			return ' '
		case '\u200b', '\ufeff', '\ufe0e', '\ufe0f':
			return -1
		}
		if '！' <= r && r <= '～' { // the full-width forms of ASCII
			return r - '！' + '!'
		}
		return r
	}, text)
	for _, arrow := range []string{"|->", "->", "=>"} {
		text = strings.ReplaceAll(text, arrow, "↦")
	}
	return text
}

// Key is the same for spellings that differ only in spacing.
func Key(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) {
			return -1
		}
		return r
	}, text)
}

// IsWord reports whether text is one of the words, in any case.
func IsWord(text string, words ...string) bool {
	for _, word := range words {
		if strings.EqualFold(text, word) {
			return true
		}
	}
	return false
}

// IsBottom reports whether text is a way to write ⊥ or the empty set.
func IsBottom(text string) bool {
	return len(text) < 16 && IsWord(Key(text), "⊥", "∅", "Ø", "⌀", "{}", "[]", "_|_", "bot", "bottom", "empty", "none", "null", "unreachable")
}

// IsTop reports whether text is a way to write ⊤.
func IsTop(text string) bool { return IsWord(text, "⊤", "T", "top") }

// Integer reads a number, which may have a sign.
func Integer(text string) (bigint.Int, bool) {
	digits, negative := strings.CutPrefix(Key(text), "-")
	if !negative {
		digits = strings.TrimPrefix(digits, "+")
	}
	if digits == "" || len(digits) > bigint.MaxBits/3 || strings.Trim(digits, "0123456789") != "" {
		return bigint.Int{}, false
	}
	n, ok := bigint.Parse(digits)
	if negative {
		n = n.Neg()
	}
	return n, ok && !n.TooLarge()
}

// Infinity returns the sign of a way to write ∞, or 0 for any other text.
func Infinity(text string) int {
	word, negative := strings.CutPrefix(Key(text), "-")
	switch {
	case !IsWord(strings.TrimPrefix(word, "+"), "∞", "oo", "inf", "infty", "infinity"):
		return 0
	case negative:
		return -1
	}
	return 1
}
