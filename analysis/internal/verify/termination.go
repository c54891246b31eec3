package verify

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/security/cosat"
	"github.com/pals-lsp/pals/analysis/internal/smt"
	"github.com/pals-lsp/pals/analysis/internal/verify/certify"
	"github.com/pals-lsp/pals/analysis/internal/verify/intervals"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/analysis/internal/verify/slice"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/analysis/internal/verify/witness"
	"github.com/pals-lsp/pals/syntax"
)

// The verdicts on a loop, besides Unknown. A run that stays in a loop stays in those around it too.
const (
	Terminates  Verdict = "terminates"  // proved: no run stays in it for ever
	Endless     Verdict = "endless"     // some run stays for ever without reading
	Interactive Verdict = "interactive" // some run stays for ever if it is given the right input
)

// A Loop is what is known about whether a loop ends.
type Loop struct {
	Region  *ir.Region
	Span    syntax.Span // of its head
	Verdict Verdict
	// Inner is the loop inside it that has the same Verdict and is the cause of it, or nil.
	Inner *Loop
	// Stride is positive if a ranking function bounds its own iterations. Over any so many in a row, one of
	// Ranking falls from a value of at least 0, and none before it rises. With no Ranking, there are never so many.
	Stride  int
	Ranking []string
	// Exhaustive says that all runs were followed to their end instead.
	Exhaustive bool
	// Witness is a run up to where it is sure that it can stay. Input has it with every input of the program, if Endless.
	Witness *witness.Witness
	Input   *interp.Input

	cut  *slice.Slice
	fate *fate
}

// Loops judges the loops of a region, itself included, in source order. Its only error is that of ctx.
func Loops(ctx context.Context, p *ir.Program, proof *intervals.Proof, cache *Cache, region *ir.Region) (loops []*Loop, _ error) {
	r := newReport(p, proof)
	r.solver = newSolver(r.context, cache)
	var judge func(*ir.Region)
	judge = func(region *ir.Region) {
		first := len(loops)
		if region.Kind == ir.Loop && ctx.Err() == nil {
			loops = append(loops, r.judgeLoop(ctx, region))
		}
		for child := range region.Children() {
			judge(child.Region)
		}
		if region.Kind == ir.Loop && ctx.Err() == nil {
			loops[first].inherit(loops[first+1:])
		}
	}
	if proof != nil {
		judge(region)
	}
	return loops, ctx.Err()
}

// judgeLoop judges a loop's own iterations.
func (r *Report) judgeLoop(ctx context.Context, region *ir.Region) *Loop {
	f := r.Find(obligation.ID{Kind: obligation.Loop, Region: region})
	l := &Loop{Region: region, Span: f.Span(), Verdict: Unknown}
	switch {
	case f.Gap || region.Unclosed:
		return l
	case !f.Repeats:
		l.Verdict, l.Stride = Terminates, 1
		return l
	case f.Ends:
		l.Verdict = Terminates
	}
	if region.Edges > mostStatements || r.Work.Fuel > fileFuel {
		return l
	}
	t := r.newTask(f, r.unitOf(f))
	t.questions = []slice.Question{{ID: f.ID, Event: slice.Endless, Want: system.Endless}}
	q := &inquiry{solver: r.solver, ctx: ctx, task: t, result: result{answers: make([]answer, 1)}}
	defer func() { r.Work.Fuel += q.fuel }()
	if !f.Ends {
		q.broadly([]int{0})
	}
	if l.Witness = q.answers[0].witness; l.Witness != nil {
		l.Verdict, l.Input = Endless, new(l.Witness.Complete(r.Program, interp.Inputs(r.Program)))
		l.cut, l.fate = q.answers[0].cut, q.answers[0].fate
		return l
	}
	if !l.seekEnd(q, slice.Contents) {
		l.seekEnd(q, slice.Obstacles)
	}
	return l
}

// seekEnd looks on one slice for a ranking function, or a run that stays by reading, and reports whether it found either.
func (l *Loop) seekEnd(q *inquiry, breadth slice.Breadth) bool {
	cut := q.cut([]int{0}, breadth, nearStatements)
	o := q.endOf(cut.Slice)
	if o.fate == nil && slices.ContainsFunc(cut.Edges, func(e *system.Edge) bool { return e.Unmeasured }) {
		// An array ends somewhere, whether or not the program speaks of its length.
		measured := slice.Of(q.context.Measuring(), q.complete(cut.request))
		if again := q.endOf(measured); again.fate != nil && again.trace == nil {
			cut.Slice, o = measured, again
		}
	}
	switch {
	case o.fate == nil:
		return false
	case o.trace == nil:
		l.ends(cut.Slice, o.fate)
	default:
		if q.confirm(cut, 0, o); q.answers[0].witness == nil {
			return false
		}
		l.Verdict, l.Witness = Interactive, q.answers[0].witness
	}
	l.cut, l.fate = cut.Slice, o.fate
	return true
}

func (q *inquiry) endOf(cut *slice.Slice) outcome {
	found := q.solution(q.ctx, cut.Key()+"!", func() *solution { return seekEnd(q.ctx, cut.System) })
	q.fuel += found.fuel
	return found.outcomes[0]
}

