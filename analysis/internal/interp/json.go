package interp

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

// longestList is the length past which JSON does not list every entry of an array.
const longestList = 100_000

// memoryJSON is a Memory as JSON has it. Integers are strings, because they are unbounded.
type memoryJSON struct {
	Variables   map[string]integer    `json:"variables"`
	Arrays      map[string][]integer  `json:"arrays"`
	LargeArrays map[string]largeArray `json:"largeArrays,omitempty"`
	Channels    map[string][]integer  `json:"channels"`
}

// A largeArray holds Fill wherever Entries has no index.
type largeArray struct {
	Length  int64             `json:"length,string"`
	Fill    integer           `json:"fill"`
	Entries map[int64]integer `json:"entries"`
}

type inputJSON struct {
	memoryJSON
	Choices []*int `json:"choices"` // pointers, or a null would read as 0
	Passes  int    `json:"passes,omitempty"`
	Endless bool   `json:"endless,omitempty"`
}

type integer struct{ bigint.Int }

func (n integer) MarshalJSON() ([]byte, error) { return json.Marshal(n.String()) }

// UnmarshalJSON also takes a number without quotes, as people will write it.
func (n *integer) UnmarshalJSON(data []byte) (err error) {
	n.Int, err = parseInteger(strings.Trim(string(data), `"`))
	return err
}

func integers(list *Array) []integer {
	result := make([]integer, list.Len())
	for i := range result {
		result[i].Int = list.At(int64(i))
	}
	return result
}

func (m *Memory) toJSON() memoryJSON {
	j := memoryJSON{map[string]integer{}, map[string][]integer{}, map[string]largeArray{}, map[string][]integer{}}
	for v, value := range m.Variables {
		j.Variables[v.String()] = integer{value}
	}
	for v, values := range m.Channels {
		j.Channels[v.String()] = integers(ArrayOf(values...))
	}
	for v, array := range m.Arrays {
		if array.Len() <= longestList {
			j.Arrays[v.String()] = integers(array)
			continue
		}
		large := largeArray{array.Len(), integer{array.fill}, map[int64]integer{}}
		for i, value := range array.Stored() {
			if !value.Equal(array.fill) {
				large.Entries[i] = integer{value}
			}
		}
		j.LargeArrays[v.String()] = large
	}
	return j
}

// MarshalJSON writes the variables, arrays and channels by name.
func (m *Memory) MarshalJSON() ([]byte, error) { return json.Marshal(m.toJSON()) }

// MarshalJSON writes the input as a witness, which ParseWitness reads.
func (in Input) MarshalJSON() ([]byte, error) {
	choices := make([]*int, len(in.Choices))
	for i := range choices {
		choices[i] = &in.Choices[i]
	}
	return json.Marshal(inputJSON{in.Memory.Clone().toJSON(), choices, in.Passes, in.Endless})
}

// ParseWitness reads an input for a program from JSON. Any part may be left out.
// With "choices" it is a witness, whose run stops at the failure.
func ParseWitness(p *ir.Program, text string) (Input, error) {
	var j inputJSON
	if err := decodeStrictly(text, &j); err != nil {
		return Input{}, err
	}
	var choices []int
	for _, choice := range j.Choices {
		if choice == nil {
			return Input{}, errors.New(`"choices" holds numbers, not null`)
		}
		choices = append(choices, *choice)
	}
	if j.Passes < 0 || slices.ContainsFunc(choices, func(choice int) bool { return choice < 0 }) {
		return Input{}, errors.New(`"choices" and "passes" count from 0, and cannot be negative`)
	}
	in := Input{Memory: NewMemory(), Choices: choices, Passes: j.Passes, Endless: j.Endless, StopAtFailure: j.Choices != nil}
	list := func(values []integer) (*Array, error) {
		array := NewArray(int64(len(values)), bigint.Int{})
		for i, value := range values {
			array.Set(int64(i), value.Int)
		}
		return array, nil
	}
	return in, errors.Join(
		setAll(p, in.Memory, ir.Scalar, j.Variables, func(n integer) (*Array, error) { return ArrayOf(n.Int), nil }),
		setAll(p, in.Memory, ir.Array, j.Arrays, list),
		setAll(p, in.Memory, ir.Array, j.LargeArrays, largeArray.array),
		setAll(p, in.Memory, ir.Channel, j.Channels, list))
}

func (l largeArray) array() (*Array, error) {
	array := NewArray(l.Length, l.Fill.Int)
	for _, i := range slices.Sorted(maps.Keys(l.Entries)) {
		if i < 0 || i >= l.Length {
			return nil, fmt.Errorf("index %d is outside a large array of length %d", i, l.Length)
		}
		array.Set(i, l.Entries[i].Int)
	}
	return array, nil
}

func setAll[T any](p *ir.Program, m *Memory, kind ir.VarKind, given map[string]T, convert func(T) (*Array, error)) error {
	for _, name := range slices.Sorted(maps.Keys(given)) {
		v, err := lookUp(p, name, kind)
		if err != nil {
			return err
		}
		values, err := convert(given[name])
		if err != nil {
			return err
		}
		if err := m.set(v, values); err != nil {
			return err
		}
	}
	return nil
}

// decodeStrictly refuses unknown fields and trailing text, and words its errors for people.
func decodeStrictly(text string, into *inputJSON) error {
	if len(text) > syntax.MaxFileSize {
		return fmt.Errorf("the input is larger than the limit of %d MiB", syntax.MaxFileSize>>20)
	}
	if !strings.HasPrefix(strings.TrimSpace(text), "{") {
		return errors.New(`expected a JSON object such as {"variables": {"x": "3"}}`)
	}
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(into)
	line := func(offset int64) int { return syntax.NewLines(text).Position(max(int(offset)-1, 0)).Line }
	if malformed, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("line %d: %w", line(malformed.Offset), err)
	}
	if mistyped, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("line %d: unexpected %s in %q", line(mistyped.Offset), mistyped.Value, strings.TrimPrefix(mistyped.Field, "memoryJSON."))
	}
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF):
		return errors.New("the JSON ends too early")
	case err != nil && strings.HasPrefix(err.Error(), "json: unknown field"):
		return errors.New(strings.TrimPrefix(err.Error(), "json: ") + `; a witness has "variables", "arrays", "channels" and "choices"`)
	case err == nil && strings.TrimSpace(text[decoder.InputOffset():]) != "":
		return errors.New("text follows the JSON object, which ends on line " + strconv.Itoa(line(decoder.InputOffset())))
	}
	return err
}
