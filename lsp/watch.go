package lsp

import (
	"cmp"
	"path/filepath"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/pals-lsp/pals/internal/workspace"
)

// watchFiles asks the client to tell of changes to pals.toml, domain files and rule files, if it can.
func (s *server) watchFiles() {
	if !s.client.Workspace.DidChangeWatchedFiles.DynamicRegistration {
		return
	}
	const watchers = `{"watchers":[{"globPattern":"**/` + workspace.ConfigName + `"},{"globPattern":"**/*.toml"},{"globPattern":"**/*.dl"}]}`
	go func() {
		if s.register(protocol.MethodWorkspaceDidChangeWatchedFiles, watchers) {
			s.watching.Store(true)
			s.reloadProjects(always) // for what changed before the client began to watch
			s.startAnalyses()
		}
	}()
}

func (s *server) diskChanged(*ignored) error {
	s.reloadProjects(always)
	return nil
}

// pollProjects notices the changes that the client will not tell of.
func (s *server) pollProjects() {
	if s.reloadProjects(func(folder location, p *project) bool { return folder.root == "" && !s.isWatched(folder, p) }) {
		s.startAnalyses()
	}
}

// isWatched reports whether the client's watchers, which end at its workspace, cover a project.
func (s *server) isWatched(folder location, p *project) bool {
	inWorkspace := func(path string) bool {
		return slices.ContainsFunc(s.roots, func(root string) bool {
			way, err := filepath.Rel(root, path)
			return err == nil && filepath.IsLocal(way)
		})
	}
	escapes := func(path string) bool {
		return !inWorkspace(path) || filepath.Ext(path) != ".dl" && filepath.Ext(path) != ".toml"
	}
	return s.watching.Load() && inWorkspace(folder.path) && inWorkspace(cmp.Or(p.Source.Path, folder.path)) &&
		!slices.ContainsFunc(slices.Concat(p.Config.Rules, p.Config.Domains), escapes)
}
