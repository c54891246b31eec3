package table

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func render(t *testing.T, format Format, tables ...Table) string {
	t.Helper()
	var out strings.Builder
	if err := Write(&out, format, tables...); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestFormats(t *testing.T) {
	sample := Table{Title: "Facts", Header: []string{"node", "fact"}, Rows: [][]string{
		{"q▷", "a | b\n*c*"}, {"変数", "\x1b[2J"}, {"=1+1", "-5"}, {"short"},
	}}
	for format, want := range map[Format]string{
		Terminal: `Facts
node   fact
─────  ───────────
q▷     a | b
       *c*
変数   <U+001B>[2J
=1+1   -5
short
`,
		Markdown: `**Facts**

| node | fact |
|---|---|
| q▷ | a \| b<br>\*c\* |
| 変数 | \<U+001B\>\[2J |
| =1+1 | -5 |
| short |  |
`,
		CSV: `node,fact
q▷,"a | b
*c*"
変数,<U+001B>[2J
'=1+1,-5
short,
`,
	} {
		if got := render(t, format, sample); got != want {
			t.Errorf("%s:\n%s\nwant:\n%s", format, got, want)
		}
	}
}

func TestUnknownFormat(t *testing.T) {
	if err := Write(&strings.Builder{}, "html"); err == nil {
		t.Error("no error")
	}
}

func TestWideTablesAreSplit(t *testing.T) {
	wide := Table{Title: "Wide", Header: []string{"step", "edge", "node"}, Names: 3, Rows: [][]string{{"1", "skip", "q1"}}}
	for i := range 30 {
		wide.Header, wide.Rows[0] = append(wide.Header, fmt.Sprint("v", i)), append(wide.Rows[0], fmt.Sprintf("value%d;", i))
	}
	parts := strings.Split(render(t, LaTeXFragment, wide), `\begin{longtable}`)[1:]
	for _, part := range parts[1:] {
		if !strings.Contains(part, `\texttt{1} & $q_{1}$ & `) {
			t.Errorf("the step and the node are not repeated in\n%s", part)
		}
	}
	if values := strings.Count(strings.Join(parts, ""), "value"); len(parts) < 2 || values != 30 {
		t.Errorf("%d parts hold %d values", len(parts), values)
	}
}

func TestLaTeXCompiles(t *testing.T) {
	if _, err := exec.LookPath("pdflatex"); err != nil {
		t.Skip("pdflatex is not installed")
	}
	var every strings.Builder
	for r := range rune(0x250) {
		every.WriteString(string(r) + " ")
	}
	all := strings.ReplaceAll(every.String(), "\n", "")
	hostile := Table{Title: "50% of $x_1", Header: []string{"[a]", "*"}, Rows: [][]string{
		{"[1]", all}, {"\n\n", strings.Repeat("W", 3000)}, {"*\n[2]", strings.Repeat("x_ ", 1000)},
	}}
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "t.tex"), []byte(render(t, LaTeX, hostile, hostile)), 0o600); err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), "pdflatex", "-halt-on-error", "-no-shell-escape", "t.tex")
	cmd.Dir = dir
	if out, err := cmd.CombinedOutput(); err != nil || strings.Contains(string(out), "Overfull") {
		t.Fatalf("%v\n%s", err, out)
	}
}
