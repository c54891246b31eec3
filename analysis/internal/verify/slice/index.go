package slice

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/memo"
)

// An index finds the parts of a long sequence that matter, without a look at the others.
type index struct {
	mentions map[ir.Var][]int32 // the parts that touch each name, ascending
	stops    []int32            // the parts that end in a jump
	jumps    []int32            // the parts that a jump can leave
}

// longSequence is the number of parts from which an index pays.
const longSequence = 32

// indexOf returns the index of a sequence, or nil for a short one.
func indexOf(r *ir.Region) *index {
	if len(r.Parts) < longSequence {
		return nil
	}
	if known, ok := memo.Find(&r.Memo, func(*index) bool { return true }); ok {
		return known
	}
	x := &index{mentions: map[ir.Var][]int32{}}
	for i, part := range r.Parts {
		for _, v := range part.Vars() {
			x.mentions[v] = append(x.mentions[v], int32(i))
		}
		if endsInJump(part.Region) {
			x.stops = append(x.stops, int32(i))
		}
		if jumpsOut(part.Region) {
			x.jumps = append(x.jumps, int32(i))
		}
	}
	memo.Add(&r.Memo, x, 1)
	return x
}

func jumpsOut(r *ir.Region) bool { return r.Breaks || r.Continues || len(r.Throws) > 0 }

// last returns the greatest member of an ascending list that is below end, or -1.
func last[N int | int32](list []N, end int) int {
	if i, _ := slices.BinarySearch(list, N(end)); i > 0 {
		return int(list[i-1])
	}
	return -1
}

// between returns the members of an ascending list from first up to end.
func between(list []int32, first, end int) []int32 {
	i, _ := slices.BinarySearch(list, int32(first))
	j, _ := slices.BinarySearch(list, int32(end))
	return list[i:j]
}

// changes reports whether an action in a region may change a name. Both reading and writing change a channel.
func changes(r *ir.Region, v ir.Var) (found bool) {
	if r.Action != nil {
		r.Action.Defines(func(w ir.Var) { found = found || w == v })
		return found || r.Action.Channel == v
	}
	if r.Kind == ir.Sequence {
		return partsChange(r, 0, len(r.Parts), v)
	}
	if r.Touches(v) {
		for part := range r.Children() {
			if changes(part.Region, v) {
				return true
			}
		}
	}
	return false
}

// partsChange is changes for the parts of a sequence from first up to end.
func partsChange(r *ir.Region, first, end int, v ir.Var) bool {
	if x := indexOf(r); x != nil {
		return slices.ContainsFunc(between(x.mentions[v], first, end), func(i int32) bool { return changes(r.Parts[i].Region, v) })
	}
	return slices.ContainsFunc(r.Parts[first:end], func(part ir.Part) bool { return changes(part.Region, v) })
}
