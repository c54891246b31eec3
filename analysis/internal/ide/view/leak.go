package view

import (
	"context"
	"errors"
	"fmt"

	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/leak"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/internal/terminal"
)

// A Comparison is the two runs of a leak, each up to where an observer first tells them apart.
type Comparison struct {
	Runs    [2]*Execution `json:"runs"`
	Differs string        `json:"differs"` // a variable, array or channel
	Message string        `json:"message"`
}

// Compare replays the two runs of the leak at offset.
func Compare(ctx context.Context, s *engine.Snapshot, offset int, window Window) (*Comparison, error) {
	pair, err := s.TwoRuns(ctx, offset)
	if err != nil {
		return nil, err
	}
	if pair == nil {
		return nil, errors.New("no leak here is shown by two runs")
	}
	d := firstDifference(ctx, s.Graph(), pair)
	c := &Comparison{Differs: inputName(s.Program(), d.Where), Message: describe(s.Program(), d.Difference)}
	for i, input := range pair.Runs {
		upTo := interp.Options{Observe: func(c interp.Configuration) bool { return c.Steps < d.steps[i] }}
		if c.Runs[i], err = run(ctx, s, input, upTo, window); err != nil {
			return nil, err
		}
		c.Runs[i].Inputs = answers(s.Program(), input.Memory)
	}
	return c, nil
}

// A sighting is a difference, and the step of each run at which it shows.
type sighting struct {
	leak.Difference
	steps [2]int
}

func (d sighting) last() int { return max(d.steps[0], d.steps[1]) }

// firstDifference may find one before the pair's own, which is that of one statement.
func firstDifference(ctx context.Context, g *ir.Graph, pair *leak.Pair) sighting {
	first, second := observe(ctx, g, pair.Runs[0]), observe(ctx, g, pair.Runs[1])
	best, isFinal := sighting{pair.Difference, [2]int{first.Steps, second.Steps}}, true
	bothEnd := first.Status == interp.Terminated && second.Status == interp.Terminated
	for _, v := range pair.Visible {
		for i := range max(len(first.writes[v]), len(second.writes[v])) {
			a, b := first.write(v, i), second.write(v, i)
			differs := bothEnd
			if a.value != nil && b.value != nil {
				differs = !a.value.Equal(*b.value)
			}
			d := sighting{leak.Difference{Where: v, Index: int64(i), Values: [2]*bigint.Int{a.value, b.value}}, [2]int{a.step, b.step}}
			if differs && (isFinal || d.last() < best.last()) {
				best, isFinal = d, false
			}
		}
	}
	return best
}

// An observation is how a run ends, and what it writes on the way.
type observation struct {
	interp.Result
	writes map[ir.Var][]write
}

type write struct {
	step  int
	value *bigint.Int
}

func observe(ctx context.Context, g *ir.Graph, input interp.Input) observation {
	writes := map[ir.Var][]write{}
	result := interp.Run(ctx, g, input, interp.Options{Observe: func(c interp.Configuration) bool {
		if channel, value, writing := written(c); writing {
			writes[channel] = append(writes[channel], write{c.Steps, &value})
		}
		return true
	}})
	return observation{result, writes}
}

// write returns the i-th write to a channel or, without a value, the end of a run that has fewer.
func (o observation) write(channel ir.Var, i int) write {
	if i < len(o.writes[channel]) {
		return o.writes[channel][i]
	}
	return write{step: o.Steps}
}

func describe(p *ir.Program, d leak.Difference) string {
	var values [2]string
	for i, value := range d.Values {
		if values[i] = "nothing"; value != nil {
			values[i] = terminal.Cut(p.Spell(*value), maxLabel)
		}
	}
	subject := fmt.Sprintf("`%s` ends as", d.Where)
	switch d.Where.Kind() {
	case ir.Channel:
		subject = fmt.Sprintf("`%s` gets", d.Where)
	case ir.Array:
		subject = fmt.Sprintf("`%s[%d]` ends as", d.Where, d.Index)
	default:
	}
	return fmt.Sprintf("%s %s in run 1, but %s in run 2", subject, values[0], values[1])
}
