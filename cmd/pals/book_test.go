package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"
)

// TestBook runs the commands in testdata/book on examples/book. What follows a
// command is what the book says: each line must come in the output, in that
// order. Spacing does not count, and … stands for any text.
func TestBook(t *testing.T) {
	files, _ := filepath.Glob("testdata/book/*.txt")
	if len(files) == 0 {
		t.Fatal("there are no cases")
	}
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for paragraph := range strings.SplitSeq(string(text), "\n\n") {
			title, rest, _ := strings.Cut(paragraph, "\n$ ")
			t.Run(strings.TrimPrefix(lines(title)[0], "# "), func(t *testing.T) {
				t.Parallel()
				for exchange := range strings.SplitSeq(rest, "\n$ ") {
					checkAgainstBook(t, lines(exchange)[0], lines(exchange)[1:])
				}
			})
		}
	}
}

func checkAgainstBook(t *testing.T, command string, want []string) {
	if len(want) == 0 {
		t.Fatalf("$ %s\nexpects nothing", command)
	}
	output, _ := runAmongExamples(t, command)
	rest := regexp.MustCompile(` +`).ReplaceAllString(string(output), "")
	for _, line := range want {
		pattern := strings.ReplaceAll(regexp.QuoteMeta(strings.ReplaceAll(line, " ", "")), "…", ".*")
		found := regexp.MustCompile("(?m)^" + pattern + ",?\n").FindStringIndex(rest)
		if found == nil {
			t.Fatalf("$ %s\n%s\nlacks, in its place:\n%s", command, output, line)
		}
		rest = rest[found[1]:]
	}
}

// TestBookIndex runs each command that docs/book.md lists.
func TestBookIndex(t *testing.T) {
	page, err := os.ReadFile(filepath.Join(repositoryRoot, "docs", "book.md"))
	if err != nil {
		t.Fatal(err)
	}
	rows := regexp.MustCompile("(?m)^.*`(pals [^`]*)`[ *]*[|]$").FindAllStringSubmatch(string(page), -1)
	if len(rows) == 0 {
		t.Fatal("the page lists no commands")
	}
	for _, row := range rows {
		output, err := runAmongExamples(t, row[1])
		if fails := strings.Contains(row[0], "exit status"); (err != nil) != fails {
			t.Errorf("$ %s\n%s\n%v", row[1], output, err)
		}
	}
}

func runAmongExamples(t *testing.T, command string) ([]byte, error) {
	if runtime.GOOS == "windows" {
		t.Skip("the commands are written for a POSIX shell")
	}
	shell := exec.CommandContext(t.Context(), "sh", "-c", command)
	shell.Dir = filepath.Join(repositoryRoot, "examples", "book")
	return shell.CombinedOutput()
}
