package smt

import (
	"fmt"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A Query is a conjunction of formulas, with a comment for the reader of a script.
type Query struct {
	Comment  string
	Formulas []*logic.Term
}

// Script returns SMT-LIB 2 text with one (check-sat) for each query. The terms may be of several stores.
// name, which may be nil, suggests what to call a variable.
func Script(queries []Query, name func(variable *logic.Term) string) string {
	w := &scriptWriter{suggest: name, names: map[*logic.Term]string{}, declared: map[string]bool{}}
	w.WriteString("(set-logic ALL)\n")
	for _, query := range queries {
		for line := range strings.Lines(strings.ReplaceAll(query.Comment, "\r", "\n")) {
			fmt.Fprintf(w, "; %s\n", strings.TrimSuffix(line, "\n"))
		}
		assertions := make([]string, len(query.Formulas))
		for i, f := range query.Formulas {
			assertions[i] = "(assert " + w.term(f) + ")\n"
		}
		fmt.Fprintf(w, "(push 1)\n%s(check-sat)\n(pop 1)\n", strings.Join(assertions, ""))
	}
	return w.String()
}

type scriptWriter struct {
	strings.Builder
	suggest  func(*logic.Term) string
	names    map[*logic.Term]string
	declared map[string]bool
}

// definitions gives the meaning of the operations that SMT-LIB lacks.
var definitions = map[string]string{
	"quo": "(define-fun quo ((a Int) (b Int)) Int (ite (= b 0) 0 (ite (>= a 0) (div a b) (- (div (- a) b)))))",
	"rmd": "(define-fun rmd ((a Int) (b Int)) Int (ite (= b 0) a (ite (>= a 0) (mod a b) (- (mod (- a) b)))))",
	"power": "(declare-fun power.open (Int Int) Int)\n(define-fun-rec power ((a Int) (n Int)) Int " +
		"(ite (< n 0) (power.open a n) (ite (= n 0) 1 (* a (power a (- n 1))))))",
	"fac": "(declare-fun fac.open (Int) Int)\n(define-fun-rec fac ((n Int)) Int " +
		"(ite (< n 0) (fac.open n) (ite (= n 0) 1 (* n (fac (- n 1))))))",
	"fib": "(declare-fun fib.open (Int) Int)\n(define-fun-rec fib ((n Int)) Int " +
		"(ite (< n 0) (fib.open n) (ite (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))))",
}

var (
	sorts     = map[logic.Sort]string{logic.Int: "Int", logic.Bool: "Bool", logic.Array: "(Array Int Int)"}
	functions = map[logic.Function]string{logic.Times: "*", logic.Power: "power", logic.Factorial: "fac", logic.Fibonacci: "fib"}
	operators = map[logic.Kind]string{
		logic.Ite: "ite", logic.Product: "*", logic.Quotient: "quo", logic.Remainder: "rmd", logic.Select: "select",
		logic.Update: "store", logic.Filled: "(as const (Array Int Int))", logic.True: "true", logic.False: "false",
		logic.Not: "not", logic.And: "and", logic.Or: "or",
	}
)

// term returns the text of a term. A large one is defined once, and then goes by its name.
func (w *scriptWriter) term(t *logic.Term) string {
	const longest = 120
	text, found := w.names[t]
	if found {
		return text
	}
	if text = w.spell(t); len(text) > longest && t.Kind != logic.Variable {
		var parameters, arguments []string
		for index := range int32(logic.MaxQuantifiers) {
			if t.Binds(index) {
				parameters, arguments = append(parameters, fmt.Sprintf("(k!%d Int)", index)), append(arguments, fmt.Sprintf("k!%d", index))
			}
		}
		name := fmt.Sprintf("t!%d", len(w.names))
		fmt.Fprintf(w, "(define-fun %s (%s) %s %s)\n", name, strings.Join(parameters, " "), sorts[t.Sort], text)
		text = application(name, arguments...)
	}
	w.names[t] = text
	return text
}

func (w *scriptWriter) spell(t *logic.Term) string {
	args := make([]string, len(t.Args))
	for i, arg := range t.Args {
		args[i] = w.term(arg)
	}
	operator := operators[t.Kind]
	switch t.Kind {
	case logic.Variable:
		return w.declare(t)
	case logic.Bound:
		return fmt.Sprintf("k!%d", t.Index)
	case logic.Number:
		return numeral(t.Value)
	case logic.Sum:
		return sum(t, args)
	case logic.AtMostZero:
		return application("<=", args[0], "0")
	case logic.IsZero:
		return application("=", args[0], "0")
	case logic.Forall:
		return fmt.Sprintf("(forall ((k!%d Int)) %s)", t.Index, args[0])
	case logic.Apply:
		if operator = functions[logic.Function(t.Index)]; operator == "" {
			operator = fmt.Sprintf("f!%d!%d", t.Index, len(args))
			w.once(operator, fmt.Sprintf("(declare-fun %s (%s) Int)", operator, strings.TrimSpace(strings.Repeat("Int ", len(args)))))
		}
	default:
	}
	if definition, needed := definitions[operator]; needed {
		w.once(operator, definition)
	}
	return application(operator, args...)
}

func (w *scriptWriter) once(name, declaration string) {
	if !w.declared[name] {
		w.declared[name] = true
		w.WriteString(declaration + "\n")
	}
}

// declare gives a variable a name of its own. The number after the dot keeps it apart from all built-in ones.
func (w *scriptWriter) declare(variable *logic.Term) string {
	stem := ""
	if w.suggest != nil {
		stem = strings.Map(func(r rune) rune {
			if r == '_' || 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' {
				return r
			}
			return '_'
		}, w.suggest(variable))
	}
	if stem == "" || stem[0] <= '9' {
		stem = "v" + stem
	}
	name := fmt.Sprintf("%s.%d", stem, variable.Index)
	if w.declared[name] {
		name = fmt.Sprintf("%s.%d", name, len(w.names))
	}
	w.once(name, fmt.Sprintf("(declare-const %s %s)", name, sorts[variable.Sort]))
	return name
}

func sum(t *logic.Term, args []string) string {
	for i, coef := range t.Coefs {
		if coef.Equal(one.Neg()) {
			args[i] = application("-", args[i])
		} else if !coef.Equal(one) {
			args[i] = application("*", numeral(coef), args[i])
		}
	}
	if !t.Value.IsZero() {
		args = append(args, numeral(t.Value))
	}
	if len(args) == 1 {
		return args[0]
	}
	return application("+", args...)
}

func numeral(n bigint.Int) string {
	if n.Sign() < 0 {
		return application("-", n.Neg().String())
	}
	return n.String()
}

func application(operator string, args ...string) string {
	if len(args) == 0 {
		return operator
	}
	return "(" + operator + " " + strings.Join(args, " ") + ")"
}
