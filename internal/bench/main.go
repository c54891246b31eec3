// Command bench times pals beside clangd, from an edit to its first and last diagnostics,
// on the same program in MicroC and in C, and then alone on hard programs. It prints the tables of docs/performance.md.
package main

import (
	"cmp"
	"errors"
	"flag"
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

// A measurement has the timings of each kind of edit, and of opening.
type measurement struct {
	times     map[string]timings
	megabytes int
}

const opening = "opening"

type timings []timing

// first returns a percentile of the times until the first publication; last and done are its like.
func (t timings) first(percent int) time.Duration {
	return t.percentile(percent, func(t timing) time.Duration { return t.first })
}

func (t timings) last(percent int) time.Duration {
	return t.percentile(percent, func(t timing) time.Duration { return t.last })
}

func (t timings) done(percent int) time.Duration {
	return t.percentile(percent, func(t timing) time.Duration { return t.done })
}

func (t timings) percentile(percent int, of func(timing) time.Duration) time.Duration {
	sorted := slices.SortedFunc(slices.Values(t), func(a, b timing) int { return cmp.Compare(of(a), of(b)) })
	return of(sorted[len(sorted)*percent/100])
}

var inBrowser = flag.Bool("browser", false, "time the playground, which `make web` has built, and nothing else")

func main() {
	flag.Parse()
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

	if *inBrowser {
		return printBrowser(pals, clangd)
	}
	if err := printAlgorithms(pals, clangd); err != nil {
		return err
	}
	fmt.Println()
	if err := printEdits(pals, clangd); err != nil {
		return err
	}
	fmt.Println()
	return printHardPrograms(pals.command[0], folder)
}

func printEdits(pals, clangd server) error {
	fmt.Println("| Program | Edit | Median | clangd | Faster by | p95 | clangd | Opening | Done | clangd | MB | clangd |")
	fmt.Println("|---|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|")
	for _, row := range rows() {
		ours, err := pals.measure(row.in(pals))
		if err != nil {
			return fmt.Errorf("pals on %s: %w", row.program(), err)
		}
		theirs, err := clangd.measure(row.in(clangd))
		if err != nil {
			return fmt.Errorf("clangd on %s: %w", row.program(), err)
		}
		a, b := ours.times[""], theirs.times[""]
		fmt.Printf("| %s | %s | %s | %s | %.1f× | %s | %s | %s | %s | %s | %d | %d |\n", row.program(), row.name,
			ms(a.last(50)), ms(b.last(50)), float64(b.last(50))/float64(a.last(50)), ms(a.last(95)), ms(b.last(95)),
			ms(ours.times[opening].last(50)), ms(ours.times[opening].done(50)), ms(theirs.times[opening].last(50)), ours.megabytes, theirs.megabytes)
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
	if r.oneLoop {
		return linesInWords(r.lines) + " in one loop"
	}
	return linesInWords(r.lines)
}

func linesInWords(lines int) string {
	if lines >= 1000 {
		return fmt.Sprint(lines/1000, ",000 lines")
	}
	return fmt.Sprint(lines, " lines")
}

// in returns the row's program and edits in a server's language.
func (r row) in(s server) (string, []edit) {
	text := bigprog.MicroC(r.lines, r.oneLoop)
	if r.prepare != nil {
		text = r.prepare(text)
	}
	text = s.preamble + s.translate(text)
	return text, r.edits(strings.Split(text, "\n"), s.translate)
}

// measure has a server open a text and take edits that end with the text as it began.
func (s server) measure(text string, edits []edit) (m measurement, err error) {
	c, err := s.open(text, &m)
	if err != nil {
		return m, err
	}
	defer c.stop()
	atFirst := c.lastFindings
	for _, e := range edits {
		took, err := c.change(e)
		if err != nil {
			return m, err
		}
		m.times[e.kind] = append(m.times[e.kind], took)
	}
	if c.lastFindings != atFirst {
		return m, fmt.Errorf("%d diagnostics became %d for the same text", atFirst, c.lastFindings)
	}
	m.megabytes = c.peakMegabytes()
	return m, nil
}

// open has a few fresh servers open the text, notes their times, and returns the last of them.
func (s server) open(text string, m *measurement) (c *client, err error) {
	if err := os.WriteFile(s.file, []byte(text), 0o600); err != nil {
		return nil, err
	}
	m.times = map[string]timings{opening: make(timings, 3)}
	for i := range m.times[opening] {
		if c != nil {
			c.stop()
		}
		if c, err = start(s.command); err != nil {
			return nil, err
		}
		if m.times[opening][i], err = c.open("file:///"+strings.TrimPrefix(filepath.ToSlash(s.file), "/"), s.language, text); err != nil {
			c.stop()
			return nil, err
		}
	}
	return c, nil
}
