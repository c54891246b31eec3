package main

import (
	"os/exec"
	"strings"
	"testing"
)

// Mangle is only a yardstick for the Datalog engine.
func TestMangleIsNotLinked(t *testing.T) {
	packages, err := exec.CommandContext(t.Context(), "go", "list", "-deps", ".").Output()
	if err != nil {
		t.Fatal(err)
	}
	if list := string(packages); !strings.Contains(list, "book/datalog") || strings.Contains(list, "mangle") {
		t.Errorf("pals must link its own engine and not Mangle:\n%s", list)
	}
}
