package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"time"

	"github.com/pals-lsp/pals/internal/testkit/algorithms"
)

// printBrowser times keystrokes in 100 lines of algorithms, in the built playground and in native clangd.
func printBrowser(pals, clangd server) error {
	parts := algorithms.Sequence(100)
	ours, inEditor, err := measureInBrowser(algorithmsIn(pals, parts), keystrokes(pals, parts))
	if err != nil {
		return fmt.Errorf("the playground: %w", err)
	}
	theirs, err := clangd.measure(algorithmsIn(clangd, parts), keystrokes(clangd, parts))
	if err != nil {
		return fmt.Errorf("clangd: %w", err)
	}
	fmt.Println("| Edit | First | p95 | clangd | p95 | Last | p95 |")
	fmt.Println("|---|--:|--:|--:|--:|--:|--:|")
	for _, kind := range []string{"a comment", "a slip and back", "typing"} {
		a, b := ours[kind], theirs.times[kind]
		fmt.Printf("| %s | %s | %s | %s | %s | %s | %s |\n", kind,
			ms(a.first(50)), ms(a.first(95)), ms(b.first(50)), ms(b.first(95)), ms(a.last(50)), ms(a.last(95)))
	}
	fmt.Printf("\nThe editor takes a median of %s ms from the key to the edit's message.\n", ms(inEditor))
	return nil
}

// measureInBrowser returns the timings of each kind of edit, from its message, and the editor's median time before that.
func measureInBrowser(text string, edits []edit) (times map[string]timings, inEditor time.Duration, err error) {
	var listed []object
	for _, e := range edits {
		listed = append(listed, object{"line": e.from.line, "column": e.from.column, "text": e.text})
	}
	input, err := json.Marshal(object{"text": text, "edits": listed})
	if err != nil {
		return nil, 0, err
	}
	script := exec.Command("npm", "--prefix", "web", "run", "--silent", "keystrokes")
	script.Stdin, script.Stderr = bytes.NewReader(input), os.Stderr
	output, err := script.Output()
	if err != nil {
		return nil, 0, err
	}
	var milliseconds []struct{ Editor, First, Last float64 }
	if err := json.Unmarshal(output, &milliseconds); err != nil {
		return nil, 0, err
	}
	duration := func(ms float64) time.Duration { return time.Duration(ms * float64(time.Millisecond)) }
	times = map[string]timings{}
	var before []time.Duration
	for i, took := range milliseconds {
		times[edits[i].kind] = append(times[edits[i].kind], timing{first: duration(took.First), last: duration(took.Last)})
		before = append(before, duration(took.Editor))
	}
	slices.Sort(before)
	return times, before[len(before)/2], nil
}
