package quickfix

import (
	"slices"
	"strings"

	"github.com/pals-lsp/pals/internal/analysis/checker"
	"github.com/pals-lsp/pals/syntax"
)

// removal offers nothing in a file with a gap, whose behaviour is not known.
func (s *site) removal(title string, edits []syntax.Edit) []Fix {
	if edits == nil || s.snapshot.File().HasErrors() {
		return nil
	}
	return []Fix{{Title: title, Edits: edits, keepsBehaviour: true}}
}

// removeStore removes an assignment, or a declaration's initial value, that cannot fail.
func removeStore(s *site) []Fix {
	store := s.statement
	switch {
	case s.mayFail(store.span()):
	case store.Kind == syntax.Assign, store.Kind == syntax.AssignAll:
		return s.removal("Remove the assignment", s.removeStatement(store))
	case store.Kind == syntax.Declare:
		var edits []syntax.Edit
		for _, d := range store.Declarators {
			if d.Value == nil {
				continue
			}
			if value := (syntax.Span{Start: d.Name.Span.End, End: d.Value.Span.End}).Shift(store.start); s.Span.Covers(value) {
				edits = append(edits, syntax.Edit{Span: value})
			}
		}
		return s.removal("Remove the initial value", edits)
	}
	return nil
}

// removeDeclaration removes a name from its declaration, and the declaration with its last name.
func removeDeclaration(s *site) []Fix {
	declaration := s.statement
	names := declaration.Declarators
	i := slices.IndexFunc(names, func(d syntax.Declarator) bool { return d.Name.Span.Shift(declaration.start) == s.Span })
	if i < 0 || s.mayFail(declaration.span()) {
		return nil
	}
	title, span := "Remove the declaration of "+syntax.Quote(names[i].Name.Text), s.Span
	switch {
	case len(names) == 1:
		return s.removal(title, s.removeStatement(declaration))
	case i+1 < len(names):
		span.End = declaration.start + names[i+1].Name.Span.Start
	default:
		span = syntax.Span{Start: s.tokenAfter(declaration.start+names[i-1].Name.Span.End, ",").Span.Start, End: s.tokenAfter(span.End, ";", "}").Span.Start}
	}
	return s.removal(title, []syntax.Edit{{Span: span}})
}

// removeUnreachable removes dead statements, or the branch that holds nothing else.
func removeUnreachable(s *site) []Fix {
	const title = "Remove the unreachable code"
	dead := s.statement
	if dead.Kind == syntax.If && dead.span() != s.Span { // the rest of an else if chain
		from := slices.IndexFunc(dead.Children, func(c syntax.Child) bool { return dead.start+c.Offset >= s.Span.Start })
		return s.removal(title, s.removeElse(dead, from))
	}
	if dead.isList() {
		inside := func(c syntax.Child) bool { return s.Span.Covers(c.Span().Shift(dead.start)) }
		if first := slices.IndexFunc(dead.Children, inside); first > 0 {
			return s.removal(title, s.removeChildren(dead, first, len(dead.Children)-1))
		}
	}
	for dead.parent != nil && dead.parent.Kind == syntax.Block && len(dead.parent.Children) == 1 {
		dead = dead.parent
	}
	switch {
	case dead.parent == nil:
		return nil
	case dead.parent.isList():
		return s.removal(title, s.removeStatement(dead))
	}
	return s.removal(title, s.removeBranch(dead.parent, dead.index))
}

// removeBranch removes a guard that is never true, and its body.
func (s *site) removeBranch(choice *node, i int) []syntax.Edit {
	guarded := choice.Kind == syntax.IfFi || choice.Kind == syntax.DoOd
	switch {
	case choice.Kind == syntax.If && i == len(choice.Heads):
		return s.removeElse(choice, i)
	case !guarded && choice.Kind != syntax.If && choice.Kind != syntax.While, s.mayFail(choice.guard(i)):
		return nil
	case len(choice.Children) == 1 && choice.Kind == syntax.IfFi: // it is stuck, and would no longer be
		return nil
	case len(choice.Children) == 1:
		return s.removeStatement(choice)
	case guarded && i == 0:
		return []syntax.Edit{{Span: syntax.Span{Start: choice.guard(0).Start, End: choice.guard(1).Start}}}
	case guarded:
		box := s.tokenAfter(choice.child(i-1).span().End, "[]")
		return []syntax.Edit{s.erase(box.Span.To(choice.child(i).span()))}
	case i+1 == len(choice.Children):
		return s.removeElse(choice, i)
	case choice.Children[i+1].Kind == syntax.Declare: // it would move to an outer scope
		return nil
	}
	start := choice.start
	if i > 0 {
		start = s.tokenAfter(choice.child(i-1).span().End, "if").Span.Start
	}
	next := s.tokenAfter(s.tokenAfter(choice.child(i).span().End, "else").Span.End)
	return []syntax.Edit{{Span: syntax.Span{Start: start, End: next.Span.Start}}}
}

// removeElse ends an if before one of its later branches, unless the else of an outer if would then bind to it.
func (s *site) removeElse(choice *node, i int) []syntax.Edit {
	if i < 1 || s.tokenAfter(choice.span().End).Text == "else" {
		return nil
	}
	return []syntax.Edit{{Span: syntax.Span{Start: choice.child(i - 1).span().End, End: choice.span().End}}}
}

// removeStatement leaves a skip where the grammar needs a statement.
func (s *site) removeStatement(n *node) []syntax.Edit {
	switch {
	case n.parent.isList():
		return s.removeChildren(n.parent, n.index, n.index)
	case n.parent.Kind == syntax.For && n.index < 2:
		return []syntax.Edit{{Span: n.span()}}
	case s.isGCL():
		return []syntax.Edit{{Span: n.span(), Text: "skip"}}
	}
	return []syntax.Edit{{Span: n.span(), Text: "skip;"}}
}

// removeChildren removes some statements of a list, and in Guarded Commands one `;` with them.
func (s *site) removeChildren(list *node, first, last int) []syntax.Edit {
	span := list.child(first).span().To(list.child(last).span())
	if !s.isGCL() {
		return []syntax.Edit{s.erase(span)}
	}
	isCommand := func(c syntax.Child) bool { return c.Kind != syntax.Annotation }
	previous := first - 1
	for previous >= 0 && !isCommand(list.Children[previous]) {
		previous--
	}
	switch {
	case slices.ContainsFunc(list.Children[last+1:], isCommand):
		semicolon := s.tokenAfter(span.End, ";").Span
		if strings.TrimSpace(s.text[span.End:semicolon.Start]) == "" {
			return []syntax.Edit{s.erase(span.To(semicolon))}
		}
		return []syntax.Edit{s.erase(span), {Span: semicolon}}
	case previous >= 0:
		return []syntax.Edit{{Span: s.tokenAfter(list.child(previous).span().End, ";").Span}, s.erase(span)}
	}
	return []syntax.Edit{{Span: span, Text: "skip"}}
}

// mayFail reports whether a span holds an operation that is not known to be safe. Removing that would change what the program does.
func (s *site) mayFail(span syntax.Span) bool {
	checks, err := s.snapshot.Checks(s.ctx)
	return err != nil || slices.ContainsFunc(checks, func(check checker.Check) bool {
		return span.Covers(check.Span) && check.Verdict != checker.Safe && check.Verdict != checker.Unreachable
	})
}
