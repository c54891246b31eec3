package ir

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/syntax"
)

// Role says what an occurrence of a name does.
type Role uint8

// The roles of a name.
const (
	Reads Role = iota
	Writes
	Declares
	Binds    // a quantifier's variable, where it is bound and where it is used
	Mentions // in a gap or a directive
)

// Occurrence is a name in the text, from the start of its region.
type Occurrence struct {
	Span syntax.Span
	Var  Var
	Role Role
}

// Reference is an occurrence of a name in the file. R.f has two: R and f.
type Reference struct {
	Span syntax.Span
	Var  Var
	Role Role
	// Declaration is the name in the declaration that binds it, and empty if none
	// does. Sibling blocks may declare the same Var; this tells them apart.
	Declaration syntax.Span
}

// References returns every occurrence of a name, in source order. Of the
// directives, those of `init`, `observe` and `invariant` are included.
func (p *Program) References() []Reference {
	return p.all.get(func() []Reference {
		all := slices.Clone(p.InDirectives)
		// A lemma stands before its loop, yet sees what a `for` declares: its names are bound as at the loop's end.
		boundAt := map[int]int{}
		p.Root.Walk(0, func(r *Region, start int) bool {
			for _, m := range r.Names {
				all = append(all, Reference{Span: m.Span.Shift(start), Var: m.Var, Role: m.Role})
				if m.Span.Start < 0 {
					boundAt[start+m.Span.Start] = start + r.Width
				}
			}
			return true
		})
		inSourceOrder := func(a, b Reference) int { return cmp.Compare(a.Span.Start, b.Span.Start) }
		slices.SortStableFunc(all, inSourceOrder)
		all = slices.CompactFunc(all, func(a, b Reference) bool { return a.Span == b.Span }) // a misused name is met twice
		if len(boundAt) > 0 {
			place := func(ref Reference) int { return cmp.Or(boundAt[ref.Span.Start], ref.Span.Start) }
			slices.SortStableFunc(all, func(a, b Reference) int { return cmp.Compare(place(a), place(b)) })
			defer slices.SortFunc(all, inSourceOrder)
		}
		bind(all)
		return all
	})
}

// bind sets the Declaration of each reference. Two scopes that declare one Var never
// nest, so the latest declaration binds. A directive above all of them means the first.
func bind(all []Reference) {
	declared := map[Var]syntax.Span{}
	for _, ref := range slices.Backward(all) {
		if ref.Role == Declares {
			declared[ref.Var] = ref.Span
		}
	}
	for i, ref := range all {
		if ref.Role == Declares {
			declared[ref.Var] = ref.Span
		}
		all[i].Declaration = declared[ref.Var]
	}
}

// Unmentioned returns the declared variables, arrays and records that neither a
// statement nor a directive mentions, in source order.
func (p *Program) Unmentioned() []Reference {
	var unmentioned []Reference
	waiting := map[Var]syntax.Span{} // the last declaration of each name, while nothing has mentioned it
	var sought Watch                 // for those
	giveUp := func(v Var) { unmentioned = append(unmentioned, Reference{waiting[v], v, Declares, waiting[v]}) }
	mentioned := func(v Var) {
		if v.digest()&sought.digest == 0 {
			return
		}
		if _, ok := waiting[v]; ok {
			delete(waiting, v)
			sought.Remove(v)
		}
	}
	p.Root.Walk(0, func(r *Region, start int) bool {
		if sought.MaySkip(r) {
			return false
		}
		for _, m := range r.Names {
			if m.Role != Declares {
				mentioned(m.Var)
			} else if !strings.Contains(m.Var.Written(), ".") {
				if _, again := waiting[m.Var]; again {
					giveUp(m.Var)
				} else {
					sought.Add(m.Var)
				}
				waiting[m.Var] = m.Span.Shift(start)
			}
		}
		return true
	})
	for _, ref := range p.InDirectives {
		mentioned(ref.Var)
	}
	for v := range waiting {
		giveUp(v)
	}
	slices.SortFunc(unmentioned, func(a, b Reference) int { return a.Span.Start - b.Span.Start })
	return unmentioned
}
