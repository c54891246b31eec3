package datalog

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/lexer"
	"github.com/pals-lsp/pals/syntax"
)

// A Derivation shows that a literal holds: by a clause whose body is the premises,
// or without one for an input, a negation or a comparison.
type Derivation struct {
	Literal  string        `json:"literal"`
	Line     int           `json:"line,omitempty"` // of the clause
	Premises []*Derivation `json:"premises,omitempty"`
	// Omitted says why the premises are left out: the literal is "repeated", or past the "limit".
	Omitted string `json:"omitted,omitempty"`

	Form Form `json:"-"`
}

// An Attempt is how far a clause gets towards a tuple that it does not derive.
type Attempt struct {
	Line  int
	Holds []string
	Fails string // with the names of the variables that are still free
}

// maxExplained bounds the clauses that one Derivation uses.
const maxExplained = 500

// A place names a tuple.
type place struct {
	store *store
	row   row
}

// A reason is the rule that first derived a tuple, with its valuation. The tuples of
// its body were there before, so following reasons comes to an end.
type reason struct {
	rule   *rule
	values []symbol
}

func (s *solver) remember(r *rule) {
	s.allocate(constantBytes + symbolBytes*len(r.values))
	s.reasons[place{r.head.store, r.head.store.size}] = reason{r, slices.Clone(r.values)}
}

// ParseTuple reads a tuple of a program's predicate, such as "Path(a, c)". All its arguments are constants.
func ParseTuple(program *Program, text string) (*Literal, error) {
	p, l := parser{Lexer: lexer.New(strings.TrimSuffix(strings.TrimSpace(text), "."), dialect())}, &Literal{}
	if !p.application(l) || !p.atLineEnd() || len(p.Problems) > 0 {
		return nil, errors.New("a tuple is written as in `Path(a, c)`, with quotes around a constant that is no name or number")
	}
	if l.Predicate = program.Predicate(l.Name.Text); l.Predicate == nil {
		var names []string
		for _, predicate := range program.Predicates {
			names = append(names, predicate.Name)
		}
		return nil, fmt.Errorf("unknown predicate `%s`; choose from %s", l.Name.Text, strings.Join(names, ", "))
	}
	if len(l.Args) != l.Predicate.Arity {
		return nil, fmt.Errorf("`%s` has arity %d, not %d", l.Name.Text, l.Predicate.Arity, len(l.Args))
	}
	return l, nil
}

// An Explainer holds a solution with the reason for each tuple. It is not safe for concurrent use.
type Explainer struct {
	solver  *solver
	program *Program
	lines   *syntax.Lines
}

// Explain is [Solve] for a solution that is to be explained. The text is the program's.
func Explain(ctx context.Context, program *Program, text string, input Input, budget Budget) (*Explainer, error) {
	s := newSolver(ctx, budget)
	s.reasons = map[place]reason{}
	if s.solve(program, input); !s.poll() {
		return nil, s.err
	}
	return &Explainer{s, program, syntax.NewLines(text)}, nil
}

// Universe returns the constants, in order.
func (x *Explainer) Universe() []string { return x.solver.solution().Universe() }

// Why returns the derivation of a tuple over the Universe or, if it has none, an
// attempt for each clause whose head fits it.
func (x *Explainer) Why(tuple *Literal) (*Derivation, []Attempt, error) {
	goal := x.solver.newRule(&Clause{Head: *tuple})
	if goal.holds(&goal.head) {
		return x.derivation(goal, &goal.head, map[place]bool{}), nil, nil
	}
	var attempts []Attempt
	for _, clause := range x.program.Clauses {
		if clause.Head.Predicate == tuple.Predicate {
			attempts = append(attempts, x.attempt(clause, goal.instance(&goal.head))...)
		}
	}
	return nil, attempts, x.solver.err
}

// derivation explains an atom under the valuation of its rule.
func (x *Explainer) derivation(r *rule, a *atom, shown map[place]bool) *Derivation {
	d := &Derivation{Literal: x.write(r, a, nil), Form: a.form}
	if a.form != Positive {
		return d
	}
	at := place{a.store, a.store.find(r.instance(a))}
	why, derived := x.solver.reasons[at]
	if !derived {
		return d
	}
	switch d.Line = x.lines.Index(why.rule.clause.Span.Start) + 1; {
	case len(why.rule.body) == 0:
	case shown[at]:
		d.Omitted = "repeated"
	case len(shown) >= maxExplained:
		d.Omitted = "limit"
	default:
		shown[at] = true
		instance := *why.rule
		instance.values = why.values
		for i := range instance.body {
			d.Premises = append(d.Premises, x.derivation(&instance, &instance.body[i], shown))
		}
	}
	return d
}

// write spells an atom under the valuation of its rule. A register with a name in free is spelt so.
func (x *Explainer) write(r *rule, a *atom, free map[int]string) string {
	w := Writer{dialect: dialect()}
	var args []string
	for _, register := range a.registers {
		if name, isFree := free[register]; isFree {
			args = append(args, name)
		} else if constant := x.solver.universe[r.values[register]]; constant == "?" || constant == "+" || constant == "-" {
			args = append(args, constant)
		} else {
			args = append(args, w.spell(constant))
		}
	}
	switch a.form {
	case Equal:
		return args[0] + " = " + args[1]
	case Unequal:
		return args[0] + " != " + args[1]
	case Negative:
		return "!" + a.store.predicate.Name + "(" + strings.Join(args, ", ") + ")"
	default:
		return a.store.predicate.Name + "(" + strings.Join(args, ", ") + ")"
	}
}
