package lower

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/internal/scan"
)

// initItem is one thing that `init` says of a name.
type initItem struct {
	subject
	values  ir.Values
	entries []ir.Values // for A = […]
	formula *formula    // for A# = n + 1
}

// readInit reads: item, …, item or item, …, item or …
func (d *directives) readInit(r *arguments) {
	var alternatives [][]initItem
	var lengths []initItem
	for more := true; more; more = r.Accept("or") {
		var items []initItem
		r.List(func() {
			if item := r.initItem(); item.formula != nil {
				lengths = append(lengths, item)
			} else {
				items = append(items, item)
			}
		})
		alternatives = append(alternatives, items)
	}
	if len(lengths) > 0 && len(alternatives) > 1 {
		r.Fail(lengths[0].first, "a length that other inputs give holds in every alternative: put it on an `init` line without `or`")
	}
	if r.finish(); r.Problem == nil {
		d.lengths = append(d.lengths, lengths...)
		if len(alternatives[0]) > 0 {
			d.inits = append(d.inits, alternatives)
		}
	}
}

// initialised returns the names whose values, not just lengths, `init` gives.
func (d *directives) initialised() []string {
	var names []string
	for _, item := range slices.Concat(slices.Concat(d.inits...)...) {
		if !item.length {
			names = append(names, item.name)
		}
	}
	return names
}

// initItem ::= subject = value | subject = [value, …] | subject in [n, n] | subject in {…} | A# = sum
func (r *arguments) initItem() initItem {
	item := initItem{subject: r.subject(), values: ir.AnyValue()}
	switch in := r.Accept("in", "∈"); {
	case in && r.Peek(0).Text == "{":
		item.values = r.value()
	case in:
		item.values = r.interval()
	case !r.Accept("=", ":=", "=="):
		r.expected("`=` or `in`")
	case item.length && r.atFormula():
		item.formula = r.formula()
	case r.Peek(0).Kind == scan.Word:
		r.Fail(r.Peek(0).Span, "expected a number, found "+r.Peek(0).Describe()+"; only a length can be given by other inputs, as in `A# = n`")
	case r.Accept("[]"):
		item.entries = []ir.Values{}
	case r.Accept("["):
		r.List(func() { item.entries = append(item.entries, r.value()) })
		r.expect("]")
	default:
		item.values = r.value()
	}
	return item
}

// value ::= n | ? | {member, …}
func (r *arguments) value() (values ir.Values) {
	switch {
	case r.Accept("?"):
		return ir.AnyValue()
	case r.Accept("{"):
		r.List(func() { values = append(values, r.member()) })
		r.expect("}")
		return values
	}
	return exactly(r.number())
}

func exactly(n bigint.Int) ir.Values { return ir.Values{{Min: &n, Max: &n}} }

// member ::= n | - | + | even | odd
func (r *arguments) member() ir.Range {
	switch signed := r.Peek(1).Kind == scan.Digits; {
	case r.Accept("even"):
		return ir.Range{Parity: ir.Even}
	case r.Accept("odd"):
		return ir.Range{Parity: ir.Odd}
	case !signed && r.Accept("-"):
		return ir.Range{Max: new(bigint.New(-1))}
	case !signed && r.Accept("+"):
		return ir.Range{Min: new(bigint.New(1))}
	case !signed && r.Peek(0).Kind != scan.Digits:
		r.expected("a number, `-`, `+`, `even` or `odd`")
	}
	return exactly(r.number())[0]
}

// interval ::= [n, n], with -inf or inf for no bound
func (r *arguments) interval() ir.Values {
	bound := func(infinity ...string) *bigint.Int {
		for _, sign := range infinity {
			if word := r.Peek(len(sign)).Text; (word == "inf" || word == "∞") && (sign == "" || r.Accept(sign)) {
				r.Next()
				return nil
			}
		}
		return new(r.number())
	}
	start := r.Peek(0).Span
	if !r.Accept("[") {
		r.expected("an interval such as `[0, 9]` or a set such as `{-, +}`")
	}
	low := bound("-")
	r.expect(",")
	high := bound("+", "")
	if low != nil && high != nil && high.Less(*low) {
		r.Fail(start.To(r.Peek(0).Span), "this interval is empty: the lower bound comes first")
	}
	r.expect("]")
	return ir.Values{{Min: low, Max: high}}
}
