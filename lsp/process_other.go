//go:build !unix && !windows

package lsp

// processRuns sees no process: a browser has none.
func processRuns(int) bool { return false }
