// Package algorithms makes MicroC programs from templates of everyday algorithms, which a model wrote.
//
// A template's second line gives its sizes (// sizes: N=8 M=N+1), which the text uses as $N.
// Each is correct. One line ends in "// slip: OLD => NEW", and with that change some run fails.
package algorithms

import (
	"embed"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

//go:embed templates
var templates embed.FS

// An Algorithm is a template with its sizes filled in.
type Algorithm struct {
	Name  string
	Lines []string
	// Slipped is what the line with the index SlipAt is with the slip.
	SlipAt  int
	Slipped string
}

// Text returns the correct program.
func (a Algorithm) Text() string { return strings.Join(a.Lines, "\n") + "\n" }

// WithSlip returns the program that can fail.
func (a Algorithm) WithSlip() Algorithm {
	a.Lines = slices.Clone(a.Lines)
	a.Lines[a.SlipAt] = a.Slipped
	return a
}

// All returns each algorithm at one size, sorted by name.
func All(size int) (all []Algorithm) {
	for _, name := range names() {
		all = append(all, instance(name, size, ""))
	}
	return all
}

// Sequence returns algorithms of various sizes, with no name in common, that fill about that many lines.
func Sequence(lines int) (parts []Algorithm) {
	random, all := rand.New(rand.NewPCG(1, 1)), names()
	random.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	for filled := 0; filled < lines; filled += len(parts[len(parts)-1].Lines) {
		parts = append(parts, instance(all[len(parts)%len(all)], 6+random.IntN(35), fmt.Sprint("_", len(parts))))
	}
	return parts
}

// Join returns the text of one algorithm after another.
func Join(parts []Algorithm) string {
	var text strings.Builder
	for _, part := range parts {
		text.WriteString(part.Text())
	}
	return text.String()
}

func names() (all []string) {
	entries, _ := templates.ReadDir("templates")
	for _, entry := range entries {
		all = append(all, strings.TrimSuffix(entry.Name(), ".mc"))
	}
	return all
}

var (
	word = regexp.MustCompile(`\$?[A-Za-z_]\w*`)
	size = regexp.MustCompile(`(\w)=(\S+)`)
	slip = regexp.MustCompile(`^(.*?) *// slip: (.*) => (.*)$`)
)

// instance fills in a template, and puts a suffix after each of its names.
func instance(name string, n int, suffix string) Algorithm {
	text, _ := templates.ReadFile("templates/" + name + ".mc")
	lines := strings.Split(strings.TrimSpace(string(text)), "\n")
	sizes := map[string]int{"N": n}
	for _, given := range size.FindAllStringSubmatch(lines[1], -1)[1:] {
		sizes[given[1]] = evaluate(given[2], sizes)
	}
	declared := map[string]bool{}
	for _, line := range lines[2:] {
		if rest, isDeclaration := strings.CutPrefix(line, "int"); isDeclaration {
			rest, _, _ = strings.Cut(rest, "//")
			for _, name := range word.FindAllString(rest[strings.LastIndex(rest, "]")+1:], -1) {
				declared[name] = true
			}
		}
	}
	fill := func(line string) string {
		return word.ReplaceAllStringFunc(line, func(w string) string {
			if w[0] == '$' {
				return strconv.Itoa(sizes[w[1:]])
			} else if declared[w] {
				return w + suffix
			}
			return w
		})
	}
	a := Algorithm{Name: name, Lines: []string{lines[0]}}
	for _, line := range lines[2:] {
		if parts := slip.FindStringSubmatch(line); parts != nil {
			line = parts[1]
			a.SlipAt, a.Slipped = len(a.Lines), fill(strings.ReplaceAll(line, parts[2], parts[3]))
		}
		a.Lines = append(a.Lines, fill(line))
	}
	return a
}

// evaluate computes a sum of products, such as 2*N-1.
func evaluate(formula string, sizes map[string]int) (sum int) {
	for summand := range strings.SplitSeq(strings.ReplaceAll(formula, "-", "+-1*"), "+") {
		product := 1
		for factor := range strings.SplitSeq(summand, "*") {
			value, err := strconv.Atoi(factor)
			if err != nil {
				value = sizes[factor]
			}
			product *= value
		}
		sum += product
	}
	return sum
}
