package ide

import (
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/pals-lsp/pals/analysis/internal/book/registry"
	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// maxHoverEdges is the size of program up to which solving the textbook analyses is worth a wait.
const maxHoverEdges = 150_000

// results returns the solutions of the chosen analyses, and a line for each thing that went wrong with one.
func (h *hover) results() (results []*registry.Result, notes []phrase) {
	if h.Program().Root.Edges > maxHoverEdges && len(h.Analyses) > 0 {
		return nil, []phrase{prose("Hovers leave out the textbook facts of a program with more than 150,000 edges. `pals analyze` gives them.")}
	}
	for _, name := range h.Analyses[min(1, len(h.Analyses)):] {
		go h.solveAhead(name)
	}
	for _, name := range h.Analyses {
		result, err := h.Facts(h.ctx, name)
		switch {
		case !h.ok(h.ctx.Err()):
			return nil, nil
		case err != nil:
			notes = append(notes, say("%s: %s", plain(name), prose(err.Error())))
			continue
		case !result.Stopped:
			results = append(results, result)
		}
		for _, note := range result.Notes {
			notes = append(notes, say("%s: %s", plain(result.Analysis.Title), prose(note)))
		}
	}
	return results, notes
}

// solveAhead puts another core to use. The snapshot keeps no failure, so results meets any error or panic again.
func (h *hover) solveAhead(name string) {
	defer func() { _ = recover() }()
	_, _ = h.Facts(h.ctx, name)
}

// textbookList has a line for each analysis that has something to say at the node before or after the spot.
// Each leads to the reason for what it says of the item.
func (h *hover) textbookList(isAfter bool, item string, part func(registry.Fact) phrase) (list section) {
	if len(h.Analyses) == 0 && len(h.Relations) == 0 {
		return nil
	}
	g := h.Graph()
	before, after := h.at.nodes(g)
	node, side := before, "before"
	if isAfter {
		node, side = after, "after"
	}
	results, notes := h.results()
	var lines []phrase
	var command phrase
	for _, result := range results {
		if said := part(result.Fact(node)); said != nil {
			if h.Why != nil {
				if address := h.Why(result.Analysis.Name, g.Name(node), item); address != "" {
					said = say("%s · %s", said, phrase{{text: "why?", style: linkStyle, address: address}})
				} else {
					command = say(" (see %s)", code("pals why"))
				}
			}
			lines = append(lines, say("%s: %s", plain(result.Analysis.Title), said))
		}
	}
	for _, relation := range h.Relations {
		if tuples := relation.At(node); len(tuples) > 0 {
			lines = append(lines, say("%s: %s", plain(relation.Name), enumerate(each(tuples, code))))
		}
	}
	if lines = append(lines, notes...); len(lines) == 0 {
		return nil
	}
	heading := say("Textbook facts at %s", strong(g.Name(node)))
	if h.at.action != nil {
		heading = say("%s, %s the edge %s", heading, plain(side), plain(g.Name(before)+" → "+g.Name(after)))
	}
	list.add(append(heading, command...))
	list.addList(lines)
	return list
}

// about returns the part of a fact that concerns v. Definitions become links to their lines.
func (h *hover) about(fact registry.Fact, v ir.Var) phrase {
	definitions := fact.Definitions(v)
	if len(definitions) == 0 {
		return literal(firstItems(fact.About(v), 2*wholeFactWidth))
	}
	lines := make([]int, len(definitions))
	for i, definition := range definitions {
		if definition.Edge != nil {
			lines[i] = lineOf(h.Snapshot, definition.Edge.Action.Place)
		}
	}
	slices.Sort(lines)
	return origins(slices.Compact(lines))
}

// origins names the lines of some definitions, in ascending order. Line 0 stands for the initial value.
func origins(lines []int) phrase {
	switch {
	case lines[0] == 0 && len(lines) == 1:
		return plain("the initial value")
	case lines[0] == 0:
		return say("the initial value and %s", origins(lines[1:]))
	case len(lines) == 1:
		return link(lines[0])
	}
	return say("lines %s", enumerate(each(lines, func(line int) phrase {
		return phrase{{text: strconv.Itoa(line), style: linkStyle, line: line}}
	})))
}

// A fact up to wholeFactWidth is shown as the book writes it. A longer one is cut down to a few names.
const (
	wholeFactWidth = 48
	namesInExcerpt = 3
)

// textbookAcross has a line for each analysis, with its facts before and after the spot.
// It is no table, because a hover beside the graph view is too narrow for three columns.
func (h *hover) textbookAcross(names []ir.Var) (list section) {
	g := h.Graph()
	before, after := h.at.nodes(g)
	results, notes := h.results()
	var lines []phrase
	for _, result := range results {
		lines = append(lines, say("%s: %s", plain(result.Analysis.Title), h.across(result.Fact(before), result.Fact(after), names)))
	}
	for _, relation := range h.Relations {
		if first, second := relation.At(before), relation.At(after); len(first)+len(second) > 0 {
			lines = append(lines, say("%s: %s", plain(relation.Name), change(enumerate(each(first, code)), enumerate(each(second, code)))))
		}
	}
	if lines = append(lines, notes...); len(lines) > 0 {
		list.add(say("Textbook facts, from %s to %s", strong(g.Name(before)), strong(g.Name(after))))
		list.addList(lines)
	}
	return list
}

// across says what becomes of a fact or, if that is long, of the parts that concern the first few names.
func (h *hover) across(first, second registry.Fact, names []ir.Var) (p phrase) {
	before, after := first.String(), second.String()
	if max(utf8.RuneCountInString(before), utf8.RuneCountInString(after)) > wholeFactWidth {
		for i, v := range names {
			if i == namesInExcerpt {
				return append(p, plain("; …")...)
			}
			if i > 0 {
				p = append(p, plain("; ")...)
			}
			p = append(p, together(say("%s: %s", code(v.String()), change(h.about(first, v), h.about(second, v))))...)
		}
	}
	if p == nil {
		return change(together(code(firstItems(before, wholeFactWidth))), together(code(firstItems(after, wholeFactWidth))))
	}
	return p
}

// change writes what stays the same only once.
func change(before, after phrase) phrase {
	orNothing := func(p phrase) phrase {
		if len(p) == 0 {
			return plain("nothing")
		}
		return p
	}
	if slices.Equal(before, after) {
		return orNothing(before)
	}
	return say("%s → %s", orNothing(before), orNothing(after))
}

// firstItems shortens a set, map or list to about a width, by leaving out whole items.
func firstItems(fact string, width int) string {
	letters := []rune(fact)
	if len(letters) <= width {
		return fact
	}
	var depth, outer, end int
	closer := ""
	if last := letters[len(letters)-1]; letters[0] == '{' && last == '}' || letters[0] == '[' && last == ']' {
		outer, closer = 1, string(last)
	}
	for i := 0; i < len(letters) && (i <= width || end == 0); i++ {
		switch letters[i] {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			if depth--; depth < outer && i+1 < len(letters) { // the brackets are those of the first item
				outer, closer, end = 0, "", 0
			}
		case ',':
			if depth == outer {
				end = i
			}
		}
	}
	if end == 0 {
		return fact
	}
	return string(letters[:end]) + ", …" + closer
}
