package dataflow

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/notation"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bitset"
)

// A Reader reads the facts of an analysis as people write them. It is not safe for concurrent use.
type Reader struct {
	*Analysis
	nodes   *notation.Nodes
	vars    []ir.Var
	all     Set
	names   []string       // by number
	numbers map[string]int // by notation.Key

	// The book's domain has every triple, but the universe only those that the
	// graph can generate. The others are numbered after it, as they are met. Each
	// is killed along with the initial definition of its variable: its twin.
	twins map[int]int
}

// Reader returns a reader for facts on the graph that the analysis was made for.
func (a *Analysis) Reader(g *ir.Graph) *Reader {
	r := &Reader{Analysis: a, nodes: notation.NodesOf(g), vars: g.Variables(), all: a.universe.all(), numbers: map[string]int{}, twins: map[int]int{}}
	for n := range r.all.All() {
		r.names = append(r.names, a.universe.name(n))
		r.numbers[notation.Key(r.names[n])] = n
	}
	return r
}

// Universe returns the set of all items.
func (r *Reader) Universe() Set { return r.all }

// Name writes an item.
func (r *Reader) Name(n int) string { return r.names[n] }

// IsComplement reports whether users ask for what a fact lacks: the faint variables.
func (r *Reader) IsComplement() bool { return r.complement }

// Words returns what it means for an item to be in a fact, and not to be.
func (r *Reader) Words() (member, absent string) {
	switch _, areDefinitions := r.universe.(*definitions); {
	case r.member != "":
		return r.member, r.absent
	case areDefinitions:
		return "reaching", "not reaching"
	case r.spec.Backward:
		return "very busy", "not very busy"
	}
	return "available", "not available"
}

// Transfer is the analysis function of an edge on any fact that was read.
func (r *Reader) Transfer(e *ir.Edge, fact Set) Set {
	if len(r.twins) == 0 {
		return r.spec.Transfer(e, fact)
	}
	result := r.spec.Transfer(e, fact.Intersect(r.all))
	for n := range fact.Minus(r.all).All() {
		if twin := r.twins[n]; r.spec.Transfer(e, bitset.Of(twin)).Has(twin) {
			result = result.Union(bitset.Of(n))
		}
	}
	return result
}

// Excess says what keeps high from being below low.
func (r *Reader) Excess(high, low Set) []notation.Excess {
	if r.Greatest {
		high, low = low, high
	}
	var names []string
	for n := range high.Minus(low).All() {
		names = append(names, r.names[n])
	}
	slices.Sort(names)
	return []notation.Excess{{Members: names}}
}

// Read reads the cells of one node, which must agree. An empty cell is the empty set.
func (r *Reader) Read(cells []notation.Cell) (fact Set, err error) {
	if r.IsMapping() {
		return r.readMapping(cells)
	}
	filled := slices.DeleteFunc(slices.Clone(cells), func(c notation.Cell) bool { return c.Text == "" })
	if len(filled) == 0 {
		filled = cells[:1]
	}
	for i, cell := range filled {
		set, err := r.set(cell.Text)
		if err != nil {
			return Set{}, cell.Blame(err)
		}
		if r.complement && cell.Column != r.member {
			set = r.all.Minus(set)
		}
		switch {
		case i == 0 || set.SubsetOf(fact) && fact.SubsetOf(set):
			fact = set
		case cell.Column != filled[0].Column:
			return Set{}, cell.Blame(fmt.Errorf("each variable must be either %s or %s; one of the two columns is enough", r.absent, r.member))
		default:
			return Set{}, cell.Blame(fmt.Errorf("line %d gives this node another set", filled[0].Line))
		}
	}
	return fact, nil
}

