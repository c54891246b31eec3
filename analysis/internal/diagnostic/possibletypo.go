package diagnostic

import (
	"slices"
	"strings"
	"unicode"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/security/policy"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// mostSpellings bounds the names that are compared with each other.
const mostSpellings = 1000

// PossibleTypos reports the names that are inputs only by a slip of the pen. In a
// file with declarations such a name is undeclared.
func PossibleTypos(file *syntax.File, program *ir.Program) (found []Diagnostic) {
	if file.Root.Declares || program.Root.HasGap {
		return nil
	}
	similar := similarNames(program)
	if len(similar) == 0 {
		return nil
	}
	uses := map[ir.Var][]ir.Reference{}
	for _, ref := range slices.Concat(program.References(), policy.Read(program, nil).References) {
		uses[ref.Var] = append(uses[ref.Var], ref)
	}
	isLone := func(v ir.Var) bool { return len(uses[v]) == 1 && uses[v][0].Role == ir.Reads }
	for _, v := range program.Vars() {
		i := slices.IndexFunc(similar[v], func(w ir.Var) bool { return !isLone(w) })
		if i < 0 || !isLone(v) {
			continue
		}
		span, meant := uses[v][0].Span, similar[v][i].Written()
		found = append(found, Diagnostic{
			Code: PossibleTypo, Severity: Information, Span: span, Repair: &syntax.Edit{Span: span, Text: meant}, guessed: true,
			Message: wording.Quote(v.Written()) + " is read only here and never set, so it is an input; did you mean " + wording.Quote(meant) + "?",
		})
	}
	return found
}

// similarNames returns for each variable and array the others of its kind that are one slip away.
func similarNames(program *ir.Program) map[ir.Var][]ir.Var {
	var names []ir.Var
	var spellings [][]rune
	for _, v := range program.Root.Vars() {
		// People number names and mark them with primes on purpose.
		if name := v.Written(); len(name) > 1 && !strings.ContainsAny(name, "0123456789'.") && (v.Kind() == ir.Scalar || v.Kind() == ir.Array) {
			names, spellings = append(names, v), append(spellings, []rune(name))
		}
	}
	if len(names) > mostSpellings {
		return nil
	}
	similar := map[ir.Var][]ir.Var{}
	for i, v := range names {
		for j, w := range names[:i] {
			if isOneSlip(spellings[i], spellings[j]) && v.Kind() == w.Kind() {
				similar[v], similar[w] = append(similar[v], w), append(similar[w], v)
			}
		}
	}
	return similar
}

// isOneSlip reports whether two names differ by a letter's case, or by a letter that is
// missing, swapped with the next or wrong. It leaves out the pairs that people choose:
// short ones such as `row` and `low`, and those told apart by a tag, such as `lenA` and `lenB`.
func isOneSlip(a, b []rune) bool {
	if len(a) < len(b) {
		a, b = b, a
	}
	if len(a) < 3 || len(a) > len(b)+1 {
		return false
	}
	at := 0
	for at < len(b) && a[at] == b[at] {
		at++
	}
	if at == len(a) {
		return false
	}
	isTag := at == len(a)-1 && (strings.ContainsRune("ijkxyz", a[at]) || unicode.IsUpper(a[at]) || a[at-1] == '_')
	switch {
	case len(a) > len(b):
		return !isTag && slices.Equal(a[at+1:], b[at:])
	case slices.Equal(a[at+1:], b[at+1:]):
		return unicode.ToLower(a[at]) == unicode.ToLower(b[at]) || len(a) > 3 && !isTag && at > 0
	}
	return a[at] == b[at+1] && a[at+1] == b[at] && slices.Equal(a[at+2:], b[at+2:])
}
