package security

import (
	"context"
	"maps"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// Route returns the direct flows behind the entry F(from, to) of the relation: as few as
// can be, in an order that the program allows, and none of a lesser kind than the entry's.
func (r *Relation) Route(ctx context.Context, from, to ir.Var) ([]Flow, error) {
	router := router{ctx, Container{Var: from}, r.At(from, to).Kind}
	found := routes{}
	if router.least != None {
		router.follow(r.analysis.root, found)
	}
	var flows []Flow
	for step := found[Container{Var: to}]; step != nil; step = step.before {
		flows = append(flows, step.last)
	}
	slices.Reverse(flows)
	return flows, ctx.Err()
}

// A route is a chain of direct flows. The nil route leads nowhere.
type route struct {
	last   Flow
	before *route
	length int
}

func shorter(a, b *route) *route {
	if a == nil || b != nil && b.length < a.length {
		return b
	}
	return a
}

// routes holds the shortest route into each container that the source has flowed to.
type routes map[Container]*route

// A router is Relation.measure for one source and one kind.
type router struct {
	ctx    context.Context
	source Container
	least  Kind
}

// extend returns the route that ends in a flow, if the source gets to where that starts.
func (r router) extend(found routes, flow Flow) *route {
	switch before := found[flow.From]; {
	case flow.Kind < r.least:
	case flow.From == r.source:
		return &route{flow, nil, 1}
	case before != nil:
		return &route{flow, before, before.length + 1}
	}
	return nil
}

func (r router) into(controls []*control, found routes) (best *route) {
	for _, control := range controls {
		for _, flow := range control.flows {
			best = shorter(best, r.extend(found, flow))
		}
	}
	return best
}

// follow adds to found what a command passes on.
func (r router) follow(c *command, found routes) {
	for r.ctx.Err() == nil {
		entry := found
		if c.form != sequence {
			entry = maps.Clone(found)
		}
		r.followOnce(c, entry, found)
		if c.form != loop || maps.Equal(entry, found) {
			return
		}
	}
}

func (r router) followOnce(c *command, entry, found routes) {
	add := func(to Container, candidate *route) {
		if candidate != nil {
			found[to] = shorter(found[to], candidate)
		}
	}
	for _, flow := range c.flows {
		if flow.Cause != Control {
			add(flow.To, r.extend(entry, flow))
		}
	}
	outer := r.into(c.controls, entry)
	for _, p := range c.parts {
		deciding := shorter(outer, r.into(p.controls, entry))
		if c.form == choice {
			branch := maps.Clone(entry)
			r.follow(p.command, branch)
			for to, candidate := range branch {
				add(to, candidate)
			}
		} else {
			r.follow(p.command, found)
		}
		if deciding != nil {
			p.eachModification(func(flow Flow) { add(flow.To, &route{flow, deciding, deciding.length + 1}) })
		}
		outer = shorter(outer, r.into(p.onward, entry))
	}
}

// eachModification visits the flows from a control over the command into what it governs.
func (c *command) eachModification(visit func(Flow)) {
	for _, flow := range c.flows {
		if flow.Cause == Control {
			visit(flow)
		}
	}
	for _, p := range c.parts {
		p.eachModification(visit)
	}
}
