package lsp

import (
	"maps"
	"path/filepath"
	"reflect"
	"slices"

	"go.lsp.dev/uri"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/internal/workspace"
)

// A project is what the nearest pals.toml says about the files of a folder. It is immutable.
type project struct {
	projectFiles
	rules []*analysis.Snapshot
}

// projectFiles is all that a project is made from.
type projectFiles struct {
	config    workspace.Config
	ruleFiles []workspace.File
	troubles  []string // with reading them
}

func newProject(files projectFiles) *project {
	return &project{files, each(files.ruleFiles, func(file workspace.File) *analysis.Snapshot {
		return analysis.New(file.Text, analysis.Datalog, analysis.Options{Name: file.Path})
	})}
}

func (p *project) sameOptions(other *project) bool {
	return slices.Equal(p.config.Directives, other.config.Directives) && maps.Equal(p.config.Severities, other.config.Severities)
}

func (p *project) madeFrom(files projectFiles) bool { return reflect.DeepEqual(p.projectFiles, files) }

// filePath returns where a document is on disk, or "". The library also gives a path for untitled:1.
func filePath(address uri.URI) string {
	if !address.IsFile() {
		return ""
	}
	return address.FsPath()
}

// readProjectFiles reads a folder's pals.toml and its rule files. buffers has the texts of those that are open.
func readProjectFiles(folder string, buffers map[uri.URI]string) (files projectFiles) {
	var err error
	if files.config, err = workspace.LoadConfig(folder); err != nil {
		files.troubles = append(files.troubles, err.Error()+". It is not used until it is mended.")
	}
	for _, path := range files.config.Rules {
		file := workspace.File{Path: path}
		if text, open := buffers[uri.File(path)]; open {
			file.Text = text
		} else if file, err = workspace.ReadFile(path); err != nil {
			files.troubles = append(files.troubles, "a rule file cannot be read: "+err.Error())
			continue
		}
		files.ruleFiles = append(files.ruleFiles, file)
	}
	return files
}

// projectsInUse returns the open files that have a project, by folder, and the texts of the open
// rule files. The caller holds s.mu.
func (s *server) projectsInUse() (folders map[string][]*openFile, buffers map[uri.URI]string) {
	folders, buffers = map[string][]*openFile{}, map[uri.URI]string{}
	for key, file := range s.files {
		switch d := file.document; {
		case d.language() == analysis.Datalog:
			buffers[key] = d.snapshot.Text()
		case file.path != "" && (d.isProgram() || d.language() == analysis.DOT):
			folder := filepath.Dir(file.path)
			folders[folder] = append(folders[folder], file)
		}
	}
	return folders, buffers
}

// reloadProjects renews each document whose pals.toml or rules have changed. The caller holds s.mu.
func (s *server) reloadProjects() {
	folders, buffers := s.projectsInUse()
	projects := make(map[string]*project, len(folders))
	for folder, files := range folders {
		old, sources := s.projects[folder], readProjectFiles(folder, buffers)
		if projects[folder] = old; old == nil || !old.madeFrom(sources) {
			projects[folder] = newProject(sources)
			s.reportTroubles(old, projects[folder])
		}
		for _, file := range files {
			if file.document.project != projects[folder] {
				s.replace(file, file.document.withProject(projects[folder]))
			}
		}
	}
	s.projects = projects
}

func (s *server) reportTroubles(old, renewed *project) {
	for _, trouble := range renewed.troubles {
		if old == nil || !slices.Contains(old.troubles, trouble) {
			s.warnUser(trouble)
		}
	}
	if old != nil && !renewed.sameOptions(old) {
		s.refreshInlayHints()
	}
}

func (s *server) diskChanged(*ignored) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.reloadProjects()
	return nil
}

// pollProjects notices changes on disk. Many clients cannot watch files, and none watches a pals.toml
// above its workspace. It reads without the lock, so that a slow disk holds up no keystroke.
func (s *server) pollProjects() {
	s.mu.Lock()
	projects := s.projects
	folders, buffers := s.projectsInUse()
	s.mu.Unlock()
	for folder := range folders {
		if p := projects[folder]; p == nil || !p.madeFrom(readProjectFiles(folder, buffers)) {
			_ = s.diskChanged(nil)
			s.startAnalyses()
			return
		}
	}
}
