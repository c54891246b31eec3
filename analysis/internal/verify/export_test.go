package verify

// Keys returns, by the offset of each statement with open obligations, the keys of the slices that its result rests on.
func (r *Report) Keys() map[int][]string {
	keys := map[int][]string{}
	for unit, result := range r.solver.cache.latest().results {
		keys[r.Program.Start(unit)] = result.keys
	}
	return keys
}
