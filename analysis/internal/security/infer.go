package security

import (
	"context"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/security/policy"
)

// An Association completes the policy's security association. Each temporary
// and jump gets the least level that the side conditions of section 7.5 allow:
// the join of all the levels that reach it unsanitised.
type Association struct {
	policy *policy.Policy
	held   map[Container]taint
}

// Infer finds the levels of the temporaries. The only error is the context's.
func (a *Analysis) Infer(ctx context.Context) (*Association, error) {
	whole := a.newChecker(ctx).newFrame()
	whole.saturate(a.root, nil)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return &Association{a.Policy, whole.held}, nil
}

// Level returns a container's level, given or inferred. A temporary has none
// if the domain lacks the join.
func (l *Association) Level(c Container) (policy.Level, bool) {
	level, exists := l.policy.Level(c.Var)
	if exists || l.policy.Domain == nil {
		return level, exists
	}
	levels := l.reaching(c)
	if len(levels) == 0 {
		return l.policy.Domain.Bottom()
	}
	level, exists = levels[0], true
	for i := 1; i < len(levels) && exists; i++ {
		level, exists = l.policy.Domain.Join(level, levels[i])
	}
	return level, exists
}

// reaching returns the levels that reach a temporary unsanitised.
func (l *Association) reaching(temporary Container) []policy.Level {
	var levels []policy.Level
	for _, m := range l.held[temporary] {
		if m.kind > Sanitised {
			levels = append(levels, l.policy.Levels[m.level])
		}
	}
	return levels
}

// A Label is a container and its level, in words.
type Label struct {
	Name string `json:"name"`
	// Level is empty if there is none. Where the domain lacks a join, it is written as `a ⊔ b`.
	Level  string `json:"level,omitempty"`
	Origin Origin `json:"origin,omitempty"`
}

// An Origin says how a container came by its level.
type Origin string

// The origins.
const (
	Given    Origin = "given"    // by a level directive
	Default  Origin = "default"  // a written channel is at the least level unless it is given one
	Inferred Origin = "inferred" // a temporary
)

// Label describes a container's level.
func (l *Association) Label(v ir.Var) Label {
	label := Label{Name: policy.Name(v)}
	if len(l.policy.Levels) == 0 {
		return label
	}
	if level, exists := l.Level(Container{Var: v}); exists {
		label.Level = level.String()
	} else {
		var names []string
		for _, level := range l.reaching(Container{Var: v}) {
			names = append(names, level.String())
		}
		label.Level = strings.Join(names, " ⊔ ")
	}
	switch _, given := l.policy.Level(v); {
	case slices.Contains(l.policy.Defaulted, v):
		label.Origin = Default
	case given:
		label.Origin = Given
	case label.Level != "":
		label.Origin = Inferred
	}
	return label
}

// ContainerFacts is what chapter 7 knows about one container.
type ContainerFacts struct {
	Label
	// In and Out are its column and its row of the Relation, sanitised flows included.
	In, Out []Entry
	// Note, if not empty, says why they are missing.
	Note string
}
