package ir

import (
	"fmt"
	"strings"

	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

// step lowers a statement that is one edge.
func (b *builder) step(s *syntax.Stmt) {
	a := &Action{Place: b.place(b.withoutSemicolon(s))}
	b.Action = a
	ok := true
	switch s.Kind {
	case syntax.Assign, syntax.AssignAll:
		ok = b.assignment(a, s)
	case syntax.Read:
		a.Channel = b.channel(s.Name, "in", Reads)
		ok = b.target(a, s.Target, Read, ReadElement)
	case syntax.Write:
		a.Kind, a.Channel, a.Value = Write, b.channel(s.Name, "out", Writes), b.number(s.Value)
	case syntax.Guard:
		a.Kind, a.Value = Test, b.condition(s.Value)
	case syntax.Assume:
		a.Kind, a.Form, a.Value = Test, Assumption, b.condition(s.Value)
	case syntax.Assert:
		a.Kind, a.Form = Test, Assertion
		a.Value, a.Check = b.checked(AssertionCheck, s.Value)
	case syntax.Break, syntax.Continue, syntax.Throw:
		ok = b.jump(a, s)
	case syntax.Gap:
		ok = false
	default:
		a.label = "skip"
	}
	if (s.Kind == syntax.Read || s.Kind == syntax.Write) && s.Name.Text == "" {
		a.Form = Keyword
	}
	if !ok {
		*a = Action{Kind: Havoc, Vars: b.salvage(s.Declares, s.Exprs()...), Place: a.Place, label: "…"}
		b.Checks = nil
	}
}

func (b *builder) withoutSemicolon(s *syntax.Stmt) syntax.Span {
	text := b.source(syntax.Span{End: s.Width})
	if trimmed := strings.TrimRight(strings.TrimSuffix(text, ";"), " \t"); trimmed != "" {
		text = trimmed
	}
	return syntax.Span{End: len(text)}
}

// target makes a an action of the first kind on a variable, or of the second on an entry.
func (b *builder) target(a *Action, target *syntax.Expr, onVariable, onEntry ActionKind) (ok bool) {
	if target.Kind != syntax.Element {
		a.Kind = onVariable
		a.Var, ok = b.variable(target, Writes)
		return ok
	}
	var entry Expr
	ok = b.array(&entry, target, Writes)
	a.Kind, a.Var, a.Index, a.Check = onEntry, entry.Var, entry.X, entry.Check
	return ok
}

func (b *builder) assignment(a *Action, s *syntax.Stmt) bool {
	if s.Kind == syntax.AssignAll {
		return b.assignRecord(a, s, s.List)
	}
	if s.Op == syntax.NoOp && s.Target.Kind == syntax.Variable && s.Value.Kind == syntax.Paren && b.look(s.Target.Text).current().fields != "" {
		return b.assignRecord(a, s, []*syntax.Expr{s.Value})
	}
	if !b.target(a, s.Target, Assign, Store) {
		return false
	}
	a.Value = &Expr{Kind: Number, Span: a.Span, Value: bigint.New(1)} // for ++ and --
	if s.Value != nil {
		a.Value = b.number(s.Value)
	}
	if s.Op != syntax.NoOp {
		old := &Expr{Kind: Variable, Span: s.Target.Span, Var: a.Var, X: a.Index, Check: a.Check}
		if a.Kind == Store {
			old.Kind = Element
		}
		a.Value = &Expr{Kind: Arithmetic, Span: a.Span, X: old, Rest: []Term{{Op: s.Op, X: a.Value}}}
	}
	return true
}

// assignRecord lowers R := (a, …, a).
func (b *builder) assignRecord(a *Action, s *syntax.Stmt, values []*syntax.Expr) bool {
	record, ok := b.resolve(s.Target.Name, Record, Writes)
	if !ok {
		return false
	}
	a.Kind, a.Vars = AssignAll, record.members()
	if len(values) != len(a.Vars) {
		message := fmt.Sprintf("%s has %d fields, but the tuple has %d", syntax.Quote(s.Target.Text), len(a.Vars), len(values))
		if len(a.Vars) == 1 {
			message = strings.Replace(message, "1 fields", "1 field", 1)
		}
		if record.fields == "" {
			message = "a tuple needs a record declared with its fields, as in `{int fst; int snd} " + s.Target.Text + ";`"
		}
		b.report(syntax.CodeType, values[0].Span.To(values[len(values)-1].Span), message)
		return false
	}
	texts := make([]string, len(values))
	for i, value := range values {
		a.Values = append(a.Values, b.number(value))
		texts[i] = a.Values[i].String()
	}
	a.label = record.String() + " := (" + strings.Join(texts, ", ") + ")"
	return true
}

func (b *builder) jump(a *Action, s *syntax.Stmt) bool {
	a.Form = Jump
	switch s.Kind {
	case syntax.Throw:
		b.Kind, b.Throws, a.label = Throw, []string{s.Name.Text}, "throw "+s.Name.Text
		return true
	case syntax.Break:
		b.Kind, b.Breaks, a.label = Break, b.inLoop, "break"
	default:
		b.Kind, b.Continues, a.label = Continue, b.inLoop, "continue"
	}
	if !b.inLoop {
		b.Kind = Step
		b.report(syntax.CodeMisplacedJump, a.Span, "`"+a.label+"` may stand only inside a loop")
	}
	return b.inLoop
}
