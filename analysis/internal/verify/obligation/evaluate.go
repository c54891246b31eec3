package obligation

import (
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/syntax"
)

// Domain is an abstraction of sets of memories S. The states that it returns
// need only hold the memories in which evaluation is defined.
type Domain[S any] interface {
	Bottom() S
	Join(a, b S) S
	IsBottom(s S) bool
	// IsEmpty is IsBottom with more effort.
	IsEmpty(s S) bool
	// Compare splits s by a comparison, or by a condition with an unknown value.
	Compare(e *ir.Expr, s S, want Status, watch Watcher[S]) (yes, no S)
	// Act is the effect of an action other than a test.
	Act(a *ir.Action, s S, watch Watcher[S]) S
}

// A Watcher is told of each check that is evaluated, and in what state. It may be nil.
type Watcher[S any] func(Finding, S)

// Transfer is the effect of an action on a state that is not ⊥.
func Transfer[S any](d Domain[S], a *ir.Action, s S, watch Watcher[S]) S {
	if a.Kind != ir.Test {
		return d.Act(a, s, watch)
	}
	if a.Check == nil || watch == nil {
		yes, _ := Split(d, a.Value, s, Holds, watch)
		return yes
	}
	yes, no := Split(d, a.Value, s, Open, watch)
	found := Unreached(OfCheck(a.Check))
	found.Status = StatusOf(!d.IsEmpty(yes), !d.IsEmpty(no))
	watch(found, s)
	return yes
}

// Split returns the parts of s where a condition is true and false. With want
// Holds only the first is meaningful, and with Fails only the second.
func Split[S any](d Domain[S], e *ir.Expr, s S, want Status, watch Watcher[S]) (yes, no S) {
	switch {
	case d.IsBottom(s):
		return s, s
	case e.Kind == ir.True:
		return s, d.Bottom()
	case e.Kind == ir.False:
		return d.Bottom(), s
	case e.Kind == ir.Sanitise:
		return Split(d, e.X, s, want, watch)
	case e.Kind == ir.Not:
		return splitAs(d, e.X, false, s, want, watch)
	case e.Kind != ir.Logic:
		return d.Compare(e, s, want, watch)
	case e.Rest[0].Op.Precedence() == syntax.Conjunction:
		return chain(d, e, true, s, want, watch)
	}
	no, yes = chain(d, e, false, s, want.swapped(), watch)
	return yes, no
}

// splitAs returns the parts of s where e has the given value, and the other.
func splitAs[S any](d Domain[S], e *ir.Expr, value bool, s S, want Status, watch Watcher[S]) (same, other S) {
	if value {
		return Split(d, e, s, want, watch)
	}
	other, same = Split(d, e, s, want.swapped(), watch)
	return same, other
}

// chain returns the parts of s where all the operands of e have the given value, and where one has not.
func chain[S any](d Domain[S], e *ir.Expr, value bool, s S, want Status, watch Watcher[S]) (all, notAll S) {
	if watch != nil {
		want = Open
	}
	all, notAll = splitAs(d, e.X, value, s, want|Holds, watch)
	for i, term := range e.Rest {
		termWatch, termWant := watch, want
		if i < len(e.Rest)-1 {
			termWant |= Holds
		}
		if watch != nil && isStrict(term.Op) {
			// & and | evaluate their right side even when the left has decided.
			Split(d, term.X, d.Join(all, notAll), Unreachable, watch)
			termWatch = nil
		}
		var stopped S
		all, stopped = splitAs(d, term.X, value, all, termWant, termWatch)
		if termWant&Fails != 0 {
			notAll = d.Join(notAll, stopped)
		}
	}
	return all, notAll
}

func isStrict(op syntax.Op) bool { return op == syntax.And || op == syntax.Or }

func (s Status) swapped() Status { return StatusOf(s&Fails != 0, s&Holds != 0) }
