package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"
)

var (
	consoleBlock = regexp.MustCompile("(?ms)^```console\n(.*?)^```$")
	// A block that builds or installs is marked sh, and is not run.
	runnable = regexp.MustCompile(`^(pals|cat|echo|printf|head|tail) `)
)

// TestManual runs the commands in the console blocks of the manual from the
// repository's root, and compares their output. A line … stands for any lines.
func TestManual(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the manual's commands are written for a POSIX shell")
	}
	pages, _ := filepath.Glob(filepath.Join(repositoryRoot, "docs", "*.md"))
	for _, page := range append(pages, filepath.Join(repositoryRoot, "README.md")) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(page)
			if err != nil {
				t.Fatal(err)
			}
			for _, block := range consoleBlock.FindAllStringSubmatch(string(text), -1) {
				replay(t, block[1])
			}
		})
	}
}

func replay(t *testing.T, session string) {
	status := 0
	for _, exchange := range strings.Split("\n"+session, "\n$ ")[1:] {
		command, want, _ := strings.Cut(strings.ReplaceAll(exchange, "\\\n", ""), "\n")
		command = strings.ReplaceAll(command, "go run ./cmd/pals", "pals")
		if !runnable.MatchString(command) {
			t.Errorf("$ %s\nbelongs in a block marked sh", command)
			continue
		}
		var got string
		got, status = inShell(t, fmt.Sprintf("(exit %d); %s", status, command))
		if !matchesLines(lines(got), lines(want)) {
			t.Errorf("$ %s\nprints:\n%s\nbut the manual shows:\n%s", command, got, want)
		}
	}
}

func inShell(t *testing.T, command string) (output string, status int) {
	shell := exec.CommandContext(t.Context(), "sh", "-c", command)
	shell.Dir = repositoryRoot
	combined, _ := shell.CombinedOutput()
	return string(combined), shell.ProcessState.ExitCode()
}

func lines(text string) []string {
	return strings.Split(strings.TrimRight(text, "\n"), "\n")
}

func matchesLines(got, want []string) bool {
	switch {
	case len(want) == 0:
		return len(got) == 0
	case strings.TrimSpace(want[0]) == "…":
		return matchesLines(got, want[1:]) || len(got) > 0 && matchesLines(got[1:], want)
	}
	return len(got) > 0 && got[0] == want[0] && matchesLines(got[1:], want[1:])
}