func (l *Loop) ends(cut *slice.Slice, f *fate) {
	l.Verdict, l.Exhaustive = Terminates, f.Exhaustive
	if f.ranking != nil {
		l.Stride = f.ranking.Stride
		for _, function := range f.ranking.Functions {
			l.Ranking = append(l.Ranking, written(cut, function))
		}
	} else if !f.Exhaustive {
		l.Stride = 1
	}
}

// inherit gives a loop the worst verdict of those inside it.
func (l *Loop) inherit(inside []*Loop) {
	order := []Verdict{Terminates, Unknown, Interactive, Endless}
	for _, inner := range inside {
		if inner.Inner == nil && slices.Index(order, inner.Verdict) > slices.Index(order, l.Verdict) {
			l.Verdict, l.Inner, l.Witness, l.Input = inner.Verdict, inner, inner.Witness, inner.Input
		}
	}
}

// written returns a term over a slice's variables as an annotation would have it.
func written(cut *slice.Slice, term *logic.Term) string {
	t, plain, extremes := logic.NewStore(), notationOf(cut), map[*logic.Term]string{}
	notation := plain
	notation.Variable = func(v *logic.Term) string {
		if text, is := extremes[v]; is {
			return text
		}
		return plain.Variable(v)
	}
	term = t.Import(term)
	t.Var(2*len(cut.System.Variables), logic.Int) // Fresh ones come after the slice's.
	call := func(name string, a, b *logic.Term) string {
		sides := []string{plain.Format(a), plain.Format(b)}
		return fmt.Sprintf("%s(%s, %s)", name, slices.Min(sides), slices.Max(sides))
	}
	distance := "" // a + b - 2 * min(a, b), as people know it
	text := notation.Format(t.Rewriter(func(x *logic.Term) *logic.Term {
		if x.Kind != logic.Ite || x.Sort != logic.Int {
			return nil
		}
		a, b := x.Args[1], x.Args[2]
		name := map[*logic.Term]string{t.Le(a, b): "min", t.Lt(a, b): "min", t.Le(b, a): "max", t.Lt(b, a): "max"}[x.Args[0]]
		if name == "" {
			return nil
		}
		v := t.Fresh(logic.Int)
		extremes[v] = call(name, a, b)
		if gap := t.Sub(t.Add(a, b), t.Add(x, x)); name == "min" && term == gap || name == "max" && term == t.Neg(gap) {
			distance = call("max", t.Sub(a, b), t.Sub(b, a))
		}
		return v
	}).Rewrite(term))
	return cmp.Or(distance, text)
}

// noteRecurrence has a witness say which set it enters.
func (a *answer) noteRecurrence(cut *slice.Slice, loop *ir.Region, f *fate) {
	if f == nil || !a.witness.Recurs {
		return
	}
	a.cut, a.fate = cut, f
	if f.recurrence.Set.Kind != logic.True {
		a.witness.Set = written(cut, f.recurrence.Set)
	}
	a.witness.Steered = f.steered
	loop.Walk(0, func(r *ir.Region, _ int) bool {
		a.witness.Steered = a.witness.Steered || lacksRival(cut, r)
		return true
	})
}

// lacksRival reports whether a slice lacks one of a region's guards that may hold together with
// another. It does so if the guard can only lead out of the loop, and a run must then shun it.
func lacksRival(cut *slice.Slice, r *ir.Region) bool {
	if len(r.Branches) < 2 || r.Branches[0].Otherwise != nil {
		return false
	}
	var guards []*ir.Expr
	for _, b := range r.Branches {
		guards = append(guards, b.Guard.Value)
	}
	if len(guards) > cosat.MaxGuards {
		return true
	}
	rivals, _ := cosat.Pairs(guards)
	for i, b := range r.Branches {
		if len(rivals[i]) > 0 && !slices.Contains(cut.Actions, b.Guard) {
			return true
		}
	}
	return false
}

// Conditions returns what the loop's certificate shows and the formulas behind it, if it has one. All are unsatisfiable.
func (l *Loop) Conditions(ctx context.Context) (claim string, queries []smt.Query) {
	if l.fate == nil || l.fate.ranking == nil && l.fate.recurrence == nil && !l.Exhaustive {
		return "", nil
	}
	s, tank := l.cut.System, fuel.New(ctx, math.MaxInt)
	c, loop := certify.Restore(tank, s, &l.fate.Certificate), s.HeadedBy(s.Goals[0].Head)
	queries = c.Induction()
	add := func(comment string, formulas []*logic.Term) {
		queries = append(queries, smt.Query{Comment: comment, Formulas: formulas})
	}
	switch {
	case l.fate.ranking != nil:
		var functions []*logic.Term
		for _, f := range l.fate.ranking.Functions {
			functions = append(functions, s.Terms.Import(f))
		}
		add("the ranking function falls", c.Unranked(c.Unroll(loop, l.Stride), functions))
	case l.fate.recurrence != nil:
		r := *l.fate.recurrence
		r.Set, r.Fed = s.Terms.Import(r.Set), map[int]*logic.Term{}
		for input := range s.Variables {
			if value := l.fate.recurrence.Fed[input]; value != nil {
				r.Fed[input] = s.Terms.Import(value)
			}
		}
		for _, way := range c.Escapes(loop, r) {
			add("a run in the recurrent set goes on, and comes back to it", way)
		}
		return "can go on for ever", queries
	default:
		c.Exhaust(tank.Part(2*exhaustFuel), []int{0}, func(formulas []*logic.Term) { add("no run takes this path", formulas) })
	}
	return "its iterations end", queries
}
