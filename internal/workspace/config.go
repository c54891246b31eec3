package workspace

import (
	"errors"
	"fmt"
	"maps"
	"os"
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

// ConfigName is the name of the file that configures the files below it.
const ConfigName = "pals.toml"

// A Config is the content of a pals.toml. The zero value is the absence of one.
type Config struct {
	Path string
	// Directives hold for every file below Path. They are written without "//@".
	Directives []string
	// Rules are the paths of Datalog files, resolved against the folder of Path.
	Rules []string
	// Severities replace those of some codes.
	Severities map[syntax.Code]analysis.Severity
}

// Options is what the configuration says to the analysis of a file below it.
func (c Config) Options() analysis.Options {
	options := analysis.Options{Severities: c.Severities}
	for _, directive := range c.Directives {
		options.Directives = append(options.Directives, syntax.OutsideDirective(directive, ConfigName))
	}
	return options
}

// A ConfigError is a mistake in a pals.toml.
type ConfigError struct {
	Path    string
	Line    int // from 1
	Message string
}

func (e *ConfigError) Error() string { return fmt.Sprintf("%s:%d: %s", e.Path, e.Line, e.Message) }

// FindConfig returns the path of the nearest pals.toml in or above a folder, or "".
// The path is relative if the folder's is.
func FindConfig(folder string) string {
	absolute, err := filepath.Abs(folder)
	for err == nil {
		if _, err := os.Lstat(filepath.Join(absolute, ConfigName)); err == nil {
			return filepath.Join(folder, ConfigName)
		}
		if absolute == filepath.Dir(absolute) {
			break
		}
		absolute, folder = filepath.Dir(absolute), filepath.Join(folder, "..")
	}
	return ""
}

// LoadConfig reads the nearest pals.toml in or above a folder.
func LoadConfig(folder string) (Config, error) {
	path := FindConfig(folder)
	if path == "" {
		return Config{}, nil
	}
	file, err := ReadFile(path)
	if err != nil {
		return Config{}, err
	}
	return ParseConfig(file)
}

// ParseConfig reads the text of a pals.toml. It is strict, because a misspelt
// key would silently switch a check off. Its error is a [*ConfigError].
func ParseConfig(file File) (Config, error) {
	reader := configReader{path: file.Path, text: lineEndings.Replace(file.Text)}
	keys := reader.decode()
	config := Config{Path: file.Path}
	for _, key := range slices.Sorted(maps.Keys(keys)) {
		switch value := keys[key]; key {
		case "directives":
			config.Directives = reader.strings(key, value, `["observe y"]`)
		case "rules":
			config.Rules = reader.paths(reader.strings(key, value, `["style.dl"]`))
		case "severity":
			config.Severities = reader.severities(value)
		default:
			reader.failAtKey(key, "unknown key %q; choose from directives, rules, severity", key)
		}
	}
	if reader.err != nil {
		return Config{}, reader.err
	}
	return config, nil
}

var lineEndings = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// A configReader keeps the first mistake that it meets.
type configReader struct {
	path, text string
	err        *ConfigError
}

func (r *configReader) fail(line int, format string, args ...any) {
	if r.err == nil {
		r.err = &ConfigError{Path: r.path, Line: line, Message: fmt.Sprintf(format, args...)}
	}
}

// failAtKey blames the first line that has the key outside a comment: decoding keeps no positions.
func (r *configReader) failAtKey(key, format string, args ...any) {
	line := slices.IndexFunc(strings.Split(r.text, "\n"), func(line string) bool {
		code, _, _ := strings.Cut(line, "#")
		return strings.Contains(code, key)
	})
	r.fail(max(line, 0)+1, format, args...)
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
		if !filepath.IsAbs(names[i]) {
			names[i] = filepath.Join(filepath.Dir(r.path), names[i])
		}
	}
	return names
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
