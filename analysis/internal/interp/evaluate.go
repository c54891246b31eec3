package interp

import (
	"fmt"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

// A Failure is an operation that was evaluated and is undefined, or a false assertion.
type Failure struct {
	Check  *ir.Check
	Value  bigint.Int // of the divisor, index or exponent
	Length int64      // of the array
}

// An evaluator computes the functions 𝒜 and ℬ of section 1.3. They are partial:
// once halted is set, the values that it returns mean nothing.
type evaluator struct {
	memory  *Memory
	initial *Memory // as it was given, with what `init A# = n` adds
	init    ir.InitialMemory
	passed  func(*ir.Check)
	guide   Guide    // or nil
	inOld   bool     // memory is the initial one
	bound   []ir.Var // by the quantifiers being evaluated

	sanitised func(*ir.Expr, bigint.Int)

	halted    Status  // Stuck for an undefined operation; "" while all is well
	failure   Failure // that operation
	work      int
	defaulted []ir.Var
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
func (e *evaluator) supply(v ir.Var) {
	if e.guide != nil {
		e.guide.Supply(e.memory, v, e.inOld)
		return
	}
	e.memory.Supply(v, e.init)
	e.defaulted = append(e.defaulted, v)
}

func (e *evaluator) variable(v ir.Var) bigint.Int {
	value, found := e.memory.Variables[v]
	if !found {
		e.supply(v)
		return e.memory.Variables[v]
	}
	return value
}

func (e *evaluator) array(v ir.Var) *Array {
	if e.memory.Arrays[v] == nil {
		e.supply(v)
	}
	return e.memory.Arrays[v]
}

// index checks an index against the bounds of its array.
func (e *evaluator) index(check *ir.Check, array *Array, index bigint.Int) (i int64, ok bool) {
	i, fits := index.Int64()
	if e.guide != nil && fits && e.halted == "" {
		e.guide.Indexed(check.Array, i)
	}
	return i, e.check(fits && 0 <= i && i < array.Len(), Failure{check, index, array.Len()})
}

func (e *evaluator) number(x *ir.Expr) bigint.Int {
	e.work++
	switch x.Kind {
	case ir.Number:
		return x.Value
	case ir.String:
		return ir.StringValue(x.Text)
	case ir.Variable:
		return e.variable(x.Var)
	case ir.Length:
		return bigint.New(e.array(x.Var).Len())
	case ir.Element:
		array := e.array(x.Var)
		if i, ok := e.index(x.Check, array, e.number(x.X)); ok {
			return array.At(i)
		}
		return bigint.Int{}
	case ir.Negate:
		return e.number(x.X).Neg()
	case ir.Sanitise:
		return e.sanitise(x, e.number(x.X))
	case ir.Power:
		return e.apply(syntax.Pow, e.number(x.X), e.number(x.Y), x.Check)
	case ir.Arithmetic:
		value := e.number(x.X)
		for _, term := range x.Rest {
			value = e.apply(term.Op, value, e.number(term.X), term.Check)
		}
		return value
	case ir.Old:
		defer e.inInitialMemory()()
		return e.number(x.X)
	case ir.Call:
		return e.call(x)
	case ir.Unknown:
		return e.halt(Gap)
	default:
		panic(fmt.Sprintf("interp: an expression of kind %d is no number", x.Kind))
	}
}

func (e *evaluator) sanitise(site *ir.Expr, value bigint.Int) bigint.Int {
	if e.sanitised != nil && e.halted == "" {
		e.sanitised(site, value)
	}
	return value
}

func (e *evaluator) apply(op syntax.Op, a, b bigint.Int, check *ir.Check) (value bigint.Int) {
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

func (e *evaluator) truth(x *ir.Expr) bool {
	e.work++
	switch x.Kind {
	case ir.True, ir.False:
		return x.Kind == ir.True
	case ir.Compare:
		return x.Op.Holds(e.number(x.X).Cmp(e.number(x.Y)))
	case ir.Not:
		return !e.truth(x.X)
	case ir.Sanitise:
		var value int64
		if e.truth(x.X) {
			value = 1
		}
		return !e.sanitise(x, bigint.New(value)).IsZero()
	case ir.Logic:
		return Connect(x, e.truth)
	case ir.Old:
		defer e.inInitialMemory()()
		return e.truth(x.X)
	case ir.Forall, ir.Exists:
		return e.quantify(x)
	case ir.Unknown:
		e.halt(Gap)
		return false
	default:
		panic(fmt.Sprintf("interp: an expression of kind %d is no condition", x.Kind))
	}
}

// Connect evaluates a chain of logical operators from left to right, with truth
// for the operands. Only && and || skip one (exercise 1.6).
func Connect(chain *ir.Expr, truth func(*ir.Expr) bool) bool {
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
