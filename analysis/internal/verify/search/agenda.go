package search

// An agenda holds the forks that wait, by the place where they arose. The place that has had the least
// fuel goes next, so no loop starves the others. Its forks take turns: the oldest, then the newest.
type agenda struct {
	places []place
	size   int
}

type place struct {
	forks []*fork
	spent int
	turns int
}

func (a *agenda) add(at int, f *fork) {
	if at >= len(a.places) {
		a.places = append(a.places, make([]place, at+1-len(a.places))...)
	}
	a.places[at].forks = append(a.places[at].forks, f)
	a.size++
}

// next removes a fork, and returns it with its place.
func (a *agenda) next() (f *fork, at int) {
	at = -1
	for i := range a.places {
		if p := &a.places[i]; len(p.forks) > 0 && (at < 0 || p.spent < a.places[at].spent) {
			at = i
		}
	}
	p := &a.places[at]
	end := &p.forks[0]
	if p.turns++; p.turns%2 == 1 {
		p.forks = p.forks[1:]
	} else {
		end, p.forks = &p.forks[len(p.forks)-1], p.forks[:len(p.forks)-1]
	}
	f, *end = *end, nil
	a.size--
	return f, at
}
