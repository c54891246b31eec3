package security

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/security/policy"
)

// A Derivation is the inference tree for L, ℒ ⊢ C : [ℓ1, ℓ2] (section 7.5).
type Derivation struct {
	// Judgements lists the tree, each conclusion before its premises.
	Judgements []Judgement
	// Obstacle, if not nil, says why the policy cannot be used.
	Obstacle error
	// Levels is nil if there is an obstacle or no policy. The tree is symbolic then:
	// it has no Lower or Upper, and no condition Fails.
	Levels *Association
}

// A Judgement types a command, or one branch b → C.
type Judgement struct {
	Depth  int
	Region *ir.Region // nil for a branch
	Guard  *ir.Action // of a branch
	// Lower and Upper are ℓ1 and ℓ2: the meet and the join of the levels of Modified.
	Lower, Upper policy.Level
	Modified     []ir.Var
	Conditions   []Condition
}

// A Condition says that the join of the levels of From is below the meet of the levels of To.
type Condition struct {
	From, To []Container
	Kind     Kind // of the flows that it takes care of
	Fails    bool
}

// Typable reports whether the program has a type: whether every condition holds.
func (d *Derivation) Typable() bool {
	return d.Obstacle == nil && !slices.ContainsFunc(d.Judgements, func(j Judgement) bool {
		return slices.ContainsFunc(j.Conditions, func(c Condition) bool { return c.Fails })
	})
}

// Derive types the program, and goes on past a condition that fails. The only error is the context's.
func (a *Analysis) Derive(ctx context.Context) (*Derivation, error) {
	t := typer{Derivation: &Derivation{Obstacle: a.obstacle()}, domain: a.Policy.Domain, levels: map[Container]policy.Level{}}
	if t.Obstacle == nil && policy.IsStated(a.program) {
		var err error
		if t.Levels, err = a.Infer(ctx); err != nil {
			return nil, err
		}
		t.bottom, _ = t.domain.Bottom()
		t.top, _ = t.domain.Top()
	}
	t.command(a.root, 0, nil)
	return t.Derivation, nil
}

func (a *Analysis) obstacle() error {
	if len(a.Policy.Problems) > 0 {
		return errors.New("the policy has errors")
	}
	if err := a.Policy.Domain.CheckLattice(); err != nil && policy.IsStated(a.program) {
		return fmt.Errorf("section 7.5 needs a complete lattice, but %w", err)
	}
	return nil
}

type typer struct {
	*Derivation
	domain      *policy.Domain
	bottom, top policy.Level
	levels      map[Container]policy.Level
}

// command derives the judgement for a command under the given controls.
func (t *typer) command(c *command, depth int, controls []*control) Judgement {
	if c.form == sequence && len(c.parts) == 1 { // a block around one statement
		return t.command(c.parts[0].command, depth, controls)
	}
	j := Judgement{Depth: depth, Region: c.region, Modified: c.modified(), Lower: t.top, Upper: t.bottom}
	if c.region == nil { // an absent body, or handlers: there is no text to show
		t.premises(&j, c, depth)
		return j
	}
	at := t.reserve()
	t.axiom(&j, c)
	t.premises(&j, c, depth+1)
	t.require(&j, c, slices.Concat(controls, c.controls))
	t.Judgements[at] = j
	return j
}

// premises types the parts of a command, which gets [⨅ ℓ1, ⨆ ℓ2] of theirs.
func (t *typer) premises(j *Judgement, c *command, depth int) {
	places, lowers := make([]int, len(c.parts)), make([]policy.Level, len(c.parts))
	for i, p := range c.parts {
		derive := t.command
		if len(p.controls) > 0 && p.controls[0].guard != nil {
			derive = t.branch
		}
		places[i] = len(t.Judgements)
		premise := derive(p.command, depth, p.controls)
		t.include(j, premise.Lower, premise.Upper)
		lowers[i] = premise.Lower
	}

	// A jump, or a guard with an else, must also be below all the parts after it.
	first := slices.IndexFunc(c.parts, func(p part) bool { return p.onward != nil })
	var later orderedSet[Container]
	rest := Judgement{Lower: t.top, Upper: t.bottom}
	for i := len(c.parts) - 1; i >= first && first >= 0; i-- {
		if from := sources(c.parts[i].onward, Implicit); from != nil {
			t.condition(&t.Judgements[places[i]], Condition{From: from, To: later.list, Kind: Implicit}, rest.Lower)
		}
		later.add(c.parts[i].governed()...)
		t.include(&rest, lowers[i], t.bottom)
	}
}

