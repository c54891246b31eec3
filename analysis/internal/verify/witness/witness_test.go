package witness_test

import (
	"context"
	"flag"
	"fmt"
	"path"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/pals-lsp/pals/analysis/internal/dot"
	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/lower"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/analysis/internal/verify/search"
	"github.com/pals-lsp/pals/analysis/internal/verify/slice"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/analysis/internal/verify/witness"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
	"github.com/pals-lsp/pals/syntax"
)

var programs = flag.Int("programs", 200, "how many random programs to find witnesses in")

// A version is a program with its finder.
type version struct {
	*system.Context
	finder *witness.Finder
}

func versionOf(p *ir.Program, previous *witness.Finder) version {
	c := system.NewContext(p)
	return version{c, witness.NewFinder(c, previous)}
}

// A find is a run of a slice.
type find struct {
	*slice.Slice
	question slice.Question
	trace    *search.Trace
}

func (v version) search(q slice.Question, steps int) find {
	s := slice.Of(v.Context, slice.Request{Path: []ir.Part{{Region: v.Program.Root}}, Questions: []slice.Question{q}, Breadth: slice.Contents})
	searcher := search.New(s.System)
	searcher.Explore(fuel.New(context.Background(), steps), []int{0})
	return find{s, q, searcher.Trace(0)}
}

func (v version) confirm(f find) (*witness.Witness, witness.Obstacle) {
	return v.finder.Confirm(context.Background(), f.Slice, f.question, f.trace)
}

// failures returns a run of a slice for each operation that the search makes fail.
func (v version) failures() (finds []find) {
	for _, check := range v.Program.Checks() {
		if check.InClaim {
			continue
		}
		if f := v.search(slice.Question{ID: obligation.OfCheck(check)}, 20_000); f.trace != nil {
			finds = append(finds, f)
		}
	}
	return finds
}

// replay fails unless an ordinary run of the whole program, on the completed witness, comes to the event at the stated step.
func replay(t *testing.T, p *ir.Program, q slice.Question, w *witness.Witness) {
	t.Helper()
	input, options := w.Complete(p, interp.Inputs(p)), interp.Options{}
	if q.Kind != obligation.Check && q.Kind != obligation.Choice {
		input.StopAtFailure, options.Observe = false, func(c interp.Configuration) bool { return c.Steps < w.Steps }
	}
	run := interp.Run(t.Context(), p.Graph(), input, options)
	entry, _ := p.Graph().Ends(q.Region)
	happened := run.Node == entry
	switch q.Kind {
	case obligation.Check:
		happened = slices.ContainsFunc(run.Blocked, func(o interp.Obstacle) bool { return o.Check == q.Check && o.Value.Equal(w.Failure.Value) })
	case obligation.Choice:
		happened = happened && run.Status == interp.Stuck
	case obligation.Claim:
		holds, defined := run.Holds(q.Claim)
		happened = happened && defined && !holds
	default:
	}
	if !happened || run.Steps != w.Steps || !interp.Admits(p, input.Memory) {
		t.Errorf("the witness of %d steps is none: the run is %s after %d", w.Steps, run.Status, run.Steps)
	}
}

// questionAt returns the question about the last region or operation in a span that can have the event.
func questionAt(p *ir.Program, line syntax.Span, event string) (q slice.Question) {
	within := func(offset int) bool { return line.Start <= offset && offset < line.End }
	p.Root.Walk(0, func(r *ir.Region, start int) bool {
		for _, check := range r.Checks {
			if event == "fails" && within(p.Span(check.Place).Start) {
				q = slice.Question{ID: obligation.OfCheck(check)}
			}
		}
		switch claims := slices.Collect(r.Claims()); {
		case !within(start):
		case event == "refuted" && claims != nil:
			q = slice.Question{ID: obligation.ID{Kind: obligation.Claim, Region: r}, Claim: claims[0]}
		case event == "stuck" && r.Kind == ir.Choice:
			q = slice.Question{ID: obligation.ID{Kind: obligation.Choice, Region: r}}
		case event == "endless" && r.Kind == ir.Loop:
			q = slice.Question{ID: obligation.ID{Kind: obligation.Loop, Region: r}, Event: slice.Endless, Want: system.Endless}
		}
		return true
	})
	return q
}

