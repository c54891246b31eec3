package security

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/lower"
	"github.com/pals-lsp/pals/internal/testkit/bigprog"
	"github.com/pals-lsp/pals/internal/testkit/randedit"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
	"github.com/pals-lsp/pals/syntax"
)

// findings checks a file, whatever its errors, and describes all that was found.
func findings(t *testing.T, file *syntax.File) (*Report, []string) {
	a := get(New(t.Context(), lower.Build(file, nil)))
	report := get(a.Check(t.Context()))
	described := []string{report.Level.String()}
	for _, leak := range report.Leaks {
		described = append(described, describe(a, leak))
	}
	return report, described
}

// swapInLine changes the names or the level on one line, which seldom breaks the text.
func swapInLine(r *rand.Rand, text string) string {
	lines := strings.Split(text, "\n")
	at := r.IntN(len(lines))
	lines[at] = strings.NewReplacer("x", "y", "y", "x", "0", "z", "low:", "high:", "high:", "left:").Replace(lines[at])
	return strings.Join(lines, "\n")
}

func TestEditsEqualFromScratch(t *testing.T) {
	leaks := 0
	for seed := range uint64(250) {
		file, r := generate(seed, randprog.Options{Size: 20}), rand.New(rand.NewPCG(seed, 5))
		text, typist := "//@ "+strings.Join(randomPolicy(r, file, 60), "\n//@ ")+"\n"+file.Text, randedit.New(seed)
		for edit := range 15 {
			if edit < 8 {
				text = swapInLine(r, text)
			} else {
				text = typist.Next(text).Apply(text)
			}
			file = syntax.Reparse(file, text)
			report, got := findings(t, file)
			if _, want := findings(t, syntax.Parse(text, file.Language)); !slices.Equal(got, want) {
				t.Fatalf("seed %d, edit %d:\n got %q\nwant %q\n%s", seed, edit, got, want, text)
			}
			leaks += len(report.Leaks)
		}
	}
	if leaks < 1000 {
		t.Errorf("only %d leaks were compared", leaks)
	}
}

func TestLocalEditStaysLocal(t *testing.T) {
	for _, oneLoop := range []bool{false, true} {
		text := "//@ level private: g0, g1\n//@ level public: g2\n" + bigprog.MicroC(2000, oneLoop)
		file := syntax.Parse(text, syntax.MicroC)
		first, _ := findings(t, file)
		if first.Evaluated < 1000 || len(first.Leaks) == 0 {
			t.Fatalf("opening evaluates %d regions and finds %d leaks", first.Evaluated, len(first.Leaks))
		}
		middle := len(text)/2 + strings.Index(text[len(text)/2:], "/ 7")
		for name, edited := range map[string]string{
			"a literal":         text[:middle] + "/ 8" + text[middle+len("/ 7"):],
			"a line at the top": strings.Replace(text, "read g0;\n", "write 1;\nread g0;\n", 1),
		} {
			if report, _ := findings(t, syntax.Reparse(file, edited)); report.Evaluated > 20 {
				t.Errorf("changing %s evaluates %d regions (in one loop: %v)", name, report.Evaluated, oneLoop)
			}
		}
	}
}

// TestCancelledWorkIsNotKept cancels at each of the first polls in turn, and then checks the same regions.
func TestCancelledWorkIsNotKept(t *testing.T) {
	text := "//@ level private: g0\n" + bigprog.MicroC(60, true)
	_, want := findings(t, syntax.Parse(text, syntax.MicroC))
	for polls := 0; ; polls++ {
		file, ctx := syntax.Parse(text, syntax.MicroC), &impatient{t.Context(), polls}
		a, err := New(ctx, lower.Build(file, nil))
		if err == nil {
			_, err = a.Check(ctx)
		}
		if _, got := findings(t, file); !slices.Equal(got, want) {
			t.Fatalf("after a cancellation at poll %d:\n got %q\nwant %q", polls, got, want)
		}
		if !errors.Is(err, context.Canceled) {
			return
		}
	}
}

// An impatient context is cancelled once it has been polled often enough.
type impatient struct {
	context.Context
	polls int
}

func (c *impatient) Err() error {
	if c.polls--; c.polls < 0 {
		return context.Canceled
	}
	return nil
}
