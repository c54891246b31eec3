package analysis_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/syntax"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func Example() {
	s := analysis.New("in?n;\nout!100 / n", syntax.GCL, analysis.Options{})
	for _, d := range must(s.Diagnostics(context.Background())) {
		at := s.Lines().Position(d.Span.Start)
		fmt.Printf("%d:%d: %s: %s\n", at.Line, at.Column, d.Severity, d.Code)
	}
	// Output: 2:11: warning: division-by-zero
}

// A verdict that an operation can fail comes with an input on which it does.
func ExampleSnapshot_Checks() {
	ctx := context.Background()
	s := analysis.New("if x > 0 -> y := 10 / x + 10 / (x - 7) [] x <= 0 -> skip fi", syntax.GCL, analysis.Options{})
	for _, check := range must(s.Checks(ctx)) {
		fmt.Println(check.Kind, check.Verdict)
		if check.Witness != nil {
			fmt.Println("x is", slices.Collect(check.Witness.Memory().Values("x")))
			fmt.Println(must(s.Run(ctx, analysis.RunOptions{Input: check.Witness})).Failed[0].Message)
		}
	}
	// Output:
	// division safe
	// division can-fail
	// x is [7]
	// divisor `x - 7` is 0
}

func ExampleSnapshot_Run() {
	s := analysis.New("y := 1; do x > 0 -> y := x * y; out!y; x := x - 1 od", syntax.GCL, analysis.Options{})
	input := must(s.ParseInput(`{"variables": {"x": "4"}}`))
	run := must(s.Run(context.Background(), analysis.RunOptions{Input: input}))
	fmt.Println(run.Status, slices.Collect(run.Memory.Values("out")))
	// Output: terminated [4 12 24 24]
}

func ExampleSnapshot_Facts() {
	s := analysis.New("y := x; out!y", syntax.GCL, analysis.Options{})
	for _, fact := range must(s.Facts(context.Background(), "live-variables")) {
		fmt.Println(fact.Node, fact.Text)
	}
	// Output:
	// q▷ {x}
	// q1 {y}
	// q◀ {}
}

func ExampleSnapshot_Flows() {
	policy := analysis.Options{Directives: []syntax.Directive{syntax.OutsideDirective("level private: pin", "the course")}}
	s := analysis.New("int pin; read pin; if (pin > 0) { write 1; }", syntax.MicroC, policy)
	for _, flow := range must(s.Flows(context.Background())).Matrix {
		if flow.Offending {
			fmt.Println(flow.From, "→", flow.To, flow.Kind)
		}
	}
	// Output: pin → out implicit
}

// The snapshot after an edit reuses the work on what has not changed.
func ExampleSnapshot_Fixes() {
	ctx := context.Background()
	s := analysis.New("int total; read total; write totl;", syntax.MicroC, analysis.Options{})
	fixes := must(s.Fixes(ctx, s.Problems()[0]))
	s = s.WithEdits(fixes[0].Edits...)
	fmt.Println(s.Text(), len(must(s.Diagnostics(ctx))))
	// Output: int total; read total; write total; 0
}

func ExampleSnapshot_Hover() {
	s := analysis.New("x := 3; out!x * x", syntax.GCL, analysis.Options{})
	text, span, err := s.Hover(context.Background(), len("x := 3; out!"), analysis.HoverOptions{Analyses: []string{"signs"}})
	if err != nil {
		panic(err)
	}
	fmt.Println(span.Start, span.End)
	fmt.Println(text)
	// Output:
	// 12 13
	// x is 3.
	//
	// Textbook facts at q1, before the edge q1 → q◀
	// - Detection of signs: {+}
}

func ExampleSnapshot_Rename() {
	s := analysis.New("x:=1;out!x", syntax.GCL, analysis.Options{})
	s = s.WithEdits(must(s.Rename(0, "count"))...)
	fmt.Print(s.WithEdits(must(s.Format())...).Text())
	// Output:
	// count := 1;
	// out!count
}

func ExampleSnapshot_Write() {
	report := analysis.FactsReport{Analysis: "signs", Format: "markdown"}
	for _, text := range []string{"x := 1", "x := "} {
		err := analysis.New(text, syntax.GCL, analysis.Options{}).Write(context.Background(), os.Stdout, report)
		if refusal, ok := errors.AsType[*analysis.InputError](err); ok {
			fmt.Println("refused:", refusal.Diagnostics[0].Code)
		}
	}
	// Output:
	// **Detection of signs**
	//
	// | node | x |
	// |---|---|
	// | q▷ | {-, 0, +} |
	// | q◀ | {+} |
	// refused: syntax
}