func TestRuns(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/runs.txtar")
	if err != nil {
		t.Fatal(err)
	}
	marker := regexp.MustCompile(`(?m)^.*// (\w+): (.*)$`)
	for _, file := range archive.Files {
		t.Run(file.Name, func(t *testing.T) {
			text := string(file.Data)
			var p *ir.Program
			if language, isText := map[string]syntax.Language{".gcl": syntax.GCL, ".mc": syntax.MicroC}[path.Ext(file.Name)]; isText {
				p = lower.Build(syntax.Parse(text, language), nil)
			} else {
				p = lower.FromDrawing(dot.Read(text), nil)
			}
			at, v := marker.FindStringSubmatchIndex(text), versionOf(p, nil)
			found := v.search(questionAt(p, syntax.Span{Start: at[0], End: at[1]}, text[at[2]:at[3]]), 1_000_000)
			if found.trace == nil {
				t.Fatal("the search finds no run")
			}
			w, obstacle := v.confirm(found)
			got := "no " + obstacle.Kind.String()
			if w != nil {
				replay(t, p, found.question, w)
				got = relevant(w)
			} else if obstacle.Region != nil {
				got += fmt.Sprint(" ", 1+strings.Count(text[:p.Start(obstacle.Region)], "\n"))
			}
			if want := text[at[4]:at[5]]; got != want {
				t.Errorf("got %s, want %s", got, want)
			}
		})
	}
}

func relevant(w *witness.Witness) string {
	if len(w.Relevant) == 0 {
		return "-"
	}
	var inputs []string
	for _, v := range slices.SortedFunc(slices.Values(w.Relevant), ir.Var.Compare) {
		inputs = append(inputs, v.String()+" = "+w.Input.Memory.Format(v, 6))
	}
	return strings.Join(inputs, ", ")
}

func TestEveryWitnessReplaysWhole(t *testing.T) {
	confirmed := 0
	for seed := range uint64(*programs) {
		generated := randprog.Generate(seed, randprog.Options{})
		v := versionOf(lower.Build(syntax.Parse(generated.Text, syntax.Language(generated.Language)), nil), nil)
		for _, found := range v.failures() {
			if w, _ := v.confirm(found); w != nil {
				confirmed++
				replay(t, v.Program, found.question, w)
			}
		}
		if t.Failed() {
			t.Fatalf("seed %d:\n%s", seed, generated.Text)
		}
	}
	if confirmed < *programs/2 {
		t.Errorf("only %d witnesses in %d programs", confirmed, *programs)
	}
}

// tasks returns a program of n small tasks. Each reads numbers, assumes things of them, and may divide by 0. Tasks i and i + names share their variables.
func tasks(n, names int, least func(task int) int) string {
	var text strings.Builder
	for task := range n {
		text.WriteString(strings.NewReplacer("#", fmt.Sprint(task%names), "$", fmt.Sprint(least(task))).Replace(
			"read n#; assume n# > $;\nfor (i# := 0; i# < n#; i#++) { read x#; assume x# > i#; }\nread d#; write 1 / (d# - $);\n"))
	}
	return text.String()
}

// outcomes confirms all finds at once, and returns what shows of the results.
func (v version) outcomes(finds []find) []string {
	outcomes := make([]string, len(finds))
	var group sync.WaitGroup
	for i, found := range slices.Backward(finds) {
		group.Go(func() {
			w, obstacle := v.confirm(found)
			if outcomes[i] = obstacle.Kind.String(); w != nil {
				outcomes[i] = fmt.Sprint(w.Steps, w.Input.Memory.Channels[w.Relevant[0]])
			}
		})
	}
	group.Wait()
	return outcomes
}

func TestHistoryChangesNoResult(t *testing.T) {
	const n = 6
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, names := range []int{1, 2, n} {
		least := make([]int, n)
		file := syntax.Parse("", syntax.MicroC)
		var v version
		for edit := range 8 {
			least[edit*5%n] = edit
			text := tasks(n, names, func(task int) int { return least[task] })
			if edit == 4 {
				text = strings.Replace(text, "assume n0 > ", "assume n0 < n0 - ", 1)
			}
			file = syntax.Reparse(file, text)
			v = versionOf(lower.Build(file, nil), v.finder)
			finds := v.failures()
			for _, found := range finds[:min(len(finds), edit%3)] {
				v.finder.Confirm(cancelled, found.Slice, found.question, found.trace)
			}
			fresh := versionOf(lower.Build(syntax.Parse(text, syntax.MicroC), nil), nil)
			got, want := v.outcomes(finds), fresh.outcomes(fresh.failures())
			if !reflect.DeepEqual(got, want) || len(got) != n || (edit == 4) != slices.Contains(got, "unrelated") {
				t.Errorf("edit %d with %d sets of names:\n got %v\nwant %v", edit, names, got, want)
			}
		}
	}
}

// BenchmarkEditAboveAFault confirms the last fault of a long file after each edit to its first statements.
func BenchmarkEditAboveAFault(b *testing.B) {
	const n = 1000
	file := syntax.Parse("", syntax.MicroC)
	var v version
	for edit := 0; b.Loop(); edit++ {
		b.StopTimer()
		file = syntax.Reparse(file, tasks(n, n, func(task int) int { return 1 + edit%2*max(1-task, 0) }))
		p := lower.Build(file, nil)
		v = versionOf(p, v.finder)
		found := v.search(slice.Question{ID: obligation.OfCheck(p.Checks()[n-1])}, 20_000)
		b.StartTimer()
		if w, obstacle := v.confirm(found); w == nil {
			b.Fatal(obstacle.Kind)
		}
	}
}
