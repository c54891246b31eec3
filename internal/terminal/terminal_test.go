package terminal

import "testing"

func TestSafe(t *testing.T) {
	for text, want := range map[string]string{
		"q▷\tx := 1":    "q▷\tx := 1",
		"\x1b[2Jx":      "<U+001B>[2Jx",
		"a\r\nb":        "a<U+000D><U+000A>b",
		"\u009b1m":      "<U+009B>1m",
		"a\u202eb\x7f!": "a<U+202E>b<U+007F>!",
	} {
		if got := Safe(text); got != want {
			t.Errorf("Safe(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestWidth(t *testing.T) {
	for text, want := range map[string]int{"": 0, "q▷": 2, "変数": 4, "e\u0301": 1, "𝚡": 1} {
		if got := Width(text); got != want {
			t.Errorf("Width(%q) = %d, want %d", text, got, want)
		}
	}
}
