package numeric

import (
	"fmt"
	"maps"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/book/notation"
	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// A Reader reads the memories of a solved analysis as people write them. It is not
// safe for concurrent use.
type Reader[V ir.Value[V]] struct {
	*Analysis[V]
	columns    []string
	simplified map[*ir.Edge]bool // by the solver
	parsed     map[notation.Cell]cells[V]
}

// Reader takes over a solved analysis.
func (a *Analysis[V]) Reader() *Reader[V] {
	return &Reader[V]{a, a.Columns(), a.simplified, map[notation.Cell]cells[V]{}}
}

// Refuel renews the budgets, so that no answer depends on those before it.
func (r *Reader[V]) Refuel() {
	r.steps, r.basicSteps, r.Analysis.simplified = 0, 0, maps.Clone(r.simplified)
}

// Transfer is the analysis function of an edge on any memory that was read. One
// with an empty value describes no memory at all.
func (r *Reader[V]) Transfer(e *ir.Edge, m Memory[V]) Memory[V] {
	if slices.ContainsFunc(r.vars, func(v ir.Var) bool { return slices.ContainsFunc(m.get(v), r.isBottom) }) {
		return r.Bottom()
	}
	return r.spec.Transfer(e, m)
}

// Excess lists the names whose value in high is not below that in low.
func (r *Reader[V]) Excess(high, low Memory[V]) (all []notation.Excess) {
	for _, v := range r.vars {
		above, below := high.get(v), low.get(v)
		if !high.reached || low.reached && slices.EqualFunc(above, below, r.domain.Leq) {
			continue
		}
		excess := notation.Excess{Name: v.String(), High: r.About(high, v), Low: r.About(low, v)}
		if d, ok := any(r.domain).(*classes); ok && low.reached && len(above) == 1 {
			excess.Members = d.members(any(above[0]).(ClassSet) &^ any(below[0]).(ClassSet))
		}
		all = append(all, excess)
	}
	if all == nil { // The program has no variables.
		return []notation.Excess{{Name: "the memory", High: r.Format(high), Low: r.Format(low)}}
	}
	return all
}

// Read reads the cells of one node: a value for each name, or whole memories.
func (r *Reader[V]) Read(written []notation.Cell) (Memory[V], error) {
	filled := slices.DeleteFunc(slices.Clone(written), func(c notation.Cell) bool { return c.Text == "" })
	if len(filled) == 1 && notation.IsBottom(filled[0].Text) && (len(r.vars) > 0 || filled[0].Text != "[]") {
		if c := filled[0]; c.Column == "" || len(r.vars) > 1 && c.Column == r.columns[0] { // one ⊥ across the row
			return r.Bottom(), nil
		}
	}
	named, err := byName(written, r.columns)
	if err != nil {
		return r.Bottom(), err
	}
	m, empty := Memory[V]{reached: true}, len(r.vars) > 0
	for i, v := range r.vars {
		values, err := r.cellsOf(v, named[i].Text)
		if err != nil {
			return r.Bottom(), named[i].Blame(fmt.Errorf("%v: %w", v, err))
		}
		m, empty = m.with(v, values), empty && !slices.ContainsFunc(values, func(value V) bool { return !r.isBottom(value) })
	}
	if empty {
		return r.Bottom(), nil
	}
	return m, nil
}

// Check says why a cell cannot be read, whatever the rest of its row holds.
func (r *Reader[V]) Check(cell notation.Cell) (err error) {
	if i := slices.Index(r.columns, cell.Column); i >= 0 {
		_, err = r.cellsOf(r.vars[i], cell.Text)
	} else {
		_, err = r.Read([]notation.Cell{cell})
	}
	return err
}

// byName returns a cell for each column. It takes whole memories apart.
func byName(written []notation.Cell, columns []string) ([]notation.Cell, error) {
	var named []notation.Cell
	for _, cell := range written {
		if cell.Column != "" {
			named = append(named, cell)
		} else if parts, ok := notation.Mapping(cell); ok && parts != nil {
			named = append(named, parts...)
		} else if len(columns) == 1 || ok && len(columns) > 0 {
			cell.Column = columns[0]
			named = append(named, cell)
		} else if !ok {
			return nil, cell.Blame(fmt.Errorf("%s is no memory; name each variable, as in [x ↦ …, y ↦ …], or put them in a header", notation.Quote(cell.Text)))
		}
	}
	return notation.InOrder(named, columns)
}

func (r *Reader[V]) cellsOf(v ir.Var, text string) (cells[V], error) {
	key := notation.Cell{Column: v.String(), Text: text}
	if known, ok := r.parsed[key]; ok {
		return known, nil
	}
	parts := []string{text}
	if a := r.arrays[v]; a.layout != oneCell && !notation.IsBottom(text) && !notation.IsTop(text) {
		if parts = notation.Tuple(text); len(parts) != a.cells {
			return nil, fmt.Errorf("%s should be a list of %d values", notation.Quote(text), a.cells)
		}
	}
	values := r.filled(v, r.domain.Bottom())
	for i := range values {
		var err error
		if values[i], err = r.domain.Parse(parts[i%len(parts)]); err != nil {
			return nil, err
		}
	}
	r.parsed[key] = values
	return values, nil
}
