package workspace

import (
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/pelletier/go-toml/v2"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

var lineEndings = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// A configReader gathers the mistakes that it meets.
type configReader struct {
	file     File
	lines    *syntax.Lines
	text     string // with line feeds alone
	mistakes []*ConfigError
}

func newConfigReader(file File) *configReader {
	return &configReader{file: file, lines: syntax.NewLines(file.Text), text: lineEndings.Replace(file.Text)}
}

func (r *configReader) read() Config {
	keys := r.decode()
	config := Config{Path: r.file.Path}
	for _, key := range slices.Sorted(maps.Keys(keys)) {
		switch value := keys[key]; key {
		case "directives":
			config.Directives = r.strings(key, value, `["observe y"]`)
		case "rules":
			config.Rules = r.paths(r.strings(key, value, `["style.dl"]`))
		case "severity":
			config.Severities = r.severities(value)
		default:
			r.failAtKey(key, "unknown key %q; choose from directives, rules, severity", key)
		}
	}
	return config
}

// maxMistakes bounds the search for their places.
const maxMistakes = 20

func (r *configReader) fail(line int, format string, args ...any) {
	r.failAt(r.lines.Span(min(line, r.lines.Count())-1), format, args...)
}

func (r *configReader) failAt(span syntax.Span, format string, args ...any) {
	r.mistakes = append(r.mistakes, &ConfigError{r.file.Path, r.lines.Index(span.Start) + 1, fmt.Sprintf(format, args...), span})
}

// failAtKey blames the first place that has the key as a whole word, outside a comment: decoding keeps no positions.
func (r *configReader) failAtKey(key, format string, args ...any) {
	if len(r.mistakes) >= maxMistakes {
		return
	}
	if word, err := regexp.Compile(`^(?:[^#]*?[^\w#-])??(` + regexp.QuoteMeta(key) + `)(?:[^\w-]|$)`); err == nil {
		for i := range r.lines.Count() {
			line := r.lines.Span(i)
			if found := word.FindStringSubmatchIndex(line.In(r.file.Text)); found != nil {
				r.failAt(syntax.Span{Start: line.Start + found[2], End: line.Start + found[3]}, format, args...)
				return
			}
		}
	}
	r.fail(1, format, args...)
}

func (r *configReader) decode() (keys map[string]any) {
	if offset, deep := nestsTooDeeply(r.text); deep {
		r.fail(strings.Count(r.text[:offset], "\n")+1, "brackets nest deeper than the limit of 1,000")
		return nil
	}
	if err := toml.Unmarshal([]byte(r.text), &keys); err != nil {
		line, complaint := 1, strings.TrimPrefix(err.Error(), "toml: ")
		if located, ok := errors.AsType[*toml.DecodeError](err); ok {
			line, _ = located.Position()
			complaint += pastedCharacter(r.text, line)
		}
		r.fail(line, "not valid TOML: %s", complaint)
		return nil
	}
	return keys
}

// pastedCharacter names a character on a line that only looks like one of TOML's.
func pastedCharacter(text string, line int) string {
	lines := strings.Split(text, "\n")
	for _, r := range lines[min(line, len(lines))-1] {
		switch {
		case r <= unicode.MaxASCII:
		case unicode.IsSpace(r):
			return fmt.Sprintf("; the line has the special space %U: type an ordinary one", r)
		case unicode.Is(unicode.Quotation_Mark, r):
			return fmt.Sprintf("; the line has the curly quote %c (%U): type a straight one", r, r)
		}
	}
	return ""
}

func (r *configReader) strings(key string, value any, example string) []string {
	list, ok := value.([]any)
	texts := make([]string, len(list))
	for i := 0; ok && i < len(list); i++ {
		texts[i], ok = list[i].(string)
	}
	if !ok {
		r.failAtKey(key, "%s must be a list of strings, such as %s", key, example)
	}
	return texts
}

func (r *configReader) paths(names []string) []string {
	for i, name := range names {
		// A class shares one pals.toml between Windows and other systems.
		names[i] = filepath.FromSlash(strings.ReplaceAll(name, `\`, "/"))
		if isNetworkPath(name) {
			r.failAtKey("rules", "a rule file cannot be on a network path, as %s is", wording.Quote(name))
		} else if !filepath.IsAbs(names[i]) {
			names[i] = filepath.Join(filepath.Dir(r.file.Path), names[i])
		}
	}
	return names
}

// isNetworkPath reports whether Windows would take a name for another machine's, and send that the user's credentials.
func isNetworkPath(name string) bool {
	name = strings.ReplaceAll(name, `\`, "/")
	return strings.HasPrefix(name, "//") || strings.HasPrefix(name, "/??/") || strings.Contains(name, "://")
}

func (r *configReader) severities(value any) map[syntax.Code]analysis.Severity {
	table, ok := value.(map[string]any)
	if !ok {
		r.failAtKey("severity", `severity must be a table, with lines such as dead-store = "off"`)
	}
	severities := map[syntax.Code]analysis.Severity{}
	for _, code := range slices.Sorted(maps.Keys(table)) {
		word, _ := table[code].(string)
		severity, known := parseSeverity(word)
		if !slices.Contains(analysis.Codes(), code) {
			r.failAtKey(code, "no diagnostic has the code %q%s", code, wording.DidYouMean(code, analysis.Codes()))
		} else if !known {
			r.failAtKey(code, `the severity of %s must be one of "error", "warning", "information", "hint", "off"`, code)
		}
		severities[syntax.Code(code)] = severity
	}
	return severities
}

func parseSeverity(word string) (analysis.Severity, bool) {
	for severity := analysis.Off; severity <= analysis.Hint; severity++ {
		if severity.String() == word {
			return severity, true
		}
	}
	return analysis.Off, false
}

// tomlPiece matches a string, a comment or a bracket.
const tomlPiece = `(?s)^(?:"""(?:\\.|[^\\])*?"{3,5}|'''.*?'{3,5}|"(?:\\.|[^"\\])*"|'[^']*'|#[^\n]*|.)`

// nestsTooDeeply guards the TOML parser, which recurses once for each bracket.
func nestsTooDeeply(text string) (offset int, deep bool) {
	if strings.Count(text, "[")+strings.Count(text, "{") <= syntax.MaxNesting {
		return 0, false
	}
	piece := regexp.MustCompile(tomlPiece)
	for depth := 0; offset < len(text); offset += len(piece.FindString(text[offset:])) {
		switch text[offset] {
		case '[', '{':
			if depth++; depth > syntax.MaxNesting {
				return offset, true
			}
		case ']', '}':
			depth--
		}
	}
	return 0, false
}
