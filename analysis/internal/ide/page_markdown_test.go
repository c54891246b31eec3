package ide

import "testing"

func TestBracketsAreEscapedOnlyWhereTheyWouldBeMarkup(t *testing.T) {
	w := markdownWriter{address: func(int) string { return "" }}
	for want, texts := range map[string][]string{
		`x is in [0, 9].`:   {"x is in [0, 9]."},
		`[0, 9]`:            {"[0, 9]"},
		`a \[b\](c)`:        {"a [b](c)"},
		`a [b]\(c)`:         {"a [b]", "(c)"},
		`\[b]: c`:           {"[b]", ": c"},
		`\[x] done`:         {"[x] done"},
		`a backslash \\[0]`: {`a backslash \[0]`},
	} {
		if got := w.phrase(each(texts, func(text string) piece { return piece{text: text} })); got != want {
			t.Errorf("%q is written as %s, want %s", texts, got, want)
		}
	}
}
