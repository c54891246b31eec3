package ide

import (
	"strconv"

	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/verify"
)

// termination says whether the loop at the cursor ends, and why.
func (h *hover) termination() phrase {
	loops, err := h.Loops(h.ctx, h.at.Region)
	if !h.ok(err) || len(loops) == 0 {
		return nil
	}
	l := loops[0]
	if l.Inner != nil {
		return h.innerLoop(l)
	}
	switch l.Verdict {
	case verify.Terminates:
		return say("It %s: %s.", strong("ends"), whyItEnds(l))
	case verify.Endless:
		return say("It %s.", quoting(diagnostic.Staying(h.Program(), l.Witness)))
	case verify.Interactive:
		return say("It is %s: with the right input it goes on for ever.", strong("interactive"))
	default:
		return say("Whether it ends is %s: no ranking function was found, and no run that stays for ever.", strong("not decided"))
	}
}

// innerLoop describes a loop whose verdict is that of one inside it.
func (h *hover) innerLoop(l *verify.Loop) phrase {
	inner := plain("the loop on line " + strconv.Itoa(h.Lines().Position(l.Inner.Span.Start).Line))
	switch l.Verdict {
	case verify.Endless:
		return say("It %s, in %s.", strong("can run for ever"), inner)
	case verify.Interactive:
		return say("It is %s, as %s is.", strong("interactive"), inner)
	default:
		return say("Whether it ends is %s, because of %s.", strong("not decided"), inner)
	}
}

func whyItEnds(l *verify.Loop) phrase {
	var every phrase
	if l.Stride > 1 {
		every = plain(" over any " + strconv.Itoa(l.Stride) + " iterations")
	}
	switch {
	case l.Exhaustive:
		return plain("every run was followed to its end")
	case len(l.Ranking) == 1 && l.Stride == 1:
		return say("%s falls, and stays at least 0 while the loop goes on", code(l.Ranking[0]))
	case len(l.Ranking) == 1:
		return say("%s falls%s, from at least 0", code(l.Ranking[0]), every)
	case len(l.Ranking) > 1:
		return say("one of %s falls%s from at least 0, while none before it rises", enumerate(each(l.Ranking, code)), every)
	case l.Stride == 1:
		return plain("no run comes back to its start")
	case l.Stride > 1:
		return plain("it comes back to its start fewer than " + strconv.Itoa(l.Stride) + " times")
	}
	return plain("a counter moves towards a fixed bound")
}
