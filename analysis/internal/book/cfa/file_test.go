package cfa_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/book/cfa"
)

func TestDiagnostics(t *testing.T) {
	for text, want := range map[string]string{
		example8_2(t):                        "[unused «fn y => y» unused «fn z => z»]",
		"let k = fn x => fn y => x in 1":     "[unused «fn x => fn y => x»]",
		"let k = fn x => fn y => x in k 1":   "[unused «fn y => x»]",
		"let k = fn x => fn y => x in k 1 2": "[]",
		"let f = fn x => x in g 1":           "[unused «fn x => x» undeclared «g»]",
		"let f = fn x => x in":               "[syntax «in»]",
		"":                                   "[]",
		// Each of 3,000 functions reaches each of as many terms.
		"let i = fn x => x in " + strings.Repeat("i (fn y => y) + ", 3000) + "1": "[limit «»]",
	} {
		found, err := cfa.Diagnostics(t.Context(), text)
		if err != nil {
			t.Fatal(err)
		}
		got := []string{}
		for _, d := range found {
			got = append(got, fmt.Sprintf("%s «%s»", d.Code, d.Span.In(text)))
		}
		expect(t, fmt.Sprintf("%.60s", text), got, want)
	}
}

func TestHover(t *testing.T) {
	text := example8_2(t)
	for at, want := range map[string]string{
		"g (fn z": "«g» C(6): g may evaluate to\n  fun f x => f (fn y => y)  (line 2)",
		"y))":     "«y» C(2): y may evaluate to no function",
		"x =>": "«fun f x => f (fn y => y)» C(5): fun f x => f (fn y => y) may evaluate to\n  fun f x => f (fn y => y)  (line 2)\n\n" +
			"E(x): x may be bound to\n  fn y => y  (line 2)\n  fn z => z  (line 2)",
		"Examples": "«» ",
	} {
		span, got, err := cfa.Hover(t.Context(), text, strings.Index(text, at))
		if err != nil {
			t.Fatal(err)
		}
		expect(t, at, fmt.Sprintf("«%s» %s", span.In(text), got), want)
	}
}
