package interp

import (
	"hash/crc32"

	"github.com/pals-lsp/pals/internal/analysis/graph"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

// A Failure is an operation that was evaluated and is undefined, or a false assertion.
type Failure struct {
	Check  *graph.Check
	Value  bigint.Int // of the divisor, index or exponent
	Length int64      // of the array
}

// An evaluator computes the functions 𝒜 and ℬ of section 1.3. They are partial:
// once halted is set, the values that it returns mean nothing.
type evaluator struct {
	memory  *Memory
	initial *Memory // as it was given
	init    graph.InitialMemory
	passed  func(*graph.Check)

	halted    Status  // Stuck for an undefined operation; "" while all is well
	failure   Failure // that operation
	work      int
	defaulted []graph.Var
}

// check notes the outcome of an operation that can fail, and returns whether to go on.
func (e *evaluator) check(ok bool, f Failure) bool {
	switch {
	case e.halted != "":
		return false
	case !ok:
		e.halted, e.failure = Stuck, f
	case e.passed != nil:
		e.passed(f.Check)
	}
	return ok
}

func (e *evaluator) halt(status Status) bigint.Int {
	if e.halted == "" {
		e.halted = status
	}
	return bigint.Int{}
}

// supply adds an input that was not given.
func (e *evaluator) supply(v graph.Var) {
	e.memory.Supply(v, e.init)
	e.defaulted = append(e.defaulted, v)
}

func (e *evaluator) variable(v graph.Var) bigint.Int {
	value, found := e.memory.Variables[v]
	if !found {
		e.supply(v)
		return e.memory.Variables[v]
	}
	return value
}

func (e *evaluator) array(v graph.Var) *Array {
	if e.memory.Arrays[v] == nil {
		e.supply(v)
	}
	return e.memory.Arrays[v]
}

// index checks an index against the bounds of its array.
func (e *evaluator) index(check *graph.Check, array *Array, index bigint.Int) (i int64, ok bool) {
	i, fits := index.Int64()
	return i, e.check(fits && 0 <= i && i < array.Len(), Failure{check, index, array.Len()})
}

// StringValue returns the number that stands for an opaque constant.
func StringValue(text string) bigint.Int { return bigint.New(int64(crc32.ChecksumIEEE([]byte(text)))) }

func (e *evaluator) number(x *graph.Expr) bigint.Int {
	e.work++
	switch x.Kind {
	case graph.Number:
		return x.Value
	case graph.String:
		return StringValue(x.Text)
	case graph.Variable:
		return e.variable(x.Var)
	case graph.Length:
		return bigint.New(e.array(x.Var).Len())
	case graph.Element:
		array := e.array(x.Var)
		if i, ok := e.index(x.Check, array, e.number(x.X)); ok {
			return array.At(i)
		}
		return bigint.Int{}
	case graph.Negate:
		return e.number(x.X).Neg()
	case graph.Sanitise:
		return e.number(x.X)
	case graph.Power:
		return e.apply(syntax.Pow, e.number(x.X), e.number(x.Y), x.Check)
	case graph.Arithmetic:
		value := e.number(x.X)
		for _, term := range x.Rest {
			value = e.apply(term.Op, value, e.number(term.X), term.Check)
		}
		return value
	case graph.Old:
		defer e.inInitialMemory()()
		return e.number(x.X)
	case graph.Call:
		return e.call(x)
	default:
		return e.halt(Gap)
	}
}

func (e *evaluator) apply(op syntax.Op, a, b bigint.Int, check *graph.Check) (value bigint.Int) {
	fits := true
	switch {
	case op == syntax.Add:
		value = a.Add(b)
	case op == syntax.Sub:
		value = a.Sub(b)
	case op == syntax.Mul:
		value = a.Mul(b)
	case op == syntax.Pow:
		if e.check(b.Sign() >= 0, Failure{Check: check, Value: b}) {
			value, fits = a.Pow(b)
		}
	case !e.check(!b.IsZero(), Failure{Check: check}):
	case op == syntax.Div:
		value = a.Quo(b)
	default:
		value = a.Rem(b)
	}
	if e.work += max(a.BitLen(), value.BitLen()) / 64; !fits || value.TooLarge() {
		return e.halt(TooLarge)
	}
	return value
}

func (e *evaluator) truth(x *graph.Expr) bool {
	e.work++
	switch x.Kind {
	case graph.True, graph.False:
		return x.Kind == graph.True
	case graph.Compare:
		return x.Op.Holds(e.number(x.X).Cmp(e.number(x.Y)))
	case graph.Not:
		return !e.truth(x.X)
	case graph.Sanitise:
		return e.truth(x.X)
	case graph.Logic:
		return Connect(x, e.truth)
	case graph.Old:
		defer e.inInitialMemory()()
		return e.truth(x.X)
	case graph.Forall, graph.Exists:
		return e.quantify(x)
	default:
		e.halt(Gap)
		return false
	}
}

// Connect evaluates a chain of logical operators from left to right, with truth
// for the operands. Only && and || skip one (exercise 1.6).
func Connect(chain *graph.Expr, truth func(*graph.Expr) bool) bool {
	value := truth(chain.X)
	for _, term := range chain.Rest {
		switch term.Op {
		case syntax.AndAlso:
			value = value && truth(term.X)
		case syntax.OrElse:
			value = value || truth(term.X)
		case syntax.And:
			value = truth(term.X) && value
		default:
			value = truth(term.X) || value
		}
	}
	return value
}
