package pals_test

import (
	"context"
	"fmt"
	"log"

	"github.com/pals-lsp/pals"
)

const factorial = "y := 1; do x > 0 -> y := x * y; x := x - 1 od"

func ExampleParseGCL() {
	for _, edge := range pals.ParseGCL(factorial).Edges() {
		fmt.Printf("%s → %s: %s\n", edge.From, edge.To, edge.Action)
	}
	// Output:
	// q▷ → q1: y := 1
	// q1 → q2: x > 0
	// q2 → q3: y := x * y
	// q3 → q1: x := x - 1
	// q1 → q◀: !(x > 0)
}

func ExampleProgram_Diagnostics() {
	program := pals.ParseMicroC("int n;\nread n;\nwrite 100 / (n - 7);")
	diagnostics, err := program.Diagnostics(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	for _, d := range diagnostics {
		fmt.Println(d.Start.Line, d.Severity, d.Code)
	}
	// Output: 3 warning division-by-zero
}

func ExampleProgram_Facts() {
	facts, err := pals.ParseGCL(factorial).Facts(context.Background(), "live-variables")
	if err != nil {
		log.Fatal(err)
	}
	for _, fact := range facts {
		fmt.Println(fact.Node, fact.Text, string(fact.JSON))
	}
	// Output:
	// q▷ {x} ["x"]
	// q1 {x, y} ["x","y"]
	// q2 {x, y} ["x","y"]
	// q3 {x, y} ["x","y"]
	// q◀ {} []
}
