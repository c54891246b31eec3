package smt

import "github.com/pals-lsp/pals/internal/analysis/logic"

// refinement is the state of lemmas on demand within one query.
type refinement struct {
	lemmas    []literal
	preferred []literal // guesses that lead towards a model
	stated    map[*logic.Term]bool
	// generation counts the lemmas that it took to bring up an index or an application.
	generation map[*logic.Term]int
	// auxiliary has the propositions that only lemmas about products have brought up.
	auxiliary map[literal]bool
	guesses   int  // rounds of linearisation
	guessing  bool // proofs have failed for so long that only a model is sought
	rounds    [stageCount]int
}

func (r *refinement) emptied() refinement {
	clear(r.stated)
	clear(r.generation)
	clear(r.auxiliary)
	return refinement{lemmas: r.lemmas[:0], stated: r.stated, generation: r.generation, auxiliary: r.auxiliary}
}

// A stage is one kind of lemma. As most kinds have no end, each has a number of rounds in which it may add some.
type stage struct {
	features         logic.Features
	add              func(*Solver)
	toRefute, toFind int // the rounds for Refute and for Check
}

const (
	nonlinear  = logic.HasProduct | logic.HasFunction
	stageCount = 12
)

// stages has the lemmas that prove most for their cost first.
var stages = [stageCount]stage{
	{logic.HasQuantifier, (*Solver).instantiateTriggers, 100, 100},
	{logic.HasFunction, (*Solver).unfoldFunctions, 40, 40},
	{nonlinear, (*Solver).reduceByEqualities, 64, 64},
	{logic.HasFunction, (*Solver).boundFunctions, 40, 40},
	{nonlinear, (*Solver).multiplyBounds, 40, 40},
	{nonlinear, (*Solver).signsOfProducts, 40, 40},
	{nonlinear, (*Solver).compareProducts, 8, 8},
	{nonlinear, (*Solver).splitResidues, 2, 2},
	{logic.HasFunction, (*Solver).unfoldFunctionsFurther, 2, 2},
	{nonlinear, (*Solver).multiplyBoundsFreely, 3, 3},
	{nonlinear, (*Solver).linearise, 8, 100},
	{logic.HasQuantifier, (*Solver).instantiateCounterexamples, 1, 8},
}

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
	if s.features&logic.HasQuantifier == 0 && s.confirmed() {
		return Sat, true
	}
	for i, stage := range stages {
		if i == 1 && s.wantsModel && s.features&logic.HasQuantifier != 0 && s.confirmed() {
			return Sat, true
		}
		if s.features&stage.features == 0 || s.guessing && i < stageCount-2 && stage.features != logic.HasQuantifier || s.rounds[i] >= stage.toFind || s.rounds[i] >= stage.toRefute && !s.wantsModel {
			continue
		}
		if stage.add(s); len(s.lemmas) > before || !s.charge() {
			s.rounds[i]++
			return Unknown, false
		}
	}
	return Unknown, true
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

// generationOf returns the generation of a term that is relevant, which is 0 if no lemma brought it up.
func (s *Solver) generationOf(t *logic.Term) int {
	generation := s.generation[t]
	s.generation[t] = generation
	s.steps += 2
	return generation
}
