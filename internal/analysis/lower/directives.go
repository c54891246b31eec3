package lower

import (
	"slices"
	"sort"
	"strings"

	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/analysis/lexer"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// DirectiveNames returns the words that can follow //@.
func DirectiveNames() []string {
	return []string{"init", "observe", "bounds", "deterministic", "ignore", "invariant", "lattice", "level"}
}

// directives is what the directives say before their names are resolved.
// Lowering needs some of it, and resolving needs the lowered program.
type directives struct {
	ir.Settings
	inits    [][][]initItem // for each line, its alternatives
	lengths  []initItem     // those given by other inputs
	observed []subject
	lemmas   map[int][]syntax.Directive // by the offset of their loop
	problems []syntax.Problem
}

func readDirectives(all []syntax.Directive, file *syntax.File) *directives {
	d := &directives{}
	var invariants []syntax.Directive
	for _, directive := range all {
		r := &arguments{lexer.NewArguments(directive)}
		switch directive.Name {
		case "init":
			d.readInit(r)
		case "observe":
			r.List(func() { d.observed = append(d.observed, r.subject()) })
		case "bounds":
			r.List(func() { d.Bounds = append(d.Bounds, r.number()) })
		case "deterministic":
			d.Deterministic = true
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

// settler resolves the names in the directives of a program that is still being made.
type settler struct{ *ir.Program }

// resolve gives the program its settings.
func (d *directives) resolve(program *ir.Program) {
	p := settler{program}
	p.Problems = append(p.Problems, d.problems...)
	p.Settings = d.Settings
	for _, name := range d.observed {
		p.Settings.Observe = append(p.Settings.Observe, p.resolveSubject(name)...)
	}
	p.Settings.Init = p.resolveInit(d.inits)
	p.Settings.Lengths = p.resolveLengths(d.lengths)
}

// resolveSubject returns the Vars that a name in a directive stands for.
func (p settler) resolveSubject(s subject) []ir.Var {
	vars := p.Lookup(s.name)
	switch {
	case s.name == "": // its syntax error is reported
	case len(vars) == 0 && !p.Root.HasGap:
		p.reject(s, "the program has no "+wording.Quote(s.name)+wording.DidYouMean(s.name, p.Names()))
	case len(vars) > 0 && s.Origin == "":
		p.noteSubject(s, vars[0])
	}
	return vars
}

// noteSubject records a name in a directive, so that renaming finds it.
func (p settler) noteSubject(s subject, v ir.Var) {
	if record, _, isField := strings.Cut(v.String(), "."); isField {
		written, _, _ := strings.Cut(s.name, ".")
		p.InDirectives = append(p.InDirectives, ir.Reference{Span: s.InFile(s.first), Var: ir.Declared(record, written, ir.Record, 0), Role: ir.Mentions})
		if written == s.name {
			return
		}
	}
	p.InDirectives = append(p.InDirectives, ir.Reference{Span: s.InFile(s.last), Var: v, Role: ir.Mentions})
}

func (p settler) reject(s subject, message string) {
	p.Problems = append(p.Problems, s.Problem(s.first.To(s.last), message))
}
