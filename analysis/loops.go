package analysis

import (
	"context"

	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/syntax"
)

// A Loop is a loop of a program, and whether it ends.
type Loop struct {
	Span    syntax.Span // of its head
	Verdict string      // "terminates", "endless", "interactive" or "unknown"
	// Ranking may say why it terminates: in each iteration one of these expressions falls from at least 0, and none before it rises.
	Ranking []string
	Witness *Input // if it is endless: an input on which [Snapshot.Run] stays in it
}

// Loops returns every loop of a program, in source order.
func (s *Snapshot) Loops(ctx context.Context) ([]Loop, error) {
	if s.program == nil {
		return nil, nil
	}
	loops, err := s.program.Loops(ctx, s.program.Program().Root)
	return each(loops, func(l *verify.Loop) Loop {
		loop := Loop{Span: l.Span, Verdict: string(l.Verdict), Witness: s.witness(l.Input)}
		if l.Verdict == verify.Terminates && l.Stride == 1 {
			loop.Ranking = l.Ranking
		}
		return loop
	}), err
}
