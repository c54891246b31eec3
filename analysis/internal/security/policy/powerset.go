package policy

import (
	"math/big"
	"strings"
)

// A powerset is a domain of components (definition 7.24), or of decentralised
// labels (definition 7.28), which hold a component for each principal. An
// element's set has those components side by side, in the principals' order.
type powerset struct {
	names              // the categories, or the principals
	permissions   bool // whether ⊑ is ⊇, and not ⊆ as for restrictions
	decentralised bool
}

func (s *powerset) join(a, b *element) *element { return s.element(new(big.Int).Or(a.set, b.set)) }
func (s *powerset) meet(a, b *element) *element { return s.element(new(big.Int).And(a.set, b.set)) }
func (s *powerset) bottom() *element            { return s.element(new(big.Int)) }
func (s *powerset) checkLattice() error         { return nil } // exercises 7.26 and 7.30

func (s *powerset) top() *element {
	if s.decentralised {
		return s.element(ones(len(s.list) * len(s.list)))
	}
	return s.element(ones(len(s.list)))
}

func (s *powerset) element(set *big.Int) *element { return &element{set: set, of: s} }

// write writes a set in the one way that all its spellings share.
func (s *powerset) write(set *big.Int) string {
	if !s.decentralised {
		return s.component(set, 0)
	}
	entries, alike := make([]string, len(s.list)), true
	first := s.component(set, 0)
	for i, principal := range s.list {
		component := s.component(set, i)
		entries[i] = principal + " -> " + component
		alike = alike && component == first
	}
	if alike {
		entries = []string{"* -> " + first}
	}
	return "[" + strings.Join(entries, ", ") + "]"
}

// component writes the nth component of a set.
func (s *powerset) component(set *big.Int, n int) string {
	var members []string
	for i, name := range s.list {
		if (set.Bit(n*len(s.list)+i) == 1) != s.permissions {
			members = append(members, name)
		}
	}
	if len(members) == len(s.list) && len(members) > 1 {
		return "{*}"
	}
	return "{" + strings.Join(members, ", ") + "}"
}

// read reads
//
//	element ::= component | "[" [ entry { "," entry } ] "]"
//
// As the book suggests, a principal with no entry gets the least component,
// and one with several gets their join.
func (s *powerset) read(p *parser) *element {
	set := new(big.Int)
	if s.decentralised {
		p.expect("[", "a label such as `["+s.list[0]+" -> {"+s.list[0]+"}]`")
		p.list("]", func() { s.readEntry(p, set) })
	} else {
		set = s.readComponent(p, "category")
	}
	return &element{name: s.write(set), set: set}
}

// readEntry adds to a label
//
//	entry ::= ( name | "*" ) "->" component
func (s *powerset) readEntry(p *parser, label *big.Int) {
	owners := s.readMembers(p, "principal")
	p.expect("->", "`->`")
	component := s.readComponent(p, "principal")
	for i := range s.list {
		if owners.Bit(i) == 1 {
			label.Or(label, new(big.Int).Lsh(component, uint(i*len(s.list))))
		}
	}
}

// readComponent reads
//
//	component ::= "{" [ ( name | "*" ) { "," ( name | "*" ) } ] "}"
func (s *powerset) readComponent(p *parser, noun string) *big.Int {
	set := new(big.Int)
	p.expect("{", "a set such as `{"+s.list[0]+"}`")
	p.list("}", func() { set.Or(set, s.readMembers(p, noun)) })
	if s.permissions {
		set.Xor(set, ones(len(s.list)))
	}
	return set
}

// readMembers reads one name, or * for them all.
func (s *powerset) readMembers(p *parser, noun string) *big.Int {
	if p.Accept("*") {
		return ones(len(s.list))
	}
	return new(big.Int).SetBit(new(big.Int), p.member(&s.names, noun), 1)
}
