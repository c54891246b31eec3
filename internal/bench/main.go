// Command bench times pals beside clangd, from an edit to its last diagnostics,
// on the same program in MicroC and in C, and then alone on hard programs. It prints the tables of docs/performance.md.
package main

import (
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/pals-lsp/pals/internal/testkit/bigprog"
)

// server is a language server, and the way to give it a MicroC program.
type server struct {
	command        []string
	file, language string
	preamble       string
	translate      func(microC string) string
}

type measurement struct {
	open, median, p95 time.Duration
	megabytes         int
}

func main() {
	log.SetFlags(0)
	if err := run(); err != nil {
		log.Fatal("bench: ", err)
	}
}

func run() error {
	folder, err := os.MkdirTemp("", "pals-bench")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	pals, clangd, err := servers(folder)
	if err != nil {
		return err
	}

	if err := printEdits(pals, clangd); err != nil {
		return err
	}
	fmt.Println()
	return printHardPrograms(pals.command[0], folder)
}

func printEdits(pals, clangd server) error {
	fmt.Println("| Program | Edit | Median | clangd | Faster by | p95 | clangd | Opening | clangd | MB | clangd |")
	fmt.Println("|---|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|")
	for _, row := range rows() {
		ours, err := pals.measure(row)
		if err != nil {
			return fmt.Errorf("pals on %s: %w", row.program(), err)
		}
		theirs, err := clangd.measure(row)
		if err != nil {
			return fmt.Errorf("clangd on %s: %w", row.program(), err)
		}
		fmt.Printf("| %s | %s | %s | %s | %.1f× | %s | %s | %s | %s | %d | %d |\n", row.program(), row.name,
			ms(ours.median), ms(theirs.median), float64(theirs.median)/float64(ours.median),
			ms(ours.p95), ms(theirs.p95), ms(ours.open), ms(theirs.open), ours.megabytes, theirs.megabytes)
	}
	return nil
}

func ms(d time.Duration) string { return fmt.Sprintf("%.1f", d.Seconds()*1000) }

// servers builds pals in a folder, and finds clangd.
func servers(folder string) (pals, clangd server, err error) {
	binary := filepath.Join(folder, "pals.exe")
	if output, err := exec.Command("go", "build", "-o", binary, "./cmd/pals").CombinedOutput(); err != nil {
		return pals, clangd, fmt.Errorf("building pals: %w\n%s", err, output)
	}
	pals = server{[]string{binary, "serve"}, filepath.Join(folder, "p.mc"), "microc", "", func(text string) string { return text }}
	for _, name := range []string{"clangd-19", "clangd"} {
		if path, err := exec.LookPath(name); err == nil {
			command := []string{path, "--clang-tidy=false", "--background-index=false", "--pch-storage=memory"}
			return pals, server{command, filepath.Join(folder, "p.c"), "c", "long input(void); void output(long); int main(void) ", toC}, nil
		}
	}
	return pals, clangd, errors.New("clangd is not installed; Debian has it as clangd-19")
}

type row struct {
	lines   int
	oneLoop bool
	scenario
}

func rows() []row {
	all := []row{{100, false, divisor}, {1000, false, divisor}, {10000, false, divisor}, {10000, true, divisor}, {100000, false, divisor}}
	for _, lines := range []int{1000, 10000} {
		for _, s := range []scenario{typingIf, typingLoop, topLine, declaration, farValue} {
			all = append(all, row{lines, false, s})
		}
	}
	return append(all, row{10000, true, typingIf})
}

func (r row) program() string {
	name := fmt.Sprint(r.lines, " lines")
	if r.lines >= 1000 {
		name = fmt.Sprint(r.lines/1000, ",000 lines")
	}
	if r.oneLoop {
		name += " in one loop"
	}
	return name
}

func (s server) measure(r row) (m measurement, err error) {
	text := bigprog.MicroC(r.lines, r.oneLoop)
	if r.prepare != nil {
		text = r.prepare(text)
	}
	text = s.preamble + s.translate(text)
	c, err := s.open(text, &m)
	if err != nil {
		return m, err
	}
	defer c.stop()
	atFirst := c.lastFindings

	var times []time.Duration
	for _, e := range r.edits(strings.Split(text, "\n"), s.translate) {
		took, err := c.change(e)
		if err != nil {
			return m, err
		}
		times = append(times, took)
	}
	if c.lastFindings != atFirst {
		return m, fmt.Errorf("%d diagnostics became %d for the same text", atFirst, c.lastFindings)
	}
	slices.Sort(times)
	m.median, m.p95, m.megabytes = times[len(times)/2], times[len(times)*95/100], c.peakMegabytes()
	return m, nil
}

// open has a few fresh servers open the text, notes the median time, and returns the last of them.
func (s server) open(text string, m *measurement) (c *client, err error) {
	if err := os.WriteFile(s.file, []byte(text), 0o600); err != nil {
		return nil, err
	}
	times := make([]time.Duration, 3)
	for i := range times {
		if c != nil {
			c.stop()
		}
		if c, err = start(s.command); err != nil {
			return nil, err
		}
		if times[i], err = c.open("file:///"+strings.TrimPrefix(filepath.ToSlash(s.file), "/"), s.language, text); err != nil {
			c.stop()
			return nil, err
		}
	}
	slices.Sort(times)
	m.open = times[len(times)/2]
	return c, nil
}
