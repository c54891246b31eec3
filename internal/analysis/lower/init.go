package lower

import (
	"fmt"
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/internal/wording"
)

// maxAlternatives bounds the initial memories, which several `init` lines multiply.
const maxAlternatives = 256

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

// resolveInit returns the memories that satisfy all the lines.
func (p settler) resolveInit(lines [][][]initItem) []ir.InitialMemory {
	memories := []ir.InitialMemory{nil}
	for _, line := range lines {
		if len(memories)*len(line) > maxAlternatives {
			p.reject(line[0][0].subject, fmt.Sprintf("`init` gives more alternative memories than the limit of %d", maxAlternatives))
			break
		}
		var product []ir.InitialMemory
		for _, memory := range memories {
			for _, items := range line {
				product = append(product, p.restrict(slices.Clone(memory), items))
			}
		}
		memories = product
	}
	// An item is resolved once for each memory that it is in.
	p.Problems, p.InDirectives = distinct(p.Problems), distinct(p.InDirectives)
	return memories
}

func distinct[T comparable](all []T) []T {
	seen := make(map[T]bool, len(all))
	return slices.DeleteFunc(all, func(x T) bool {
		defer func() { seen[x] = true }()
		return seen[x]
	})
}

func (p settler) restrict(memory ir.InitialMemory, items []initItem) ir.InitialMemory {
	for _, item := range items {
		vars := p.resolveSubject(item.subject)
		if len(vars) == 2 && vars[1].Kind() == ir.Channel { // a variable and a channel of one name
			if vars = vars[:1]; item.entries != nil && vars[0].Kind() == ir.Scalar {
				vars = p.Lookup(item.name)[1:]
			}
		}
		for _, v := range vars {
			if fault := p.fault(item, v); fault != "" {
				p.reject(item.subject, wording.Quote(item.name)+fault)
			} else if !(*initialMemory)(&memory).add(item, v) {
				p.reject(item.subject, "`init` already says something else about "+wording.Quote(item.name))
			}
		}
	}
	return memory
}

// fault says why an item cannot apply to v, after v's name.
func (p settler) fault(item initItem, v ir.Var) string {
	length, declared := v.DeclaredLength()
	switch {
	case p.IsLocal(v):
		return " is declared inside a block, where it starts as 0; `init` applies at the top level"
	case item.length && v.Kind() != ir.Array:
		return " is not an array, so it has no length"
	case item.entries != nil && (item.length || v.Kind() == ir.Scalar):
		return " is one number here, not a list; for a range write `in [low, high]`"
	case item.length && !slices.ContainsFunc(item.values, func(r ir.Range) bool { return r.Max == nil || r.Max.Sign() > 0 }),
		item.entries != nil && len(item.entries) == 0 && v.Kind() == ir.Array:
		return " is an array, and has at least one entry"
	case declared && (item.length && !item.values.Contains(bigint.New(length)) || item.entries != nil && int64(len(item.entries)) != length):
		return fmt.Sprintf(" is declared with %d entries", length)
	}
	return ""
}

// initialMemory is one that is still being added to.
type initialMemory ir.InitialMemory

// add records an item, unless the memory restricts the same thing otherwise.
func (m *initialMemory) add(item initItem, v ir.Var) bool {
	if item.length {
		return m.restrict(ir.Restriction{Var: v.Length(), Values: item.values})
	}
	if item.entries != nil && v.Kind() == ir.Array && !m.restrict(ir.Restriction{Var: v.Length(), Values: exactly(bigint.New(int64(len(item.entries))))}) {
		return false
	}
	return m.restrict(ir.Restriction{Var: v, Values: item.values, Entries: item.entries})
}

func (m *initialMemory) restrict(r ir.Restriction) bool {
	old, known := ir.InitialMemory(*m).Find(r.Var)
	if !known {
		*m = append(*m, r)
		return true
	}
	a, single := old.Values.Single()
	b, alsoSingle := r.Values.Single()
	return single && alsoSingle && a.Equal(b)
}
