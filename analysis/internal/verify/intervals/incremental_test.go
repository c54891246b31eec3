package intervals

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/lower"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/internal/testkit/bigprog"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
	"github.com/pals-lsp/pals/syntax"
)

// A document is a text that is edited, and so shares regions with its earlier versions.
type document struct {
	text    string
	file    *syntax.File
	program *ir.Program
}

func open(text, language string) *document {
	file := syntax.Parse(text, syntax.Language(language))
	return &document{text, file, lower.Build(file, nil)}
}

func (d *document) replace(start, end int, with string) {
	d.text = d.text[:start] + with + d.text[end:]
	d.file = syntax.Reparse(d.file, d.text)
	d.program = lower.Build(d.file, nil)
}

// everything lists all that the prover says about a program.
func everything(t *testing.T, p *ir.Program) (facts []string) {
	proof := analyse(t, p)
	for f := range proof.Findings() {
		facts = append(facts, fmt.Sprint(f.Kind, f.Start, f.Status, f.Operand, f.Length, f.Gap, f.Ends, f.Traps, f.Limited))
	}
	p.Root.Walk(0, func(r *ir.Region, start int) bool {
		before, after := proof.Around(r)
		ranges := []string{fmt.Sprint(start)}
		for _, v := range p.Vars() {
			ranges = append(ranges, before.Of(v).String(), after.Of(v).String())
		}
		facts = append(facts, strings.Join(ranges, " "))
		return true
	})
	return facts
}

func TestEditsGiveWhatScratchGives(t *testing.T) {
	for seed := range uint64(12) {
		sample := randprog.Generate(seed, randprog.Options{Size: 25})
		if seed%6 == 0 {
			sample = randprog.Program{Language: "microc", Text: bigprog.MicroC(60, seed%12 == 0)}
		}
		r, d := rand.New(rand.NewPCG(seed, 0)), open(sample.Text, sample.Language)
		for edit := range 8 {
			got, want := everything(t, d.program), everything(t, build(d.text, sample.Language))
			if !slices.Equal(got, want) {
				t.Fatalf("seed %d, edit %d:\n%s\n%s", seed, edit, d.text, cmp.Diff(want, got))
			}
			at := r.IntN(len(d.text))
			if digit := strings.IndexAny(d.text[at:], "0123456789"); digit >= 0 && edit%4 != 3 {
				d.replace(at+digit, at+digit+1, fmt.Sprint(r.IntN(10)))
			} else {
				d.replace(at, at+1, "")
			}
		}
	}
}

// toggleDivisor turns the nth `/ 7` into `/ 0`, or back.
func (d *document) toggleDivisor(at int) {
	d.replace(at+2, at+3, map[byte]string{'7': "0", '0': "7"}[d.text[at+2]])
}

func (d *document) divisorAfter(offset int) int {
	return offset + strings.Index(d.text[offset:], "/ 7")
}

func TestLocalEditStaysLocal(t *testing.T) {
	for _, oneLoop := range []bool{false, true} {
		d := open(bigprog.MicroC(2000, oneLoop), "microc")
		scratch := analyse(t, d.program)
		if faults(scratch) > 0 {
			t.Errorf("intervals leave %d operations open", faults(scratch))
		}
		d.toggleDivisor(d.divisorAfter(len(d.text) / 2))
		edited := analyse(t, d.program)
		if faults(edited) != 1 || edited.Transfers > 40 || scratch.Transfers < 1000 {
			t.Errorf("the edit gives %d findings and takes %d transfers, against %d from scratch", faults(edited), edited.Transfers, scratch.Transfers)
		}
	}
}

// faults counts the findings about operations.
func faults(proof *Proof) int {
	return len(slices.DeleteFunc(slices.Collect(proof.Findings()), func(f Finding) bool { return f.Kind != obligation.Check }))
}

// What is reused speaks only of its own names, so the bounds of others must come from further out.
func TestBoundsOfOneNameAfterAnEdit(t *testing.T) {
	for _, oneLoop := range []bool{false, true} {
		d := open(strings.ReplaceAll(bigprog.MicroC(60, oneLoop), "read g1;", "g1 := 5;"), "microc")
		analyse(t, d.program)
		five := strings.Index(d.text, "g1 := 5") + len("g1 := ")
		d.replace(five, five+1, "6")
		edited, scratch := analyse(t, d.program), build(d.text, "microc")
		fresh := slices.Collect(analyse(t, scratch).Findings())
		for i, f := range slices.Collect(edited.Findings()) {
			_, bounds := f.PathTo(f.Region)
			want := fresh[i].site.beside(fresh[i].site.Entry)
			for _, v := range scratch.Vars() {
				if got := fmt.Sprint(bounds(v)); got != fmt.Sprint(want.Bounds(v)) {
					t.Errorf("at %d, %v has the bounds %s, not those of %v", f.Start, v, got, want.Of(v))
				}
			}
		}
	}
}
