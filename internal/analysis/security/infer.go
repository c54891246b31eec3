package security

import (
	"context"

	"github.com/pals-lsp/pals/internal/analysis/security/policy"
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
	reaching := l.Reaching(c)
	if len(reaching) == 0 {
		return l.policy.Domain.Bottom()
	}
	level, exists = reaching[0], true
	for i := 1; i < len(reaching) && exists; i++ {
		level, exists = l.policy.Domain.Join(level, reaching[i])
	}
	return level, exists
}

// Reaching returns the levels that reach a temporary unsanitised.
func (l *Association) Reaching(temporary Container) []policy.Level {
	var levels []policy.Level
	for _, m := range l.held[temporary] {
		if m.kind > Sanitised {
			levels = append(levels, l.policy.Levels[m.level])
		}
	}
	return levels
}
