package logic

import (
	"slices"

	"github.com/pals-lsp/pals/internal/bigint"
)

// A Store makes terms. All operands must be its own: see [Store.Import]. It serves one goroutine,
// but its terms may be read from many, and do not keep it alive.
type Store struct {
	table     []*Term // open addressing; its length is a power of two
	count     int32
	variables int32
	// True and False are the two constant formulas, and Zero and One the numbers.
	True, False, Zero, One *Term
}

// NewStore returns a store that holds only constants.
func NewStore() *Store {
	s := &Store{table: make([]*Term, 64)}
	s.True, s.False = s.intern(head{Kind: True, Sort: Bool}, nil, nil), s.intern(head{Kind: False, Sort: Bool}, nil, nil)
	s.Zero, s.One = s.Int(0), s.Int(1)
	return s
}

// Len returns the number of terms, which is above every ID.
func (s *Store) Len() int { return int(s.count) }

// Variables returns a number that is above the Index of every Variable.
func (s *Store) Variables() int { return int(s.variables) }

// Var returns the variable with a number. One number must not be used with two sorts.
func (s *Store) Var(index int, sort Sort) *Term {
	s.variables = max(s.variables, int32(index)+1)
	return s.intern(head{Kind: Variable, Sort: sort, Index: int32(index)}, nil, nil)
}

// Fresh returns a variable that no term has yet.
func (s *Store) Fresh(sort Sort) *Term { return s.Var(int(s.variables), sort) }

// Bound returns the variable of a quantifier. Nested quantifiers need different indices.
func (s *Store) Bound(index int) *Term {
	return s.intern(head{Kind: Bound, Index: int32(index)}, nil, nil)
}

// Int returns a number.
func (s *Store) Int(n int64) *Term { return s.Number(bigint.New(n)) }

// Number returns a number.
func (s *Store) Number(n bigint.Int) *Term { return s.intern(head{Kind: Number, Value: n}, nil, nil) }

// node returns the term with these operands, as it is.
func (s *Store) node(kind Kind, sort Sort, args ...*Term) *Term {
	return s.intern(head{Kind: kind, Sort: sort}, args, nil)
}

// A head is a term without its operands.
type head struct {
	Value bigint.Int
	Index int32
	Kind  Kind
	Sort  Sort
}

// intern returns the one copy of a term. It keeps none of the slices, so they can be on the stack.
func (s *Store) intern(t head, args []*Term, coefs []bigint.Int) *Term {
	hash := mix(mix(uint64(t.Kind), uint64(t.Index)), hashOf(t.Value))
	for _, arg := range args {
		hash = mix(hash, uint64(arg.ID))
	}
	for _, coef := range coefs {
		hash = mix(hash, hashOf(coef))
	}
	slot := s.slot(hash)
	for ; s.table[slot] != nil; slot = (slot + 1) & (len(s.table) - 1) {
		if old := s.table[slot]; old.hash == hash && old.Kind == t.Kind && old.Sort == t.Sort && old.Index == t.Index &&
			old.Value.Equal(t.Value) && slices.Equal(old.Args, args) && slices.EqualFunc(old.Coefs, coefs, bigint.Int.Equal) {
			return old
		}
	}
	made := allocate(len(args), len(coefs))
	made.Kind, made.Sort, made.ID, made.Index, made.Value, made.hash = t.Kind, t.Sort, s.count, t.Index, t.Value, hash
	copy(made.Args, args)
	copy(made.Coefs, coefs)
	made.summarise()
	s.table[slot] = made
	if s.count++; int(s.count)*2 > len(s.table) {
		s.grow()
	}
	return made
}

// allocate returns a term with room for its operands. The commonest shapes take one allocation.
func allocate(args, coefs int) *Term {
	switch {
	case args == 0:
		return &Term{}
	case coefs == 0 && args <= 3:
		block := &struct {
			Term
			args [3]*Term
		}{}
		block.Args = block.args[:args:args]
		return &block.Term
	case args <= 2:
		block := &struct {
			Term
			args  [2]*Term
			coefs [2]bigint.Int
		}{}
		block.Args, block.Coefs = block.args[:args:args], block.coefs[:coefs:coefs]
		return &block.Term
	}
	return &Term{Args: make([]*Term, args), Coefs: make([]bigint.Int, coefs)}
}

func (s *Store) slot(hash uint64) int { return int(hash>>32) & (len(s.table) - 1) }

func (s *Store) grow() {
	old := s.table
	s.table = make([]*Term, 4*len(old))
	for _, t := range old {
		if t != nil {
			slot := s.slot(t.hash)
			for s.table[slot] != nil {
				slot = (slot + 1) & (len(s.table) - 1)
			}
			s.table[slot] = t
		}
	}
}

func mix(hash, word uint64) uint64 {
	hash = (hash ^ word + 1) * 0x9e3779b97f4a7c15
	return hash ^ hash>>29
}

func hashOf(n bigint.Int) uint64 {
	if small, fits := n.Int64(); fits {
		return uint64(small)
	}
	return uint64(n.Big().Bits()[0]) + uint64(n.BitLen())
}

// summarise computes what a term knows about its subterms.
func (t *Term) summarise() {
	t.size = 1
	for _, arg := range t.Args {
		t.size = min(t.size+arg.size, maxSize)
		t.bound |= arg.bound
		t.Features |= arg.Features
	}
	if t.Sort == Array {
		t.Features |= HasArray
	}
	switch t.Kind {
	case Bound:
		t.bound = 1 << t.Index
	case Forall:
		t.bound &^= 1 << t.Index
		t.Features |= HasQuantifier
	case Product:
		t.Features |= HasProduct
	case Quotient, Remainder:
		if t.Features |= HasDivision; t.Args[1].Kind != Number {
			t.Features |= HasProduct
		}
	case Apply:
		t.Features |= HasFunction
	case Ite:
		t.Features |= HasIte
	default:
	}
}
