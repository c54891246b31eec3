package logic

// Select returns an entry of an array.
func (s *Store) Select(array, index *Term) *Term {
	for array.Kind == Update {
		if at := array.Args[1]; at != index && at.Kind == Number && index.Kind == Number { // the usual case in a long chain
			array = array.Args[0]
			continue
		}
		distance := s.Sub(array.Args[1], index)
		if distance == s.Zero {
			return array.Args[2]
		}
		if distance.Kind != Number {
			break
		}
		array = array.Args[0]
	}
	if array.Kind == Filled {
		return array.Args[0]
	}
	return s.node(Select, Int, array, index)
}

// Update returns an array with one entry changed.
func (s *Store) Update(array, index, value *Term) *Term {
	if array.Kind == Update && array.Args[1] == index {
		array = array.Args[0]
	}
	return s.node(Update, Array, array, index, value)
}

// Filled returns the array that has one value everywhere.
func (s *Store) Filled(value *Term) *Term { return s.node(Filled, Array, value) }
