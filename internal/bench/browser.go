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
	inWorker, onPage, inEditor, err := measureInBrowser(algorithmsIn(pals, parts), keystrokes(pals, parts))
	if err != nil {
		return fmt.Errorf("the playground: %w", err)
	}
	theirs, err := clangd.measure(algorithmsIn(clangd, parts), keystrokes(clangd, parts))
	if err != nil {
		return fmt.Errorf("clangd: %w", err)
	}
	fmt.Println("| Edit | Sent | p95 | clangd | p95 | First | p95 | Last | p95 |")
	fmt.Println("|---|--:|--:|--:|--:|--:|--:|--:|--:|")
	for _, kind := range []string{"a comment", "a slip and back", "typing"} {
		sent, native, taken := inWorker[kind], theirs.times[kind], onPage[kind]
		fmt.Printf("| %s | %s | %s | %s | %s | %s | %s | %s | %s |\n", kind, ms(sent.first(50)), ms(sent.first(95)),
			ms(native.first(50)), ms(native.first(95)), ms(taken.first(50)), ms(taken.first(95)), ms(taken.last(50)), ms(taken.last(95)))
	}
	fmt.Printf("\nThe editor takes a median of %s ms from the key to the edit's message.\n", ms(inEditor))
	return nil
}

// measureInBrowser returns the timings of each kind of edit, from its message until the worker
// sends diagnostics and until the page takes them; and the editor's median time before that message.
func measureInBrowser(text string, edits []edit) (sent, taken map[string]timings, inEditor time.Duration, err error) {
	var listed []object
	for _, e := range edits {
		listed = append(listed, object{"line": e.from.line, "column": e.from.column, "text": e.text})
	}
	input, err := json.Marshal(object{"text": text, "edits": listed})
	if err != nil {
		return nil, nil, 0, err
	}
	script := exec.Command("npm", "--prefix", "web", "run", "--silent", "keystrokes")
	script.Stdin, script.Stderr = bytes.NewReader(input), os.Stderr
	output, err := script.Output()
	if err != nil {
		return nil, nil, 0, err
	}
	var milliseconds []struct{ Editor, Sent, First, Last float64 }
	if err := json.Unmarshal(output, &milliseconds); err != nil {
		return nil, nil, 0, err
	}
	duration := func(ms float64) time.Duration { return time.Duration(ms * float64(time.Millisecond)) }
	sent, taken = map[string]timings{}, map[string]timings{}
	var before []time.Duration
	for i, took := range milliseconds {
		kind := edits[i].kind
		sent[kind] = append(sent[kind], timing{first: duration(took.Sent)})
		taken[kind] = append(taken[kind], timing{first: duration(took.First), last: duration(took.Last)})
		before = append(before, duration(took.Editor))
	}
	slices.Sort(before)
	return sent, taken, before[len(before)/2], nil
}
