// Package shared gives tests the reference material in the folder "shared"
// beside the repository. It is other people's work, so it is not committed.
package shared

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// Root returns the repository's root folder.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	for err == nil && dir != filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
		dir = filepath.Dir(dir)
	}
	t.Fatal("the test runs outside the repository")
	return ""
}

// Path returns the path of an entry of the folder. If that is absent, the test
// is skipped, or fails under CI=true.
func Path(t testing.TB, elements ...string) string {
	t.Helper()
	path := filepath.Join(filepath.Dir(Root(t)), "shared", filepath.Join(elements...))
	if _, err := os.Stat(path); err != nil {
		if os.Getenv("CI") == "true" {
			t.Fatalf("reference material is missing: %v", err)
		}
		t.Skipf("reference material is missing: %v", err)
	}
	return path
}

// Program is one sample program.
type Program struct {
	Name, Path, Text string
	Language         string // "gcl" or "microc"
	Parses           bool
}

// Corpus returns the programs by students and teachers.
func Corpus(t testing.TB) []Program {
	t.Helper()
	var programs []Program
	rows := strings.Split(strings.TrimSpace(read(t, Path(t, "corpus", "SOURCES.tsv"))), "\n")
	for _, row := range rows[1:] {
		columns := strings.Split(row, "\t")
		language, _, _ := strings.Cut(columns[0], "/")
		path := Path(t, "corpus", columns[0])
		programs = append(programs, Program{columns[0], path, read(t, path), language, columns[1] == "yes"})
	}
	return programs
}

// Cases returns the array and division programs, where "// want CODE" marks a line that can fail.
func Cases(t testing.TB) []Program { return folder(t, "cases", "*.gcl", "gcl") }

// Code2Inv returns the loop programs, whose names say "safe" or "unsafe".
func Code2Inv(t testing.TB) []Program { return folder(t, "code2inv", "*.mc", "microc") }

// Flows returns the programs with a policy, whose names say "secure" or "leaky".
func Flows(t testing.TB) []Program {
	return append(folder(t, "flows", "*.gcl", "gcl"), folder(t, "flows", "*.mc", "microc")...)
}

// Proofs returns the Hoare proofs, whose names say "valid" or "invalid".
func Proofs(t testing.TB) []Program { return folder(t, "proofs", "*.gcl", "gcl") }

// Benchmarks returns the programs of one folder of benchmarks whose first line gives an answer, such as "safe".
func Benchmarks(t testing.TB, set, answer string) []Program {
	return slices.DeleteFunc(folder(t, filepath.Join("benchmarks", set), "*.mc", "microc"), func(p Program) bool {
		return !strings.HasPrefix(p.Text, "// "+answer+".")
	})
}

func folder(t testing.TB, name, pattern, language string) []Program {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(Path(t, name), pattern))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no programs in %s: %v", name, err)
	}
	programs := make([]Program, len(paths))
	for i, path := range paths {
		programs[i] = Program{filepath.Base(path), path, read(t, path), language, true}
	}
	return programs
}

func read(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}
