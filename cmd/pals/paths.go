package main

import (
	"errors"
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/internal/terminal"
	"github.com/pals-lsp/pals/internal/workspace"
	"github.com/pals-lsp/pals/syntax"
)

// An input is one of the files that the PATH arguments stand for.
type input struct {
	path string
	// unsure says that it was found in a folder, and counts only if it parses.
	unsure bool
	err    error // met while looking for it
}

// errSkipped is the outcome for an unsure input that is no program.
var errSkipped = errors.New("skipped")

// findInputs replaces each folder by the programs below it, and counts the other files.
func findInputs(paths []string) (inputs []input, others int) {
	for _, path := range paths {
		if info, err := os.Stat(path); path == standardInput || err != nil || !info.IsDir() {
			inputs = append(inputs, input{path: path})
			continue
		}
		for path, err := range workspace.Walk(path) {
			switch language := workspace.LanguageOf(path); {
			case err != nil, language == syntax.GCL, language == syntax.MicroC:
				inputs = append(inputs, input{path: path, err: err})
			case workspace.MayBeProgram(path):
				inputs = append(inputs, input{path: path, unsure: true})
			case filepath.Base(path) != workspace.ConfigName:
				others++
			}
		}
	}
	return inputs, others
}

// open reads an input and tells its language.
func (in input) open(cmd *cobra.Command, flag string) (workspace.File, syntax.Language, error) {
	if in.err != nil {
		return workspace.File{}, "", in.err
	}
	file, err := readInput(cmd, in.path)
	var language syntax.Language
	if err == nil {
		language, err = languageOf(file, flag)
	}
	if in.unsure && !errors.Is(err, os.ErrPermission) && (err != nil || language == analysis.DOT || language == analysis.Domain || syntax.Parse(file.Text, language).HasErrors()) {
		err = errSkipped
	}
	return file, language, err
}

// A tally says what became of the inputs.
type tally struct {
	read     int
	unusable []string // why some files could not be used
	others   int      // files in folders that are not named like programs
	unparsed []string // .txt and .c files in folders that are no programs
}

// add counts the outcome for an input, and reports whether it was read.
func (t *tally) add(cmd *cobra.Command, in input, err error) bool {
	switch {
	case err == nil:
		t.read++
	case errors.Is(err, errSkipped):
		t.unparsed = append(t.unparsed, in.path)
	default:
		t.fail(cmd, err)
	}
	return err == nil
}

// fail prints an error once, although a broken pals.toml gives the same one for every file below it.
func (t *tally) fail(cmd *cobra.Command, err error) {
	if !slices.Contains(t.unusable, err.Error()) {
		t.unusable = append(t.unusable, err.Error())
		complain(cmd, err)
	}
}

func (t tally) skipped() int { return t.others + len(t.unparsed) }

// skips words the files that were passed over. It names those that may be programs with a syntax error.
func (t tally) skips() string {
	const named = 5
	text := count(t.skipped(), "file") + " skipped"
	if len(t.unparsed) > 0 {
		text += "; did not parse: " + terminal.Safe(strings.Join(t.unparsed[:min(named, len(t.unparsed))], ", "))
	}
	if len(t.unparsed) > named {
		text += fmt.Sprintf(" and %d more", len(t.unparsed)-named)
	}
	return text
}

// trouble is the command's error, if an input could not be used or there was none.
func (t tally) trouble() error {
	switch {
	case len(t.unusable) > 0:
		return errReported
	case t.read == 0:
		return fmt.Errorf("found no program to read (%s)", t.skips())
	}
	return nil
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// inParallel does work on every input on all cores, and yields the results in the inputs' order.
func inParallel[R any](inputs []input, work func(input) R) iter.Seq2[int, R] {
	return func(yield func(int, R) bool) {
		results, queue := make([]chan R, len(inputs)), make(chan int, len(inputs))
		for i := range inputs {
			results[i] = make(chan R, 1)
			queue <- i
		}
		close(queue)
		for range runtime.GOMAXPROCS(0) {
			go func() {
				for i := range queue {
					results[i] <- work(inputs[i])
				}
			}()
		}
		for i := range inputs {
			if !yield(i, <-results[i]) {
				return
			}
		}
	}
}
