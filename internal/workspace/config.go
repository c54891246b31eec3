package workspace

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/pals-lsp/pals/analysis"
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
	// Domains are the paths of domain files, likewise.
	Domains []string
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
	Span    syntax.Span // within that line
}

func (e *ConfigError) Error() string { return fmt.Sprintf("%s:%d: %s", e.Path, e.Line, e.Message) }

// FindConfig returns the path of the nearest pals.toml in or above a folder, or "".
// The path is relative if the folder's is.
func FindConfig(files Files, folder string) string { return findAbove(files, folder, ConfigName) }

func findAbove(files Files, folder, name string) string {
	absolute, err := folder, error(nil)
	if !strings.HasPrefix(folder, string(filepath.Separator)) { // a virtual workspace's paths have no drive
		absolute, err = filepath.Abs(folder)
	}
	for err == nil {
		if files.Exists(filepath.Join(absolute, name)) {
			return filepath.Join(folder, name)
		}
		if absolute == filepath.Dir(absolute) {
			break
		}
		absolute, folder = filepath.Dir(absolute), filepath.Join(folder, "..")
	}
	return ""
}

// LoadConfig reads the nearest pals.toml in or above a folder on disk.
func LoadConfig(folder string) (Config, error) {
	path := FindConfig(OS{}, folder)
	if path == "" {
		return Config{}, nil
	}
	file, err := Load(OS{}, path)
	if err != nil {
		return Config{}, err
	}
	return ParseConfig(file)
}

// ParseConfig reads the text of a pals.toml. It is strict, because a misspelt
// key would silently switch a check off. Its error is a [*ConfigError].
func ParseConfig(file File) (Config, error) {
	reader := newConfigReader(file)
	config := reader.read()
	if reader.mistakes != nil {
		return Config{}, reader.mistakes[0]
	}
	return config, nil
}
