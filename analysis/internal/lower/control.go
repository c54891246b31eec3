package lower

import (
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/syntax"
)

// statement lowers s into the builder's region.
func (b *builder) statement(s *syntax.Stmt) {
	b.Unclosed = s.Unclosed
	switch s.Kind {
	case syntax.Sequence:
		b.sequence(s)
	case syntax.Block:
		b.Scoped = true
		b.openScope()
		b.sequence(s)
		b.closeScope()
	case syntax.Annotation:
		b.Kind, b.Claim = ir.Annotation, b.claim(s.Value)
	case syntax.Declare:
		b.declaration(s)
	case syntax.IfFi:
		b.Kind = ir.Choice
		b.guardedCommands(s)
	case syntax.If:
		b.conditional(s)
	case syntax.DoOd, syntax.While, syntax.DoWhile:
		b.loop(s)
	case syntax.For:
		b.forLoop(s)
	case syntax.Try:
		b.try(s)
	default:
		b.step(s)
	}
}

// sequence lowers the children in order. An empty block is one skip.
func (b *builder) sequence(s *syntax.Stmt) {
	if len(s.Children) == 0 {
		b.step(s)
		return
	}
	b.Kind, b.Parts = ir.Sequence, make([]ir.Part, len(s.Children))
	for i, child := range s.Children {
		b.Parts[i] = b.part(child)
	}
}

func (b *builder) test(condition *ir.Expr, form ir.Form) *ir.Action {
	return &ir.Action{Kind: ir.Test, Form: form, Value: condition, Place: ir.Place{Owner: b.Region, Span: condition.Span}}
}

// guardedCommands lowers b1 -> C1 [] … [] bn -> Cn, and returns the guards as written.
func (b *builder) guardedCommands(s *syntax.Stmt) []*ir.Expr {
	guards := make([]*ir.Expr, len(s.Heads))
	for i, head := range s.Heads {
		guards[i] = b.condition(head.Condition)
		b.Branches = append(b.Branches, ir.Branch{Guard: b.test(guards[i], ir.Plain), Body: b.body(s.Children[i])})
	}
	if b.deterministic { // b3 becomes b3 & !(b1 | b2)
		earlier := ir.Joined(syntax.Or, guards...)
		for i, guard := range guards[1:] {
			b.afford(len(guards)-1-i, guards[i].Span.Len()) // each later guard repeats it
			only := ir.Joined(syntax.And, guard, ir.Negated(earlier.Prefix(i)))
			only.Span = guard.Span
			b.Branches[i+1].Guard.Value = only
		}
	}
	return guards
}

// done is the function of appendix A: the test that none of the guards holds.
func (b *builder) done(guards ...*ir.Expr) *ir.Action {
	if b.deterministic {
		return b.test(ir.Negated(ir.Joined(syntax.Or, guards...)), ir.Negation)
	}
	negations := make([]*ir.Expr, len(guards))
	for i, guard := range guards {
		negations[i] = ir.Negated(guard)
	}
	return b.test(ir.Joined(syntax.And, negations...), ir.Negation)
}

// conditional lowers if (b1) S1 else if (b2) S2 … else S.
func (b *builder) conditional(s *syntax.Stmt) {
	b.Kind = ir.Choice
	for i, head := range s.Heads {
		condition := b.condition(head.Condition)
		b.Branches = append(b.Branches, ir.Branch{Guard: b.test(condition, ir.Plain), Body: b.body(s.Children[i]), Otherwise: b.done(condition)})
	}
	last := &b.Branches[len(s.Heads)-1]
	otherwise := ir.Branch{Guard: last.Otherwise}
	last.Otherwise = nil
	if len(s.Children) > len(s.Heads) {
		otherwise.Body = b.body(s.Children[len(s.Heads)])
	}
	b.Branches = append(b.Branches, otherwise)
}

func (b *builder) loop(s *syntax.Stmt) {
	defer func(was bool) { b.inLoop = was }(b.inLoop)
	b.Kind, b.inLoop = ir.Loop, true
	switch s.Kind {
	case syntax.DoWhile:
		b.Before = b.body(s.Children[0])
		b.guardLoop(b.condition(s.Heads[0].Condition))
	case syntax.For:
		condition := &ir.Expr{Kind: ir.True, Span: syntax.Span{End: len("for")}}
		if written := s.Heads[0].Condition; written != nil {
			condition = b.condition(written)
		}
		b.guardLoop(condition)
		if step := s.Children[1]; step.Kind != syntax.Sequence {
			b.inLoop = false // a jump has no meaning in the step
			b.After = b.body(step)
			b.inLoop = true
		}
		b.Branches[0].Body = b.body(s.Children[2])
	default:
		if s.Value != nil {
			b.Claim = b.claim(s.Value)
		}
		b.Exit = b.done(b.guardedCommands(s)...)
	}
	for _, directive := range b.lemmas[b.start] {
		b.lemma(directive)
	}
}

func (b *builder) guardLoop(condition *ir.Expr) {
	b.Branches, b.Exit = []ir.Branch{{Guard: b.test(condition, ir.Plain)}}, b.done(condition)
}

// forLoop lowers for (S1 b; S2) S0 to S1 and then a loop.
func (b *builder) forLoop(s *syntax.Stmt) {
	if s.Children[0].Kind == syntax.Sequence {
		b.loop(s)
		return
	}
	b.Kind, b.Scoped = ir.Sequence, true
	b.openScope()
	start, loop := b.part(s.Children[0]), b.piece(ir.Loop, syntax.Span{End: s.Width})
	loop.loop(s)
	b.Parts = []ir.Part{start, {Offset: 0, Region: loop.Finish()}}
	b.closeScope()
}

func (b *builder) try(s *syntax.Stmt) {
	b.Kind = ir.Try
	for _, child := range s.Children {
		b.Parts = append(b.Parts, b.body(child))
	}
	for _, head := range s.Heads {
		b.Catches = append(b.Catches, head.Exception.Text)
	}
}
