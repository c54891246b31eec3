// Package release holds the tests of what users install: the archive, the .vsix
// and "go install". The build itself is described in .goreleaser.yaml.
package release
