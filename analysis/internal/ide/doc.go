// Package ide answers an editor's questions about a snapshot: hovers, completion, navigation,
// renaming, hints, and the data behind the graph view. It works on byte offsets and knows nothing
// of the protocol. It computes no facts of its own: it chooses among the snapshot's and words them.
package ide
