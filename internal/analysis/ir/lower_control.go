package ir

import "github.com/pals-lsp/pals/syntax"

// statement lowers s into the builder's region.
func (b *builder) statement(s *syntax.Stmt) {
	switch s.Kind {
	case syntax.Sequence:
		b.sequence(s)
	case syntax.Block:
		b.scoped = true
		b.openScope()
		b.sequence(s)
		b.closeScope()
	case syntax.Annotation:
		b.Kind, b.Claim = Annotation, b.claim(s.Value)
	case syntax.Declare:
		b.declaration(s)
	case syntax.IfFi:
		b.Kind = Choice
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
	b.Kind, b.Parts = Sequence, make([]Part, len(s.Children))
	for i, child := range s.Children {
		b.Parts[i] = b.part(child)
	}
}

func (b *builder) test(condition *Expr, form Form) *Action {
	return &Action{Kind: Test, Form: form, Value: condition, Place: Place{b.Region, condition.Span}}
}

// guardedCommands lowers b1 -> C1 [] … [] bn -> Cn, and returns the guards as written.
func (b *builder) guardedCommands(s *syntax.Stmt) []*Expr {
	guards := make([]*Expr, len(s.Heads))
	for i, head := range s.Heads {
		guards[i] = b.condition(head.Condition)
		b.Branches = append(b.Branches, Branch{Guard: b.test(guards[i], Plain), Body: b.body(s.Children[i])})
	}
	if b.deterministic { // b3 becomes b3 & !(b1 | b2)
		earlier := join(syntax.Or, guards...)
		for i, guard := range guards[1:] {
			only := join(syntax.And, guard, not(earlier.Prefix(i)))
			only.Span = guard.Span
			b.Branches[i+1].Guard.Value = only
		}
	}
	return guards
}

// join returns the chain of the operands under one boolean operator.
func join(op syntax.Op, operands ...*Expr) *Expr {
	if len(operands) == 1 {
		return operands[0]
	}
	chain := &Expr{Kind: Logic, Span: operands[0].Span.To(operands[len(operands)-1].Span), X: operands[0]}
	for _, operand := range operands[1:] {
		chain.Rest = append(chain.Rest, Term{Op: op, X: operand})
	}
	return chain
}

// done is the function of appendix A: the test that none of the guards holds.
func (b *builder) done(guards ...*Expr) *Action {
	if b.deterministic {
		return b.test(not(join(syntax.Or, guards...)), Negation)
	}
	negations := make([]*Expr, len(guards))
	for i, guard := range guards {
		negations[i] = not(guard)
	}
	return b.test(join(syntax.And, negations...), Negation)
}

// conditional lowers if (b1) S1 else if (b2) S2 … else S.
func (b *builder) conditional(s *syntax.Stmt) {
	b.Kind = Choice
	for i, head := range s.Heads {
		condition := b.condition(head.Condition)
		b.Branches = append(b.Branches, Branch{Guard: b.test(condition, Plain), Body: b.body(s.Children[i]), Otherwise: b.done(condition)})
	}
	last := &b.Branches[len(s.Heads)-1]
	otherwise := Branch{Guard: last.Otherwise}
	last.Otherwise = nil
	if len(s.Children) > len(s.Heads) {
		otherwise.Body = b.body(s.Children[len(s.Heads)])
	}
	b.Branches = append(b.Branches, otherwise)
}

func (b *builder) loop(s *syntax.Stmt) {
	defer func(was bool) { b.inLoop = was }(b.inLoop)
	b.Kind, b.inLoop = Loop, true
	switch s.Kind {
	case syntax.DoWhile:
		b.Before = b.body(s.Children[0])
		b.guardLoop(b.condition(s.Heads[0].Condition))
	case syntax.For:
		condition := &Expr{Kind: True, Span: syntax.Span{End: len("for")}}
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
}

func (b *builder) guardLoop(condition *Expr) {
	b.Branches, b.Exit = []Branch{{Guard: b.test(condition, Plain)}}, b.done(condition)
}

// forLoop lowers for (S1 b; S2) S0 to S1 and then a loop.
func (b *builder) forLoop(s *syntax.Stmt) {
	if s.Children[0].Kind == syntax.Sequence {
		b.loop(s)
		return
	}
	b.Kind, b.scoped = Sequence, true
	b.openScope()
	start, loop := b.part(s.Children[0]), b.piece(Loop, syntax.Span{End: s.Width})
	loop.loop(s)
	b.Parts = []Part{start, {0, loop.finish()}}
	b.closeScope()
}

func (b *builder) try(s *syntax.Stmt) {
	b.Kind = Try
	for _, child := range s.Children {
		b.Parts = append(b.Parts, b.body(child))
	}
	for _, head := range s.Heads {
		b.Catches = append(b.Catches, head.Exception.Text)
	}
}
