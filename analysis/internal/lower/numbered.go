package lower

import (
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
	"unique"

	"github.com/pals-lsp/pals/internal/scan"
)

// subscripted returns the words of a text that end as a numbered name does, and so must not be given to another variable.
func subscripted(text string) (words []string) {
	if !strings.Contains(text, "₀"[:2]) { // the bytes with which each subscript digit starts
		return nil
	}
	for token := range scan.Tokens(text) {
		if token.Kind == scan.Word && endsInSubscript(strings.TrimRight(token.Text, "'")) {
			words = append(words, token.Text)
		}
	}
	return words
}

func endsInSubscript(name string) bool {
	last, _ := utf8.DecodeLastRuneInString(name)
	return '₀' <= last && last <= '₉'
}

// numbered returns name with a subscript. No two pairs give the same: the second x₁ is x₁_₂, and not the twelfth x.
func numbered(name string, n int) string {
	if n == 1 {
		return name
	}
	stem := strings.TrimRight(name, "'")
	primes := name[len(stem):]
	if endsInSubscript(strings.TrimRight(stem, "_")) {
		stem += "_"
	}
	return stem + strings.Map(func(digit rune) rune { return digit - '0' + '₀' }, strconv.Itoa(n)) + primes
}

// nameSet is a set of names with a key that is quick to compare.
type nameSet struct {
	has map[string]bool
	key unique.Handle[string]
}

func newNameSet(names []string) nameSet {
	s := nameSet{has: make(map[string]bool, len(names))}
	for _, name := range names {
		s.has[name] = true
	}
	s.key = unique.Make(strings.Join(slices.Sorted(maps.Keys(s.has)), " "))
	return s
}
