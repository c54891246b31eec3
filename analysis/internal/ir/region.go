package ir

import (
	"cmp"
	"iter"
	"slices"
	"sync/atomic"

	"github.com/pals-lsp/pals/internal/memo"
	"github.com/pals-lsp/pals/syntax"
)

// RegionKind says how a Region's edges are joined, and so which of its fields are set.
type RegionKind uint8

// The shapes to which both languages lower.
const (
	// Step is one edge, labelled Action.
	Step RegionKind = iota
	// Break, Continue and Throw are one skip edge, labelled Action, that leaves
	// the enclosing regions. A Throw that no Try catches ends the program.
	Break
	Continue
	Throw
	// Sequence runs Parts in order. It has at least one edge, except that the
	// root of an empty file has none.
	Sequence
	// Annotation has no edge. It states Claim at its place in a Sequence.
	Annotation
	// Choice takes one of its Branches, and is stuck if no guard holds.
	Choice
	// Loop runs Before, if any (do … while). Then it either takes Exit and ends,
	// or takes one of its Branches, runs After, if any (the step of a for), and
	// starts again. A Continue ends the Before or the body that holds it.
	// Claim, if any, is the invariant of do[P].
	Loop
	// Try runs Parts[0]. A Throw of Catches[i] inside it leads to Parts[i+1].
	Try
)

// Region is the part of the program graph that one statement becomes: one way
// in, one way out, and perhaps jumps. It is immutable and does not know where it
// stands, so a statement that an edit leaves alone keeps the very same Region.
// Regions nest no deeper than a small multiple of the nesting limit.
type Region struct {
	Kind RegionKind

	// These hold for the region and all that it contains.
	Breaks    bool     // a break can leave it
	Continues bool     // a continue can leave it
	HasLoop   bool     //
	HasClaim  bool     // it has a Claim or Lemmas
	HasGap    bool     // it has a Havoc or an Unknown
	Unclosed  bool     // a `fi`, `od` or `}` is still to be typed, so more may come
	Throws    []string // the exceptions that can leave it, sorted; for a Throw, the one that it throws
	Edges     int      // how many edges it has
	Width     int      // how many bytes of text it covers

	Action        *Action
	Claim         *Claim
	Parts         []Part
	Branches      []Branch
	Exit          *Action
	Before, After Part
	Catches       []string
	// Lemmas are the `invariant` directives of a Loop, said to hold wherever it starts or starts again.
	// They stand before it, so their spans are negative. No Edge has them among its Claims.
	Lemmas []*Claim

	// Checks are those of the region's own actions, not of its parts, in source order.
	Checks []*Check

	// Memo keeps results that are pure functions of the region and a key.
	Memo memo.Table

	// These are the region's own too, and empty in one that was made without text.
	Names    []Occurrence
	Problems []syntax.Problem // breaches of the static rules
	Scoped   bool             // its declarations end with it

	mentions digest // of the names in it and its parts
	troubled bool   // it, or a part, has problems
	declares bool   // it, or a part, declares a name
	vars     atomic.Pointer[[]Var]
}

// Part is a region and its distance in bytes from the start of its parent.
// A Part with a nil Region is absent.
type Part struct {
	Offset int
	*Region
}

// Branch is a guard and the body that it leads to. With no body, the guard
// leads straight to where the body would end.
type Branch struct {
	Guard *Action
	Body  Part
	// Otherwise is the !b edge of an `else if`. It leads to a new node, from
	// which the later branches start; without it they start where this one does.
	Otherwise *Action
}

