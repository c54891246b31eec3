package lower

import (
	"slices"
	"sort"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/lexer"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// DirectiveNames returns the words that can follow //@.
func DirectiveNames() []string { return scan.DirectiveNames() }

// directives is what the directives say before their names are resolved.
// Lowering needs some of it, and resolving needs the lowered program.
type directives struct {
	ir.Settings
	inits    [][][]initItem // for each line, its alternatives
	lengths  []initItem     // those given by other inputs
	observed []subject
	lemmas   map[int][]syntax.Directive // by the offset of their loop
	problems []syntax.Problem
	*growth
}

func readDirectives(all []syntax.Directive, file *syntax.File) *directives {
	d := &directives{growth: newGrowth(file.Text)}
	var invariants []syntax.Directive
	for _, directive := range all {
		if !d.checkComment(directive, file.Text) {
			continue
		}
		r := &arguments{lexer.NewArguments(directive)}
		switch directive.Name {
		case "init":
			d.readInit(r)
		case "observe":
			r.List(func() { d.observed = append(d.observed, r.subject()) })
		case "bounds":
			r.List(func() { d.readBound(r) })
		case "deterministic":
			d.Deterministic = true
		case "numbering":
			if d.Inspectify = r.Accept("inspectify"); !d.Inspectify && !r.Accept("book") {
				r.expected("`inspectify` or `book`")
			}
		case "ignore":
			d.readIgnore(r, file)
		case "invariant":
			invariants = append(invariants, directive)
			continue
		case "lattice", "level":
			d.Policy = append(d.Policy, directive)
			continue
		default:
			d.problems = append(d.problems, unknownDirective(directive))
			continue
		}
		if r.finish(); r.Problem != nil {
			d.problems = append(d.problems, *r.Problem)
		}
	}
	d.placeLemmas(invariants, file)
	slices.SortFunc(d.Bounds, bigint.Int.Cmp)
	d.Bounds = slices.CompactFunc(d.Bounds, bigint.Int.Equal)
	return d
}

// checkComment reports the slips that would hide a directive, and whether this one still counts.
func (d *directives) checkComment(directive syntax.Directive, text string) bool {
	comment := directive.Span.In(text)
	if strings.HasPrefix(comment, "/*") {
		d.problems = append(d.problems, directive.Problem(syntax.Span{}, "a directive is a line that starts with `//@`; inside `/* … */` it says nothing"))
		return false
	}
	if strings.Count(comment, "//") > 1 {
		second := len("//") + strings.Index(comment[len("//"):], "//")
		if mark := scan.DirectiveMark(comment[second:]); mark > 0 {
			at := syntax.Span{End: mark}.Shift(directive.Span.Start + second)
			d.problems = append(d.problems, syntax.Problem{
				Code: syntax.CodeBadDirective, Span: at, Message: "a line holds one directive, so this second one says nothing: put it on a line of its own",
				Repair: &syntax.Edit{Span: syntax.Span{Start: at.Start, End: at.Start}, Text: scan.LineEnding(text)}, Remedy: "Move it to a new line",
			})
		}
	}
	return true
}

// readBound reads: n | n..n
func (d *directives) readBound(r *arguments) {
	const most = 10_000
	start := r.Peek(0).Span
	low := r.number()
	if !r.Accept(".") {
		d.Bounds = append(d.Bounds, low)
		return
	}
	r.expect(".")
	end := r.Peek(0).Span
	if r.Peek(0).Kind == scan.Operator {
		end = r.Peek(1).Span
	}
	high := r.number()
	switch count, fits := high.Sub(low).Int64(); {
	case r.Problem != nil:
	case high.Less(low):
		r.Fail(start.To(end), "this range is empty: the lower bound comes first")
	case !fits || count >= int64(most-len(d.Bounds)):
		r.Fail(start.To(end), "with this range there are more bounds than the limit of 10,000")
	default:
		for i := range count + 1 {
			d.Bounds = append(d.Bounds, low.Add(bigint.New(i)))
		}
	}
}

func unknownDirective(directive syntax.Directive) syntax.Problem {
	message := wording.Quote(directive.Name) + " is not a directive"
	if directive.Name == "" {
		message = "`//@` starts a directive"
	}
	closest, near := wording.Closest(directive.Name, DirectiveNames())
	if near {
		message += "; did you mean `" + closest + "`?"
	} else {
		message += "; there are " + strings.Join(DirectiveNames(), ", ")
	}
	problem := directive.Problem(syntax.Span{}, message)
	if problem.Span = directive.NameSpan(); near && directive.Origin == "" {
		problem.Repair = &syntax.Edit{Span: problem.Span, Text: closest}
	}
	return problem
}

func (d *directives) readIgnore(r *arguments, file *syntax.File) {
	span, ok := ignoredSpan(r.Directive, file)
	if !ok {
		r.Fail(syntax.Span{}, "no statement follows this `ignore`: put it above one, or at the end of its line")
	}
	r.List(func() {
		code := r.word("the code of a diagnostic")
		for r.Problem == nil && r.Accept("-") {
			code = code.To(r.word("the rest of the code"))
		}
		if r.Problem == nil {
			d.Ignores = append(d.Ignores, ir.Ignore{Code: code.In(r.Directive.Arguments), CodeSpan: code, Span: span, Directive: r.Directive})
		}
	})
}

// ignoredSpan returns what an `ignore` covers: the line that it ends, or else the
// next statement. One from outside covers the file.
func ignoredSpan(directive syntax.Directive, file *syntax.File) (syntax.Span, bool) {
	if directive.Origin != "" || file.Root == nil {
		return syntax.Span{End: len(file.Text)}, true
	}
	before := file.Text[:directive.Span.Start]
	if line := strings.LastIndexAny(before, "\r\n") + 1; strings.TrimSpace(strings.TrimPrefix(before[line:], "\ufeff")) != "" {
		return syntax.Span{Start: line, End: directive.Span.End}, true
	}
	next, found := statementAfter(syntax.Child{Stmt: file.Root}, directive.Span.End)
	return directive.Span.To(next.Span()), found
}

// statementAfter returns the first statement inside parent that starts at or after offset.
func statementAfter(parent syntax.Child, offset int) (syntax.Child, bool) {
	if parent.Offset >= offset && parent.Kind != syntax.Sequence {
		return parent, true
	}
	first := sort.Search(len(parent.Children), func(i int) bool { return parent.Offset+parent.Children[i].Span().End > offset })
	for _, child := range parent.Children[first:] {
		child.Offset += parent.Offset
		if next, found := statementAfter(child, offset); found {
			return next, true
		}
	}
	return syntax.Child{Offset: offset, Stmt: &syntax.Stmt{}}, false
}
