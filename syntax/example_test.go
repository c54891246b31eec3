package syntax_test

import (
	"fmt"

	"github.com/pals-lsp/pals/syntax"
)

// A file with an error still has a tree. After an edit, Reparse keeps the statements that did not change.
func Example() {
	file := syntax.Parse("y:=1;do x>0->y:=x*;x:=x-1 od", syntax.GCL)
	problem := file.Problems[0]
	fmt.Printf("%s: %s\n", problem.Code, problem.Message)

	file = syntax.Reparse(file, "y:=1;do x>0->y:=x*y;x:=x-1 od")
	text, err := syntax.Format(file, syntax.DefaultIndent)
	if err != nil {
		panic(err)
	}
	fmt.Print(text)
	// Output:
	// syntax: expected an expression, found `;`
	// y := 1;
	// do x > 0 ->
	//   y := x * y;
	//   x := x - 1
	// od
}
