// Package tomltext decodes TOML that people have typed: it bounds the nesting,
// explains pasted characters, and finds where each key stands.
package tomltext

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"github.com/pelletier/go-toml/v2"

	"github.com/pals-lsp/pals/syntax"
)

// A Mistake says why a text is no TOML.
type Mistake struct {
	Line    int // from 1
	Message string
}

// Decode returns the keys of a text, with any line endings.
func Decode(text string) (keys map[string]any, _ *Mistake) {
	text = withLineFeeds(text)
	if offset, deep := nestsTooDeeply(text); deep {
		return nil, &Mistake{strings.Count(text[:offset], "\n") + 1, "brackets nest deeper than the limit of 1,000"}
	}
	if err := toml.Unmarshal([]byte(text), &keys); err != nil {
		line, complaint := 1, strings.TrimPrefix(err.Error(), "toml: ")
		if located, ok := errors.AsType[*toml.DecodeError](err); ok {
			line, _ = located.Position()
			complaint += pastedCharacter(text, line)
		}
		return nil, &Mistake{line, "not valid TOML: " + complaint}
	}
	return keys, nil
}

// withLineFeeds ends each line with a line feed alone, and moves no offset.
func withLineFeeds(text string) string {
	return strings.NewReplacer("\r\n", " \n", "\r", "\n").Replace(text)
}

// pastedCharacter names a character on a line that only looks like one of TOML's.
func pastedCharacter(text string, line int) string {
	lines := strings.Split(text, "\n")
	for _, r := range lines[min(line, len(lines))-1] {
		switch {
		case r <= unicode.MaxASCII:
		case unicode.IsSpace(r):
			return fmt.Sprintf("; the line has the special space %U: type an ordinary one", r)
		case unicode.Is(unicode.Quotation_Mark, r):
			return fmt.Sprintf("; the line has the curly quote %c (%U): type a straight one", r, r)
		}
	}
	return ""
}

// tomlPiece matches a string, a comment or a bracket.
const tomlPiece = `(?s)^(?:"""(?:\\.|[^\\])*?"{3,5}|'''.*?'{3,5}|"(?:\\.|[^"\\])*"|'[^']*'|#[^\n]*|.)`

// nestsTooDeeply guards the TOML parser, which recurses once for each bracket.
func nestsTooDeeply(text string) (offset int, deep bool) {
	if strings.Count(text, "[")+strings.Count(text, "{") <= syntax.MaxNesting {
		return 0, false
	}
	piece := regexp.MustCompile(tomlPiece)
	for depth := 0; offset < len(text); offset += len(piece.FindString(text[offset:])) {
		switch text[offset] {
		case '[', '{':
			if depth++; depth > syntax.MaxNesting {
				return offset, true
			}
		case ']', '}':
			depth--
		}
	}
	return 0, false
}
