package verify

import (
	"context"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/analysis/internal/verify/slice"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/analysis/internal/verify/witness"
)

// A result has the answers to a task's questions, and what they depend on. It is immutable once made.
type result struct {
	questions []slice.Question
	answers   []answer
	footprint slice.Footprint
	// replayed says that some answer rests on a run of the whole program, which any earlier edit may change.
	replayed bool
	fuel     int
	// keys are those of the solutions that it used.
	keys []string
}

// An answer has a proof that the event never happens, or a witness that it does,
// or says what is lacking. It has none of these for a question that was dismissed.
type answer struct {
	proof   *proof
	witness *witness.Witness
	lack    Lack
	// unreached says, of a guard or a loop with a proof, that no run even comes to it.
	unreached bool
	// fate certifies the recurrent set that the witness enters, on the slice cut.
	fate *fate
	cut  *slice.Slice
}

// A Lack is why an obligation is neither proved nor refuted.
type Lack struct {
	Kind LackKind
	// Region is the loop for LackInvariant, unless the program is a graph, and the obstacle for LackWay if it is known.
	Region *ir.Region
}

// LackKind says what is missing.
type LackKind uint8

// The things that can be missing.
const (
	LackNothing    LackKind = iota
	LackInvariant           // no invariant was found that implies it
	LackArithmetic          // there is no loop, but the solver could not decide the conditions
	LackString              // there is no loop, but a string, whose value is not known
	LackWay                 // its slice can fail, but no run of the whole program was found that gets there
	LackText                // it depends on text with an error, or lies behind some
	LackRoom                // it depends on more statements than a slice keeps
	LackFileFuel            // the file's fuel was spent before its turn
)

// An inquiry answers the questions of one task, on ever broader slices.
type inquiry struct {
	*solver
	ctx context.Context
	*task
	result
}

func (s *solver) answer(ctx context.Context, t *task) *result {
	q := &inquiry{s, ctx, t, result{questions: t.questions, answers: make([]answer, len(t.questions)), footprint: slice.Footprint{Closed: true}}}
	var ordinary []int
	for i, question := range t.questions {
		if question.Event == slice.Endless { // It needs all of its loop, which the others can mostly do without.
			q.broadly([]int{i})
		} else {
			ordinary = append(ordinary, i)
		}
	}
	if slices.ContainsFunc(ordinary, q.isFault) {
		q.narrowly(ordinary)
	} else {
		q.broadly(ordinary)
	}
	return new(q.result) // A pointer into q would keep this whole version alive.
}

// narrowly starts with the nearest statements, and without what arrays hold. That is all that most obligations need.
func (q *inquiry) narrowly(asked []int) {
	cut := q.cut(asked, slice.Scalars, nearStatements)
	left := q.settle(cut, asked, !cut.Abstract)
	if !cut.Abstract {
		q.pastObstacles(cut, asked, left)
		return
	}
	q.broadly(left)
}

func (q *inquiry) broadly(asked []int) {
	if len(asked) > 0 {
		cut := q.cut(asked, slice.Contents, q.room(asked))
		q.pastObstacles(cut, asked, q.settle(cut, asked, true))
	}
}

// pastObstacles takes in the code that may stop a run before it comes to a fault, if there is any.
func (q *inquiry) pastObstacles(before *cutting, asked, left []int) {
	if !slices.ContainsFunc(left, func(i int) bool { return q.isFault(i) || q.answers[i].lack.Kind == LackWay }) {
		return
	}
	if cut := q.cut(asked, slice.Obstacles, mostStatements); cut.Key() != before.Key() {
		q.settle(q.cut(left, slice.Obstacles, mostStatements), left, true)
	}
}

func (q *inquiry) isFault(i int) bool {
	want := q.task.questions[i].Want
	return want == system.Decide || want == system.Refute
}

func (q *inquiry) room(asked []int) int {
	if slices.ContainsFunc(asked, q.isFault) {
		return mostStatements
	}
	return dismissStatements
}

