package latex

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

func TestNotation(t *testing.T) {
	for _, c := range []struct {
		set        func(string) Setting
		text, want string
	}{
		{Prose, `\input{x} 5% é`, `\textbackslash{}input\{x\} 5\% \'{e}`},
		{Prose, "я", `\textless{}U+044F\textgreater{}`},
		{Prose, "from q12 to q◀, not seq1", `from $q_{12}$ to $q_{\blacktriangleleft}$, not seq1`},
		{Code, "  q1 := a_1 ^ A#", `\texttt{~~q1 := a\_1 \symbol{94}{} A\#}`},
		{Code, "x₂", `\texttt{x}${}_{2}$`},
		{Formula, "{(x, ?, q▷)}", `\{(\texttt{x},~\texttt{?},~$q_{\triangleright}$)\}`},
		{Formula, `LV(q1) \ {}`, `$\mathsf{LV}(q_{1}$) ${\setminus}$ \{\}`},
		{Formula, "[-inf, 9]", `${[-\infty,9]}$`},
		{Formula, "x - inf", `\texttt{x - inf}`},
		{Formula, "y →E x", `\texttt{y }${\to}^{\mathsf{E}}$\texttt{ x}`},
	} {
		if got := c.set(c.text).String(); got != c.want {
			t.Errorf("%s: got %s, want %s", c.text, got, c.want)
		}
	}
}

// Tables are fitted to the page by these widths, so TeX must not find a text much wider.
func TestEveryCharacterCompilesAndIsNoWiderThanEstimated(t *testing.T) {
	if _, err := exec.LookPath("pdflatex"); err != nil && os.Getenv("CI") != "true" {
		t.Skip("pdflatex is not installed")
	}
	texts := []string{"RD(q)", "RDS(q▷)", "S⟦x⟧", "{x} × Q? × Q", "ℓsum ⊑ ℓA[]", "a →B b", "[-inf, +inf]", "[-10, 7]", "(x, q10, q◀)", "f¹² x₂", "--", "?`"}
	for r := rune(1); r < 0x180; r++ {
		if r != '\n' {
			texts = append(texts, "a"+strings.Repeat(string(r), 4))
		}
	}
	for r := range symbols {
		texts = append(texts, strings.Repeat(string(r), 4))
	}
	begin, end := Document(false, false)
	var settings []Setting
	document := begin + `\small\frenchspacing` + "\n"
	for _, text := range texts {
		for _, s := range []Setting{Prose(text), Formula(text)} {
			settings = append(settings, s)
			document += fmt.Sprintf("\\sbox0{%v}\\typeout{width \\the\\wd0}\n", s)
		}
	}
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "t.tex"), []byte(document+"x"+end), 0o600); err != nil {
		t.Fatal(err)
	}
	tex := exec.CommandContext(t.Context(), "pdflatex", "-halt-on-error", "-no-shell-escape", "-draftmode", "t.tex")
	tex.Dir = folder
	log, err := tex.CombinedOutput()
	widths := regexp.MustCompile(`(?m)^width ([0-9.]+)pt`).FindAllSubmatch(log, -1)
	if err != nil || len(widths) != len(settings) {
		t.Fatalf("%v\n%s", err, log[max(0, len(log)-1000):])
	}
	for i, s := range settings {
		if points, _ := strconv.ParseFloat(string(widths[i][1]), 64); points/PointsPerEm > s.Width()+0.01 {
			t.Errorf("%v is %.2f em wide, not %.2f", s, points/PointsPerEm, s.Width())
		}
	}
}
