package interp_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/interp"
)

const witnessProgram = "in?x; if x > 0 -> out!A[x] [] true -> count := 1 fi"

var badWitnesses = map[string]string{
	``:                                    "expected a JSON object",
	`[]`:                                  "expected a JSON object",
	`{"variables": {"x": "1"}`:            "ends too early",
	"{\n\"variables\": {x: 1}}":           "line 2",
	`{} {}`:                               "text follows",
	`{"memory": {}}`:                      `unknown field "memory"`,
	`{"variables": []}`:                   `unexpected array in "variables"`,
	`{"variables": {"x": "1.5"}}`:         `"1.5" is not an integer`,
	`{"variables": {"x": null}}`:          `"null" is not an integer`,
	`{"variables": {"cuont": "1"}}`:       "did you mean `count`",
	`{"variables": {"A": "1"}}`:           `no variable "A"`,
	`{"arrays": {"A": []}}`:               "at least one entry",
	`{"choices": [null]}`:                 "not null",
	`{"choices": [-1]}`:                   "cannot be negative",
	`{"choices": [99999999999999999999]}`: `in "choices"`,
	`{"largeArrays": {"A": {"length": "5", "entries": {"5": "1"}}}}`: "outside",
	`{"variables": {"x": "` + strings.Repeat("9", 10001) + `"}}`:     "limit of 10000 digits",
	`{"choices": ` + strings.Repeat("[", 100000):                     "depth",
}

func TestBadWitness(t *testing.T) {
	p := build(t, witnessProgram)
	for text, want := range badWitnesses {
		if _, err := interp.ParseWitness(p, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60s: error %v, want %s", text, err, want)
		}
	}
}

// What the reader accepts can be run, and is written back in a form that reads the same.
func FuzzParseWitness(f *testing.F) {
	p := build(f, witnessProgram)
	for text := range badWitnesses {
		f.Add(text[:min(len(text), 100)])
	}
	f.Add(`{"variables": {"x": 0}, "arrays": {"A": ["1"]}, "channels": {"in": ["7"]}, "choices": [1], "passes": 1}`)
	f.Add(`{"largeArrays": {"A": {"length": "2000000000", "fill": "1", "entries": {"500": "2"}}}}`)
	f.Fuzz(func(t *testing.T, text string) {
		input, err := interp.ParseWitness(p, text)
		if err != nil {
			return
		}
		interp.Run(t.Context(), p.Graph(), input, interp.Options{})
		written, _ := json.Marshal(input)
		read, err := interp.ParseWitness(p, string(written))
		if again, _ := json.Marshal(read); err != nil || string(again) != string(written) {
			t.Errorf("%s reads back as %s: %v", written, again, err)
		}
	})
}
