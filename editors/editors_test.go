// Package editors_test tries the shipped configurations in real Neovim, Emacs and Helix.
package editors_test

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// patience bounds one editor's whole test. Only a failing test waits it out.
const patience = 4 * time.Minute

func TestEditors(t *testing.T) {
	bin := t.TempDir()
	if output, err := exec.Command("go", "build", "-o", bin, "../cmd/pals").CombinedOutput(); err != nil {
		t.Fatalf("building pals: %v\n%s", err, output)
	}
	t.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH"))

	t.Run("Neovim", func(t *testing.T) {
		t.Log(newUser(t, "nvim").run("nvim", "--headless", "-u", "testdata/init.lua", "-l", "testdata/neovim.lua"))
	})
	t.Run("Emacs", func(t *testing.T) {
		t.Log(newUser(t, "emacs").run("emacs", "--batch", "--quick", "--load", "emacs/pals.el", "--load", "testdata/emacs.el"))
	})
	t.Run("Helix", testHelix)
}

// testHelix reads Helix's screen in a tmux server of its own.
func testHelix(t *testing.T) {
	u := newUser(t, "hx", "tmux")
	if err := os.CopyFS(filepath.Join(u.home, "helix"), os.DirFS("helix")); err != nil {
		t.Fatal(err)
	}
	socket := filepath.Join(u.home, "tmux")
	tmux := func(args ...string) string { return u.run("tmux", append([]string{"-u", "-S", socket}, args...)...) }
	expect := func(text string) {
		t.Helper()
		for screen := ""; !strings.Contains(screen, text); screen = tmux("capture-pane", "-p") {
			if deadline, _ := u.ctx.Deadline(); time.Until(deadline) < patience/2 {
				t.Fatalf("Helix does not show %q:\n%s", text, screen)
			}
			time.Sleep(50 * time.Millisecond) // between looks
		}
	}

	tmux("new-session", "-d", "-x", "160", "-y", "50", "hx", filepath.Join(u.home, "tour.mc")+":7:10")
	defer tmux("kill-server")
	expect("● 4") // the count of warnings in the status line
	expect("indices 0 to 9")
	tmux("send-keys", "Space", "k")
	expect("[0, 10]")
}

// A user has a fresh home folder that holds the examples.
type user struct {
	t    *testing.T
	ctx  context.Context
	home string
}

// newUser skips the test when one of the programs is absent, except in CI.
func newUser(t *testing.T, programs ...string) user {
	for _, program := range programs {
		if _, err := exec.LookPath(program); err != nil {
			if os.Getenv("CI") == "true" {
				t.Fatal(err)
			}
			t.Skipf("%s must be on PATH", program)
		}
	}
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	t.Cleanup(cancel)
	home := t.TempDir()
	if err := os.CopyFS(home, os.DirFS("../examples")); err != nil {
		t.Fatal(err)
	}
	return user{t, ctx, home}
}

// run returns what a program prints, and fails the test if the program fails.
func (u user) run(program string, args ...string) string {
	u.t.Helper()
	command := exec.CommandContext(u.ctx, program, args...)
	command.Env = []string{"PATH=" + os.Getenv("PATH"), "HOME=" + u.home, "XDG_CONFIG_HOME=" + u.home, "LANG=C.UTF-8"}
	output, err := command.CombinedOutput()
	if err != nil {
		u.t.Fatalf("%s: %v\n%s", program, err, output)
	}
	return string(output)
}