// Finish sums up what a new region holds, and returns it. Its parts are finished
// already, and from now on it does not change.
func (r *Region) Finish() *Region {
	for range r.Actions() {
		r.Edges++
	}
	r.HasLoop, r.HasClaim, r.troubled = r.Kind == Loop, r.Claim != nil || r.Lemmas != nil, len(r.Problems) > 0
	for _, m := range r.Names {
		r.declares, r.mentions = r.declares || m.Role == Declares, r.mentions|m.Var.digest()
	}
	if r.Action != nil {
		r.Action.Defines(func(v Var) { r.mentions |= v.digest() }) // a record's fields, which the text does not name
	}
	catches := r.Catches
	for part := range r.Children() {
		r.Edges += part.Edges
		r.Unclosed = r.Unclosed || part.Unclosed
		r.HasLoop, r.HasClaim, r.HasGap = r.HasLoop || part.HasLoop, r.HasClaim || part.HasClaim, r.HasGap || part.HasGap
		r.troubled, r.declares, r.mentions = r.troubled || part.troubled, r.declares || part.declares, r.mentions|part.mentions
		if r.Kind != Loop {
			r.Breaks, r.Continues = r.Breaks || part.Breaks, r.Continues || part.Continues
		}
		for _, exception := range part.Throws {
			if !slices.Contains(catches, exception) {
				r.Throws = append(r.Throws, exception)
			}
		}
		catches = nil // a handler's own throw goes further out
	}
	slices.Sort(r.Throws)
	r.Throws = slices.Compact(r.Throws)
	return r
}

// Children returns the regions directly inside r, in source order.
func (r *Region) Children() iter.Seq[Part] {
	return func(yield func(Part) bool) {
		visit := func(part Part) bool { return part.Region == nil || yield(part) }
		if !visit(r.Before) || !visit(r.After) {
			return
		}
		for _, part := range r.Parts {
			if !visit(part) {
				return
			}
		}
		for _, branch := range r.Branches {
			if !visit(branch.Body) {
				return
			}
		}
	}
}

// Actions returns the region's own actions, not those of its parts.
func (r *Region) Actions() iter.Seq[*Action] {
	return func(yield func(*Action) bool) {
		visit := func(a *Action) bool { return a == nil || yield(a) }
		for _, branch := range r.Branches {
			if !visit(branch.Guard) || !visit(branch.Otherwise) {
				return
			}
		}
		_ = visit(r.Action) && visit(r.Exit)
	}
}

// Claims returns the region's own Claim, if any, and its Lemmas.
func (r *Region) Claims() iter.Seq[*Claim] {
	return func(yield func(*Claim) bool) {
		if r.Claim == nil || yield(r.Claim) {
			slices.Values(r.Lemmas)(yield)
		}
	}
}

// Walk calls visit on the region and, while that returns true, on all that it
// holds, in source order. The region starts at offset start.
func (r *Region) Walk(start int, visit func(r *Region, start int) bool) {
	if visit(r, start) {
		for part := range r.Children() {
			part.Walk(start+part.Offset, visit)
		}
	}
}

// Vars returns all that the region reads or writes, claims included: variables,
// channels, and arrays with their lengths. The order is fixed but means nothing.
func (r *Region) Vars() []Var {
	if known := r.vars.Load(); known != nil {
		return *known
	}
	var vars []Var
	seen := map[Var]bool{}
	add := func(v Var) {
		if !v.IsZero() && !seen[v] {
			seen[v] = true
			vars = append(vars, v)
			if v.Kind() == Array {
				vars = append(vars, v.Length())
			}
		}
	}
	for _, m := range r.Names {
		if kind := m.Var.Kind(); kind != Record && m.Role != Binds {
			add(m.Var)
		}
	}
	for action := range r.Actions() {
		action.Uses(add)
	}
	for claim := range r.Claims() {
		claim.Condition.Uses(add)
	}
	if r.Action != nil {
		add(r.Action.Channel)
		r.Action.Defines(add) // a record's fields, which the text does not name
	}
	for part := range r.Children() {
		for _, v := range part.Vars() {
			if v.Kind() != ArrayLength { // it comes with its array
				add(v)
			}
		}
	}
	slices.SortFunc(vars, byKey)
	r.vars.Store(&vars)
	return vars
}

// Touches reports whether v is among the region's Vars.
func (r *Region) Touches(v Var) bool {
	_, found := slices.BinarySearchFunc(r.Vars(), v, byKey)
	return found
}

func byKey(v, w Var) int { return cmp.Compare(v.key(), w.key()) }
