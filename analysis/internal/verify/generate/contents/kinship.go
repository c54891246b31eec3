package contents

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
)

// kinship says which variables have to do with each other (Guo et al., "Dynamic inference of abstract types").
type kinship struct {
	// relevant has the variables whose values flow into a goal or an index, or are compared with such a one.
	relevant map[*logic.Term]bool
	// draws has, for each variable, those that it is assigned from or compared with.
	draws map[*logic.Term][]*logic.Term
	// indexed has the arrays that each index is used with, and beside those with which each array shares one.
	indexed, beside map[*logic.Term][]*logic.Term
	isIndex         map[*logic.Term]bool
	// links has the arrays whose entries are followed, as in i := Next[i].
	links map[*logic.Term]bool
	// computed has the variables that get a sum or a product that reads or fills an entry. computes says that one of them is relevant.
	computed []*logic.Term
	computes bool
}

func newKinship() kinship {
	return kinship{
		relevant: map[*logic.Term]bool{}, isIndex: map[*logic.Term]bool{}, links: map[*logic.Term]bool{},
		draws: map[*logic.Term][]*logic.Term{}, indexed: map[*logic.Term][]*logic.Term{}, beside: map[*logic.Term][]*logic.Term{},
	}
}

// sources returns the variables that a term's value is made of, which those in an index are not.
func sources(term *logic.Term) (variables []*logic.Term) {
	term.Walk(func(t *logic.Term) bool {
		switch t.Kind {
		case logic.Variable:
			variables = append(variables, t)
		case logic.Select:
			variables = append(variables, sources(t.Args[0])...)
		case logic.Update:
			variables = append(variables, sources(t.Args[2])...)
		default:
			return true
		}
		return false
	})
	return variables
}

func (k *kinship) mark(t *logic.Term) {
	for _, v := range sources(t) {
		k.relevant[v] = true
	}
}

func (k *kinship) indexes(array, index *logic.Term) {
	const mostArrays = 32
	for _, v := range sources(index) {
		k.relevant[v], k.isIndex[v] = true, true
	}
	if sharing := k.indexed[index]; len(sharing) < mostArrays && !slices.Contains(sharing, array) {
		k.indexed[index] = append(sharing, array)
		for _, other := range k.indexed[index] {
			k.beside[array], k.beside[other] = include(k.beside[array], other), include(k.beside[other], array)
		}
	}
}

func (k *kinship) compares(difference *logic.Term) {
	variables := sources(difference)
	for _, v := range variables[:min(len(variables), mostTerms)] {
		k.draws[v] = append(k.draws[v], variables...)
	}
}

func (k *kinship) assigns(v, value *logic.Term) {
	k.draws[v] = append(k.draws[v], sources(value)...)
	if value.Kind == logic.Select && value.Args[1] == v {
		k.links[value.Args[0]] = true
	}
	made := value
	if value.Kind == logic.Update {
		made = value.Args[2]
	}
	if readsArray(value) && (made.Kind == logic.Sum || made.Kind == logic.Product) {
		k.computed = append(k.computed, v)
	}
}

// spread makes all relevant that a relevant variable draws on.
func (k *kinship) spread() {
	var pending []*logic.Term
	for v := range k.relevant { // The closure does not depend on the order.
		pending = append(pending, v)
	}
	for ; len(pending) > 0; pending = pending[1:] {
		for _, v := range k.draws[pending[0]] {
			if !k.relevant[v] {
				k.relevant[v], pending = true, append(pending, v)
			}
		}
	}
	k.computes = slices.ContainsFunc(k.computed, func(v *logic.Term) bool { return k.relevant[v] })
}

// meet reports whether one variable is assigned from another or compared with it.
func (k *kinship) meet(v, w *logic.Term) bool {
	return slices.Contains(k.draws[v], w) || slices.Contains(k.draws[w], v)
}

// parallel reports whether two arrays are somewhere used with the same index.
func (k *kinship) parallel(one, other *logic.Term) bool { return slices.Contains(k.beside[one], other) }
