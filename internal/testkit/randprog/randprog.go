// Package randprog writes random programs in both languages for property tests.
//
// A program is a pure function of its seed and options, and breaks no static
// rule. Most loops count towards a bound and most indices and divisors are
// guarded, so that runs get far, and yet some operations fail.
package randprog

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
)

// The language ids.
const (
	GCL    = "gcl"
	MicroC = "microc"
)

// Options shape a program. The zero value asks for every construct.
type Options struct {
	// Language is GCL or MicroC. When empty, even seeds give GCL and odd ones MicroC.
	Language string
	// Size is about the number of statements; the default is 12.
	Size int
	// Deterministic makes the guards of every choice exclude each other.
	Deterministic bool

	NoJumps       bool // no break, continue, throw or try
	NoChannels    bool // no input or output
	NoArrays      bool
	NoAssertions  bool // no assume or assert
	NoAnnotations bool // no Chip annotations
	NoDirectives  bool // no //@ init or //@ deterministic
	NoShadowing   bool // no declarations in inner blocks
	NoSan         bool
}

// A Program is a source text and the names that a directive in it may use.
type Program struct {
	Language string
	Text     string
	// The names, sorted. Record fields ("R.fst") are among the variables.
	Variables, Arrays, Channels []string
}

// Generate returns the program for a seed.
func Generate(seed uint64, opts Options) Program {
	if opts.Language == "" {
		opts.Language = []string{GCL, MicroC}[seed%2]
	}
	if opts.Size == 0 {
		opts.Size = 12
	}
	g := &generator{Options: opts, rand: rand.New(rand.NewPCG(seed, 0x70616c73)), fuel: opts.Size}
	g.variables = []string{"x", "y", "z", "n"}[:2+g.rand.IntN(3)]
	if !opts.NoArrays {
		g.arrays = []string{"A", "B"}[:g.rand.IntN(3)]
	}
	var body string
	if opts.Language == GCL {
		body = g.gclProgram()
	} else {
		body = g.microcProgram()
	}
	words := wordsOfCode(body)
	p := Program{
		Language:  opts.Language,
		Variables: among(words, slices.Concat(g.variables, counters)),
		Arrays:    among(words, g.arrays),
		Channels:  among(words, []string{"c", "in", "out"}),
	}
	p.Text = g.directives(p) + body + "\n"
	return p
}

// counters are the loop counters, one for each depth of nesting.
var counters = []string{"i", "j", "k"}

// maxDepth bounds the nesting of statements.
const maxDepth = 4

type generator struct {
	Options
	rand *rand.Rand
	fuel int // statements still to write

	variables, arrays []string
	lengths           map[string]int // of the declared arrays
	declares          bool           // MicroC outside the kernel language

	depth    int      // of statements
	loops    int      // enclosing loops
	handlers []string // exceptions that an enclosing try catches
	bound    []string // names bound by enclosing quantifiers
}

func (g *generator) percent(p int) bool { return g.rand.IntN(100) < p }

func (g *generator) pick(choices ...string) string { return choices[g.rand.IntN(len(choices))] }

var (
	annotation = regexp.MustCompile(`(?m)^ *\{ .* \};?$|do\[.*`)
	word       = regexp.MustCompile(`[\w.]+`)
)

// wordsOfCode returns the words outside annotations, with the channels that
// read and write stand for.
func wordsOfCode(text string) []string {
	text = strings.NewReplacer("read", "in", "write", "out", "} R;", "R.fst R.snd").Replace(text)
	return word.FindAllString(annotation.ReplaceAllString(text, ""), -1)
}

// among returns, sorted, the names that are among the words.
func among(words, names []string) []string {
	names = slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !slices.Contains(words, name) })
	slices.Sort(names)
	return names
}

// statements writes a sequence: all the remaining fuel at the top, else a few.
func (g *generator) statements(statement func() string) []string {
	count := 1 + g.rand.IntN(3)
	g.depth++
	var list []string
	for len(list) == 0 || g.fuel > 0 && (g.depth == 1 || len(list) < count) {
		g.fuel--
		list = append(list, statement())
	}
	g.depth--
	return list
}

// mayNest reports whether there is room for a compound statement.
func (g *generator) mayNest() bool { return g.fuel > 0 && g.depth < maxDepth }

// A countedLoop is the three parts of a loop that usually ends.
type countedLoop struct{ start, guard, step string }

func (g *generator) countedLoop() countedLoop {
	i := counters[g.loops]
	limit := g.pick("2", "3", "5", "10")
	switch {
	case len(g.arrays) > 0 && g.percent(40):
		limit = g.length()
	case g.percent(35):
		limit = g.pick(g.variables...)
	}
	stride := g.pick("1", "1", "1", "2")
	if g.percent(25) {
		return countedLoop{i + " := " + limit, i + g.pick(" > 0", " > 0", " >= 0"), i + " := " + i + " - " + stride}
	}
	relation := g.pick(" < ", " < ", " < ", " < ", " <= ", " != ")
	return countedLoop{i + " := " + g.pick("0", "0", "0", "1"), i + relation + limit, i + " := " + i + " + " + stride}
}

// jump returns a break, continue or throw that is in its place, or "".
func (g *generator) jump() string {
	switch {
	case g.NoJumps:
		return ""
	case len(g.handlers) > 0 && g.percent(60):
		return "throw " + g.pick(g.handlers...)
	case g.loops > 0:
		return g.pick("break", "break", "continue")
	}
	return ""
}

// inLoop writes the body of a loop.
func (g *generator) inLoop(body func() string) string {
	g.loops++
	defer func() { g.loops-- }()
	return body()
}

// inTry writes the body of a try, and returns the exceptions to be caught.
func (g *generator) inTry(body func() string) (text string, caught []string) {
	caught = []string{"e", "f"}[:1+g.rand.IntN(2)]
	outer := g.handlers
	g.handlers = slices.Concat(outer, caught)
	defer func() { g.handlers = outer }()
	return body(), caught
}

func indent(text string) string { return "  " + strings.ReplaceAll(text, "\n", "\n  ") }
