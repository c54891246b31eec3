package sheet

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

// isLaTeX reports whether a text has commands. Markdown escapes no letter.
func isLaTeX(text string) bool {
	for rest := text; ; {
		var found bool
		if _, rest, found = strings.Cut(rest, `\`); !found {
			return false
		}
		if name := commandAt(rest); len(name) > 1 && (symbolOf(name) != "" || name == "begin" || strings.HasPrefix(name, "math")) {
			return true
		}
	}
}

// commandAt returns the name of the command whose backslash stands before text.
func commandAt(text string) string {
	end := strings.IndexFunc(text, func(r rune) bool { return r > unicode.MaxASCII || !unicode.IsLetter(r) })
	if end < 0 {
		return text
	}
	return text[:max(end, 1)]
}

func symbolOf(command string) string {
	switch command {
	case "triangleright", "rhd", "vartriangleright":
		return "▷"
	case "blacktriangleleft", "triangleleft", "lhd", "LHD":
		return "◀"
	case "bot", "perp":
		return "⊥"
	case "top":
		return "⊤"
	case "infty":
		return "∞"
	case "emptyset", "varnothing":
		return "∅"
	case "mapsto", "to", "rightarrow":
		return "↦"
	case "dag", "dagger":
		return "†"
	case "times", "cdot", "ast":
		return "*"
	case "textasciicircum", "wedge":
		return "^"
	case "newline":
		return "<br>"
	case "hline", "midrule":
		return "---"
	case "{", "}", "#", "%", "_":
		return command
	case " ", ",", ";", ":", "quad", "qquad":
		return " "
	}
	return ""
}

var (
	symbolCode = regexp.MustCompile(`^\{[3-9][0-9]\}|^\{1[01][0-9]\}|^\{12[0-6]\}`)
	// layout is what a long table has besides its rows: its title with a first header, and struts.
	layout = regexp.MustCompile(`\\multicolumn.*\n.*\n.*\n.*\\endfirsthead|\\rule(\[[^\]]*\])?\{[^}]*\}\{[^}]*\}(\\\\ *\\hline)?`)
)

// withoutLaTeX turns tables and formulas into Markdown, line by line, so that errors keep their lines.
func withoutLaTeX(text string) string {
	text = layout.ReplaceAllStringFunc(text, func(match string) string { return strings.Repeat("\n", strings.Count(match, "\n")) })
	var plain strings.Builder
	depth := 0  // of tables
	hidden := 0 // line breaks inside a cell, to be made up after its row
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\':
			name := commandAt(text[i+1:])
			i += len(name)
			if code := symbolCode.FindString(text[i+1 : min(i+6, len(text))]); name == "symbol" && code != "" {
				character, _ := strconv.Atoi(strings.Trim(code, "{}"))
				plain.WriteRune(rune(character))
				i += len(code)
			}
			i += skippedAfter(name, text[i+1:], &depth)
			if plain.WriteString(symbolOf(name)); name == `\` && depth > 1 {
				plain.WriteString("<br>")
			}
		case c == '%' && strings.HasPrefix(text[i:], "%\n"), c == '\n' && depth > 1:
			i, hidden = i+strings.IndexByte(text[i:], '\n'), hidden+1
		case c == '\n':
			plain.WriteString("\n" + strings.Repeat("%\n", hidden))
			hidden = 0
		case c == '&' && !strings.HasPrefix(text[i:], "&="):
			if before := strings.TrimRight(plain.String(), " "); before == "" || strings.HasSuffix(before, "\n") {
				plain.WriteString("| ") // Markdown would take the first bar for the border.
			}
			plain.WriteString("|")
		case c == '~':
			plain.WriteByte(' ')
		case c == '_' && i > 0 && text[i-1] != 'q':
			i += subscript(&plain, text[i+1:])
		case strings.IndexByte("{}$&", c) < 0:
			plain.WriteByte(c)
		}
	}
	return plain.String()
}

// skippedAfter returns the length of the arguments of a command that are no text.
func skippedAfter(command, rest string, depth *int) (n int) {
	if command != "begin" && command != "end" && command != "caption" {
		return 0
	}
	if name, _, _ := strings.Cut(rest, "}"); command != "caption" && (strings.Contains(name, "tab") || strings.Contains(name, "array")) {
		if *depth++; command == "end" {
			*depth -= 2
		}
	}
	open, groups := 0, 1
	if command == "begin" && *depth > 0 {
		groups = 2 // the columns
	}
	for ; n < len(rest) && rest[n] != '\n' && groups > 0; n++ {
		switch rest[n] {
		case '{':
			open++
		case '}':
			if open--; open == 0 {
				groups--
			}
		}
	}
	return n
}

// subscript writes the digits after an underscore as in x₂, and returns how much it has read.
func subscript(plain *strings.Builder, rest string) int {
	start := len(rest) - len(strings.TrimPrefix(rest, "{"))
	end := len(rest) - len(strings.TrimLeft(rest[start:], "0123456789"))
	for _, digit := range rest[start:end] {
		plain.WriteRune(digit - '0' + '₀')
	}
	return end
}
