package drawing

import "math"

// An xy is a place in the picture.
type xy struct{ x, y float64 }

// A curve is a start and the steps from there. A step is the end of a straight
// line, or the two control points and the end of a Bézier curve.
type curve struct {
	start xy
	steps [][]xy
}

// curveOf is the line of an edge.
func curveOf(from *point, bends []*point, to *point) curve {
	if from == to {
		return turnBelow(from, bends[0])
	}
	return through(from, bends, to)
}

// through passes each bend vertically, and curves only in the space between two layers.
func through(from *point, bends []*point, to *point) curve {
	down := math.Copysign(1, to.y()-from.y())
	side := func(p *point, sign float64) xy {
		if p.layer%2 == 0 {
			return xy{p.x, p.y() + sign*nodeRadius}
		}
		return xy{p.x, p.y() + sign*labelHeight/2}
	}
	at, control := port(from, bends[0].x, down)
	c := curve{start: at}
	for i, bend := range bends {
		entry := side(bend, -down)
		if i == 0 || bend.x != at.x {
			c.steps = append(c.steps, []xy{at}, []xy{control, {entry.x, at.y + down*4}, entry})
		}
		at = side(bend, down)
		control = xy{at.x, at.y + down*(layerHeight-nodeRadius-labelHeight/2-4)}
	}
	end, approach := port(to, at.x, -down)
	c.steps = append(c.steps, []xy{at}, []xy{control, approach, end})
	return c
}

// port is where an edge towards x meets a node's rim, below it if down is 1 and
// above if -1, and a control point further out on the same ray.
func port(node *point, x, down float64) (rim, control xy) {
	const steepest, lead = 1.05, 16
	sin, cos := math.Sincos(steepest * math.Tanh((x-node.x)/layerHeight))
	rim = xy{node.x + sin*node.left, node.y() + down*cos*nodeRadius}
	return rim, xy{rim.x + sin*lead, rim.y + down*cos*lead}
}

func turnBelow(node, bend *point) curve {
	start, leave := port(node, bend.x-turnRadius*2, 1)
	end, approach := port(node, bend.x+turnRadius*2, 1)
	left, right, y := bend.x-turnRadius, bend.x+turnRadius, bend.y()
	const halfCircle = turnRadius * 4.0 / 3
	return curve{start, [][]xy{
		{leave, {left, y - labelHeight}, {left, y}},
		{{left, y + halfCircle}, {right, y + halfCircle}, {right, y}},
		{{right, y - labelHeight}, approach, end},
	}}
}
