package policy

import "math/big"

// Levels lists the whole domain, unless it has more than a limit.
func (d *Domain) Levels(limit int) (all []Level, ok bool) {
	all = []Level{{}}
	for _, f := range d.factors {
		elements := f.all(limit)
		if elements == nil || len(all)*len(elements) > limit {
			return nil, false
		}
		var longer []Level
		for _, level := range all {
			for _, e := range elements {
				longer = append(longer, Level{append(level.parts[:len(level.parts):len(level.parts)], e)})
			}
		}
		all = longer
	}
	return all, true
}

func (o *order) all(int) []*element { return o.elements }

func (s *powerset) all(limit int) (elements []*element) {
	top := s.top().set
	if !top.IsInt64() || top.Int64() >= int64(limit) {
		return nil
	}
	for set := range top.Int64() + 1 {
		elements = append(elements, s.element(big.NewInt(set)))
	}
	return elements
}
