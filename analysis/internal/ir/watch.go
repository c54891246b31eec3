package ir

// A digest has a bit set for each Var of a set. Sets whose digests share no bit are disjoint.
type digest uint64

func (v Var) digest() digest { return 1 << (v.key() % 64) }

// A Watch lets a walk that follows some declared names skip most other regions. The zero value watches none.
type Watch struct {
	digest  digest
	sharing [64]int // how many of the Vars have each bit
}

// Add watches v, until Remove has been called on it as often.
func (w *Watch) Add(v Var) {
	w.sharing[v.key()%64]++
	w.digest |= v.digest()
}

// Remove undoes one Add.
func (w *Watch) Remove(v Var) {
	if w.sharing[v.key()%64]--; w.sharing[v.key()%64] == 0 {
		w.digest &^= v.digest()
	}
}

// MaySkip is true only if a region declares nothing, and mentions nothing that is watched.
func (w *Watch) MaySkip(r *Region) bool { return !r.declares && r.mentions&w.digest == 0 }
