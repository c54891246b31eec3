package lower

import (
	"fmt"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// step lowers a statement that is one edge.
func (b *builder) step(s *syntax.Stmt) {
	a := &ir.Action{Place: b.place(b.withoutSemicolon(s))}
	b.Action = a
	ok := true
	switch s.Kind {
	case syntax.Assign, syntax.AssignAll:
		ok = b.assignment(a, s)
	case syntax.Read:
		a.Channel = b.channel(s.Name, "in", ir.Reads)
		ok = b.target(a, s.Target, ir.Read, ir.ReadElement)
	case syntax.Write:
		a.Kind, a.Channel, a.Value = ir.Write, b.channel(s.Name, "out", ir.Writes), b.number(s.Value)
	case syntax.Guard:
		a.Kind, a.Value = ir.Test, b.condition(s.Value)
	case syntax.Assume:
		a.Kind, a.Form, a.Value = ir.Test, ir.Assumption, b.condition(s.Value)
	case syntax.Assert:
		a.Kind, a.Form = ir.Test, ir.Assertion
		a.Value, a.Check = b.checked(ir.AssertionCheck, s.Value)
	case syntax.Break, syntax.Continue, syntax.Throw:
		ok = b.jump(a, s)
	case syntax.Gap:
		ok = false
	default:
		a.Label = "skip"
	}
	if (s.Kind == syntax.Read || s.Kind == syntax.Write) && s.Name.Text == "" {
		a.Form = ir.Keyword
	}
	if !ok {
		*a = ir.Action{Kind: ir.Havoc, Vars: b.salvage(s.Declares, s.Exprs()...), Place: a.Place, Label: "…"}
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
func (b *builder) target(a *ir.Action, target *syntax.Expr, onVariable, onEntry ir.ActionKind) (ok bool) {
	if target.Kind != syntax.Element {
		a.Kind = onVariable
		a.Var, ok = b.variable(target, ir.Writes)
		return ok
	}
	var entry ir.Expr
	ok = b.array(&entry, target, ir.Writes)
	a.Kind, a.Var, a.Index, a.Check = onEntry, entry.Var, entry.X, entry.Check
	return ok
}

func (b *builder) assignment(a *ir.Action, s *syntax.Stmt) bool {
	if s.Kind == syntax.AssignAll {
		return b.assignRecord(a, s, s.List)
	}
	if s.Op == syntax.NoOp && s.Target.Kind == syntax.Variable && s.Value.Kind == syntax.Paren && b.look(s.Target.Text).current().fields != "" {
		return b.assignRecord(a, s, []*syntax.Expr{s.Value})
	}
	if !b.target(a, s.Target, ir.Assign, ir.Store) {
		return false
	}
	a.Value = &ir.Expr{Kind: ir.Number, Span: a.Span, Value: bigint.New(1)} // for ++ and --
	if s.Value != nil {
		a.Value = b.number(s.Value)
	}
	if s.Op != syntax.NoOp {
		old := &ir.Expr{Kind: ir.Variable, Span: s.Target.Span, Var: a.Var, X: a.Index, Check: a.Check}
		if a.Kind == ir.Store {
			old.Kind = ir.Element
		}
		a.Value = &ir.Expr{Kind: ir.Arithmetic, Span: a.Span, X: old, Rest: []ir.Term{{Op: s.Op, X: a.Value}}}
	}
	return true
}

// assignRecord lowers R := (a, …, a).
func (b *builder) assignRecord(a *ir.Action, s *syntax.Stmt, values []*syntax.Expr) bool {
	record, ok := b.resolve(s.Target.Name, ir.Record, ir.Writes)
	if !ok || !b.afford(len(record.fields), 1) {
		return false
	}
	a.Kind, a.Vars = ir.AssignAll, record.members()
	if len(values) != len(a.Vars) {
		message := fmt.Sprintf("%s has %d fields, but the tuple has %d", wording.Quote(s.Target.Text), len(a.Vars), len(values))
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
	a.Label = record.String() + " := (" + strings.Join(texts, ", ") + ")"
	return true
}

func (b *builder) jump(a *ir.Action, s *syntax.Stmt) bool {
	a.Form = ir.Jump
	switch s.Kind {
	case syntax.Throw:
		b.Kind, b.Throws, a.Label = ir.Throw, []string{s.Name.Text}, "throw "+s.Name.Text
		return true
	case syntax.Break:
		b.Kind, b.Breaks, a.Label = ir.Break, b.inLoop, "break"
	default:
		b.Kind, b.Continues, a.Label = ir.Continue, b.inLoop, "continue"
	}
	if !b.inLoop {
		b.Kind = ir.Step
		b.report(syntax.CodeMisplacedJump, a.Span, "`"+a.Label+"` may stand only inside a loop")
	}
	return b.inLoop
}
