package diagnostic

import (
	"fmt"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/leak"
	"github.com/pals-lsp/pals/analysis/internal/security"
	"github.com/pals-lsp/pals/analysis/internal/security/policy"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// longestPath bounds the related information of one leak.
const longestPath = 64

// Flows reports each statement at which the book's rules see data cross into a level that may
// not hold it, with its path. An undecided correlation flow is only information: short of
// making the program deterministic, nothing removes it (example 7.46).
func Flows(program *ir.Program, p *policy.Policy, findings []leak.Finding, lines func() *syntax.Lines) []Diagnostic {
	diagnostics := make([]Diagnostic, len(findings))
	for i, f := range findings {
		path, omitted := f.Path(longestPath)
		flow := describeFlow(p, f, path)
		d := Diagnostic{Code: InformationFlow, Severity: Warning, Span: program.Span(f.Action().Place), Related: leakSteps(program, path, omitted)}
		switch {
		case f.IsByAnother:
			d.Message = twoRuns(program, f.Pair) + "; the book's rules also reject the " + flow
		case f.Verdict == leak.Leaks:
			d.Message = twoRuns(program, f.Pair) + ": " + flow
		case f.Verdict == leak.Harmless:
			d.Code, d.Severity = HarmlessFlow, Information
			d.Message = "harmless " + flow + ": " + ruleAgainst(f, path) + " rejects it, but " + whyHarmless(program, f.Reason, lines)
		case !f.Unmarked.IsZero():
			d.Message = flow + ": " + howToMark(program, f.Unmarked)
		default:
			d.Message = "possible " + flow + ": " + howItMayLeak(f.Kind, path)
			if f.IsCutShort {
				d.Message += " (a budget cut the proof short)"
			}
			if f.Kind == security.Correlation {
				d.Severity = Information
			}
		}
		diagnostics[i] = d
	}
	return diagnostics
}

// twoRuns says what the observer sees in each run, and for which secrets.
func twoRuns(p *ir.Program, pair *leak.Pair) string {
	first, second := pair.Runs[0].Memory, pair.Runs[1].Memory
	var secrets, shared []ir.Var
	for _, v := range first.Vars() {
		if leak.Differs(first, second, v) {
			secrets = append(secrets, v)
		} else if !isAllZeros(first, v) {
			shared = append(shared, v)
		}
	}
	seen := [2]string{"nothing", "nothing"}
	for i, value := range pair.Values {
		if value != nil {
			seen[i] = shortened(p.Spell(*value))
		}
	}
	name, verb, again := pair.Where.Written(), "ends as", "as "
	switch {
	case pair.Where.Kind() == ir.Array:
		name += fmt.Sprintf("[%d]", pair.Index)
	case pair.Where.Kind() == ir.Channel:
		verb, again = "gets", ""
	}
	subject := wording.Quote(name) + " " + verb
	if pair.Where.Kind() == ir.Channel && pair.Index > 0 {
		subject = fmt.Sprintf("as value number %d, %s", pair.Index+1, subject)
	}
	message := fmt.Sprintf("%s %s when %s, but %s%s when %s", subject, seen[0], inputsOf(p, first, second, secrets), again, seen[1], inputsOf(p, second, first, secrets))
	if shared != nil {
		message += " (in both runs " + inputsOf(p, first, second, shared) + ")"
	}
	return message
}

func isAllZeros(m *interp.Memory, v ir.Var) bool {
	zeros := interp.NewMemory()
	if v.Kind() == ir.Array {
		zeros.Arrays[v] = interp.NewArray(m.Arrays[v].Len(), bigint.Int{})
	}
	return !leak.Differs(m, zeros, v)
}

// inputsOf writes the first few of some inputs. Of a list whose start is as in the other run, it writes the entry that is not.
func inputsOf(p *ir.Program, m, other *interp.Memory, vars []ir.Var) string {
	var inputs []string
	for _, v := range vars[:min(len(vars), mostNames)] {
		switch i, value := firstDifference(entriesOf(m, v), entriesOf(other, v)); {
		case i < mostEntries:
			inputs = append(inputs, v.Written()+" = "+shortened(m.Spell(p, v, mostEntries)))
		case v.Kind() == ir.Array:
			inputs = append(inputs, fmt.Sprintf("%s[%d] = %s", v.Written(), i, shortened(p.Spell(value))))
		default:
			inputs = append(inputs, fmt.Sprintf("value number %d of %s is %s", i+1, wording.Quote(v.Written()), shortened(p.Spell(value))))
		}
	}
	if len(vars) > mostNames {
		inputs = append(inputs, "more")
	}
	return listed(inputs)
}

func entriesOf(m *interp.Memory, v ir.Var) *interp.Array {
	if array := m.Arrays[v]; array != nil {
		return array
	}
	return interp.ArrayOf(m.Channels[v]...)
}

// firstDifference returns the least index at which two lists are set to different values, with the value in the first; or else -1.
func firstDifference(a, b *interp.Array) (index int64, value bigint.Int) {
	index = -1
	for _, list := range []*interp.Array{a, b} {
		for i := range list.Stored() {
			if i < min(a.Len(), b.Len()) && (index < 0 || i < index) && !a.At(i).Equal(b.At(i)) {
				index, value = i, a.At(i)
			}
		}
	}
	return index, value
}

// howToMark is for a private name whose secret is written into the text.
func howToMark(program *ir.Program, v ir.Var) string {
	message := "no secret ever reaches " + wording.Quote(v.Written()) + ", so no two runs show this; to make it an input, "
	if steps := settersOf(program, v); len(steps) == 1 && steps[0].Form == ir.Declaration {
		return message + fmt.Sprintf("add `//@ init %s in %s`", v.Written(), anything)
	}
	return message + "read it, or leave its first value open"
}

// howItMayLeak says in plain words what the kind of flow means here.
func howItMayLeak(kind security.Kind, path []security.Flow) string {
	source, last := quoteContainer(path[0].From), path[len(path)-1]
	switch {
	case kind == security.Correlation:
		return "the same non-deterministic choice may affect both"
	case kind == security.Bypassing:
		return source + " may decide whether another branch can run instead"
	case last.Cause == security.Index:
		return source + " may decide which entry is set"
	case last.Cause == security.Control && path[len(path)-2].Cause == security.Jumped:
		return source + " may decide a " + quoteContainer(path[len(path)-2].From) + ", and so whether this statement runs"
	case last.Cause == security.Control:
		return source + " may decide whether this statement runs"
	case kind == security.Implicit:
		return "the value may depend on " + source + ", though it is not computed from it"
	}
	return "the value may be computed from " + source
}

// undecidedGuards says where cosat ran out of budget.
func undecidedGuards(program *ir.Program, guards []*ir.Action) []Diagnostic {
	diagnostics := make([]Diagnostic, len(guards))
	for i, guard := range guards {
		diagnostics[i] = Diagnostic{Code: syntax.CodeLimit, Severity: Information, Span: program.Span(guard.Place), Message: security.UndecidedNote}
	}
	return diagnostics
}

// OfPolicy returns all that is said of a file's policy and its flows. While that is
// worked out again for the next version it stays as it is: see IsOfPolicy.
func OfPolicy(a *security.Analysis, program *ir.Program, findings []leak.Finding, lines func() *syntax.Lines) []Diagnostic {
	all := slices.Concat(FromProblems(a.Policy.Problems), WeakPolicy(program, a.Policy), undecidedGuards(program, a.Undecided()), Flows(program, a.Policy, findings, lines))
	for i, d := range all {
		all[i] = d.about(d.Span.Start)
		all[i].ofPolicy = true
	}
	return all
}

// IsOfPolicy reports whether a diagnostic came from OfPolicy.
func IsOfPolicy(d Diagnostic) bool { return d.ofPolicy }
