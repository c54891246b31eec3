package main

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"

	"github.com/pals-lsp/pals/internal/testkit/algorithms"
)

// printAlgorithms times keystrokes in everyday algorithms, whose proofs need more than intervals.
func printAlgorithms(pals, clangd server) error {
	fmt.Println("| Algorithms | Edit | First | p95 | Last | p95 | Done | clangd | MB | clangd |")
	fmt.Println("|---|---|--:|--:|--:|--:|--:|--:|--:|--:|")
	for _, lines := range []int{100, 1000, 10000} {
		parts := algorithms.Sequence(lines)
		ours, err := pals.measure(algorithmsIn(pals, parts), keystrokes(pals, parts))
		if err != nil {
			return fmt.Errorf("pals on %d lines: %w", lines, err)
		}
		theirs, err := clangd.measure(algorithmsIn(clangd, parts), keystrokes(clangd, parts))
		if err != nil {
			return fmt.Errorf("clangd on %d lines: %w", lines, err)
		}
		for _, kind := range []string{opening, "a comment", "a slip and back", "typing"} {
			t := ours.times[kind]
			fmt.Printf("| %s | %s | %s | %s | %s | %s | %s | %s | %d | %d |\n", linesInWords(lines), kind, ms(t.first(50)), ms(t.first(95)),
				ms(t.last(50)), ms(t.last(95)), ms(t.done(50)), ms(theirs.times[kind].last(50)), ours.megabytes, theirs.megabytes)
		}
	}
	return nil
}

func algorithmsIn(s server, parts []algorithms.Algorithm) string {
	return s.preamble + "{\n" + s.translate(algorithms.Join(parts)) + "}\n"
}

var indentedAssignment = regexp.MustCompile(`^ +\S+ := .*;$`)

// keystrokes visits ten algorithms. In each it changes a comment and makes the slip, and in three it types a statement again.
func keystrokes(s server, parts []algorithms.Algorithm) (edits []edit) {
	random, starts := rand.New(rand.NewPCG(3, 3)), []int{1}
	for _, part := range parts {
		starts = append(starts, starts[len(starts)-1]+len(part.Lines))
	}
	for turn, n := range random.Perm(len(parts))[:min(10, len(parts))] {
		part := parts[n]
		rewrite := func(kind string, at int, texts ...string) {
			old := s.translate(part.Lines[at])
			for _, text := range texts {
				same := 0
				for same < min(len(old), len(text)) && old[same] == text[same] {
					same++
				}
				line := starts[n] + at
				edits, old = append(edits, edit{position{line, same}, position{line, len(old)}, text[same:], kind}), text
			}
		}
		rewrite("a comment", 0, part.Lines[0]+" ", part.Lines[0])
		rewrite("a slip and back", part.SlipAt, s.translate(part.Slipped), s.translate(part.Lines[part.SlipAt]))
		if candidates := linesWhere(part.Lines, indentedAssignment.MatchString); turn < 3 {
			at := candidates[random.IntN(len(candidates))]
			line := s.translate(part.Lines[at])
			var prefixes []string
			for end := len(line) - len(strings.TrimLeft(line, " ")); end <= len(line); end++ {
				prefixes = append(prefixes, line[:end])
			}
			rewrite("typing", at, prefixes...)
		}
	}
	return edits
}