// branch derives the judgement for b → C, where b is the first of the controls.
func (t *typer) branch(body *command, depth int, controls []*control) Judgement {
	at := t.reserve()
	premise := t.command(body, depth+1, nil)
	j := Judgement{Depth: depth, Guard: controls[0].guard, Modified: premise.Modified, Lower: premise.Lower, Upper: premise.Upper}
	t.require(&j, body, controls)
	t.Judgements[at] = j
	return j
}

// reserve keeps a place for a conclusion before its premises.
func (t *typer) reserve() int {
	t.Judgements = append(t.Judgements, Judgement{})
	return len(t.Judgements) - 1
}

// axiom types a statement: skip has [⊤, ⊥], and an assignment has [ℓ, ℓ] if what it reads is below ℓ.
func (t *typer) axiom(j *Judgement, c *command) {
	for _, set := range c.flows {
		if set.Cause != Control || set.To.Jump != nil {
			continue
		}
		to := set.To
		level := t.level(to)
		t.include(j, level, level)
		for _, kind := range [...]Kind{Implicit, Explicit} {
			var from []Container
			for _, flow := range c.flows {
				if flow.To == to && flow.Kind == kind && flow.Cause != Control {
					from = append(from, flow.From)
				}
			}
			t.condition(j, Condition{From: from, To: []Container{to}, Kind: kind}, level)
		}
	}
}

// require adds the conditions for controls over a command: ℓ0 ⊑ ℓ1 for its own
// guard, the same for the guards that may hold with it, and then ℓ2 ⊑ ℓ1.
func (t *typer) require(j *Judgement, c *command, controls []*control) {
	for _, kind := range [...]Kind{Implicit, Bypassing, Correlation} {
		if from := sources(controls, kind); from != nil {
			// The jumps among To play no part in ℓ1: their levels were inferred to fit.
			t.condition(j, Condition{From: from, To: c.governed(), Kind: kind}, j.Lower)
		}
	}
}

// sources lists what flows unsanitised into the controls of one kind.
func sources(controls []*control, kind Kind) []Container {
	var from orderedSet[Container]
	for _, control := range controls {
		if control.kind != kind {
			continue
		}
		for _, flow := range control.flows {
			if flow.Kind != Sanitised {
				from.add(flow.From)
			}
		}
	}
	return from.list
}

// condition adds a condition that is not empty. Bound is the meet of the levels of its To.
func (t *typer) condition(j *Judgement, c Condition, bound policy.Level) {
	if len(c.From) > 0 && len(c.To) > 0 {
		c.Fails = t.Levels != nil && slices.ContainsFunc(c.From, func(from Container) bool { return !t.level(from).Leq(bound) })
		j.Conditions = append(j.Conditions, c)
	}
}

// include widens a judgement's [ℓ1, ℓ2] to [ℓ1 ⊓ lower, ℓ2 ⊔ upper].
func (t *typer) include(j *Judgement, lower, upper policy.Level) {
	if t.Levels != nil {
		j.Lower, _ = t.domain.Meet(j.Lower, lower)
		j.Upper, _ = t.domain.Join(j.Upper, upper)
	}
}

func (t *typer) level(c Container) policy.Level {
	level, known := t.levels[c]
	if !known && t.Levels != nil {
		level, _ = t.Levels.Level(c)
		t.levels[c] = level
	}
	return level
}
