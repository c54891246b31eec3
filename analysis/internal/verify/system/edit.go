package system

import "slices"

// Edited returns a copy without goals and key, in which edit has changed the guard and the updates of each edge.
// It is for making runs to guess from: its Live and Modified sets are those of the original.
func (s *System) Edited(edit func(*Edge)) *System {
	edited := &System{Terms: s.Terms, Variables: s.Variables, Nodes: slices.Clone(s.Nodes), Loops: s.Loops, Abstract: true}
	for q := range edited.Nodes {
		edited.Nodes[q].In, edited.Nodes[q].Out = nil, nil
	}
	for _, original := range s.Edges {
		edge := *original
		edge.Updates = slices.Clone(edge.Updates)
		edit(&edge)
		from, to := &edited.Nodes[edge.From], &edited.Nodes[edge.To]
		edited.Edges, from.Out, to.In = append(edited.Edges, &edge), append(from.Out, &edge), append(to.In, &edge)
	}
	return edited
}
