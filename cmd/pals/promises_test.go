package main

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/spf13/pflag"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// TestPromises pins what users' scripts and settings rely on. Adding a line is
// free (run with -update); changing or removing one breaks somebody.
func TestPromises(t *testing.T) {
	const path = "testdata/promises.golden"
	promises := slices.Concat(
		promisedCommands(),
		prefixed("analysis", analysis.AnalysisNames()),
		prefixed("code", wording.Strings(analysis.Codes())),
		prefixed("directive", directiveNames(t)),
		prefixed("pals.toml", keysAt(t, "docs/pals.schema.json", "properties")),
		prefixed("setting", keysAt(t, "vscode-extension/package.json", "contributes", "configuration", "properties")),
		promisedFields(t),
	)
	got := strings.Join(promises, "\n") + "\n"
	if *update {
		must(t, os.WriteFile(path, []byte(got), 0o644))
	}
	want, err := os.ReadFile(path)
	must(t, err)
	if diff := cmp.Diff(string(want), got); diff != "" {
		t.Error(diff)
	}
}

func prefixed(prefix string, names []string) (lines []string) {
	for _, name := range names {
		lines = append(lines, prefix+" "+name)
	}
	return lines
}

func promisedCommands() (lines []string) {
	for _, cmd := range rootCommand().Commands() {
		lines = append(lines, "pals "+cmd.Use)
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			values := flag.Value.Type()
			if choice, ok := flag.Value.(*choice); ok {
				values = strings.Join(choice.valid, "|")
			}
			lines = append(lines, fmt.Sprintf("pals %s --%s %s, default %q", cmd.Name(), flag.Name, values, flag.DefValue))
		})
	}
	return lines
}

func keysAt(t *testing.T, file string, path ...string) []string {
	data, err := os.ReadFile(filepath.Join(repositoryRoot, file))
	must(t, err)
	var value map[string]any
	must(t, json.Unmarshal(data, &value))
	for _, key := range path {
		value = value[key].(map[string]any)
	}
	return slices.Sorted(maps.Keys(value))
}

// promisedFields runs each command that prints JSON, on samples whose own names cannot be taken for fields.
func promisedFields(t *testing.T) (lines []string) {
	const program = "//@ level private: x\nt := x; do t > 0 -> t := t - 1 od; c?y; d!t; d!A[0] / y"
	for _, sample := range [][2]string{
		{"check", program}, {"run --set c=0", program}, {"run --trace", program}, {"compare", program}, {"flows --explain", program},
		{"analyze live-variables --trace --explain", program}, {"analyze intervals", program},
		{"graph --show spanning-tree", program}, {"graph --show dominators", program},
		{"graph --show strong-components", program}, {"graph --show natural-loops", program},
		{"datalog", "PRED P(1)/0\nP(a) <-"}, {"cfa", "(fn x => x) (fn y => y)"},
	} {
		args := append(strings.Fields(sample[0]), "--format", "json", "-")
		var value any
		must(t, json.Unmarshal([]byte(pals(t, sample[1], args...)), &value))
		lines = append(lines, fieldsOf("json "+args[0]+" ", value)...)
	}
	slices.Sort(lines)
	return slices.Compact(lines)
}

var fieldName = regexp.MustCompile(`^[a-z][a-zA-Z]+$`)

// fieldsOf lists the paths to a value's leaves, with their types.
func fieldsOf(path string, value any) (lines []string) {
	switch value := value.(type) {
	case map[string]any:
		for key, member := range value {
			if !fieldName.MatchString(key) {
				key = "*"
			}
			lines = append(lines, fieldsOf(path+"."+key, member)...)
		}
	case []any:
		for _, item := range value {
			lines = append(lines, fieldsOf(path+"[]", item)...)
		}
	case string:
		return []string{path + " string"}
	case float64:
		return []string{path + " number"}
	case bool:
		return []string{path + " boolean"}
	}
	return lines
}

// TestHelpExamples demands an example of each command, and runs those on the shipped programs.
func TestHelpExamples(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the examples are written for a POSIX shell")
	}
	for _, command := range commands {
		cmd := command()
		if !strings.Contains(cmd.Example, "pals "+cmd.Name()) {
			t.Errorf("the help of %s has no example", cmd.Name())
		}
		for example := range strings.Lines(cmd.Example) {
			if example, _, _ = strings.Cut(example, " > "); strings.Contains(example, " examples") {
				if output, status := inShell(t, example); status > exitFindings {
					t.Errorf("%s\n%s", example, output)
				}
			}
		}
	}
}

// directiveNames asks for what may follow //@.
func directiveNames(t *testing.T) (names []string) {
	const text = "//@ "
	words, _, err := analysis.New(text, syntax.GCL, analysis.Options{}).Complete(t.Context(), len(text))
	if err != nil {
		t.Fatal(err)
	}
	for _, word := range words {
		names = append(names, word.Text)
	}
	return names
}
