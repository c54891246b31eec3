package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/pals-lsp/pals/internal/testkit/bigprog"
)

// capped returns a command that has 4 GiB of address space.
func capped(command ...string) []string {
	return slices.Concat([]string{"sh", "-c", `ulimit -v 4194304 && exec "$@"`, "sh"}, command)
}

// printHardPrograms times each hard program, beside an ordinary one of 100,000 lines.
func printHardPrograms(binary, folder string) error {
	fmt.Println("| Program | Opening | Done | Hover | `run` | `fmt` | MB |")
	fmt.Println("|---|--:|--:|--:|--:|--:|--:|")
	ordinary := bigprog.Hard{Name: "100,000 ordinary lines", Language: "microc", Text: bigprog.MicroC(100_000, false)}
	for _, program := range append([]bigprog.Hard{ordinary}, bigprog.HardPrograms()...) {
		pals := server{command: capped(binary, "serve"), file: filepath.Join(folder, "hard.txt"), language: program.Language}
		if err := pals.printHard(binary, program); err != nil {
			return fmt.Errorf("%s: %w", program.Name, err)
		}
	}
	return nil
}

func (s server) printHard(binary string, program bigprog.Hard) error {
	var m measurement
	c, err := s.open(program.Text, &m)
	if err != nil {
		return err
	}
	before := program.Text[:strings.LastIndexAny(program.Text, "xg")] // the last variable, in all of them
	hover, err := c.hover(position{strings.Count(before, "\n"), len(before) - strings.LastIndex(before, "\n") - 1})
	megabytes := c.peakMegabytes()
	c.stop() // so that the commands have the machine to themselves
	run, runErr := timeCommand(capped(binary, "run", "--language", s.language, s.file))
	format, formatErr := timeCommand(capped(binary, "fmt", "--language", s.language, s.file))
	fmt.Printf("| %s | %s | %s | %s | %s | %s | %d |\n", program.Name, ms(m.times[opening].first(50)), ms(m.times[opening].done(50)),
		ms(hover), ms(run), ms(format), megabytes)
	return errors.Join(err, runErr, formatErr)
}

// timeCommand takes a refusal, as of a program with errors, for an answer, but not a crash.
func timeCommand(command []string) (time.Duration, error) {
	var complaints strings.Builder
	cmd, started := exec.Command(command[0], command[1:]...), time.Now()
	cmd.Stderr = &complaints
	err := cmd.Run()
	if cmd.ProcessState != nil && cmd.ProcessState.Exited() && !strings.Contains(complaints.String(), "\ngoroutine ") {
		err = nil
	}
	if err != nil {
		_, _ = os.Stderr.WriteString(complaints.String())
	}
	return time.Since(started), err
}
