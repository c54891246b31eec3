package rules

import (
	"embed"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/datalog"
)

//go:embed shipped/*.dl
var shippedFiles embed.FS

// An Analysis is one of the book's analyses in Datalog (section 8.4), in two
// forms: a rule file for any program, and clauses for each edge of one program.
type Analysis struct {
	Name   string                  // as in the registry
	Result string                  // the predicate that holds the answer
	emit   func(*Subject) *emitter // nil if the book has no such clauses
}

var analyses = []Analysis{
	{"reaching-definitions", "RD", emitReachingDefinitions},
	{"live-variables", "LV", emitLiveVariables},
	{"available-expressions", "AE", emitAvailableExpressions},
	{"very-busy-expressions", "VB", emitVeryBusyExpressions},
	{"dangerous-variables", "DV", emitDangerousVariables},
	{"faint-variables", "FaintV", emitFaintVariables},
	{"signs", "DS", nil},
}

// Names returns the names of the shipped analyses.
func Names() []string {
	var names []string
	for _, a := range analyses {
		names = append(names, a.Name)
	}
	return names
}

// Lookup returns the shipped analysis with a name, if there is one.
func Lookup(name string) (Analysis, bool) {
	if i := slices.IndexFunc(analyses, func(a Analysis) bool { return a.Name == name }); i >= 0 {
		return analyses[i], true
	}
	return Analysis{}, false
}

// File returns the rule file of the analysis.
func (a Analysis) File() *File {
	text, _ := shippedFiles.ReadFile("shipped/" + a.Name + ".dl") // a test reads each
	return Parse(a.Name+".dl", string(text))
}

// Emit returns the clauses for each edge of a program without errors, as the
// book writes them. They hold their own input, so they run without the program.
func (a Analysis) Emit(s *Subject) (string, error) {
	if a.emit == nil {
		return s.withFacts(a.File())
	}
	return a.emit(s).Text()
}

// withFacts returns a rule file and, as clauses, the facts that it asks for.
func (s *Subject) withFacts(f *File) (string, error) {
	var variables []string
	for _, c := range f.variables(nil) {
		variables = append(variables, c.Text)
	}
	w := datalog.Extend(f.Text, variables...)
	for _, p := range f.Program.Predicates {
		fact, _ := factFor(p)
		if !f.isFact(p) {
			continue
		}
		w.Section(fact.String() + ": " + fact.meaning)
		clause, seen := p.Name+"(%s"+strings.Repeat(", %s", p.Arity-1)+") <-", map[string]bool{}
		for tuple := range s.Input(p) {
			constants := make([]any, len(tuple))
			for i, constant := range tuple {
				constants[i] = constant
			}
			if key := strings.Join(tuple, "\x00"); !seen[key] {
				seen[key] = true
				w.Clause(clause, constants...)
			}
		}
	}
	return w.Text()
}
