package smt

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
)

// refinement is the state of lemmas on demand within one query.
type refinement struct {
	lemmas    []literal
	preferred []literal // guesses that lead towards a model
	stated    map[*logic.Term]bool
	// generation counts the lemmas that it took to bring up an index or an application.
	generation map[*logic.Term]int
	// auxiliary has the propositions that only lemmas about products have brought up.
	auxiliary map[literal]bool
	bases     [2]*ideal // the latest, of the simple equalities and of all

	// The candidates so far, the calls of guessFactors, and the lemmas that each stage has added.
	turn, guesses, triggered, guessed, filled int
	added                                     [proofStageCount]int
	proofFailed                               bool // from now on only a model is sought
}

func (r *refinement) emptied() refinement {
	clear(r.stated)
	clear(r.generation)
	clear(r.auxiliary)
	return refinement{lemmas: r.lemmas[:0], stated: r.stated, generation: r.generation, auxiliary: r.auxiliary}
}

// A stage is one kind of lemma. As most kinds have no end, each has a quota.
type stage struct {
	features logic.Features
	add      func(*Solver)
	quota    int
}

const (
	nonlinear       = logic.HasProduct | logic.HasFunction
	proofStageCount = 14
)

// proofStages has the lemmas that prove most for their cost first.
var proofStages = [proofStageCount]stage{
	{logic.HasFunction, (*Solver).unfoldFunctions, 60},
	{logic.HasQuantifier, (*Solver).instantiateNeighbours, 24},
	{nonlinear, (*Solver).reduceBySimpleEqualities, 300},
	{nonlinear, (*Solver).reduceByAllEqualities, 300},
	{logic.HasFunction, (*Solver).boundFunctions, 60},
	{nonlinear, (*Solver).multiplyBounds, 48},
	{nonlinear, (*Solver).signsOfProducts, 48},
	{logic.HasFunction, (*Solver).bracketFunctions, 12},
	{nonlinear, (*Solver).compareProducts, 12},
	{nonlinear, (*Solver).splitResidues, 12},
	{logic.HasFunction, (*Solver).unfoldFunctionsFurther, 6},
	{nonlinear, (*Solver).multiplyBoundsFreely, 6},
	{nonlinear, (*Solver).linearise, 20},
	{logic.HasQuantifier, (*Solver).instantiateShortRanges, 64},
}

// Triggers come before all else. The two others serve to find models.
var (
	triggerStage = stage{logic.HasQuantifier, (*Solver).instantiateTriggers, 600}
	guessStage   = stage{nonlinear, (*Solver).guessFactors, 400}
	fillStage    = stage{logic.HasQuantifier, (*Solver).instantiateCounterexamples, 1000}
)

// refine judges an assignment that is right in linear arithmetic. It adds lemmas, or else gives the final result.
func (s *Solver) refine() (result Result, final bool) {
	before := len(s.lemmas)
	exact := s.congruence()
	if len(s.lemmas) > before {
		return Unknown, false
	}
	if exact && s.features&(nonlinear|logic.HasQuantifier) == 0 {
		s.solved = true
		return Sat, true
	}
	s.model = s.candidate()
	if s.run(triggerStage, &s.triggered) {
		return Unknown, false
	}
	if (s.wantsModel || s.features&logic.HasQuantifier == 0) && s.confirmed() {
		return Sat, true
	}
	// Most candidates are easily made right, so a few early turns are spent on that.
	s.turn++
	s.preferred = s.preferred[:0]
	if s.wantsModel && slices.Contains([]int{1, 2, 3, 6, 12, 24}, s.turn) && s.run(guessStage, &s.guessed) {
		return Unknown, false
	}
	for i := 0; i < len(proofStages) && !s.proofFailed; i++ {
		if s.run(proofStages[i], &s.added[i]) {
			return Unknown, false
		}
	}
	s.proofFailed = s.features&logic.HasQuantifier == 0
	return Unknown, !s.wantsModel || !s.run(guessStage, &s.guessed) && !s.run(fillStage, &s.filled)
}

// run gives a stage its turn, and reports whether it has added a lemma or used up the fuel.
func (s *Solver) run(st stage, added *int) bool {
	if s.features&st.features == 0 || *added >= st.quota {
		return false
	}
	before := len(s.lemmas)
	if st.add(s); len(s.lemmas) == before && s.charge() {
		return false
	}
	*added += len(s.lemmas) - before
	return true
}

// lemma adds a valid formula for the rest of the query, and reports whether it is new.
func (s *Solver) lemma(f *logic.Term) bool {
	if s.stated[f] || f == s.terms.True {
		return false
	}
	s.stated[f], s.lemmas = true, append(s.lemmas, s.literal(f))
	s.steps += 30
	return true
}

// lemmaIfViolated adds the valid formula "premise implies conclusion" if the present values violate it.
func (s *Solver) lemmaIfViolated(premise, conclusion *logic.Term) bool {
	s.steps += 40 // for making the two
	return s.satisfied(premise) && !s.satisfied(conclusion) && s.lemma(s.terms.Implies(premise, conclusion))
}

// descend records that a lemma about a term of some generation has brought up another, unless that was there before.
func (s *Solver) descend(t *logic.Term, parent int) {
	if _, known := s.generation[t]; !known {
		s.generation[t] = parent + 1
	}
}

// noteOriginal puts a relevant term in generation 0, unless a lemma brought it up.
func (s *Solver) noteOriginal(t *logic.Term) {
	if _, known := s.generation[t]; !known {
		s.generation[t] = 0
	}
	s.steps += 2
}
