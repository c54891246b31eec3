package search

import (
	"slices"
	"testing"
)

// A rescued run starts from a trace whose lists are shorter than what it takes from them, and then extends them.
func TestSetNthKeepsWhatAListStandsFor(t *testing.T) {
	for _, c := range []struct {
		list, want []int
	}{
		{nil, []int{0, 0, 0, 9}},
		{[]int{1, 2}, []int{1, 2, 2, 9}},
		{[]int{1, 2, 3}, []int{1, 2, 3, 9}},
		{[]int{1, 2, 3, 4, 5}, []int{1, 2, 3, 9}},
	} {
		if got := setNth(slices.Clone(c.list), 3, 9); !slices.Equal(got, c.want) {
			t.Errorf("%v becomes %v, want %v", c.list, got, c.want)
		}
	}
}
