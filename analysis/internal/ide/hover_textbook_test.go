package ide

import "testing"

func TestFactsAreCutBetweenItems(t *testing.T) {
	for fact, want := range map[string]string{
		"{(x, ?, q▷)}": "{(x, ?, q▷)}",
		"{(x, ?, q▷), (y, q1, q2), (z, q2, q3)}":   "{(x, ?, q▷), …}",
		"{(a_long_name, q10, q11), (y, q1, q2)}":   "{(a_long_name, q10, q11), …}",
		"[x ↦ {-, 0}, y ↦ {-, 0, +}]":              "[x ↦ {-, 0}, …]",
		"{-, 0}, {0, +}, {-, +}, {-, 0, +}":        "{-, 0}, {0, +}, …",
		"(one_tuple, that_is, wider_than_allowed)": "(one_tuple, that_is, wider_than_allowed)",
	} {
		if got := firstItems(fact, 18); got != want {
			t.Errorf("%s: got %s, want %s", fact, got, want)
		}
	}
}