// A cutting is a slice with the request for it.
type cutting struct {
	*slice.Slice
	request slice.Request
}

func (q *inquiry) cut(asked []int, breadth slice.Breadth, most int) *cutting {
	request := slice.Request{Breadth: breadth, Most: most}
	for _, i := range asked {
		request.Questions = append(request.Questions, q.task.questions[i])
	}
	return q.cutFor(request)
}

func (q *inquiry) cutFor(request slice.Request) *cutting {
	cut := &cutting{q.slice(q.task, request), request}
	q.footprint, q.fuel = q.footprint.Join(cut.Footprint), q.fuel+len(cut.Edges)*edgeFuel
	return cut
}

// solved returns the solution of a slice, which an earlier version or another task may have found.
func (q *inquiry) solved(cut *cutting, thorough bool) *solution {
	key := cut.Key()
	if !thorough {
		key += "?"
	}
	found := q.solution(q.ctx, key, func() *solution { return solve(q.ctx, cut.System, thorough) })
	q.keys, q.fuel = append(q.keys, key), q.fuel+found.fuel
	return found
}

// settle answers what it can from one slice, and returns the questions that a broader one might answer better.
func (q *inquiry) settle(cut *cutting, asked []int, thorough bool) (left []int) {
	outcomes := q.solved(cut, thorough).outcomes
	for g, i := range asked {
		question, o, unless := q.task.questions[i], outcomes[g], cut.Goals[g].Unless
		switch {
		case o.certificate != nil:
			q.answers[i] = answer{proof: &proof{request: cut.request, goal: g, certificate: o.certificate}, unreached: q.unreached(cut, question)}
		case unless >= 0 && outcomes[unless].certificate != nil:
		case !thorough:
			left = append(left, i)
		case o.trace == nil:
			q.answers[i].lack, left = lackOf(cut, o), append(left, i)
		case question.Want != system.Dismiss:
			if q.confirm(cut, i, o); q.answers[i].lack.Kind == LackWay {
				left = append(left, i)
			}
		}
	}
	return left
}

func lackOf(cut *cutting, o outcome) Lack {
	switch {
	case cut.Truncated:
		return Lack{Kind: LackRoom}
	case o.loop < 0 && slices.ContainsFunc(cut.Origin.Variables, func(s system.Source) bool { return s.Role == system.String }):
		return Lack{Kind: LackString}
	case o.loop < 0:
		return Lack{Kind: LackArithmetic}
	}
	return Lack{LackInvariant, cut.Origin.Loops[o.loop]}
}

// confirm has the interpreter replay a trace, as part of a run of the whole program.
func (q *inquiry) confirm(cut *cutting, i int, o outcome) {
	q.replayed = true
	w, obstacle := q.finder.Confirm(q.ctx, cut.Slice, q.task.questions[i], o.trace)
	switch {
	case w != nil:
		q.answers[i], q.fuel = answer{witness: w}, q.fuel+w.Steps*replayFuel
		q.answers[i].noteRecurrence(cut.Slice, q.task.questions[i].Region, o.fate)
	case obstacle.Kind == witness.Gap:
		q.answers[i].lack = Lack{Kind: LackText}
	case cut.Truncated:
		q.answers[i].lack = Lack{Kind: LackRoom}
	default:
		q.answers[i].lack = Lack{LackWay, obstacle.Region}
	}
}

// unreached reports whether a guard that is never true, or a loop that is never left, is so only because
// no run comes to it. Whatever stops the runs before it is then the finding.
func (q *inquiry) unreached(cut *cutting, question slice.Question) bool {
	if question.Kind != obligation.Guard && question.Kind != obligation.Loop {
		return false
	}
	request := cut.request
	question.Event, request.Questions = slice.Reached, nil
	request.Questions = append(request.Questions, question)
	return q.solved(q.cutFor(request), true).outcomes[0].certificate != nil
}
