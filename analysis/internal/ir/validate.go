package ir

import (
	"errors"
	"fmt"
	"slices"
)

// Validate returns the first breach that it finds of what this package's
// comments promise, or nil. The analyses rely on all of it, and check none.
func (p *Program) Validate() (err error) {
	v := &validator{program: p, seen: map[any]bool{}}
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case breach:
			err = errors.New(string(fault))
		default:
			panic(fault)
		}
	}()
	v.require(!p.Root.Breaks && !p.Root.Continues, "a jump is outside every loop")
	v.region(p.Root)
	if p.Precondition != nil {
		v.owner = nil
		v.claim(p.Precondition)
	}
	v.names()
	v.settings()
	v.graph(p.Graph())
	return nil
}

// breach unwinds the validator, since what follows one may not even be safe to look at.
type breach string

type validator struct {
	program *Program
	seen    map[any]bool // regions and actions

	owner   *Region
	checks  map[*Check]bool // that the owner's actions have
	inClaim bool
}

func (v *validator) require(holds bool, format string, args ...any) {
	if !holds {
		panic(breach(fmt.Sprintf(format, args...)))
	}
}

func (v *validator) once(object any, what string) {
	v.require(!v.seen[object], "%s stands in two places", what)
	v.seen[object] = true
}

func (v *validator) region(r *Region) {
	v.once(r, "a region")
	v.shape(r)
	v.owner, v.checks = r, map[*Check]bool{}
	for action := range r.Actions() {
		v.action(action)
		v.require(action == r.Action || action.Kind == Test, "the guard %v is no test", action)
	}
	v.require(len(r.Checks) == len(v.checks), "a region lists %d checks, and has %d", len(r.Checks), len(v.checks))
	for _, check := range r.Checks {
		v.require(v.checks[check], "a region lists the check of %v, and does not have it", check.Operand)
	}
	for claim := range r.Claims() {
		v.require(claim.Owner == r, "a claim belongs to another region")
		v.claim(claim)
	}
	for part := range r.Children() {
		v.require(part.Kind != Annotation || r.Kind == Sequence, "an annotation is outside a sequence")
		v.require(part.Offset >= 0 && part.Offset+part.Width <= r.Width, "a part is outside its region")
		v.region(part.Region)
	}
	v.summary(r)
}

// shape requires just the fields that the region's kind has.
func (v *validator) shape(r *Region) {
	v.require(r.Kind <= Try, "a region has the unknown kind %d", r.Kind)
	has := func(field string, is bool, kinds ...RegionKind) {
		v.require(is == slices.Contains(kinds, r.Kind), "a region of kind %d: %s is wrong", r.Kind, field)
	}
	has("Action", r.Action != nil, Step, Break, Continue, Throw)
	has("Branches", len(r.Branches) > 0, Choice, Loop)
	has("Exit", r.Exit != nil, Loop)
	has("Claim", r.Claim != nil || r.Kind == Loop, Annotation, Loop)
	has("Before, After or Lemmas", r.Before.Region != nil || r.After.Region != nil || r.Lemmas != nil || r.Kind == Loop, Loop)
	has("Parts", len(r.Parts) > 0 || r == v.program.Root && r.Kind == Sequence, Sequence, Try)
	has("Catches", len(r.Parts) == len(r.Catches)+1 && r.Kind == Try || len(r.Catches) > 0 && r.Kind != Try, Try)
	v.require(r.Kind != Throw || len(r.Throws) == 1, "a throw has %d exceptions", len(r.Throws))
	v.require(r.Kind != Sequence || r.Edges > 0 || r == v.program.Root, "a sequence has no edge")
	v.require(r.Action == nil || r.Kind == Step || r.Action.Kind == Skip, "a jump does more than skip")
	for _, branch := range r.Branches {
		v.require(branch.Guard != nil, "a branch has no guard")
	}
}

// summary requires that the region says what Finish would.
func (v *validator) summary(r *Region) {
	again := &Region{
		Kind: r.Kind, Action: r.Action, Parts: r.Parts, Branches: r.Branches, Exit: r.Exit, Before: r.Before, After: r.After,
		Catches: r.Catches, Breaks: r.Kind == Break, Continues: r.Kind == Continue,
	}
	if r.Kind == Throw {
		again.Throws = slices.Clone(r.Throws)
	}
	again.Finish()
	v.require(r.Edges == again.Edges, "a region counts %d edges, and has %d", r.Edges, again.Edges)
	v.require(r.Breaks == again.Breaks && r.Continues == again.Continues && slices.Equal(r.Throws, again.Throws), "a region is wrong about its jumps")
	v.require(r.HasLoop == again.HasLoop && (r.HasGap || !again.HasGap), "a region is wrong about its loops or gaps")
}

func (v *validator) names() {
	vars := v.program.Vars()
	for i := 1; i < len(vars); i++ {
		v.require(vars[i].String() != vars[i-1].String() || vars[i].Kind() != vars[i-1].Kind(), "two variables print as %v", vars[i])
	}
}

func (v *validator) settings() {
	s := v.program.Settings
	v.require(len(s.Init) > 0, "there is no initial memory")
	for _, memory := range s.Init {
		restricted := map[Var]bool{}
		for _, r := range memory {
			v.require(!restricted[r.Var] && len(r.Values) > 0, "%v is restricted twice, or to nothing", r.Var)
			restricted[r.Var] = true
		}
	}
	v.owner = nil
	mentioned := map[Var]bool{}
	for _, length := range s.Lengths {
		v.name(length.Array, Array)
		v.expr(length.Value, false)
		length.Value.Uses(func(x Var) { mentioned[x] = true })
		v.require(!mentioned[length.Array], "the length of %v is given too late, or twice", length.Array)
		mentioned[length.Array] = true
	}
}

func (v *validator) graph(g *Graph) {
	edges := v.program.Root.Edges
	v.require(len(g.Edges) == edges, "the graph has %d edges, and the root counts %d", len(g.Edges), edges)
	for _, edge := range g.Edges {
		v.require(v.seen[edge.Action] && g.EdgeOf(edge.Action) == edge, "%v is in no region, or on two edges", edge.Action)
	}
	for q := range Node(g.Nodes()) {
		v.require(v.program.IsFlat() || len(g.Out(q)) == 0 == (q == g.Final()), "%s has %d edges out", g.Name(q), len(g.Out(q)))
	}
}
