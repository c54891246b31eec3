package scan

import "strings"

// LineEnding returns the ending of the text's first line, which is what a new line in it should get.
func LineEnding(text string) string {
	switch end := strings.IndexAny(text, "\r\n"); {
	case end < 0:
		return "\n"
	case strings.HasPrefix(text[end:], "\r\n"):
		return "\r\n"
	default:
		return text[end : end+1]
	}
}