// readMapping reads each variable's pairs as triples (exercise 3.5).
func (r *Reader) readMapping(cells []notation.Cell) (fact Set, err error) {
	for _, cell := range cells {
		parts, ok := []notation.Cell{cell}, true
		if cell.Column == "" && !notation.IsBottom(cell.Text) {
			parts, ok = notation.Mapping(cell)
		}
		if !ok {
			return Set{}, cell.Blame(fmt.Errorf("%s is no mapping; write one as [x ↦ {(?, q▷)}]", notation.Quote(cell.Text)))
		}
		for _, part := range parts {
			if notation.IsBottom(part.Text) {
				continue
			}
			for _, pair := range notation.Members(part.Text) {
				ends, _ := notation.Unwrap(pair, "([")
				n, err := r.definition(part.Column + ", " + ends)
				if err != nil {
					return Set{}, cell.Blame(err)
				}
				fact = fact.Union(bitset.Of(n))
			}
		}
	}
	return fact, nil
}

func (r *Reader) set(text string) (Set, error) {
	if _, isItem := r.numbers[text]; !isItem && (notation.IsBottom(text) && text != "⊥" || text == "-") {
		return Set{}, nil
	}
	var numbers []int
	for _, member := range notation.Members(text) {
		n, err := r.Item(member)
		if err == nil {
			numbers = append(numbers, n)
			continue
		}
		if strings.HasPrefix(member, "{") && strings.Count(text, "{") > 1 {
			return Set{}, fmt.Errorf("%s has several sets; give only the one of the solution", notation.Quote(text))
		}
		several, ok := r.several(member)
		if !ok {
			return Set{}, err
		}
		numbers = append(numbers, several...)
	}
	return bitset.Of(numbers...), nil
}

// several reads items with only spaces between them.
func (r *Reader) several(text string) (numbers []int, ok bool) {
	inside, _ := notation.Unwrap(text, "(")
	for _, part := range notation.Split(inside, " \t,") {
		n, err := r.Item(part)
		if err != nil {
			return nil, false
		}
		numbers = append(numbers, n)
	}
	return numbers, true
}

// Item returns the number of a variable, an expression or a definition.
func (r *Reader) Item(text string) (int, error) {
	if n, ok := r.numbers[notation.Key(text)]; ok {
		return n, nil
	}
	what := "variable"
	switch r.universe.(type) {
	case *definitions:
		return r.definition(text)
	case *expressions:
		if n, ok := r.numbers[notation.Key(notation.Expression(text))]; ok {
			return n, nil
		}
		what = "expression"
	}
	return 0, notation.Unknown(what, text, r.names[:len(r.names)-len(r.twins)])
}

func (r *Reader) definition(text string) (int, error) {
	parts := notation.Tuple(text)
	if len(parts) != 3 {
		return 0, fmt.Errorf("%w; a definition is a triple", notation.Unknown("definition", text, r.names[:len(r.names)-len(r.twins)]))
	}
	for i := 1; i < 3; i++ {
		if i == 1 && parts[i] == "?" {
			continue
		}
		q, err := r.nodes.Read(parts[i])
		if err != nil {
			return 0, err
		}
		parts[i] = r.nodes.Names()[q]
	}
	name := "(" + strings.Join(parts, ", ") + ")"
	if n, ok := r.numbers[notation.Key(name)]; ok {
		return n, nil
	}
	twin, ok := r.numbers[notation.Key("("+parts[0]+",?,"+r.nodes.Names()[0]+")")]
	if !ok {
		var variables []string
		for n := range r.spec.Initial.All() {
			variables = append(variables, notation.Tuple(r.names[n])[0])
		}
		return 0, notation.Unknown("variable", parts[0], variables)
	}
	n := len(r.names)
	r.names, r.numbers[notation.Key(name)], r.twins[n] = append(r.names, name), n, twin
	return n, nil
}

// Items is Item, except that a variable stands for all items that mention it, and that
// a definition must be one that the program has.
func (r *Reader) Items(text string) ([]int, error) {
	n, err := r.Item(text)
	switch {
	case err == nil && r.all.Has(n):
		return []int{n}, nil
	case err == nil:
		return nil, notation.Unknown("definition", text, r.names[:len(r.names)-len(r.twins)])
	}
	for _, v := range r.vars {
		if items := r.universe.concerning(v); v.String() == text && !items.IsEmpty() {
			return slices.Collect(items.All()), nil
		}
	}
	return nil, err
}
