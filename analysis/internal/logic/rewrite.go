package logic

// A Rewriter rebuilds terms in a store with some subterms replaced. It remembers
// its results, so a subterm that many terms share is rebuilt once.
type Rewriter struct {
	store   *Store
	replace func(*Term) *Term
	foreign bool // the terms come from another store
	done    map[*Term]*Term
}

// Rewriter returns a rewriter of the store's own terms. It offers each subterm to replace, outermost
// first, which returns nil to go on into the operands. A replacement must be Ground, unless it
// stands under no Forall that binds it.
func (s *Store) Rewriter(replace func(*Term) *Term) *Rewriter {
	return &Rewriter{store: s, replace: replace}
}

// Importer is Rewriter for the terms of other stores. Replace may be nil: variables then keep their numbers.
func (s *Store) Importer(replace func(*Term) *Term) *Rewriter {
	return &Rewriter{store: s, replace: replace, foreign: true}
}

// Import returns the store's copy of another store's term.
func (s *Store) Import(t *Term) *Term { return s.Importer(nil).Rewrite(t) }

// Substitution returns the rewriter that puts values[i] for the Variable with Index i, where there is one.
func (s *Store) Substitution(values []*Term) *Rewriter {
	return s.Rewriter(func(t *Term) *Term {
		if t.Kind == Variable && int(t.Index) < len(values) {
			return values[t.Index]
		}
		return nil
	})
}

// Replace returns t with one subterm replaced by another.
func (s *Store) Replace(t, old, with *Term) *Term {
	return s.Rewriter(func(t *Term) *Term {
		if t == old {
			return with
		}
		return nil
	}).Rewrite(t)
}

// Instance returns the body of a Forall for one value of its variable.
func (s *Store) Instance(forall, value *Term) *Term {
	return s.Rewriter(func(t *Term) *Term {
		switch {
		case !t.Binds(forall.Index):
			return t
		case t.Kind == Bound:
			return value
		}
		return nil
	}).Rewrite(forall.Args[0])
}

// Rewrite returns the term with its replacements, in normal form.
func (r *Rewriter) Rewrite(t *Term) *Term {
	if r.replace != nil {
		if replacement := r.replace(t); replacement != nil {
			return replacement
		}
	}
	const worthRemembering = 6
	if t.size < worthRemembering {
		return r.rebuild(t)
	}
	result := r.done[t]
	if result == nil {
		result = r.rebuild(t)
		if r.done == nil {
			r.done = map[*Term]*Term{}
		}
		r.done[t] = result
	}
	return result
}

func (r *Rewriter) rebuild(t *Term) *Term {
	args, same := make([]*Term, 0, 8), !r.foreign
	for _, arg := range t.Args {
		rewritten := r.Rewrite(arg)
		args, same = append(args, rewritten), same && rewritten == arg
	}
	if same {
		return t
	}
	return r.store.Like(t, args)
}

// Like returns a term of t's kind with other operands. t itself may be of another store.
func (s *Store) Like(t *Term, args []*Term) *Term {
	switch t.Kind {
	case Variable:
		return s.Var(int(t.Index), t.Sort)
	case Bound:
		return s.Bound(int(t.Index))
	case Ite:
		return s.Ite(args[0], args[1], args[2])
	case Number:
		return s.Number(t.Value)
	case Sum:
		summands := make([]Summand, 0, 8)
		for i, arg := range args {
			summands = append(summands, Summand{t.Coefs[i], arg})
		}
		return s.Total(t.Value, summands...)
	case Product:
		product := args[0]
		for _, factor := range args[1:] {
			product = s.Mul(product, factor)
		}
		return product
	case Quotient:
		return s.Quo(args[0], args[1])
	case Remainder:
		return s.Rem(args[0], args[1])
	case Apply:
		return s.Apply(Function(t.Index), args...)
	case Select:
		return s.Select(args[0], args[1])
	case Update:
		return s.Update(args[0], args[1], args[2])
	case Filled:
		return s.Filled(args[0])
	case True, False:
		return s.Truth(t.Kind == True)
	case AtMostZero:
		return s.AtMostZero(args[0])
	case IsZero:
		return s.IsZero(args[0])
	case Not:
		return s.Not(args[0])
	case And:
		return s.And(args...)
	case Or:
		return s.Or(args...)
	case Forall:
		return s.Forall(s.Bound(int(t.Index)), args[0])
	}
	panic("logic: unknown kind of term")
}
