package notation

// An Excess is a part of one fact that keeps it from being below another.
type Excess struct {
	// Name is a variable or an array, with its value in the High fact and in the Low
	// one. It is empty for facts that are sets.
	Name, High, Low string
	// Members are in one of the two only. Values that are no sets have none.
	Members []string
}
