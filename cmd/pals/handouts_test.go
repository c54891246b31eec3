package main

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis"
)

var (
	allHandouts  = flag.Bool("all-handouts", false, "set the sheets of all analyses")
	keepHandouts = flag.String("handouts", "", "leave the pages of the handouts in this folder")
)

// handoutCommands are all that print LaTeX, on a program of 10 lines and one of 60.
func handoutCommands(t *testing.T) (commands []string) {
	term := filepath.Join(t.TempDir(), "long.fun")
	var text strings.Builder
	for i := range 60 {
		fmt.Fprintf(&text, "let f%d = (fn g%[1]d => g%[1]d) (fn x%[1]d => x%[1]d + 1) in\n", i)
	}
	if err := os.WriteFile(term, []byte(text.String()+"f0 f59"), 0o600); err != nil {
		t.Fatal(err)
	}
	commands = []string{"cfa ../../examples/book/8-02.fun", "flows --explain testdata/handouts/short.gcl"}
	if *allHandouts {
		commands = append(commands, "cfa "+term)
	}
	for _, program := range []string{"testdata/handouts/short.gcl", "testdata/handouts/long.mc"} {
		forms := []string{
			"analyze live-variables --sheet --trace=false", "analyze reaching-definitions --path q>,q1", "analyze intervals --blank",
			"flows", "run", "run --trace --steps 5", "compare --analysis signs,live-variables",
		}
		if *allHandouts {
			forms = append(forms, "flows --explain", "run --trace", "analyze reaching-definitions+mapping --explain", "analyze live-variables --sheet --blank")
		}
		for _, name := range analysis.AnalysisNames() {
			if name == "relational-signs" && strings.Contains(program, "long") {
				continue // Its trace has millions of signs.
			}
			if *allHandouts || strings.Contains(program, "short") && slices.Contains([]string{"signs", "reaching-definitions"}, name) {
				forms = append(forms, "analyze --sheet "+name)
			}
		}
		for _, form := range forms {
			commands = append(commands, form+" "+program)
		}
	}
	return commands
}

func printed(t *testing.T, command string) string {
	t.Helper()
	output, err := exec.CommandContext(t.Context(), "pals", strings.Fields(command)...).Output()
	if err != nil {
		t.Fatalf("pals %s: %v", command, err)
	}
	return string(output)
}

// TestHandoutsFitThePage joins the documents that have the same preamble, as starting TeX is what takes time.
func TestHandoutsFitThePage(t *testing.T) {
	if _, err := exec.LookPath("pdflatex"); err != nil && os.Getenv("CI") != "true" {
		t.Skip("pdflatex is not installed")
	}
	const host = "\\documentclass[11pt]{article}\n\\usepackage{amssymb,array,longtable,tikz}\n"
	bodies := map[string]string{}
	add := func(document string) {
		preamble, body, _ := strings.Cut(strings.TrimSuffix(document, "\\end{document}\n"), `\begin{document}`)
		bodies[preamble] += body + "\\clearpage\n"
	}
	for _, command := range handoutCommands(t) {
		add(printed(t, command+" --format latex"))
		add(host + `\begin{document}` + printed(t, command+" --format latex-fragment"))
	}
	for _, command := range []string{"--show natural-loops testdata/handouts/long.mc", "--reversed --show spanning-tree testdata/handouts/short.gcl", "--show graph-of-loops testdata/handouts/long.mc"} {
		add(printed(t, "graph --format latex "+command))
		add(host + `\begin{document}` + printed(t, "graph --format tikz "+command))
	}
	for preamble, body := range bodies {
		name := strings.Join(regexp.MustCompile("11pt|landscape|a4paper|tikz").FindAllString(preamble, -1), "-")
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			setWithoutOverflow(t, name, preamble+`\begin{document}`+body+`\end{document}`)
		})
	}
}

func setWithoutOverflow(t *testing.T, name, document string) {
	folder, mode := *keepHandouts, "-output-format=pdf"
	if folder == "" {
		folder, mode = t.TempDir(), "-draftmode"
	}
	if err := os.WriteFile(filepath.Join(folder, name+".tex"), []byte(document), 0o600); err != nil {
		t.Fatal(err)
	}
	_ = os.Remove(filepath.Join(folder, name+".aux")) // It would have the widths of other tables.
	tex := exec.CommandContext(t.Context(), "pdflatex", "-halt-on-error", "-no-shell-escape", mode, name+".tex")
	tex.Dir = folder
	log, err := tex.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, log[max(0, len(log)-1000):])
	}
	for _, fault := range regexp.MustCompile(`(?m)^(Overfull|Missing character).*$`).FindAll(log, 10) {
		t.Errorf("%s", fault)
	}
}
