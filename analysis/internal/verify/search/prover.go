package search

import (
	"maps"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/smt"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A prover has the search's own terms, whose variables are called symbols, and a solver for them.
type prover struct {
	terms   *logic.Store
	smt     *smt.Solver
	answers map[uint64]answer // by a hash of the query
	known   map[*logic.Term]*constraint
	// scratch is a model of symbols, and numbers one of the System's variables, for one evaluation.
	scratch, numbers logic.Model
	made             []*logic.Term // the symbols, by Index
}

type answer struct {
	result smt.Result
	model  *logic.Model
	effort int
}

func newProver() *prover {
	terms := logic.NewStore()
	return &prover{terms: terms, smt: smt.New(terms), answers: map[uint64]answer{}, known: map[*logic.Term]*constraint{}}
}

// symbol returns the symbol with a number. Only text with an error has a variable that is a formula, and no run passes that.
func (p *prover) symbol(number int, sort logic.Sort) *logic.Term {
	index := 2 * number
	switch sort {
	case logic.Bool:
		return p.terms.False
	case logic.Array:
		index++
	default:
	}
	if index >= len(p.made) {
		p.made = append(p.made, make([]*logic.Term, index+1-len(p.made))...)
	}
	if p.made[index] == nil {
		p.made[index] = p.terms.Var(index, sort)
	}
	return p.made[index]
}

func numberOf(symbol *logic.Term) int { return int(symbol.Index) / 2 }

func (p *prover) symbolFor(variable *logic.Term) *logic.Term {
	if variable.Sort == logic.Bool {
		return p.symbol(int(variable.Index), logic.Int)
	}
	return p.symbol(int(variable.Index), variable.Sort)
}

// symbols returns the state in which each variable is the symbol with its number.
func (p *prover) symbols(variables []*logic.Term) []*logic.Term {
	values := make([]*logic.Term, len(variables))
	for i, v := range variables {
		values[i] = p.symbol(i, v.Sort)
	}
	return values
}

// constant returns the term for a value.
func (p *prover) constant(tank *fuel.Tank, sort logic.Sort, value logic.Value) *logic.Term {
	t := p.terms
	switch {
	case sort == logic.Bool:
		return t.False
	case sort == logic.Int:
		return t.Number(value.Int)
	case value.Array == nil:
		return t.Filled(t.Zero)
	}
	array := t.Filled(t.Number(value.Array.Default))
	tank.Spend(3 * perTermMade * len(value.Array.Set))
	for _, i := range slices.Sorted(maps.Keys(value.Array.Set)) {
		array = t.Update(array, t.Int(i), t.Number(value.Array.Set[i]))
	}
	return array
}

// in returns a term of the System as it is in a state.
func (p *prover) in(tank *fuel.Tank, values []*logic.Term, t *logic.Term) *logic.Term {
	switch t.Kind {
	case logic.True:
		return p.terms.True
	case logic.Variable:
		return values[t.Index]
	default:
	}
	if t.Features&^(logic.HasProduct|logic.HasDivision) == 0 && t.Size() <= largestTerm && p.allNumbers(values, t) {
		if value, known := evaluate(tank, &p.numbers, t); known && t.Sort == logic.Bool {
			return p.terms.Truth(!value.Int.IsZero())
		} else if known {
			tank.Spend(perTermMade)
			return p.terms.Number(value.Int)
		}
	}
	steps := perTermMade * min(t.Size(), 4*largestTerm)
	t = p.terms.Importer(func(t *logic.Term) *logic.Term {
		if t.Kind != logic.Variable {
			return nil
		}
		value := values[t.Index]
		steps += min(value.Size(), 10*largestTerm) / 16
		return value
	}).Rewrite(t)
	tank.Spend(steps)
	return t
}

// allNumbers reports whether a term reads only numbers in a state, and puts those in a model. Evaluating is cheaper than rewriting.
func (p *prover) allNumbers(values []*logic.Term, t *logic.Term) bool {
	if t.Kind == logic.Variable {
		p.numbers.Set(t, logic.Value{Int: values[t.Index].Value})
		return values[t.Index].Kind == logic.Number
	}
	return !slices.ContainsFunc(t.Args, func(arg *logic.Term) bool { return !p.allNumbers(values, arg) })
}

func (p *prover) copied(tank *fuel.Tank, values []*logic.Term) []*logic.Term {
	tank.Spend(3 + len(values)/2)
	return slices.Clone(values)
}

// updated returns the state after an edge's updates.
func (p *prover) updated(tank *fuel.Tank, values []*logic.Term, edge *system.Edge) []*logic.Term {
	if len(edge.Updates) == 0 {
		return values
	}
	after := p.copied(tank, values)
	for _, update := range edge.Updates {
		after[update.Variable.Index] = p.in(tank, values, update.Value)
	}
	return after
}

// check is the solver's Check with a limit of its own, and a memory. The model must not be changed.
func (p *prover) check(tank *fuel.Tank, effort int, formulas []*logic.Term) (*logic.Model, smt.Result) {
	var hash uint64
	for _, f := range formulas {
		hash = mix(hash, uint64(f.ID))
	}
	tank.Spend(3 + len(formulas))
	if a, known := p.answers[hash]; known && (a.result != smt.Unknown || a.effort >= effort) {
		return a.model, a.result
	}
	a := answer{result: p.smt.Check(tank.Part(effort), p.withFirstInstances(formulas)...), effort: effort}
	if a.result != smt.Unsat {
		a.model = p.smt.Model()
	}
	if a.result == smt.Unknown {
		if a.model = descend(tank.Part(effort/2), evenedOut(a.model), formulas); a.model != nil {
			a.result = smt.Sat
		}
	}
	if !tank.Empty() {
		p.answers[hash] = a
	}
	return a.model, a.result
}

// withFirstInstances adds what each Forall says of 0, so that evenedOut has an entry to go by.
func (p *prover) withFirstInstances(formulas []*logic.Term) []*logic.Term {
	all := slices.Clip(formulas)
	for _, f := range formulas {
		for _, conjunct := range f.Conjuncts() {
			if conjunct.Kind == logic.Forall {
				all = append(all, p.terms.Instance(conjunct, p.terms.Zero))
			}
		}
	}
	return all
}

// evenedOut gives the entries that the solver did not look at the value of the first, as `init` asks the same of all.
func evenedOut(candidate *logic.Model) *logic.Model {
	if candidate == nil {
		return &logic.Model{}
	}
	for _, value := range candidate.Values {
		if value.Array != nil {
			value.Array.Default = value.Array.At(bigint.Int{})
		}
	}
	return candidate
}
