package diagnostic_test

import (
	"cmp"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/ide"
	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/testkit/randrun"
	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
	"github.com/pals-lsp/pals/syntax"
)

var editSeeds = flag.Uint64("edits", 30, "how many random programs get all their quick fixes and some renames")

// No quick fix and no rename changes the outputs, the meaning of an annotation or of an `ignore`, or an unrelated finding.
func TestEditsChangeNothingElse(t *testing.T) {
	tried := map[string]int{}
	for seed := range *editSeeds {
		random := rand.New(rand.NewPCG(seed, 0))
		program := randprog.Generate(seed, randprog.Options{Deterministic: true, Size: 8})
		snapshot, found := analyse(t, withDirectives(random, program), program.Language)
		check := func(fix diagnostic.Fix, target diagnostic.Diagnostic) {
			verb, _, _ := strings.Cut(fix.Title, " ")
			tried[verb]++
			e := edited{t, fix, verb, target, snapshot, snapshot.WithText(fix.Apply(snapshot.Text()))}
			if fault := cmp.Or(e.compareAnnotations(), e.compareIgnores(), e.compareFindings(), e.compareRuns(random)); fault != "" {
				t.Errorf("seed %d: %s (%s): %s\n%s\nbecame\n%s", seed, fix.Title, target.Message, fault, e.before.Text(), e.after.Text())
			}
		}
		for _, d := range found {
			for _, fix := range fixesFor(t, snapshot, d) {
				check(fix, d)
			}
		}
		references := snapshot.Program().References()
		for _, name := range []string{"fresh", "x", "pin", "A"} {
			if len(references) == 0 {
				break
			}
			if edits, err := ide.Rename(snapshot, references[random.IntN(len(references))].Span.Start, name); err == nil {
				check(diagnostic.Fix{Title: "Rename to " + name, Edits: edits}, diagnostic.Diagnostic{})
			}
		}
	}
	if t.Log(tried); tried["Remove"] < 20 || tried["Rename"] < 20 || tried["Ignore"] < 20 || tried["Mark"] == 0 {
		t.Error("too few edits were offered")
	}
}

// withDirectives adds a policy, and `ignore` comments above and after lines.
func withDirectives(random *rand.Rand, program randprog.Program) (text string) {
	if len(program.Variables) > 0 && random.IntN(2) == 0 {
		text = "//@ level private: " + program.Variables[random.IntN(len(program.Variables))] + []string{"\n", "\n", ", pin\n"}[random.IntN(3)]
	}
	codes := []string{"information-flow", "division-by-zero", "out-of-bounds", "assertion", "dead-store", "unreachable-code"}
	for line := range strings.Lines(program.Text) {
		switch ignore := "//@ ignore " + codes[random.IntN(len(codes))] + "\n"; {
		case strings.HasPrefix(line, "//") || random.IntN(3) > 0:
		case strings.Contains(line, ":=") && random.IntN(2) == 0:
			line = ignore + line
		default:
			line = strings.TrimSuffix(line, "\n") + " " + ignore
		}
		text += line
	}
	return text
}

type edited struct {
	t             *testing.T
	fix           diagnostic.Fix
	verb          string
	target        diagnostic.Diagnostic
	before, after *engine.Snapshot
}

// moved returns where a byte of the old text is in the new, or -1 if it was removed.
func (e edited) moved(offset int) int {
	shift := 0
	for _, edit := range e.fix.Edits {
		if edit.Span.End <= offset {
			shift += len(edit.Text) - edit.Span.Len()
		} else if edit.Span.Start < offset || edit.Span.Start == offset && e.verb != "Rename" {
			return -1
		}
	}
	return offset + shift
}

func (e edited) compareAnnotations() string {
	place := func(s *engine.Snapshot) int {
		if claim := s.Program().Precondition; claim != nil {
			return s.Program().Span(claim.Place).Start
		}
		return -1
	}
	if was, is := place(e.before), place(e.after); was >= 0 && e.moved(was) != is || was < 0 && is >= 0 {
		return "the precondition is another"
	}
	return ""
}

// compareIgnores demands that each token that stays is under the same `ignore` codes.
func (e edited) compareIgnores() string {
	ignored := func(s *engine.Snapshot, offset int) (codes []string) {
		for _, ignore := range s.Program().Settings.Ignores {
			if ignore.Span.Start <= offset && offset < ignore.Span.End && (e.verb != "Ignore" || ignore.Code != string(e.target.Code)) {
				codes = append(codes, ignore.Code)
			}
		}
		return codes
	}
	for token := range scan.Tokens(e.before.Text()) {
		// When a branch goes, its keyword comes to share a line with the next one.
		isKeyword := token.Text == "if" || token.Text == "do" || token.Text == "else"
		if now := e.moved(token.Span.Start); token.Kind == scan.Word && !isKeyword && now >= 0 && !slices.Equal(ignored(e.before, token.Span.Start), ignored(e.after, now)) {
			return fmt.Sprintf("the `ignore` over byte %d is another", token.Span.Start)
		}
	}
	return ""
}

