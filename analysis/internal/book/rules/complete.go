package rules

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/datalog"
	"github.com/pals-lsp/pals/syntax"
)

// A Completion is a word that may stand at the cursor.
type Completion struct {
	Text, Detail string
	Role         datalog.Role
}

// Complete returns the words that may stand at an offset, the likeliest first, and the part of a word that they replace.
func (f *File) Complete(offset int) ([]Completion, syntax.Span) {
	words, typed := f.words(), syntax.Span{Start: offset, End: offset}
	n, _ := slices.BinarySearchFunc(words, offset, func(w datalog.Word, offset int) int { return w.Span.Start - offset })
	if n > 0 && words[n-1].Span.End >= offset {
		switch last := words[n-1]; {
		case last.Span.In(f.Text) == ".", last.Role == datalog.Constant && strings.ContainsAny(f.Text[last.Span.Start:][:1], `"0123456789`):
			return nil, typed
		case last.Means(last) || last.Role == datalog.Keyword:
			typed.Start, n = last.Span.Start, n-1
		}
	}
	if f.inComment(words[:n], typed.Start) {
		return nil, typed
	}
	start := n
	for start > 0 && words[start-1].Role != datalog.End {
		start--
	}
	return f.completeAfter(words[start:n]), typed
}

func (f *File) inComment(before []datalog.Word, offset int) bool {
	start := 0
	if len(before) > 0 {
		start = min(before[len(before)-1].Span.End, offset)
	}
	gap := f.Text[start:offset]
	return strings.Contains(gap[strings.LastIndexAny(gap, "\r\n")+1:], "//") || strings.LastIndex(gap, "/*") > strings.LastIndex(gap, "*/")
}

// completeAfter takes the words of the clause or declaration so far.
func (f *File) completeAfter(line []datalog.Word) []Completion {
	column, section := 0, datalog.Punctuation
	for i, w := range slices.Backward(line) {
		isMark := w.Role == datalog.Punctuation
		switch {
		case isMark && w.Text == ")":
			column = -len(line) // the parenthesis that comes next is closed
		case isMark && w.Text == ",":
			column++
		case isMark && w.Text == "(" && column >= 0 && i > 0 && line[i-1].Role != datalog.DeclaredPredicate:
			return f.arguments(line[i-1].Text, column, line)
		case isMark && w.Text == "(" && column >= 0:
			return nil
		case section == datalog.Punctuation && (w.Role == datalog.Keyword || w.Role == datalog.Head || w.Declares()):
			section = w.Role
			if w.Text == "VAR" {
				section = datalog.DeclaredVariable
			}
		}
	}
	switch {
	case len(line) == 0:
		return append(f.predicates(true), Completion{"PRED", "declares predicates", datalog.Keyword}, Completion{"VAR", "declares variables", datalog.Keyword})
	case section == datalog.Keyword || section == datalog.DeclaredPredicate:
		return f.declarations()
	case section == datalog.DeclaredVariable:
		return nil
	case line[len(line)-1].Text == "=" || line[len(line)-1].Text == "!=":
		return f.variables(line)
	}
	return append(f.predicates(false), f.variables(line)...)
}

// declarations offers the facts that the file has not declared, those that it uses first.
func (f *File) declarations() []Completion {
	var used, others []Completion
	offer := func(name, declaration, detail string) {
		c := Completion{declaration, detail, datalog.DeclaredPredicate}
		switch isIt := func(w datalog.Word) bool { return w.Text == name && w.IsPredicate() && !w.Declares() }; {
		case f.Program.Predicate(name) != nil:
		case slices.ContainsFunc(f.words(), isIt):
			used = append(used, c)
		default:
			others = append(others, c)
		}
	}
	for _, fact := range facts {
		offer(fact.name, fact.declaration(), fact.String()+": "+fact.meaning)
	}
	rank := 1
	for _, p := range f.Program.Predicates {
		rank = max(rank, p.Rank)
	}
	offer(warningName, fmt.Sprintf("%s(%d)/%d", warningName, warningArity, rank), "Warning(e, message, name): underlines name in the action of e")
	return append(used, others...)
}

// predicates offers the declared ones and, in a righthandside, the other facts too.
func (f *File) predicates(forHead bool) (found []Completion) {
	for _, p := range f.Program.Predicates {
		if fact, _ := factFor(p); !f.isFact(p) {
			found = append(found, Completion{p.Name, p.String(), datalog.Premise})
		} else if !forHead {
			found = append(found, Completion{p.Name, fact.String() + ": " + fact.meaning, datalog.Premise})
		}
	}
	for _, fact := range facts {
		if !forHead && f.readsFacts() && f.Program.Predicate(fact.name) == nil {
			found = append(found, Completion{fact.name, fmt.Sprintf("%v: %s; needs PRED %s", fact, fact.meaning, fact.declaration()), datalog.Premise})
		}
	}
	return found
}

// arguments offers the constants that a column of a fact can hold, and the variables.
func (f *File) arguments(predicate string, column int, clause []datalog.Word) (found []Completion) {
	if fact, ok := factNamed(predicate); ok && column < len(fact.columns) {
		for _, constant := range fact.constants(column) {
			if w := datalog.Words(constant); w[0].Role != datalog.Constant && constant != "+" && constant != "-" {
				constant = strconv.Quote(constant)
			}
			found = append(found, Completion{constant, fact.columns[column] + " of " + fact.String(), datalog.Constant})
		}
	}
	return append(found, f.variables(clause)...)
}

// variables offers those of the clause before the others.
func (f *File) variables(clause []datalog.Word) (found []Completion) {
	seen := map[string]bool{}
	for _, w := range slices.Concat(clause, f.words()) {
		if w.IsVariable() && !seen[w.Text] {
			seen[w.Text], found = true, append(found, Completion{w.Text, "variable", datalog.Variable})
		}
	}
	return found
}
