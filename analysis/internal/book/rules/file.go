package rules

import (
	"slices"
	"sync"

	"github.com/pals-lsp/pals/analysis/internal/book/datalog"
	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
)

// A File is a parsed and checked .dl file. It is immutable.
type File struct {
	Path        string // for messages
	Text        string
	Program     *datalog.Program
	Diagnostics []diagnostic.Diagnostic // in source order

	clauses map[*datalog.Predicate]int // how many define each predicate
	words   func() []datalog.Word
}

// Parse reads a rule file, or any other Datalog program.
func Parse(path, text string) *File {
	program, problems := datalog.Parse(text)
	f := &File{Path: path, Text: text, Program: program, clauses: map[*datalog.Predicate]int{}}
	f.words = sync.OnceValue(func() []datalog.Word { return datalog.Words(text) })
	for _, clause := range program.Clauses {
		f.clauses[clause.Head.Predicate]++
	}
	f.Diagnostics = diagnostic.FromProblems(problems)
	f.lint()
	diagnostic.Sort(f.Diagnostics)
	return f
}

// FirstError returns the first diagnostic that keeps the file from being solved, or nil.
func (f *File) FirstError() *diagnostic.Diagnostic {
	for i, d := range f.Diagnostics {
		if d.Severity == diagnostic.Error {
			return &f.Diagnostics[i]
		}
	}
	return nil
}

// NeedsProgram reports whether all of the file's input is facts about a program.
func (f *File) NeedsProgram() bool {
	hasOwnInput := func(p *datalog.Predicate) bool { return p.Rank == 0 && f.clauses[p] > 0 }
	return f.readsFacts() && !slices.ContainsFunc(f.Program.Predicates, hasOwnInput)
}

func (f *File) readsFacts() bool { return slices.ContainsFunc(f.Program.Predicates, f.isFact) }

// isFact reports whether a predicate gets its tuples from the program alone.
func (f *File) isFact(p *datalog.Predicate) bool {
	_, ok := factFor(p)
	return ok && f.clauses[p] == 0
}
