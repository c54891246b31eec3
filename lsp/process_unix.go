//go:build unix

package lsp

import (
	"errors"
	"syscall"
)

// processRuns reports whether a process has that id.
func processRuns(pid int) bool {
	return !errors.Is(syscall.Kill(pid, 0), syscall.ESRCH) // signal 0 only asks
}
