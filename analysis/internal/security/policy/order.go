package policy

import (
	"fmt"
	"math/big"
)

// An order is a domain of named levels, given by the edges of a Hasse diagram
// or of any other graph: ⊑ is their reflexive and transitive closure.
type order struct {
	names
	edges [][2]int // the lower level, then the higher

	// These are filled in by close.
	elements     []*element // each one's set holds the levels below it
	above        []*big.Int
	byLowerBound map[string]*element // by the set of the levels below
	byUpperBound map[string]*element // by the set of the levels above
}

// close computes ⊑ from the edges, by Warshall's algorithm.
func (o *order) close() {
	below, above := o.reachable(1, 0), o.reachable(0, 1)
	o.above = above
	o.elements = make([]*element, len(o.list))
	o.byLowerBound, o.byUpperBound = map[string]*element{}, map[string]*element{}
	for i := len(o.list) - 1; i >= 0; i-- { // the first of equivalent levels stands for them all
		o.elements[i] = &element{name: o.list[i], set: below[i]}
		o.byLowerBound[string(below[i].Bytes())] = o.elements[i]
		o.byUpperBound[string(above[i].Bytes())] = o.elements[i]
	}
}

// reachable gives the levels that each level reaches when every edge is followed from one given end to the other.
func (o *order) reachable(from, to int) []*big.Int {
	sets := make([]*big.Int, len(o.list))
	for i := range sets {
		sets[i] = new(big.Int).SetBit(new(big.Int), i, 1)
	}
	for _, edge := range o.edges {
		sets[edge[from]].SetBit(sets[edge[from]], edge[to], 1)
	}
	for via := range sets {
		for _, set := range sets {
			if set.Bit(via) == 1 {
				set.Or(set, sets[via])
			}
		}
	}
	return sets
}

// join finds the level whose upper bounds are exactly the common ones of a and b.
func (o *order) join(a, b *element) *element {
	common := new(big.Int).And(o.above[o.index[a.name]], o.above[o.index[b.name]])
	return o.byUpperBound[string(common.Bytes())]
}

func (o *order) meet(a, b *element) *element {
	return o.byLowerBound[string(new(big.Int).And(a.set, b.set).Bytes())]
}

func (o *order) bottom() *element { return o.byUpperBound[string(ones(len(o.list)).Bytes())] }
func (o *order) top() *element    { return o.byLowerBound[string(ones(len(o.list)).Bytes())] }

func (o *order) checkLattice() error {
	for i, a := range o.elements {
		for _, b := range o.elements[i+1:] {
			if o.join(a, b) == nil {
				return fmt.Errorf("the levels `%s` and `%s` have no join", a.name, b.name)
			}
			if o.meet(a, b) == nil {
				return fmt.Errorf("the levels `%s` and `%s` have no meet", a.name, b.name)
			}
		}
	}
	return nil
}

// read reads
//
//	element ::= name
func (o *order) read(p *parser) *element {
	return o.elements[p.member(&o.names, "level")]
}

// ones is the set {0, …, n-1}.
func ones(n int) *big.Int {
	one := big.NewInt(1)
	set := new(big.Int).Lsh(one, uint(n))
	return set.Sub(set, one)
}
