package ir

import (
	"cmp"
	"slices"

	"github.com/pals-lsp/pals/syntax"
)

// A Renaming gives each variable, array and channel another of its kind, or itself.
// A length follows its array. A nil Renaming changes nothing.
type Renaming func(Var) Var

// WithSuffix returns a Var like v under a longer name, as for the second copy of a program.
func (v Var) WithSuffix(suffix string) Var {
	if v.Kind() == ArrayLength {
		return v.Array().WithSuffix(suffix).Length()
	}
	data := v.handle.Value()
	return Declared(data.name+suffix, data.written+suffix, data.kind, data.size)
}

func (rename Renaming) apply(v Var) Var {
	switch {
	case rename == nil || v.IsZero():
		return v
	case v.Kind() == ArrayLength:
		return rename(v.Array()).Length()
	}
	return rename(v)
}

func (rename Renaming) applyAll(vars []Var) (renamed []Var) {
	for _, v := range vars {
		renamed = append(renamed, rename.apply(v))
	}
	return renamed
}

// Copy returns the expression with other names and new checks, for a constructor to take.
func (e *Expr) Copy(rename Renaming) *Expr { return newCopier(rename).expr(e) }

// Copy returns the action with other names and new checks, for a constructor to take.
func (a *Action) Copy(rename Renaming) *Action { return newCopier(rename).action(a) }

// Copy returns a region that shares nothing with r, and has other names. Its parts stand where r's do.
func (r *Region) Copy(rename Renaming) *Region {
	c := newCopier(rename)
	c.region(r, func(part Part) Part { return Part{part.Offset, part.Copy(rename)} })
	c.owner.Width = r.Width
	return c.owner.Finish()
}

// Copy returns what the settings say of runs, with other names: all but Ignores and Policy.
func (s Settings) Copy(rename Renaming) Settings {
	copied := Settings{Observe: rename.applyAll(s.Observe), Bounds: s.Bounds, Deterministic: s.Deterministic, Inspectify: s.Inspectify}
	for _, memory := range s.Init {
		memory = slices.Clone(memory)
		for i := range memory {
			memory[i].Var = rename.apply(memory[i].Var)
		}
		copied.Init = append(copied.Init, memory)
	}
	for _, length := range s.Lengths {
		copied.Lengths = append(copied.Lengths, GivenLength{rename.apply(length.Array), length.Value.Copy(rename)})
	}
	return copied
}

// SetPrecondition gives a program that is still being made a copy of a condition as its precondition.
func (p *Program) SetPrecondition(condition *Expr) {
	c := newCopier(nil)
	c.owner = &Region{} // the root is finished, and may not change
	p.Precondition = c.claim(&Claim{Condition: condition})
	p.Precondition.Owner = p.Root
}

// A copier copies what one region owns into a new one. What was shared stays
// shared: a guard and its negation have the same checks.
type copier struct {
	rename  Renaming
	owner   *Region
	width   int // the end of the last span
	inClaim bool
	exprs   map[*Expr]*Expr
	checks  map[*Check]*Check
}

func newCopier(rename Renaming) *copier {
	return &copier{rename: rename, owner: &Region{}, width: 1, exprs: map[*Expr]*Expr{}, checks: map[*Check]*Check{}}
}

// region fills in the owner after from, with what place makes of each part.
func (c *copier) region(from *Region, place func(Part) Part) {
	r := c.owner
	r.Kind, r.Catches, r.Unclosed = from.Kind, from.Catches, from.Unclosed
	r.Breaks, r.Continues = r.Kind == Break, r.Kind == Continue
	if r.Kind == Throw {
		r.Throws = slices.Clone(from.Throws)
	}
	for _, branch := range from.Branches {
		r.Branches = append(r.Branches, Branch{Guard: c.action(branch.Guard), Otherwise: c.action(branch.Otherwise)})
	}
	r.Action, r.Exit, r.Claim = c.action(from.Action), c.action(from.Exit), c.claim(from.Claim)
	for _, lemma := range from.Lemmas {
		r.Lemmas = append(r.Lemmas, c.claim(lemma))
	}
	optional := func(part Part) Part {
		if part.Region == nil {
			return part
		}
		return place(part)
	}
	r.Before, r.After = optional(from.Before), optional(from.After)
	for _, part := range from.Parts {
		r.Parts = append(r.Parts, place(part))
	}
	for i, branch := range from.Branches {
		r.Branches[i].Body = optional(branch.Body)
	}
}

func (c *copier) place(span syntax.Span) Place {
	c.width = max(c.width, span.End)
	return Place{c.owner, span}
}

func (c *copier) action(a *Action) *Action {
	if a == nil {
		return nil
	}
	copied := &Action{
		Kind: a.Kind, Form: a.Form, Place: c.place(a.Span), Label: a.Label, Source: cmp.Or(a.Source, a),
		Var: c.rename.apply(a.Var), Channel: c.rename.apply(a.Channel), Vars: c.rename.applyAll(a.Vars),
		Check: c.check(a.Check), Index: c.expr(a.Index), Value: c.expr(a.Value),
	}
	for _, value := range a.Values {
		copied.Values = append(copied.Values, c.expr(value))
	}
	if c.rename != nil && (!a.Var.IsZero() || a.Kind == AssignAll) { // its label spells the old names
		copied.Label = ""
	}
	c.owner.HasGap = c.owner.HasGap || a.Kind == Havoc
	return copied
}

func (c *copier) claim(claim *Claim) *Claim {
	if claim == nil {
		return nil
	}
	// It shares no check with an action, for its own get no verdict.
	inside := newCopier(c.rename)
	inside.owner, inside.inClaim = c.owner, true
	return &Claim{inside.expr(claim.Condition), c.place(claim.Span)}
}

func (c *copier) check(check *Check) *Check {
	if check == nil || c.checks[check] != nil {
		return c.checks[check]
	}
	copied := &Check{Kind: check.Kind, Array: c.rename.apply(check.Array), InClaim: c.inClaim, Place: c.place(check.Span), Source: cmp.Or(check.Source, check)}
	c.checks[check] = copied
	if !c.inClaim {
		c.owner.Checks = append(c.owner.Checks, copied)
	}
	copied.Operand = c.expr(check.Operand)
	return copied
}

func (c *copier) expr(e *Expr) *Expr {
	if e == nil || c.exprs[e] != nil {
		return c.exprs[e]
	}
	copied := &Expr{Kind: e.Kind, Op: e.Op, Span: e.Span, Var: c.rename.apply(e.Var), Value: e.Value, Text: e.Text, X: c.expr(e.X)}
	c.exprs[e] = copied
	copied.Check, copied.Y = c.check(e.Check), c.expr(e.Y)
	for _, term := range e.Rest {
		copied.Rest = append(copied.Rest, Term{Op: term.Op, Check: c.check(term.Check), X: c.expr(term.X)})
	}
	c.owner.HasGap = c.owner.HasGap || e.Kind == Unknown
	return copied
}
