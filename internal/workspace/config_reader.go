package workspace

import (
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/internal/tomltext"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// A configReader gathers the mistakes that it meets.
type configReader struct {
	file     File
	lines    *syntax.Lines
	mistakes []*ConfigError
}

func newConfigReader(file File) *configReader {
	return &configReader{file: file, lines: syntax.NewLines(file.Text)}
}

func (r *configReader) read() Config {
	keys := r.decode()
	config := Config{Path: r.file.Path}
	for _, key := range slices.Sorted(maps.Keys(keys)) {
		switch value := keys[key]; key {
		case "directives":
			config.Directives = r.strings(key, value, `["observe y"]`)
		case "rules":
			config.Rules = r.paths(key, r.strings(key, value, `["style.dl"]`))
		case "domains":
			config.Domains = r.paths(key, r.strings(key, value, `["mod3.toml"]`))
		case "severity":
			config.Severities = r.severities(value)
		default:
			r.failAtKey(key, "unknown key %q; choose from directives, rules, severity, domains", key)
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

func (r *configReader) decode() map[string]any {
	keys, mistake := tomltext.Decode(r.file.Text)
	if mistake != nil {
		r.fail(mistake.Line, "%s", mistake.Message)
	}
	return keys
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

func (r *configReader) paths(key string, names []string) []string {
	for i, name := range names {
		// A class shares one pals.toml between Windows and other systems.
		names[i] = filepath.FromSlash(strings.ReplaceAll(name, `\`, "/"))
		if isNetworkPath(name) {
			r.failAtKey(key, "a %s file cannot be on a network path, as %s is", strings.TrimSuffix(key, "s"), wording.Quote(name))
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
		if !slices.Contains(analysis.Codes(), syntax.Code(code)) {
			r.failAtKey(code, "no diagnostic has the code %q%s", code, wording.DidYouMean(code, wording.Strings(analysis.Codes())))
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
