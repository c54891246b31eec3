package logic

import "github.com/pals-lsp/pals/internal/bigint"

// Specified reports whether the function has a fixed value at these arguments.
func (f Function) Specified(args []bigint.Int) bool {
	return f == Times || f < Uninterpreted && args[len(args)-1].Sign() >= 0
}

// Of returns the function's value, unless it is unspecified or too large to compute.
func (f Function) Of(args []bigint.Int) (value bigint.Int, known bool) {
	const longestSeries = 2000
	switch {
	case !f.Specified(args):
		return value, false
	case f == Times:
		value = args[0].Mul(args[1])
		return value, !value.TooLarge()
	case f == Power:
		return args[0].Pow(args[1])
	case bigint.New(longestSeries).Less(args[0]):
		return value, false
	}
	n, _ := args[0].Int64()
	if f == Factorial {
		value = bigint.New(1)
		for i := range n {
			value = value.Mul(bigint.New(i + 1))
		}
		return value, true
	}
	next := bigint.New(1)
	for range n {
		value, next = next, value.Add(next)
	}
	return value, true
}
