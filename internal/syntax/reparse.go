package syntax

// extent records what the parse of a statement depended on.
type extent struct{}
