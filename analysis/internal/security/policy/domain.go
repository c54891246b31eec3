// Package policy holds the security policies of section 7.3, and reads them
// from the lattice and level directives.
//
// Every level is kept as a set, chosen so that ⊑ is ⊆: a named level is the set
// of the levels below it, a component is its restrictions or the permissions
// that it lacks, and a decentralised label is a component for each principal.
// So no powerset is ever enumerated.
package policy

import (
	"math/big"
	"strings"
)

// A Domain is a security domain (definition 7.17): a product of one or more factors.
type Domain struct {
	factors []factor
}

// A factor is a domain that is not a product. Its bounds are nil where it has none.
type factor interface {
	join(a, b *element) *element
	meet(a, b *element) *element
	bottom() *element
	top() *element
	// checkLattice names two elements that lack a join or a meet.
	checkLattice() error
	// read reads an element as a level directive writes it.
	read(p *parser) *element
	// words lists the names from which elements are written.
	words() []string
	// all lists the elements, or none if a powerset has more than a limit.
	all(limit int) []*element
}

// An element is a member of a factor.
type element struct {
	name string // empty for a bound in a powerset: most are never shown
	set  *big.Int
	of   *powerset
}

func (e *element) String() string {
	if e.name == "" {
		return e.of.write(e.set)
	}
	return e.name
}

// A Level is a member of a Domain.
type Level struct {
	parts []*element // one for each factor
}

// Leq reports whether l ⊑ m: whether data at level l may flow to level m.
func (l Level) Leq(m Level) bool {
	for i, part := range l.parts {
		if !subset(part.set, m.parts[i].set) {
			return false
		}
	}
	return true
}

// String writes the level as a directive does.
func (l Level) String() string {
	if len(l.parts) == 1 {
		return l.parts[0].String()
	}
	names := make([]string, len(l.parts))
	for i, part := range l.parts {
		names[i] = part.String()
	}
	return "(" + strings.Join(names, ", ") + ")"
}

// Join is a ⊔ b, if the domain has it.
func (d *Domain) Join(a, b Level) (Level, bool) {
	return d.pointwise(func(i int, f factor) *element { return f.join(a.parts[i], b.parts[i]) })
}

// Meet is a ⊓ b, if the domain has it.
func (d *Domain) Meet(a, b Level) (Level, bool) {
	return d.pointwise(func(i int, f factor) *element { return f.meet(a.parts[i], b.parts[i]) })
}

// Bottom is the least level, if the domain has one.
func (d *Domain) Bottom() (Level, bool) {
	return d.pointwise(func(_ int, f factor) *element { return f.bottom() })
}

// Top is the greatest level, if the domain has one.
func (d *Domain) Top() (Level, bool) {
	return d.pointwise(func(_ int, f factor) *element { return f.top() })
}

func (d *Domain) pointwise(part func(int, factor) *element) (Level, bool) {
	parts := make([]*element, len(d.factors))
	for i, f := range d.factors {
		if parts[i] = part(i, f); parts[i] == nil {
			return Level{}, false
		}
	}
	return Level{parts}, true
}

// CheckLattice returns nil if the domain is a lattice, and so a complete one
// (teaser 7.23). Otherwise the error names two levels without a join or a meet.
// Levels that are each below the other count as one.
func (d *Domain) CheckLattice() error {
	for _, f := range d.factors {
		if err := f.checkLattice(); err != nil {
			return err
		}
	}
	return nil
}

// Words lists the names from which levels are written: named levels, categories and principals.
func (d *Domain) Words() []string {
	var all names
	for _, f := range d.factors {
		for _, word := range f.words() {
			all.add(word)
		}
	}
	return all.list
}

// names numbers distinct names in the order in which they were added.
type names struct {
	list  []string
	index map[string]int
}

func (n *names) add(name string) int {
	i, known := n.index[name]
	if !known {
		if n.index == nil {
			n.index = map[string]int{}
		}
		i = len(n.list)
		n.index[name] = i
		n.list = append(n.list, name)
	}
	return i
}

func (n *names) words() []string { return n.list }

func subset(a, b *big.Int) bool {
	larger := b.Bits()
	for i, word := range a.Bits() {
		if i >= len(larger) || word&^larger[i] != 0 {
			return false
		}
	}
	return true
}
