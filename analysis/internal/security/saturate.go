package security

// saturate adds to each temporary all that reaches it by any number of a
// command's direct flows, in any order. For a loop that is the closure F*.
// A search from the levels finds it in about one step a flow, however deeply
// the loops inside are nested.
func (f *frame) saturate(c *command, outer taint) {
	n := network{frame: f, containers: map[Container]*node{}, controls: map[*control]*node{}}
	n.wire(c, n.newNode(outer))
	for i := 0; i < len(n.queue) && (i%1024 != 0 || f.ctx.Err() == nil); i++ {
		from := n.queue[i]
		from.queued = false
		for _, e := range from.edges {
			if !e.to.taint.covers(from.taint, e.kind()) {
				e.to.taint = e.to.taint.join(from.taint.through(e.flow))
				n.grown(e.to)
			}
		}
	}
	for _, temporary := range n.targets {
		if reached := n.containers[temporary].taint; !f.held[temporary].covers(reached, Explicit) {
			f.held[temporary] = reached
			f.written.add(temporary)
		}
	}
}

// A network is the direct flows of a command into its temporaries and controls.
type network struct {
	*frame
	containers map[Container]*node
	controls   map[*control]*node
	targets    []Container // the temporaries that are modified
	queue      []*node     // those with marks to pass on
}

type node struct {
	taint            taint
	edges            []edge
	queued, modified bool
}

// An edge without a flow passes on a control to one nested in it.
type edge struct {
	flow *Flow
	to   *node
}

func (e edge) kind() Kind {
	if e.flow == nil {
		return Explicit
	}
	return e.flow.Kind
}

func (n *network) newNode(t taint) *node {
	created := &node{taint: t}
	if len(t) > 0 {
		n.grown(created)
	}
	return created
}

func (n *network) grown(at *node) {
	if !at.queued {
		at.queued, n.queue = true, append(n.queue, at)
	}
}

func (n *network) container(c Container) *node {
	if n.containers[c] == nil {
		n.containers[c] = n.newNode(n.read(c))
	}
	return n.containers[c]
}

// wire adds the flows of a command that stands under the given control.
func (n *network) wire(c *command, outer *node) {
	for i := range c.flows {
		flow, from := &c.flows[i], outer
		if _, labelled := n.policy.Index(flow.To.Var); labelled || flow.From == flow.To {
			continue
		}
		if flow.Cause != Control {
			from = n.container(flow.From)
		}
		to := n.container(flow.To)
		if !to.modified {
			to.modified, n.targets = true, append(n.targets, flow.To)
		}
		from.edges = append(from.edges, edge{flow, to})
	}
	outer = n.nest(outer, c.controls)
	for _, p := range c.parts {
		n.wire(p.command, n.nest(outer, p.controls))
		outer = n.nest(outer, p.onward)
	}
}

// nest returns the node for an outer control together with more.
func (n *network) nest(outer *node, controls []*control) *node {
	if len(controls) == 0 {
		return outer
	}
	inner := &node{}
	outer.edges = append(outer.edges, edge{to: inner})
	for _, control := range controls {
		at := n.controls[control]
		if at == nil {
			at = &node{}
			n.controls[control] = at
			for i, flow := range control.flows {
				from := n.container(flow.From)
				from.edges = append(from.edges, edge{&control.flows[i], at})
			}
		}
		at.edges = append(at.edges, edge{to: inner})
	}
	return inner
}
