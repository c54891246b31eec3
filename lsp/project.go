package lsp

import (
	"maps"
	"reflect"
	"slices"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/internal/workspace"
	"github.com/pals-lsp/pals/syntax"
)

// A project is what the nearest pals.toml says about the files of a folder. It is immutable.
type project struct {
	workspace.Project
	rules, domains []*analysis.Snapshot
}

func newProject(sources workspace.Project) *project {
	parse := func(files []workspace.File, language syntax.Language) []*analysis.Snapshot {
		return each(files, func(file workspace.File) *analysis.Snapshot {
			return analysis.New(file.Text, language, analysis.Options{Name: file.Path})
		})
	}
	return &project{sources, parse(sources.Rules, analysis.Datalog), parse(sources.Domains, analysis.Domain)}
}

func (p *project) sameOptions(other *project) bool {
	return slices.Equal(p.Config.Directives, other.Config.Directives) && maps.Equal(p.Config.Severities, other.Config.Severities)
}

// mistakes are the diagnostics of the pals.toml.
func (p *project) mistakes() []analysis.Diagnostic {
	return each(p.Mistakes, func(mistake *workspace.ConfigError) analysis.Diagnostic {
		return analysis.Diagnostic{Severity: analysis.Error, Span: mistake.Span, Message: mistake.Message}
	})
}

// reloadProjects reads the pals.toml and the rules of each open folder for which stale holds, or
// that is new, and renews the documents whose project has changed. It reads without s.mu, so that
// a slow disk holds up no analysis and no answer.
func (s *server) reloadProjects(stale func(location, *project) bool) (renewed bool) {
	s.reloading.Lock()
	defer s.reloading.Unlock()
	folders, buffers := s.projectsInUse()
	projects := make(map[location]*project, len(folders))
	for folder := range folders {
		old := s.projects[folder]
		if projects[folder] = old; old != nil && !stale(folder, old) {
			continue
		}
		sources := workspace.LoadProject(s.filesAt(folder, buffers), folder.path)
		if old == nil || !reflect.DeepEqual(old.Project, sources) {
			if projects[folder] = newProject(sources); old != nil && !old.sameOptions(projects[folder]) {
				s.refreshInlayHints()
			}
		}
	}
	s.projects = projects
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, file := range s.files {
		if p := projects[file.location.folder()]; p != nil && file.hasProject() && file.document.project != p {
			s.replace(file, file.document.withProject(p))
			renewed = true
		}
	}
	s.publishClosedConfigs()
	return renewed
}

func always(location, *project) bool { return true }
func never(location, *project) bool  { return false }

func (file *openFile) hasProject() bool {
	d := file.document
	return file.location.path != "" && (d.isProgram() || d.language() == analysis.DOT || d.language() == configLanguage)
}

// projectsInUse returns the folders of the open files that have a project, and the open files that may be part of one.
func (s *server) projectsInUse() (folders map[location]bool, buffers map[location]string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	folders, buffers = map[location]bool{}, map[location]string{}
	for _, file := range s.files {
		if file.document.configures() {
			buffers[file.location] = file.document.snapshot.Text()
		}
		if file.hasProject() {
			folders[file.location.folder()] = true
		}
	}
	return folders, buffers
}

// publishClosedConfigs shows the mistakes of each pals.toml that is in use but not open, and takes
// back those that are gone. An open one is a document like any other. The caller holds both locks.
func (s *server) publishClosedConfigs() {
	faulty := map[uri.URI]*project{}
	for folder, p := range s.projects {
		if address := (location{folder.root, p.Source.Path}).uri(); len(p.Mistakes) > 0 && s.files[address] == nil {
			faulty[address] = p
		}
	}
	for address := range s.faultyConfigs {
		if faulty[address] == nil && s.files[address] == nil {
			s.publish(s.ctx, &protocol.PublishDiagnosticsParams{URI: address, Diagnostics: []protocol.Diagnostic{}})
		}
	}
	for address, p := range faulty {
		if shown := s.faultyConfigs[address]; shown == nil || !reflect.DeepEqual(shown.Mistakes, p.Mistakes) {
			r := s.newRequest(newDocument(documentItem{URI: string(address), Text: p.Source.Text}, configLanguage))
			s.publish(s.ctx, &protocol.PublishDiagnosticsParams{URI: address, Diagnostics: each(p.mistakes(), r.diagnostic)})
		}
	}
	s.faultyConfigs = faulty
}
