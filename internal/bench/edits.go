package main

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

type position struct{ line, column int }

type edit struct {
	from, to position
	text     string
	kind     string // for a series that has several
}

// A scenario is a series of edits that ends with the text as it began.
type scenario struct {
	name string
	// prepare, if set, changes the MicroC program first.
	prepare func(microC string) string
	// edits takes the lines in either language, and a translation from MicroC into it.
	edits func(lines []string, spell func(string) string) []edit
}

const rounds = 15

var (
	divisor = scenario{name: "a divisor to 0 and back", edits: func(lines []string, _ func(string) string) (edits []edit) {
		sites, random := linesWith(lines, "/ 7"), rand.New(rand.NewPCG(2, 2))
		for range rounds {
			edits = append(edits, flip(lines, sites[random.IntN(len(sites))])...)
		}
		return edits
	}}

	typingIf   = typing("typing an `if`", "if (t > 3) { g1 := g2 + t; }")
	typingLoop = typing("typing a loop", "while (j < 10) { j := j + 1; }")

	topLine = scenario{name: "a line at the top", edits: func([]string, func(string) string) []edit {
		return insertion(0, "// a comment")
	}}

	declaration = scenario{name: "a new declaration", edits: func(_ []string, spell func(string) string) []edit {
		return insertion(1, spell("int fresh;"))
	}}

	farValue = scenario{
		name: "a bound of every loop",
		prepare: func(microC string) string {
			return strings.Replace(strings.ReplaceAll(microC, "i < 64", "i < n"), "{\n", "{\nint n;\nn := 64;\n", 1)
		},
		// Each value is new, so that no server can answer from memory.
		edits: func(lines []string, _ func(string) string) (edits []edit) {
			column := strings.Index(lines[2], "64")
			for n := range 2 * rounds {
				edits = append(edits, edit{position{2, column}, position{2, column + 2}, strconv.Itoa(64 - (n+1)%(2*rounds)), ""})
			}
			return edits
		},
	}
)

// typing enters a statement in the middle of the file key by key, through its broken states.
func typing(name, statement string) scenario {
	return scenario{name: name, edits: func(lines []string, spell func(string) string) []edit {
		sites := linesWith(lines, "while (i < 64)")
		line := sites[len(sites)/2]
		edits := []edit{{position{line, 0}, position{line, 0}, "\n", ""}}
		for column, key := range spell(statement) {
			edits = append(edits, edit{position{line, column}, position{line, column}, string(key), ""})
		}
		return append(edits, edit{position{line, 0}, position{line + 1, 0}, "", ""})
	}}
}

func linesWith(lines []string, text string) []int {
	return linesWhere(lines, func(line string) bool { return strings.Contains(line, text) })
}

func linesWhere(lines []string, is func(string) bool) (found []int) {
	for n, line := range lines {
		if is(line) {
			found = append(found, n)
		}
	}
	return found
}

// flip changes a divisor from 7 to 0 and back.
func flip(lines []string, line int) []edit {
	column := strings.Index(lines[line], "/ 7") + len("/ ")
	from, to := position{line, column}, position{line, column + 1}
	return []edit{{from, to, "0", ""}, {from, to, "7", ""}}
}

func insertion(line int, text string) []edit {
	at := position{line, 0}
	return slices.Repeat([]edit{{at, at, text + "\n", ""}, {at, position{line + 1, 0}, "", ""}}, rounds)
}

// toC translates MicroC line for line.
func toC(microC string) string {
	microC = regexp.MustCompile(`(?m)^int .*;`).ReplaceAllStringFunc(microC, func(declaration string) string {
		return "long" + strings.NewReplacer(",", " = 0,", ";", " = 0;").Replace(strings.TrimPrefix(declaration, "int"))
	})
	for _, rule := range [][2]string{
		{`assume (.*);`, "if (!($1)) return 0;"},
		{`\btrue\b`, "1"},
		{`int\[(\d+)\] (\w+);`, "long $2[$1] = {0};"},
		{`read (.*);`, "$1 = input();"},
		{`write (.*);`, "output($1);"},
		{`:=`, "="},
	} {
		microC = regexp.MustCompile(rule[0]).ReplaceAllString(microC, rule[1])
	}
	return microC
}
