package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// BenchmarkGrade takes the CPU time of whole processes: the grading of 300 answers to a program with
// 30 nodes, as a multiple of one pals analyze. Each answer has three facts of other nodes.
func BenchmarkGrade(b *testing.B) {
	const round = "i := 0; do i < n -> if A[i] > x -> x := x + A[i] [] A[i] <= x -> y := y - 1 fi; i := i + 1 od; out!x * y; "
	folder := b.TempDir()
	binary, program := filepath.Join(folder, "pals"), filepath.Join(folder, "p.gcl")
	if output, err := exec.CommandContext(b.Context(), "go", "build", "-o", binary, ".").CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, output)
	}
	save := func(path, text string) {
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			b.Fatal(err)
		}
	}
	save(program, "x := 0; y := 1; in?n; "+strings.Repeat(round, 3)+"x := x / y; y := x % 2; out!y; in?n; out!x + n")
	run := func(args ...string) (string, time.Duration) {
		process := exec.CommandContext(b.Context(), binary, args...)
		output, _ := process.Output() // Wrong answers give the status 1.
		return string(output), process.ProcessState.UserTime() + process.ProcessState.SystemTime()
	}
	for _, name := range []string{"reaching-definitions", "live-variables", "available-expressions", "signs", "constants", "intervals"} {
		b.Run(name, func(b *testing.B) {
			solution, _ := run("analyze", name, program)
			class, r := b.TempDir(), rand.New(rand.NewPCG(1, 2))
			for i := range 300 {
				rows := strings.Split(strings.TrimSpace(solution), "\n")[1:]
				if len(rows) != 32 {
					b.Fatalf("the program has %d nodes", len(rows)-2)
				}
				for range 3 {
					wrong, other := 2+r.IntN(30), 2+r.IntN(30)
					_, fact, _ := strings.Cut(rows[other], " ")
					rows[wrong] = strings.Fields(rows[wrong])[0] + " " + fact
				}
				save(filepath.Join(class, fmt.Sprint(i, ".txt")), strings.Join(rows, "\n"))
			}
			var analysing, grading time.Duration
			for b.Loop() {
				_, once := run("analyze", name, program)
				marks, all := run("grade", name, program, class)
				if analysing, grading = analysing+once, grading+all; !strings.Contains(marks, " 0 unreadable") {
					b.Fatal(marks)
				}
			}
			b.ReportMetric(float64(grading)/float64(analysing), "analyses")
			b.ReportMetric(grading.Seconds()*1000/float64(b.N), "ms/class")
		})
	}
}
