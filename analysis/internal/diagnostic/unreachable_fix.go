package diagnostic

import (
	"slices"

	"github.com/pals-lsp/pals/syntax"
)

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
	case len(choice.Children) == 1 && choice.Value != nil: // its invariant is an annotation that runs do pass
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
