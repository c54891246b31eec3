package ide

import (
	"fmt"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/syntax"
)

// A Symbol is an entry of a program's outline.
type Symbol struct {
	Name, Detail   string
	Kind           Kind
	Span, NameSpan syntax.Span
	Fields         []Symbol
}

// Symbols lists each declaration, and the first occurrence of each name that has none.
func Symbols(s *engine.Snapshot) []Symbol {
	symbols := declarations(s.File())
	listed := map[ir.Var]bool{}
	for _, ref := range s.Program().References() {
		if ref.Declaration.Len() > 0 || listed[ref.Var] || ref.Role == ir.Binds || ref.Role == ir.Mentions {
			continue
		}
		listed[ref.Var] = true
		symbols = append(symbols, Symbol{
			Name: ref.Var.Written(), Detail: describe(ref.Var), Kind: kindOf(ref.Var), Span: ref.Span, NameSpan: ref.Span,
		})
	}
	slices.SortStableFunc(symbols, func(a, b Symbol) int { return a.NameSpan.Start - b.NameSpan.Start })
	return symbols
}

func declarations(file *syntax.File) (symbols []Symbol) {
	file.Root.Walk(0, func(stmt *syntax.Stmt, start int) bool {
		for _, d := range stmt.Declarators {
			if d.Name.Text == "" {
				continue
			}
			symbol := declared(d.Name, start, Variable, "int")
			if len(stmt.Declarators) == 1 || d.Fields != nil {
				symbol.Span = syntax.Span{Start: start, End: start + stmt.Width}
			}
			if d.Length != nil {
				symbol.Kind, symbol.Detail = Array, fmt.Sprintf("int[%s]", shorten(d.Length.Span.Shift(start).In(file.Text)))
			}
			for _, field := range d.Fields {
				symbol.Kind, symbol.Detail = Record, "record"
				if field.Text != "" {
					symbol.Fields = append(symbol.Fields, declared(field, start, Field, "int"))
				}
			}
			symbols = append(symbols, symbol)
		}
		return stmt.Declares
	})
	return symbols
}

func declared(name syntax.Name, start int, kind Kind, detail string) Symbol {
	span := name.Span.Shift(start)
	return Symbol{Name: name.Text, Detail: detail, Kind: kind, Span: span, NameSpan: span}
}
