package workspace

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/syntax"
)

// A Project is all that a pals.toml brings to the files below it.
type Project struct {
	// Config is empty if the file has a mistake of its own.
	Config         Config
	Rules, Domains []File
	// Source is the pals.toml, and has no path if there is none.
	Source File
	// Mistakes lie in Source. They include files that cannot be read.
	Mistakes []*ConfigError
}

// LoadProject reads the nearest pals.toml in or above a folder, and its rule files and domain files.
func LoadProject(files Files, folder string) (p Project) {
	path := FindConfig(files, folder)
	if path == "" {
		return p
	}
	source, err := Load(files, path)
	if err != nil {
		return Project{Source: File{Path: path}, Mistakes: []*ConfigError{{Path: path, Line: 1, Message: errors.Unwrap(err).Error()}}}
	}
	reader := newConfigReader(source)
	if config := reader.read(); reader.mistakes == nil {
		p.Config = config
	} else {
		for _, mistake := range reader.mistakes {
			mistake.Message += " (nothing in " + ConfigName + " counts until this is mended)"
		}
	}
	p.Rules, p.Domains = reader.load(files, "rule", p.Config.Rules), reader.load(files, "domain", p.Config.Domains)
	reader.checkDirectives(p.Config.Directives)
	p.Source, p.Mistakes = source, reader.mistakes
	return p
}

// load reads each of some files once.
func (r *configReader) load(files Files, kind string, paths []string) (loaded []File) {
	for i, path := range paths {
		if slices.Index(paths, path) < i {
			continue
		}
		if file, err := Load(files, path); err != nil {
			r.failAtKey(filepath.Base(path), "a %s file cannot be read: %v", kind, err)
		} else {
			loaded = append(loaded, file)
		}
	}
	return loaded
}

// checkDirectives finds those that are wrong whatever the program, by trying them on the smallest one.
// That it lacks their names is no mistake of theirs.
func (r *configReader) checkDirectives(directives []string) {
	if len(directives) == 0 {
		return
	}
	options := Config{Directives: directives}.Options()
	found, _ := analysis.New("skip", syntax.GCL, options).Diagnostics(context.Background()) // it fails only when cancelled
	for _, d := range found {
		if d.Severity != analysis.Error || strings.HasPrefix(d.Message, "the program has no ") {
			continue
		}
		blamed := slices.IndexFunc(options.Directives, func(directive syntax.Directive) bool {
			return strings.Contains(d.Message, "`"+strings.TrimSpace(directive.Name+" "+directive.Arguments)+"`")
		})
		if blamed < 0 {
			r.failAtKey("directives", "%s", d.Message)
		} else {
			r.failAtKey(directives[blamed], "%s", d.Message)
		}
	}
}
