package syntax

import (
	"slices"
	"strings"

	"github.com/pals-lsp/pals/internal/scan"
)

// findDialect recognises a broken file as one in another notation. Read as ours, it
// would give many errors and warnings, and none of them the cause.
func (p *parser) findDialect(file *File) (Problem, bool) {
	first := file.Problems[slices.IndexFunc(file.Problems, func(p Problem) bool { return p.Code != CodeNonstandard })]
	if problem, found := findMoka(file); found {
		return problem, true
	}
	near := wordsNear(file.Text, first.Span.Start) // they spare a scan at each keystroke
	if near["then"] || near["begin"] || near["program"] || near["while"] && near["do"] || p.strayBar {
		if r := rewrite(file); r.found != nil {
			return r.problem(), true
		}
	}
	other, typical := MicroC, near["int"] || near["while"] || near["else"]
	if file.Language == MicroC {
		other, typical = GCL, near["->"]
	}
	if p.errors > 1 && typical && parses(file.Text, other) {
		extension := map[Language]string{GCL: ".gcl", MicroC: ".mc"}[other]
		message := "this is " + other.Name() + ", but the file is read as " + file.Language.Name() + ": end its name in `" + extension + "`"
		return Problem{Code: CodeSyntax, Span: first.Span, Message: message}, true
	}
	return Problem{}, false
}

// wordsNear returns the words and symbols on the line of an offset and on the next.
func wordsNear(text string, offset int) map[string]bool {
	const farthest = 200 // bytes
	start := max(0, offset-farthest)
	start += strings.LastIndexAny(text[start:offset], "\r\n") + 1
	words, lines := map[string]bool{}, 0
	for token := range scan.Tokens(text[start:min(len(text), offset+farthest)]) {
		if token.NewLine {
			lines++
		}
		if lines > 2 {
			break
		}
		words[token.Text] = true
	}
	return words
}

func parses(text string, language Language) bool {
	return !newParser(text, language).file().HasErrors()
}

// A notation is another way to write what our languages have, and where it is first used.
type notation struct {
	span   Span
	theirs string
	ours   map[Language]string
}

// problem names the notations, shows ours, and offers the rewritten text if that is a program.
func (r *rewriter) problem() Problem {
	var theirs, ours []string
	for _, n := range r.found {
		theirs, ours = append(theirs, n.theirs), append(ours, n.ours[r.language])
	}
	problem := Problem{Code: CodeSyntax, Span: r.found[0].span}
	problem.Message = "this is another notation, with " + strings.Join(theirs, " and ") + "; " + r.language.Name() + " has " + strings.Join(ours, ", and ")
	if len(r.open) > 0 || len(r.edits) == 0 {
		return problem
	}
	var text strings.Builder
	whole := Span{Start: r.edits[0].Span.Start, End: r.edits[0].Span.Start}
	for _, edit := range r.edits {
		text.WriteString(r.text[whole.End:max(whole.End, edit.Span.Start)] + edit.Text)
		whole.End = edit.Span.End
	}
	if repair := (Edit{whole, text.String()}); parses(repair.Apply(r.text), r.language) {
		problem.Repair, problem.Remedy = &repair, "Rewrite in "+r.language.Name()
	}
	return problem
}

// findMoka recognises the input of the course's model checker, which only looks like Guarded Commands.
func findMoka(file *File) (Problem, bool) {
	if file.Language != GCL {
		return Problem{}, false
	}
	hinted := strings.HasPrefix(file.Text[file.Problems[0].Span.Start:], ">") || strings.Contains(file.Text, "par") || strings.Contains(file.Text, "check")
	if !hinted { // spares a scan at each keystroke
		return Problem{}, false
	}
	var previous scan.Token
	for token := range scan.Tokens(file.Text) {
		opens := previous.Text == ">" && previous.Span.Start == file.Problems[0].Span.Start
		if previous.NewLine && (opens || previous.Text == "par" || previous.Text == "check") && (token.Kind == scan.Word || token.Text == "(") {
			const message = "this is a Moka file, for a model checker; pals reads Guarded Commands without `>`, `par` and `check`"
			return Problem{Code: CodeSyntax, Span: previous.Span, Message: message}, true
		}
		previous = token
	}
	return Problem{}, false
}
