package lower

import (
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/wording"
)

// settler resolves the names in the directives of a program that is still being made.
type settler struct {
	*ir.Program
	*growth
}

// resolve gives the program its settings.
func (d *directives) resolve(program *ir.Program) {
	p := &settler{program, d.growth}
	p.Problems = append(p.Problems, d.problems...)
	p.Settings = d.Settings
	for _, name := range d.observed {
		p.Settings.Observe = append(p.Settings.Observe, p.resolveSubject(name)...)
	}
	p.Settings.Init = p.resolveInit(d.inits)
	p.Settings.Lengths = p.resolveLengths(d.lengths)
}

// resolveSubject returns the Vars that a name in a directive stands for.
func (p *settler) resolveSubject(s subject) []ir.Var {
	vars := p.Lookup(s.name)
	switch {
	case !p.afford(max(len(vars)-1, 0), restrictionCost):
		return nil
	case s.name == "": // its syntax error is reported
	case len(vars) == 0 && !p.Root.HasGap:
		p.reject(s, "the program has no "+wording.Quote(s.name)+p.suggestion(s.name))
	case len(vars) > 0 && s.Origin == "":
		p.noteSubject(s, vars[0])
	}
	return vars
}

func (p *settler) suggestion(name string) string {
	const mostProblems = 100 // each search looks at every name
	if len(p.Problems) > mostProblems {
		return ""
	}
	return wording.DidYouMean(name, p.Names())
}

// noteSubject records a name in a directive, so that renaming finds it.
func (p *settler) noteSubject(s subject, v ir.Var) {
	if record, _, isField := strings.Cut(v.String(), "."); isField {
		written, _, _ := strings.Cut(s.name, ".")
		p.InDirectives = append(p.InDirectives, ir.Reference{Span: s.InFile(s.first), Var: ir.Declared(record, written, ir.Record, 0), Role: ir.Mentions})
		if written == s.name {
			return
		}
	}
	p.InDirectives = append(p.InDirectives, ir.Reference{Span: s.InFile(s.last), Var: v, Role: ir.Mentions})
}

func (p *settler) reject(s subject, message string) {
	p.Problems = append(p.Problems, s.Problem(s.first.To(s.last), message))
}
