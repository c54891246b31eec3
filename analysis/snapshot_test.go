package analysis_test

import (
	"context"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/syntax"
)

// A question that does not fit a file gets an error or an empty answer, and never a panic.
func TestEveryQuestionAboutEveryLanguage(t *testing.T) {
	texts := []string{"", "x := 1 / y", "int x; write x", `digraph { qStart -> qFinal [label="x := 1"] }`, "PRED P(1)/0\nP(a) <-", "(fn x => x) 1"}
	reports := []analysis.Report{
		analysis.GraphReport{}, analysis.FactsReport{Analysis: "signs"}, analysis.FlowsReport{}, analysis.DatalogReport{},
		analysis.ClausesReport{Analysis: "live-variables"}, analysis.ControlFlowReport{},
	}
	for _, language := range []syntax.Language{syntax.GCL, syntax.MicroC, analysis.DOT, analysis.Datalog, analysis.Functional, ""} {
		for _, text := range texts {
			s := analysis.New(text, language, analysis.Options{})
			askAll(t, s)
			for _, report := range reports {
				var out strings.Builder
				if err := s.Write(t.Context(), &out, report); (err == nil) == (out.Len() == 0) && text != "" {
					t.Errorf("%T of %q in %q wrote %q, with the error %v", report, text, language, &out, err)
				}
			}
		}
	}
}

// askAll calls each method with a live context and otherwise with zero values.
func askAll(t *testing.T, s *analysis.Snapshot) {
	for method, bound := range reflect.ValueOf(s).Methods() {
		if method.Name == "Write" || method.Type.IsVariadic() {
			continue
		}
		var args []reflect.Value
		for parameter := range bound.Type().Ins() {
			if args = append(args, reflect.Zero(parameter)); parameter == reflect.TypeFor[context.Context]() {
				args[len(args)-1] = reflect.ValueOf(t.Context())
			}
		}
		func() {
			defer func() {
				if cause := recover(); cause != nil {
					t.Errorf("%s of %q in %q: %v", method.Name, s.Text(), s.Language(), cause)
				}
			}()
			bound.Call(args)
		}()
	}
}

func TestMistakesOfACallerAreNoPanicsAndNoAnswers(t *testing.T) {
	ctx, s := t.Context(), analysis.New("out!1; x := 1", syntax.GCL, analysis.Options{})
	stale := must(s.Diagnostics(ctx))[0]
	if fixes := must(s.WithText("skip").Fixes(ctx, stale)); len(fixes) > 0 {
		t.Errorf("a diagnostic of another text has the fixes %v", fixes)
	}
	if words, _, _ := analysis.New("", analysis.Datalog, analysis.Options{}).Complete(ctx, 9); len(words) > 0 {
		t.Errorf("past the end of the text there are the words %v", words)
	}
	_, language := analysis.New("x := ", "GCL", analysis.Options{}).Diagnostics(ctx)
	_, input := new(analysis.Input).With("x=1")
	for cause, err := range map[string]error{
		"unknown language": language,
		"no program":       input,
		"unknown widening": s.Write(ctx, io.Discard, analysis.FactsReport{Analysis: "intervals-widening", Widening: "6.25"}),
		"unknown format":   s.Write(ctx, io.Discard, analysis.WhyReport{Facts: analysis.FactsReport{Analysis: "signs"}, Node: "q1", Item: "x", Format: "JSON"}),
	} {
		if !strings.Contains(fmt.Sprint(err), cause) {
			t.Errorf("got %v, want an error about %s", err, cause)
		}
	}
}

func TestUnknownFormatListsThoseOfTheReport(t *testing.T) {
	const want = `unknown format "csv"; choose from table, markdown, latex, latex-fragment, json`
	s := analysis.New("out!x", syntax.GCL, analysis.Options{})
	for _, report := range []analysis.Report{analysis.FactsReport{Analysis: "signs", Format: "csv"}, analysis.FlowsReport{Format: "csv"}} {
		if err := s.Write(t.Context(), io.Discard, report); fmt.Sprint(err) != want {
			t.Errorf("%T: got %v, want %s", report, err, want)
		}
	}
}

func TestValuesOfAChannelThatSharesItsName(t *testing.T) {
	s := analysis.New("c!c; A[1] := c", syntax.GCL, analysis.Options{})
	blank := must(s.ParseInput("{}"))
	input := must(must(blank.With("c=5")).With("A=1,2"))
	memory := must(s.Run(t.Context(), analysis.RunOptions{Input: must(input.With("c?=3"))})).Memory
	for name, want := range map[string]string{"c": "[5]", "c?": "[3 5]", "A": "[1 5]", "A?": "[]", "z": "[]"} {
		if got := fmt.Sprint(slices.Collect(memory.Values(name))); got != want {
			t.Errorf("%s holds %s, want %s", name, got, want)
		}
	}
	if given := blank.Memory().Bindings(9); len(given) > 0 {
		t.Errorf("With changed its receiver: %v", given)
	}
}
