package rules

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

const edited = `PRED Edge(3)/0 Kind(2)/0 Path(2)/1 Warning(3)/2
VAR q e r s
Path(q, r) <- Edge(q, e, r), Kind(e, test) // Path
Path(q, s) <- Path(q, r),
  Path(r, s), q != "q", s != Path
Path(q, <- Path(
`

// at returns the file, and the offset of the ‸ in a part of it.
func at(text, marked string) (*File, int) {
	return Parse("t.dl", text), strings.Index(text, strings.Replace(marked, "‸", "", 1)) + strings.Index(marked, "‸")
}

func TestDefinitions(t *testing.T) {
	for marked, want := range map[string]string{
		"<- Pa‸th(q, r)": "[1]", "Path‸(2)": "[3 4 6]", "(‸r, s)": "[2]", "K‸ind(e": "[1]", "te‸st": "[]", "// P‸ath": "[]", `"‸q"`: "[]",
	} {
		f, offset := at(edited, marked)
		lines := []int{}
		for _, span := range f.Definitions(offset) {
			lines = append(lines, 1+strings.Count(f.Text[:span.Start], "\n"))
		}
		if got := fmt.Sprint(lines); got != want {
			t.Errorf("%s: lines %s, want %s", marked, got, want)
		}
	}
}

func TestRename(t *testing.T) {
	for _, c := range []struct{ marked, name, want string }{
		{"Pa‸th(2)", "Way", strings.ReplaceAll(edited, "Path(", "Way(")},
		{"VAR ‸q", "from", strings.NewReplacer("(q", "(from", " q ", " from ").Replace(edited)},
		{"VAR ‸q", "r", "there is a variable `r` already"},
		{"VAR ‸q", "test", "the constant `test` would become a variable"},
		{"VAR ‸q", "PRED", "`PRED` is not a name"},
		{"VAR ‸q", "a b", "`a b` is not a name"},
		{"VAR ‸q", "", "is not a name"},
		{"Pa‸th(2)", "Edge", "there is a predicate `Edge` already"},
		{"Ed‸ge(3)", "Arc", "`Edge(3)/0` is a fact about the program"},
		{"‸Warning", "Note", "`Warning(3)/2` gives the warnings"},
		{"te‸st", "x", "only a predicate or a variable"},
	} {
		f, offset := at(edited, c.marked)
		edits, err := f.Rename(offset, c.name)
		got := f.Text
		for _, edit := range slices.Backward(edits) {
			got = got[:edit.Span.Start] + edit.Text + got[edit.Span.End:]
		}
		if err == nil && got != c.want || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s to %q: %v\n%s\nwant %s", c.marked, c.name, err, got, c.want)
		}
	}
}

func TestComplete(t *testing.T) {
	declarations, _, _ := strings.Cut(edited, "Path(q")
	for typed, want := range map[string]string{ // the first words, and what they replace
		"Pa‸":                              "Path Warning PRED VAR|Pa",
		"Path(q, r) <- ‸":                  "Edge Kind Path Warning Node|",
		"Path(q, r) <- Edge(q, e, r), !K‸": "Edge Kind Path Warning Node|K",
		"Path(s, ‸":                        "s q e r|",
		"Path(r, r) <- Kind(e,\n as‸":      "assert assign assume declaration gap|as",
		"Path(r, r) <- Unary(e, ‸":         `"!" - san r e|`,
		"Path(r, s) <- s != ‸":             "r s q e|",
		"Path(q, q) <- Use(e, q)\nPRED ‸":  "Use(2)/0 Node(1)/0 Initial(1)/0 Final(1)/0 Action(2)/0|",
		"PRED Own(1)/1 No‸":                "Node(1)/0 Initial(1)/0 Final(1)/0 Action(2)/0 Line(2)/0|No",
		"PRED Own(‸":                       "|",
		"VAR x ‸":                          "|",
		"// Pa‸":                           "|",
		"Path(a, b).‸":                     "|",
		"Path(\"a‸\", b)":                  "|",
	} {
		before, after, _ := strings.Cut(declarations+typed, "‸")
		completions, span := Parse("t.dl", before+after).Complete(len(before))
		var words []string
		for _, c := range completions[:min(5, len(completions))] {
			words = append(words, c.Text)
		}
		if got := strings.Join(words, " ") + "|" + span.In(before); got != want {
			t.Errorf("%s: got %s, want %s", typed, got, want)
		}
	}
}

func TestEditorAnswersAtEveryOffsetOfEveryPrefix(t *testing.T) {
	for end := range len(edited) {
		f := Parse("t.dl", edited[:end])
		for offset := range end + 1 {
			if _, span := f.Complete(offset); span.End != offset || span.Start > offset {
				t.Fatalf("completion at %d of %q replaces %v", offset, f.Text, span)
			}
			if w, found := f.NameAt(offset); found && !slices.Contains(f.References(offset), w) {
				t.Fatalf("the name at %d of %q is not among its references", offset, f.Text)
			}
		}
	}
}
