package view

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/wording"
)

// An Input is something to ask the user before a run.
type Input struct {
	Name  string `json:"name"`
	Kind  string `json:"kind"`
	Value string `json:"value"` // a suggestion, or ""
}

// maxEntries is how many entries of an array or channel there is always room for.
const maxEntries = 30

// Inputs returns the names whose initial values the program may use, with the simplest values that `init` allows.
func Inputs(s *engine.Snapshot) (inputs []Input) {
	program, memory := s.Program(), interp.NewMemory()
	memory.SupplyLengths(program, program.Settings.Init[0])
	for _, v := range interp.Inputs(program) {
		memory.Supply(v, program.Settings.Init[0])
		inputs = append(inputs, Input{inputName(program, v), v.Kind().String(), spell(program, memory, v, maxEntries)})
	}
	return inputs
}

// spell writes a value as ReadInputs takes it, or "" if it has more than limit entries.
func spell(program *ir.Program, memory *interp.Memory, v ir.Var, limit int) string {
	if value := strings.Trim(memory.Spell(program, v, limit), "[]"); !strings.HasSuffix(value, " entries") {
		return value
	}
	return ""
}

// answers is the inverse of ReadInputs.
func answers(program *ir.Program, memory *interp.Memory) map[string]string {
	spelt := map[string]string{}
	for _, v := range interp.Inputs(program) {
		if memory.Has(v) {
			spelt[inputName(program, v)] = spell(program, memory, v, maxValues)
		}
	}
	return spelt
}

// inputName marks a channel that shares its name, as `pals run --set` does.
func inputName(program *ir.Program, v ir.Var) string {
	namesake := func(other ir.Var) bool { return other != v && other.String() == v.String() }
	if v.Kind() == ir.Channel && slices.ContainsFunc(program.Vars(), namesake) {
		return v.String() + "?"
	}
	return v.String()
}

// ReadInputs reads the user's answers to Inputs. An empty one is left to `init`.
func ReadInputs(s *engine.Snapshot, answers map[string]string) (interp.Input, error) {
	memory := interp.NewMemory()
	for _, name := range slices.Sorted(maps.Keys(answers)) {
		if strings.TrimSpace(answers[name]) == "" {
			continue
		}
		if err := memory.Set(s.Program(), name+"="+answers[name]); err != nil {
			return interp.Input{}, fmt.Errorf("the input %s: %w", wording.Quote(name), err)
		}
	}
	return interp.Input{Memory: memory}, nil
}
