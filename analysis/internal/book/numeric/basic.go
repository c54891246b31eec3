package numeric

import "github.com/pals-lsp/pals/analysis/internal/ir"

// test is S⟦b⟧: the join of the basic memories below m in which b may be true
// (section 5.1). The simple rule only asks whether b may be true in m (exercise 5.14).
func (a *Analysis[V]) test(e *ir.Edge, m Memory[V]) Memory[V] {
	if a.options.IgnoreTests {
		return m
	}
	b := e.Action.Value
	if !a.truth(b, m.get).has(tt) {
		return a.Bottom()
	}
	if a.options.SimpleTests || a.simplified[e] {
		return m
	}
	s := a.splitterFor(b, m)
	budget := min(maxTestSteps+triesPerVariable*len(s.vars)*s.size, maxBasicSteps-a.basicSteps)
	s.fuel = budget
	s.run()
	a.basicSteps += budget - s.fuel
	if s.fuel < 0 {
		a.simplified[e] = true
		return m
	}
	for i, v := range s.vars {
		if !s.passed[i].Equal(s.values[i]) {
			m = a.assign(m, v, s.passed[i])
		}
	}
	return m
}

// A splitter finds the join of the basic memories that may pass a test, without
// listing them all. Only the test's own variables need to be split. And because B
// is monotone, a memory that cannot pass has no basic memory below it that can.
type splitter[V ir.Value[V]] struct {
	*evaluator[V]
	test   *ir.Expr
	size   int // of the test
	fuel   int
	whole  Memory[V]
	vars   []ir.Var       // of the test
	place  map[ir.Var]int // in vars
	values []V            // of vars in the memory that is being tried
	passed []V            // the join of the basic memories found so far
	memory lookup[V]
}

// splitterFor readies the analysis' one splitter for a test on a memory.
func (a *Analysis[V]) splitterFor(test *ir.Expr, m Memory[V]) *splitter[V] {
	s := &a.splitter
	if s.evaluator == nil {
		s.evaluator, s.place, s.memory = a.evaluator, map[ir.Var]int{}, s.lookup
	}
	for _, v := range s.vars {
		delete(s.place, v)
	}
	s.test, s.whole, s.size, s.vars, s.values, s.passed = test, m, 0, s.vars[:0], s.values[:0], s.passed[:0]
	test.Walk(func(e *ir.Expr) bool {
		s.size++
		if e.Kind == ir.Element {
			s.size += a.arrays[e.Var].cells
		} else if _, seen := s.place[e.Var]; e.Kind == ir.Variable && !seen {
			s.place[e.Var], s.vars = len(s.vars), append(s.vars, e.Var)
			s.values, s.passed = append(s.values, m.get(e.Var)[0]), append(s.passed, a.domain.Bottom())
		}
		return true
	})
	return s
}

// lookup is the memory that is being tried.
func (s *splitter[V]) lookup(v ir.Var) cells[V] {
	if i, ok := s.place[v]; ok {
		return s.values[i : i+1]
	}
	return s.whole.get(v)
}

// run looks, for each variable in turn, for basic memories that add to what it
// has passed. Searching from either end by turns finds an interval in two goes.
func (s *splitter[V]) run() {
	for x := range s.vars {
		for fromAbove := false; s.find(x, 0, fromAbove); {
			fromAbove = !fromAbove
		}
	}
}

// find looks below the present memory for a basic one that may pass and has a new
// value for variable x. The first done variables, counting round from x, are basic already.
func (s *splitter[V]) find(x, done int, fromAbove bool) bool {
	if s.domain.Leq(s.values[x], s.passed[x]) {
		return false
	}
	if s.fuel -= s.size; s.fuel < 0 || !s.truth(s.test, s.memory).has(tt) {
		return false
	}
	for ; done < len(s.vars); done++ {
		i := (x + done) % len(s.vars)
		whole := s.values[i]
		parts, found := s.domain.Split(whole), false
		if parts == nil {
			continue
		}
		for n := 0; n < len(parts) && !found && s.fuel >= 0; n++ {
			if s.values[i] = parts[n]; fromAbove {
				s.values[i] = parts[len(parts)-1-n]
			}
			found = s.find(x, done, fromAbove)
		}
		s.values[i] = whole
		return found
	}
	for i, value := range s.values {
		s.passed[i] = s.domain.Join(s.passed[i], value)
	}
	return true
}
