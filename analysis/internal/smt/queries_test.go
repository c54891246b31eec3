package smt

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A reader makes terms from the notation of testdata/queries.txt.
type reader struct {
	b     *logic.Store
	names map[string]*logic.Term
	bound []string
}

func parse(t testing.TB, text string) (*logic.Store, []*logic.Term) {
	t.Helper()
	r := &reader{b: logic.NewStore(), names: map[string]*logic.Term{}}
	var formulas []*logic.Term
	for part := range strings.SplitSeq(text, ";") {
		e, err := parser.ParseExpr(part)
		if err != nil {
			t.Fatal(part, err)
		}
		formulas = append(formulas, r.term(e))
	}
	return r.b, formulas
}

func (r *reader) term(e ast.Expr) *logic.Term {
	b := r.b
	switch e := e.(type) {
	case *ast.ParenExpr:
		return r.term(e.X)
	case *ast.BasicLit:
		n, _ := bigint.Parse(e.Value)
		return b.Number(n)
	case *ast.Ident:
		if at := slices.Index(r.bound, e.Name); at >= 0 {
			return b.Bound(at)
		}
		if r.names[e.Name] == nil {
			r.names[e.Name] = b.Fresh(map[bool]logic.Sort{true: logic.Array}[unicode.IsUpper(rune(e.Name[0]))])
		}
		return r.names[e.Name]
	case *ast.IndexExpr:
		return b.Select(r.term(e.X), r.term(e.Index))
	case *ast.UnaryExpr:
		return map[token.Token]func(*logic.Term) *logic.Term{token.NOT: b.Not, token.SUB: b.Neg}[e.Op](r.term(e.X))
	case *ast.BinaryExpr:
		type term = *logic.Term
		return map[token.Token]func(x, y term) term{
			token.ADD: b.Add, token.SUB: b.Sub, token.MUL: b.Mul, token.QUO: b.Quo, token.REM: b.Rem,
			token.EQL: b.Eq, token.NEQ: b.Ne, token.LSS: b.Lt, token.LEQ: b.Le,
			token.GTR: func(x, y term) term { return b.Lt(y, x) }, token.GEQ: func(x, y term) term { return b.Le(y, x) },
			token.LAND: func(x, y term) term { return b.And(x, y) }, token.LOR: func(x, y term) term { return b.Or(x, y) },
		}[e.Op](r.term(e.X), r.term(e.Y))
	}
	return r.call(e.(*ast.CallExpr))
}

func (r *reader) call(e *ast.CallExpr) *logic.Term {
	b, name := r.b, e.Fun.(*ast.Ident).Name
	if name == "all" || name == "some" {
		r.bound = append(r.bound, e.Args[0].(*ast.Ident).Name)
		defer func() { r.bound = r.bound[:len(r.bound)-1] }()
	}
	var args []*logic.Term
	for _, arg := range e.Args {
		args = append(args, r.term(arg))
	}
	switch name {
	case "all":
		return b.ForallIn(args[0], args[1], args[2], args[3])
	case "some":
		return b.Not(b.ForallIn(args[0], args[1], args[2], b.Not(args[3])))
	case "ite":
		return b.Ite(args[0], args[1], args[2])
	case "set":
		return b.Update(args[0], args[1], args[2])
	}
	return b.Apply(map[string]logic.Function{"pow": logic.Power, "fac": logic.Factorial, "fib": logic.Fibonacci, "f": logic.Uninterpreted}[name], args...)
}

// knownQueries yields the expected result and the text of each line of testdata/queries.txt.
func knownQueries(t testing.TB, visit func(want, text string)) {
	t.Helper()
	data, err := os.ReadFile("testdata/queries.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		if want, text, _ := strings.Cut(strings.TrimSpace(line), " "); want != "" && want != "#" {
			visit(want, text)
		}
	}
}

func TestKnownQueries(t *testing.T) {
	const steps = 500_000
	knownQueries(t, func(want, text string) {
		b, formulas := parse(t, text)
		if got := check(t, New(b), steps, formulas...); got.String() != want {
			t.Errorf("Check gives %v, want %s: %s", got, want, text)
		}
		b, formulas = parse(t, text)
		tank := fuel.New(t.Context(), steps)
		if got := New(b).Refute(tank, formulas...); (got == Unsat) != (want == "unsat") {
			t.Errorf("Refute gives %v for what is %s: %s", got, want, text)
		}
		if tank.Spent() > steps/50 {
			t.Logf("%d steps: %s", tank.Spent(), text)
		}
	})
}

func BenchmarkKnownQueries(b *testing.B) {
	var stores []*logic.Store
	var queries [][]*logic.Term
	knownQueries(b, func(_, text string) {
		store, formulas := parse(b, text)
		stores, queries = append(stores, store), append(queries, formulas)
	})
	steps := 0
	for b.Loop() {
		for i, formulas := range queries {
			tank := fuel.New(b.Context(), 100_000)
			New(stores[i]).Check(tank, formulas...)
			steps += tank.Spent()
		}
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(steps), "ns/step")
}
