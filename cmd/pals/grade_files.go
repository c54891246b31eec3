package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/internal/workspace"
	"github.com/spf13/pflag"
)

// answerFiles are the answers that a command line names.
type answerFiles struct {
	cmd   *cobra.Command
	files []answerFile
}

type answerFile struct {
	path  string
	graph string // the path of the student's own, or ""
	named bool   // on the command line, and not found in a folder
	err   error
}

// findAnswers lists the files, and those in the folders. With areGraphs the answers are drawings.
func findAnswers(cmd *cobra.Command, paths []string, program, ownGraph string, areGraphs bool) (*answerFiles, error) {
	if areGraphs && ownGraph != "" {
		return nil, usageErrorf("--graph is for the answers to an analysis; here the answers are the graphs")
	}
	a := &answerFiles{cmd: cmd}
	for _, path := range paths {
		if info, err := os.Stat(path); err != nil || !info.IsDir() {
			a.files = append(a.files, answerFile{path: path, graph: graphBeside(path, program), named: true})
			continue
		}
		found := answersIn(path, areGraphs, program, cmd.Flag("output"))
		if len(found) == 0 {
			return nil, fmt.Errorf("%s: the folder has no answers", path)
		}
		a.files = append(a.files, found...)
	}
	for i := range a.files {
		if areGraphs || ownGraph != "" {
			a.files[i].graph = ownGraph
		}
	}
	return a, nil
}

func isGraph(path string) bool { return workspace.LanguageOf(path) == analysis.DOT }

func stem(path string) string { return strings.TrimSuffix(path, filepath.Ext(path)) }

func sameFile(a, b string) bool {
	if filepath.Base(a) != filepath.Base(b) { // Most paths differ here, and need no system call.
		return false
	}
	first, err := os.Stat(a)
	second, other := os.Stat(b)
	return err == nil && other == nil && os.SameFile(first, second)
}

// graphBeside returns the graph with the same name as an answer, or "".
func graphBeside(path, program string) string {
	for _, extension := range []string{".dot", ".gv"} {
		if _, err := os.Stat(stem(path) + extension); err == nil && !isGraph(path) && !sameFile(stem(path)+extension, program) {
			return stem(path) + extension
		}
	}
	return ""
}

// answersIn lists a folder. A student may hand in a graph and a table of one name, of
// which only one is the answer. Any other file counts, so that no work goes unnoticed,
// but for the exercise's own.
func answersIn(folder string, areGraphs bool, program string, output *pflag.Flag) (files []answerFile) {
	graphs, tables := map[string]string{}, map[string]bool{}
	for path, err := range workspace.Walk(folder) {
		switch name := filepath.Base(path); {
		case err != nil:
		case sameFile(path, program), output != nil && sameFile(path, output.Value.String()), workspace.IsTOML(name),
			name == "Thumbs.db", name == "desktop.ini", strings.HasPrefix(name, "~$"):
			continue
		case isGraph(path):
			graphs[stem(path)] = path
		default:
			tables[stem(path)] = true
		}
		files = append(files, answerFile{path: path, err: err})
	}
	files = slices.DeleteFunc(files, func(f answerFile) bool {
		return graphs[stem(f.path)] != "" && tables[stem(f.path)] && isGraph(f.path) != areGraphs
	})
	for i, f := range files {
		if !isGraph(f.path) {
			files[i].graph = graphs[stem(f.path)]
		}
	}
	return files
}

// all reads the files one by one.
func (a *answerFiles) all(yield func(analysis.Answer) bool) {
	for _, f := range a.files {
		answer := analysis.Answer{Path: f.path, Err: f.err}
		if answer.Err == nil {
			answer.Text, answer.Err = a.read(f.path)
		}
		if answer.Err == nil && f.graph != "" {
			var graph workspace.File
			graph, answer.Err = workspace.ReadFile(f.graph)
			answer.Graph = graph.Text + "\n" // An empty file is a graph too, and a wrong one.
		}
		if !yield(answer) {
			return
		}
	}
}

func (a *answerFiles) read(path string) (string, error) {
	file, err := readInput(a.cmd, path)
	switch {
	case errors.Is(err, workspace.ErrBinary) || strings.HasPrefix(file.Text, "%PDF"):
		return "", errors.New("this is no text file; save a spreadsheet as CSV, and a document as plain text")
	case err != nil:
		return "", errors.New(strings.TrimPrefix(err.Error(), path+": "))
	}
	return file.Text, nil
}

// status returns the error that gives the exit status. A bad file in a folder is only a bad mark.
func (a *answerFiles) status(marks []analysis.Mark) (err error) {
	for i, mark := range marks {
		if mark.Verdict == "unreadable" && a.files[i].named {
			return errReported
		}
		if mark.Verdict != "correct" {
			err = errFindings
		}
	}
	return err
}
