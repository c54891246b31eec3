package report

import (
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/domainfile"
	"github.com/pals-lsp/pals/analysis/internal/book/numeric"
	"github.com/pals-lsp/pals/analysis/internal/report/drawing"
	"github.com/pals-lsp/pals/analysis/internal/report/table"
	"github.com/pals-lsp/pals/analysis/internal/security/policy"
	"github.com/pals-lsp/pals/syntax"
)

// A Domain is a finite order with operators, written out.
type Domain struct {
	Title   string
	Classes []string
	Faults  []domainfile.Fault
	Notes   []string

	order     drawing.Hasse
	operands  []string
	operators []operator
	basic     []table.Table
}

type operator struct {
	name          string
	unary, isSets bool
	entry         func(i, j int) []string
}

// maxOperands is the size up to which a domain has tables.
const maxOperands = 64

// ValueDomain writes out a domain of abstract values.
func ValueDomain(title string, f *numeric.FiniteDomain) *Domain {
	d := &Domain{Title: title, Classes: f.Classes, order: drawing.NewHasse(f.Values, f.Leq), operands: f.Operands}
	if f.Values == nil {
		d.Notes = append(d.Notes, fmt.Sprintf("the order is ⊆ on more than %d sets of classes, and is left out", numeric.MaxValues))
	}
	for _, op := range numeric.Operators() {
		isSets := f.Classes != nil || op.Precedence() == syntax.Comparison
		d.add(operator{numeric.OperatorName(op), op == numeric.Negation, isSets, func(i, j int) []string { return f.Entry(op, i, j) }})
	}
	if f.Classes == nil {
		d.basic = []table.Table{{Header: []string{"basic values"}, Rows: [][]string{{strings.Join(f.Basic, "; ")}}}}
	}
	if len(f.Names) > 0 {
		d.basic = append(d.basic, basicMemories(f))
	}
	return d
}

// basicMemories counts the basic memories below the initial one, and lists the first of them.
func basicMemories(f *numeric.FiniteDomain) table.Table {
	t, count := table.Table{Header: append([]string{"#"}, f.Names...), Names: 1}, big.NewInt(1)
	for _, values := range f.Initial {
		count.Mul(count, big.NewInt(int64(len(values))))
	}
	t.Title = fmt.Sprintf("Basic memories below the initial one: %v", count)
	if count.Cmp(big.NewInt(maxOperands)) > 0 {
		t.Title += fmt.Sprintf(", of which these are the first %d", maxOperands)
		count.SetInt64(maxOperands)
	}
	for n := range int(count.Int64()) {
		row, rest := make([]string, len(f.Names)), n
		for i, values := range slices.Backward(f.Initial) {
			row[i], rest = values[rest%len(values)], rest/len(values)
		}
		t.Add(append([]string{fmt.Sprint(n + 1)}, row...)...)
	}
	return t
}

// SecurityDomain writes out a security domain, with its joins and meets.
func SecurityDomain(domain *policy.Domain) (*Domain, error) {
	levels, ok := domain.Levels(numeric.MaxValues)
	if !ok {
		return nil, fmt.Errorf("this lattice has more than %d levels, which is too many to write out", numeric.MaxValues)
	}
	d := &Domain{Title: "Security lattice"}
	for _, level := range levels {
		d.operands = append(d.operands, level.String())
	}
	d.order = drawing.NewHasse(d.operands, func(i, j int) bool { return levels[i].Leq(levels[j]) })
	bound := func(of func(a, b policy.Level) (policy.Level, bool)) func(i, j int) []string {
		return func(i, j int) []string {
			if level, exists := of(levels[i], levels[j]); exists {
				return []string{level.String()}
			}
			return []string{}
		}
	}
	d.add(operator{name: "⊔", entry: bound(domain.Join)})
	d.add(operator{name: "⊓", entry: bound(domain.Meet)})
	if err := domain.CheckLattice(); err != nil {
		d.Title, d.Notes = "Security domain", append(d.Notes, "this is no lattice: "+err.Error())
	}
	return d, nil
}

func (d *Domain) add(op operator) {
	if len(d.operands) <= maxOperands {
		d.operators = append(d.operators, op)
	} else if d.Notes == nil {
		d.Notes = []string{fmt.Sprintf("the tables would have more than %d rows, and are left out", maxOperands)}
	}
}

// Write writes the domain. As "dot" or "mermaid" that is its Hasse diagram alone.
func (d *Domain) Write(w io.Writer, format string) (err error) {
	switch {
	case format == "json":
		return JSON(w, d.data())
	case format != "dot" && format != "mermaid":
		return writeDocument(w, format, []string{"json", "dot", "mermaid"}, table.Blocks(d.tables()...)...)
	case d.order.Elements == nil && d.Faults != nil:
		return errors.New(d.Faults[0].Message)
	case d.order.Elements == nil:
		return fmt.Errorf("this domain has more than %d values, which is too many to draw", numeric.MaxValues)
	case format == "dot":
		_, err = io.WriteString(w, d.order.DOT())
	default:
		_, err = io.WriteString(w, d.order.Mermaid())
	}
	return err
}

func (d *Domain) above(i int) []string {
	names := []string{}
	for _, j := range d.order.Above[i] {
		names = append(names, d.order.Elements[j])
	}
	return names
}

func (d *Domain) tables() (tables []table.Table) {
	if d.order.Elements != nil {
		order := table.Table{Title: d.Title + ": the order", Header: []string{"element", "is directly below"}}
		for i, element := range d.order.Elements {
			order.Add(element, strings.Join(d.above(i), "; "))
		}
		tables = append(tables, order)
	}
	tables = append(tables, d.basic...)
	for _, op := range d.operators {
		tables = append(tables, d.table(op))
	}
	if d.Faults != nil {
		faults := table.Table{Header: []string{"fault", "cause"}}
		for _, fault := range d.Faults {
			faults.Add(string(fault.Kind), fault.Message)
		}
		tables = append(tables, faults)
	}
	return append(tables, table.Notes(d.Notes)...)
}

// table has the left operand in its rows, as figure 5.3 does.
func (d *Domain) table(op operator) table.Table {
	t := table.Table{Header: append([]string{op.name}, d.operands...)}
	if op.unary {
		t.Header = []string{op.name, "result"}
	}
	for i, left := range d.operands {
		row := []string{left}
		for j := range len(t.Header) - 1 {
			cell := strings.Join(op.entry(i, j), ", ")
			if op.isSets {
				cell = "{" + cell + "}"
			}
			row = append(row, cell)
		}
		t.Add(row...)
	}
	return t
}

// data has the tables as a domain file has them.
func (d *Domain) data() any {
	order, tables := map[string][]string{}, map[string]map[string]any{}
	for i, element := range d.order.Elements {
		order[element] = d.above(i)
	}
	for _, op := range d.operators {
		tables[op.name] = map[string]any{}
		for i, left := range d.operands {
			row := map[string][]string{}
			if tables[op.name][left] = row; op.unary {
				tables[op.name][left] = op.entry(i, 0)
				continue
			}
			for j, right := range d.operands {
				row[right] = op.entry(i, j)
			}
		}
	}
	return struct {
		Classes []string                  `json:"classes"`
		Order   map[string][]string       `json:"order"`
		Tables  map[string]map[string]any `json:"tables"`
		Faults  []domainfile.Fault        `json:"faults"`
		Notes   []string                  `json:"notes,omitempty"`
	}{append([]string{}, d.Classes...), order, tables, append([]domainfile.Fault{}, d.Faults...), d.Notes}
}
