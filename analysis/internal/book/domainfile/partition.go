package domainfile

import (
	"context"
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"sync"

	"github.com/pals-lsp/pals/analysis/internal/book/numeric"
	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/smt"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

// A partition is the classes of a file, with the best operators on them. Each
// question has a solver and a budget of its own, so no answer depends on those before it.
type partition struct {
	classes    []class
	names      []string
	n          *logic.Term
	conditions []*logic.Term  // on n
	members    [][]bigint.Int // a few of each class, small ones first
	inhabited  numeric.ClassSet

	// modulus is a multiple of the divisors in the conditions, or 1.
	modulus  int
	residues func() [][]int // those that the members of each class may have

	faults  []Fault
	notes   []string
	numbers sync.Map // from int64 to its numeric.ClassSet
	entries sync.Map // from cell to *best
}

// The budgets of the solver, in steps.
const (
	querySteps = 500_000
	entrySteps = 2_000_000
)

func newPartition(classes []class) *partition {
	terms := logic.NewStore()
	p := &partition{classes: classes, n: terms.Var(0, logic.Int), members: make([][]bigint.Int, len(classes)), modulus: modulusOf(classes)}
	for _, c := range classes {
		p.names, p.conditions = append(p.names, c.name), append(p.conditions, formula(terms, c.condition, p.n))
	}
	p.residues = sync.OnceValue(p.findResidues)
	samples := samplesOf(classes)
	for i, c := range classes {
		p.findMembers(i, samples)
		for j := range i {
			both := func(q *query) *logic.Term { return q.And(q.in(1<<i, q.x), q.in(1<<j, q.x)) }
			if n, found := p.find(both, samples); found == smt.Sat {
				p.faults = append(p.faults, Fault{Overlap, fmt.Sprintf("the classes `%s` and `%s` overlap: %v is in both", classes[j].name, c.name, n), c.span})
			}
		}
	}
	p.findGap(samples)
	return p
}

// samplesOf returns the small integers, and those near the numbers of the conditions.
func samplesOf(classes []class) (samples []bigint.Int) {
	const reach = 40
	for n := range int64(reach) {
		samples = append(samples, bigint.New(n), bigint.New(-n-1))
	}
	for _, c := range classes {
		c.condition.Walk(func(e *ir.Expr) bool {
			for offset := int64(-1); e.Kind == ir.Number && offset <= 1; offset++ {
				if n := e.Value.Add(bigint.New(offset)); !slices.ContainsFunc(samples, n.Equal) {
					samples = append(samples, n, n.Neg())
				}
			}
			return true
		})
	}
	return samples
}

func (p *partition) findMembers(i int, samples []bigint.Int) {
	const small, large = 8, 4
	in := slices.DeleteFunc(slices.Clone(samples), func(n bigint.Int) bool { return !holds(p.conditions[i], p.n, n) })
	if len(in) > small+large {
		in = slices.Delete(in, small, len(in)-large)
	}
	if p.members[i], p.inhabited = in, p.inhabited|1<<i; len(in) > 0 {
		return
	}
	switch n, found := p.find(func(q *query) *logic.Term { return q.in(1<<i, q.x) }, nil); found {
	case smt.Sat:
		p.members[i] = []bigint.Int{n}
	case smt.Unsat:
		p.inhabited &^= 1 << i
		p.notes = append(p.notes, fmt.Sprintf("no integer is in the class `%s`", p.names[i]))
	case smt.Unknown:
	}
}

func (p *partition) findGap(samples []bigint.Int) {
	switch n, found := p.find(func(q *query) *logic.Term { return q.Not(q.in(p.all(), q.x)) }, samples); found {
	case smt.Sat:
		message := fmt.Sprintf("the classes leave a gap: %v is in none", n)
		if n.Sign() < 0 && slices.ContainsFunc(p.classes, func(c class) bool { return strings.Contains(c.condition.String(), "%") }) {
			message += "; a remainder has the sign of its dividend, so -1 % 3 is -1"
		}
		p.faults = append(p.faults, Fault{Gap, message, p.classes[len(p.classes)-1].span})
	case smt.Unknown:
		p.notes = append(p.notes, "it could not be shown that the classes cover all integers; the tables are right only if they do")
	case smt.Unsat:
	}
}

func (p *partition) all() numeric.ClassSet { return numeric.ClassSet(1<<len(p.classes) - 1) }

func holds(f, variable *logic.Term, n bigint.Int) bool {
	var model logic.Model
	model.Set(variable, logic.Value{Int: n})
	result, known := model.Holds(f)
	return result && known
}

// A query is about two integers x and y.
type query struct {
	*logic.Store
	solver  *smt.Solver
	classes []class
	x, y    *logic.Term
}

func (p *partition) newQuery() *query {
	terms := logic.NewStore()
	return &query{terms, smt.New(terms), p.classes, terms.Var(0, logic.Int), terms.Var(1, logic.Int)}
}

// in says that an integer is in one of some classes.
func (q *query) in(set numeric.ClassSet, n *logic.Term) *logic.Term {
	var cases []*logic.Term
	for ; set != 0; set &= set - 1 {
		cases = append(cases, formula(q.Store, q.classes[first(set)].condition, n))
	}
	return q.Or(cases...)
}

func first(set numeric.ClassSet) int { return bits.TrailingZeros16(uint16(set)) }

// The solver's work is bounded by its steps alone, for its answers are kept.
func tank(steps int) *fuel.Tank { return fuel.New(context.Background(), steps) }

// find looks for an x with a property: among the samples, and then with the solver.
func (p *partition) find(property func(*query) *logic.Term, samples []bigint.Int) (bigint.Int, smt.Result) {
	q := p.newQuery()
	f := property(q)
	if i := slices.IndexFunc(samples, func(n bigint.Int) bool { return holds(f, q.x, n) }); i >= 0 {
		return samples[i], smt.Sat
	}
	result := q.solver.Check(tank(querySteps), f)
	if result != smt.Sat {
		return bigint.Int{}, result
	}
	return q.solver.Model().Of(q.x).Int, result
}

func (p *partition) Names() []string { return p.names }

// Number gives all classes to an integer that is too large to place.
func (p *partition) Number(n bigint.Int) numeric.ClassSet {
	small, fits := n.Int64()
	if known, ok := p.numbers.Load(small); ok && fits {
		return known.(numeric.ClassSet)
	}
	set := p.inhabited
	if i := slices.IndexFunc(p.conditions, func(f *logic.Term) bool { return holds(f, p.n, n) }); i >= 0 {
		set = 1 << i
	}
	if fits {
		p.numbers.Store(small, set)
	}
	return set
}

func (p *partition) Abstract(r ir.Range) (set numeric.ClassSet) {
	if n, single := (ir.Values{r}).Single(); single {
		return p.Number(n)
	}
	for i := range p.classes {
		if slices.ContainsFunc(p.members[i], ir.Values{r}.Contains) {
			set |= 1 << i
		} else if _, found := p.find(func(q *query) *logic.Term { return q.And(q.in(1<<i, q.x), q.within(r)) }, nil); found != smt.Unsat {
			set |= 1 << i
		}
	}
	return set
}

func (q *query) within(r ir.Range) *logic.Term {
	f := q.True
	if r.Min != nil {
		f = q.And(f, q.Le(q.Number(*r.Min), q.x))
	}
	if r.Max != nil {
		f = q.And(f, q.Le(q.x, q.Number(*r.Max)))
	}
	if r.Parity != ir.AnyParity {
		f = q.And(f, q.Eq(q.IsZero(q.Rem(q.x, q.Int(2))), q.Truth(r.Parity == ir.Even)))
	}
	return f
}

func (p *partition) Entry(op syntax.Op, i, j int) numeric.ClassSet {
	b := p.best(cell{op, i, j})
	return b.shown | b.undecided
}
