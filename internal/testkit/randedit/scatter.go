package randedit

import (
	"math/rand/v2"
	"strings"

	"github.com/pals-lsp/pals/internal/scan"
)

// Scatter puts line breaks and comments at random places between tokens.
func Scatter(text string, random *rand.Rand) string {
	gaps := []string{"\n", "\r\n\r\n", "\t", " // a \n", "\n// b\n", " /* c */", "\n/* d\n */ ", " //@ ignore unused\n", "\n//@ ignore unused\n"}
	var out strings.Builder
	end := 0
	for token := range scan.Tokens(text) {
		out.WriteString(text[end:token.Span.Start])
		// The two signs of ++ and -- must touch, and an int at the end of a line is taken to be half typed.
		glued := token.Kind == scan.Operator && token.Span.Start == end || strings.HasSuffix(text[:end], "int")
		if random.IntN(6) == 0 && !glued {
			out.WriteString(gaps[random.IntN(len(gaps))])
		}
		out.WriteString(token.Span.In(text))
		end = token.Span.End
	}
	return out.String()
}