// isUnrelated reports whether the edit has no reason to touch a finding.
func (e edited) isUnrelated(d diagnostic.Diagnostic) bool {
	switch {
	case e.verb == "Rename":
		return d.Code != diagnostic.PossibleTypo
	case e.verb == "Ignore":
		return true
	case e.target.Code == diagnostic.Policy:
		return d.Code != diagnostic.Policy && !strings.HasSuffix(string(d.Code), "-flow")
	case e.verb == "Remove": // What only the removed code used is now unused.
		return d.Severity <= diagnostic.Warning
	}
	// The other fixes are meant to change values, or which runs go on.
	return slices.Contains([]diagnostic.Code{syntax.CodeSyntax, syntax.CodeType, syntax.CodeBadDirective, syntax.CodeRedeclared, syntax.CodeUncaughtException}, d.Code)
}

func (e edited) compareFindings() string {
	list := func(s *engine.Snapshot, place func(int) int) (keys []string) {
		found, _ := s.Diagnostics(e.t.Context())
		for _, d := range found {
			isTarget := s == e.before && d.Code == e.target.Code && d.Span.Start == e.target.Span.Start
			if at := place(d.Span.Start); at >= 0 && !isTarget && e.isUnrelated(d) {
				keys = append(keys, fmt.Sprint(at, d.Code, d.Severity))
			}
		}
		slices.Sort(keys)
		return keys
	}
	if was, is := list(e.before, e.moved), list(e.after, func(at int) int { return at }); !slices.Equal(was, is) {
		return fmt.Sprintf("the findings %v became %v", was, is)
	}
	return ""
}

func (e edited) compareRuns(random *rand.Rand) string {
	for range 10 {
		memory := randrun.Memory(random, e.before.Program())
		if !interp.Admits(e.before.Program(), memory) {
			continue
		}
		if e.verb == "Mark" && e.target.Code == diagnostic.InformationFlow { // It takes the secret out of the text.
			break
		}
		status, seen := e.run(e.before, memory)
		// A fix of a failure may only let a stuck run go on.
		if status != interp.Terminated && (status != interp.Stuck || e.verb == "Add" || e.verb == "Change" || e.verb == "Use") {
			continue
		}
		if memory = e.sameInput(memory); memory == nil {
			continue
		}
		if newStatus, newSeen := e.run(e.after, memory); newStatus != status || newSeen != seen {
			return fmt.Sprintf("the run %v %s became %v %s", status, seen, newStatus, newSeen)
		}
	}
	return ""
}

// run returns what a run writes, and whether each annotation that it passes holds.
func (e edited) run(s *engine.Snapshot, memory *interp.Memory) (interp.Status, string) {
	var seen strings.Builder
	observe := func(c interp.Configuration) bool {
		if c.Edge != nil && c.Edge.Action.Kind == ir.Write {
			values := c.Memory.Channels[c.Edge.Action.Channel]
			fmt.Fprint(&seen, values[len(values)-1], " ")
		}
		for _, claim := range c.Claims() {
			holds, defined := c.Holds(claim)
			fmt.Fprint(&seen, holds, defined, " ")
		}
		return true
	}
	result := interp.Run(e.t.Context(), s.Graph(), interp.Input{Memory: memory}, interp.Options{Steps: 2000, Observe: observe})
	return result.Status, seen.String()
}

// sameInput returns the memory from which the new program should do as the old did, or nil if it admits none.
func (e edited) sameInput(memory *interp.Memory) *interp.Memory {
	same := memory.Clone()
	switch e.verb {
	case "Mark": // The new input was 0.
		for _, v := range e.after.Program().LookupAll(strings.Split(e.fix.Title, "`")[1]) {
			delete(same.Variables, v)
			delete(same.Arrays, v)
			same.Supply(v, nil)
		}
	case "Rename":
		same = interp.NewMemory()
		for i, ref := range e.before.Program().References() {
			copyValue(same, e.after.Program().References()[i].Var, memory, ref.Var)
		}
		for _, v := range e.after.Program().Vars() {
			if !same.Has(v) {
				copyValue(same, v, memory, v)
			}
		}
	}
	if _, agrees := same.Alternative(e.after.Program()); !agrees {
		return nil
	}
	return same
}

func copyValue(to *interp.Memory, v ir.Var, from *interp.Memory, old ir.Var) {
	switch {
	case !from.Has(old):
	case v.Kind() == ir.Channel:
		to.Channels[v] = from.Channels[old]
	case v.Kind() == ir.Array:
		to.Arrays[v] = from.Arrays[old]
	default:
		to.Variables[v] = from.Variables[old]
	}
}
