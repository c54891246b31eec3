package ide

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/syntax"
)

// NameAt returns the name that Rename would change.
func NameAt(s *engine.Snapshot, offset int) (syntax.Span, bool) {
	name, found := nameAt(s, offset)
	return name.Span, found
}

// Rename returns the edits, in source order, that give the name at offset a new spelling, in
// directives too. It tries them first, and refuses them if any name would change its meaning.
func Rename(s *engine.Snapshot, offset int, newName string) ([]syntax.Edit, error) {
	same := References(s, offset)
	if same == nil {
		return nil, errors.New("there is no name here")
	}
	newName = strings.TrimSpace(newName)
	if err := checkSpelling(newName, s.File().Language); err != nil {
		return nil, err
	}
	var edits []syntax.Edit
	var text strings.Builder
	copied := 0
	for _, o := range same {
		if o.Span.Start >= copied {
			edits = append(edits, syntax.Edit{Span: o.Span, Text: newName})
			text.WriteString(s.Text()[copied:o.Span.Start] + newName)
			copied = o.Span.End
		}
	}
	after := s.Edit(syntax.Span{End: copied}, text.String())
	if err := cmp.Or(checkDirectives(s, same[0]), checkSameMeaning(s, after, newName)); err != nil {
		return nil, err
	}
	if renamed, found := nameAt(after, same[0].Span.Start); found {
		if directive, isNamed := directiveNaming(after, after.Options().Directives, renamed); isNamed {
			return nil, fmt.Errorf("`%s` is taken: %s uses it in `%s`", newName, directive.Origin, directive.Name)
		}
	}
	return edits, nil
}

func checkSpelling(name string, language syntax.Language) error {
	tokens := slices.Collect(scan.Tokens(name))
	switch {
	case len(tokens) != 1 || tokens[0].Kind != scan.Word || tokens[0].Span.Len() != len(name):
		return fmt.Errorf("%q is not a name: use letters, digits and _, and start with a letter", shorten(name))
	case slices.Contains(syntax.Keywords(language), tokens[0].Text):
		return fmt.Errorf("`%s` is a keyword", name)
	}
	return nil
}

// checkDirectives refuses a name that a directive would lose sight of: one that cannot be
// edited with the file, or one that means several declarations.
func checkDirectives(s *engine.Snapshot, name Occurrence) error {
	written := name.Span.In(s.Text())
	if directive, isNamed := directiveNaming(s, s.Options().Directives, name); isNamed {
		return fmt.Errorf("%s uses `%s` in `%s`, which would no longer apply: change it there first", directive.Origin, written, directive.Name)
	}
	isRedeclared := slices.ContainsFunc(s.Program().Problems, func(p syntax.Problem) bool {
		return p.Code == syntax.CodeRedeclared && p.Span.In(s.Text()) == written
	})
	if directive, isNamed := directiveNaming(s, s.File().Directives, name); isNamed && isRedeclared {
		return fmt.Errorf("`%s` is declared twice, and the `%s` directive means both", written, directive.Name)
	}
	return nil
}

// directiveNaming returns the first of some directives that speaks of a name.
func directiveNaming(s *engine.Snapshot, directives []syntax.Directive, name Occurrence) (syntax.Directive, bool) {
	if name.variable.IsZero() || name.Role == ir.Binds {
		return syntax.Directive{}, false
	}
	written := name.variable.Written()
	isMeant := func(v ir.Var) bool { return v == name.variable || name.variable.Kind() == ir.Record }
	if !slices.ContainsFunc(s.Program().LookupAll(written), isMeant) {
		return syntax.Directive{}, false
	}
	for _, directive := range directives {
		names := directive.Arguments
		if directive.Name == "level" {
			names = names[strings.LastIndex(names, ":")+1:]
		} else if directive.Name != "init" && directive.Name != "observe" {
			continue
		}
		var path string // R.f has three tokens
		for token := range scan.Tokens(names) {
			if token.Text != "." && !strings.HasSuffix(path, ".") {
				path = ""
			}
			if path += token.Text; path == written {
				return directive, true
			}
		}
	}
	return syntax.Directive{}, false
}

// checkSameMeaning requires that occurrences share a binding after the change exactly if they did before.
func checkSameMeaning(before, after *engine.Snapshot, newName string) error {
	old, renamed := occurrences(before), occurrences(after)
	forward, backward := map[binding]binding{}, map[binding]binding{}
	for i := 0; len(old) == len(renamed) && i < len(old); i++ {
		was, is := old[i].binding, renamed[i].binding
		wanted, wasSeen := forward[was]
		if _, isSeen := backward[is]; wasSeen != isSeen || wasSeen && wanted != is {
			line := before.Lines().Index(old[i].Span.Start) + 1
			return fmt.Errorf("`%s` is taken: `%s` on line %d would change its meaning", newName, old[i].Span.In(before.Text()), line)
		}
		forward[was], backward[is] = is, was
	}
	if was, is := problems(before), problems(after); len(is) > len(was) {
		added := slices.IndexFunc(is, func(message string) bool { return !slices.Contains(was, message) })
		return fmt.Errorf("the new name would cause an error: %s", is[max(added, 0)])
	}
	if len(old) != len(renamed) || !sameChannels(before, after) {
		return fmt.Errorf("the program would change its meaning with the name `%s`", newName)
	}
	return nil
}

func problems(s *engine.Snapshot) (messages []string) {
	for _, problem := range slices.Concat(s.File().Problems, s.Program().Problems) {
		messages = append(messages, problem.Message)
	}
	return messages
}

// sameChannels notices a channel that is split from, or merged with, the one that read or write leave unnamed.
func sameChannels(before, after *engine.Snapshot) bool {
	count := func(s *engine.Snapshot) (n int) {
		for _, v := range s.Program().Vars() {
			if kindOf(v) == Channel {
				n++
			}
		}
		return n
	}
	return count(before) == count(after)
}
