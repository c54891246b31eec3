package diagnostic

import (
	"slices"
	"strings"

	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// resembled returns the directive that a text looks like, if any.
func (c comment) resembled(written syntax.Directive) (name string, resembles bool) {
	if name = written.Name; !slices.Contains(scan.DirectiveNames(), name) {
		name, _ = wording.Closest(name, scan.DirectiveNames())
		if name == "level" && !c.looksLike(name, written.Arguments) { // as in `levels low < high`
			name = "lattice"
		}
	}
	return name, c.looksLike(name, written.Arguments)
}

// looksLike reports whether a text has the shape of a directive's arguments. It need not be free
// of mistakes. Where the shape alone would fit prose, it must also name something of the program.
func (c comment) looksLike(name, arguments string) bool {
	tokens := slices.Collect(scan.Tokens(arguments))
	if len(tokens) == 0 || !readsAsCode(tokens) {
		return name == "deterministic" && len(tokens) == 0
	}
	has := func(texts ...string) bool {
		return slices.ContainsFunc(tokens, func(t scan.Token) bool { return slices.Contains(texts, t.Text) })
	}
	hasName := func() bool {
		return slices.ContainsFunc(tokens, func(t scan.Token) bool { return len(c.program.Lookup(t.Text)) > 0 })
	}
	switch name {
	case "init":
		return has("=", ":=", "==", "in", "∈") && hasName()
	case "observe":
		return hasName()
	case "bounds":
		return strings.Trim(arguments, "0123456789-., ") == ""
	case "numbering":
		return arguments == "inspectify" || arguments == "book"
	case "ignore":
		first, _, _ := strings.Cut(arguments, ",")
		return slices.Contains(Codes(), Code(strings.TrimSpace(first)))
	case "invariant":
		return has("=", "==", "!=", "<", "<=", ">", ">=") && hasName()
	case "lattice":
		return has("<", "{")
	case "level":
		return has(":", "=") && hasName()
	}
	return false
}

// readsAsCode reports whether tokens are no sentence: no two words or numbers meet
// without a keyword, and no quotation mark or full stop ends them.
func readsAsCode(tokens []scan.Token) bool {
	keywords := []string{"in", "or", "and", "not", "forall", "exists", "permissions", "restrictions", "principals"}
	isPlain := func(t scan.Token) bool {
		return t.Kind == scan.Digits || t.Kind == scan.Word && !slices.Contains(keywords, t.Text)
	}
	for i, token := range tokens[1:] {
		if isPlain(token) && (isPlain(tokens[i]) || tokens[i].Text == "]" || tokens[i].Text == "}") || strings.HasPrefix(token.Text, "`") {
			return false
		}
	}
	last := tokens[len(tokens)-1]
	return last.Kind != scan.Illegal && !slices.Contains([]string{".", "?", "!", ":"}, last.Text)
}
