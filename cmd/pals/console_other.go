//go:build !windows

package main

import "os"

// enableEscapes has nothing to do: only the Windows console needs asking.
func enableEscapes(*os.File) bool { return true }
