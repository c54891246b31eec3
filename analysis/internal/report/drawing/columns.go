package drawing

import (
	"math"
	"slices"
)

const (
	pointGap       = 16
	settlingSweeps = 40
)

// A block is a run of points in successive layers that share one x, so that
// straight-line code and long edges are drawn straight.
type block struct {
	points  []*point
	x       float64
	waiting int // its points whose left neighbour is not yet placed
}

// placeColumns chooses every point's x, keeping the order of each layer.
func (l *layout) placeColumns() {
	blocks := l.leftToRight(l.formBlocks())
	for _, b := range blocks {
		low, _ := l.room(b)
		b.x = max(low, 0)
	}
	// The mean of two valid placements is valid, and more even than either.
	packedLeft := make([]float64, len(blocks))
	for i, b := range slices.Backward(blocks) {
		_, high := l.room(b)
		packedLeft[i], b.x = b.x, min(high, 0)
	}
	for i, b := range blocks {
		b.x = (b.x + packedLeft[i]) / 2
	}
	for range settlingSweeps {
		for _, b := range blocks {
			low, high := l.room(b)
			b.x = min(max(b.pull(), low), high)
		}
		slices.Reverse(blocks)
	}
	for _, b := range blocks {
		for _, p := range b.points {
			p.x = math.Round(b.x)
		}
	}
}

// formBlocks joins each point to the one that it simply continues, unless two blocks would cross.
func (l *layout) formBlocks() (blocks []*block) {
	for _, layer := range l.layers {
		joined := -1
		for _, p := range layer {
			if upper := sole(p, p.up); upper != nil && sole(upper, upper.down) == p && upper.order > joined {
				p.block, joined = upper.block, upper.order
			} else {
				p.block = &block{}
				blocks = append(blocks, p.block)
			}
			p.block.points = append(p.block.points, p)
			p.block.waiting += min(p.order, 1)
		}
	}
	return blocks
}

// sole is p's only neighbour on one side, if it has just one. A node's back edges do not count.
func sole(p *point, neighbours []*point) (only *point) {
	for _, neighbour := range neighbours {
		if p.isBend || !neighbour.onBackEdge {
			if only != nil {
				return nil
			}
			only = neighbour
		}
	}
	return only
}

// leftToRight sorts the blocks so that each follows all that lie to its left.
func (l *layout) leftToRight(blocks []*block) []*block {
	sorted := slices.DeleteFunc(blocks, func(b *block) bool { return b.waiting > 0 })
	for i := 0; i < len(sorted); i++ {
		for _, p := range sorted[i].points {
			if layer := l.layers[p.layer]; p.order+1 < len(layer) {
				right := layer[p.order+1].block
				if right.waiting--; right.waiting == 0 {
					sorted = append(sorted, right)
				}
			}
		}
	}
	return sorted
}

// room is the range of x that a block's neighbours leave it.
func (l *layout) room(b *block) (low, high float64) {
	low, high = math.Inf(-1), math.Inf(1)
	for _, p := range b.points {
		layer := l.layers[p.layer]
		if p.order > 0 {
			left := layer[p.order-1]
			low = max(low, left.block.x+left.right+pointGap+p.left)
		}
		if p.order+1 < len(layer) {
			right := layer[p.order+1]
			high = min(high, right.block.x-right.left-pointGap-p.right)
		}
	}
	return low, high
}

// pull is the mean x of what the block's edges lead to. Back edges pull less.
func (b *block) pull() float64 {
	const backEdgeWeight = 0.1
	sum, total := 0.0, 0.0
	for _, ends := range [][]*point{b.points[0].up, b.points[len(b.points)-1].down} {
		for _, p := range ends {
			weight := 1.0
			if p.onBackEdge {
				weight = backEdgeWeight
			}
			sum, total = sum+weight*p.block.x, total+weight
		}
	}
	if total == 0 {
		return b.x
	}
	return sum / total
}
