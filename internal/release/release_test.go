package release

import (
	"archive/zip"
	"crypto/sha256"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/internal/testkit/shared"
)

// TestBuiltFiles tries the release in the folder PALS_DIST. Under CI=true it
// otherwise builds one, for this platform and Linux on arm64 alone.
func TestBuiltFiles(t *testing.T) {
	skipUnlessAsked(t)
	dist := os.Getenv("PALS_DIST")
	if dist == "" {
		dist = buildTrial(t)
	}
	t.Run("checksums", func(t *testing.T) {
		sums := read(t, filepath.Join(dist, "checksums.txt"))
		zips, _ := filepath.Glob(filepath.Join(dist, "*.zip"))
		for _, path := range slices.Concat(zips, find(t, dist, "*.tar.gz"), find(t, dist, "*.vsix")) {
			if line := fmt.Sprintf("%x  %s\n", sha256.Sum256([]byte(read(t, path))), filepath.Base(path)); !strings.Contains(sums, line) {
				t.Errorf("checksums.txt lacks %s", line)
			}
		}
	})
	t.Run("archive", func(t *testing.T) {
		folder := t.TempDir()
		run(t, folder, nil, "tar", "-xf", find(t, dist, fmt.Sprintf("pals_*_%s_%s.*[zp]", runtime.GOOS, runtime.GOARCH))[0])
		tryBinary(t, shared.Root(t), filepath.Join(folder, binaryName(runtime.GOOS)))
		run(t, folder, nil, filepath.Join(folder, binaryName(runtime.GOOS)), "check", "examples/tour.gcl")
		demand(t, read(t, filepath.Join(folder, "THIRD-PARTY-NOTICES.txt")), "github.com/spf13/cobra", "Apache License", "The Go Authors")
	})
	t.Run("arm64", func(t *testing.T) { tryARM(t, dist) })
	t.Run("playground", func(t *testing.T) { tryPlayground(t, dist) })
	t.Run("vsix", func(t *testing.T) {
		for _, system := range []string{"linux", "darwin", "windows"} {
			for _, arch := range []string{"amd64", "arm64"} {
				tryVSIX(t, dist, system, arch)
			}
		}
	})
}

// tryARM runs the binary for Linux on arm64 in an emulator.
func tryARM(t *testing.T, dist string) {
	qemu, err := exec.LookPath("qemu-aarch64-static")
	if err != nil && os.Getenv("CI") != "true" {
		t.Skip("Debian has the emulator as qemu-user-static: ", err)
	}
	check(t, err)
	folder := t.TempDir()
	run(t, folder, nil, "tar", "-xf", find(t, dist, "pals_*_linux_arm64.tar.gz")[0])
	tryBinary(t, shared.Root(t), qemu, filepath.Join(folder, "pals"))
	demand(t, run(t, folder, nil, qemu, "pals", "version"), "linux/arm64")
}

// tryPlayground demands that the site's archive has each file that its service worker will fetch.
func tryPlayground(t *testing.T, dist string) {
	folder := unzip(t, find(t, dist, "pals_*_playground.zip")[0])
	_, list, _ := strings.Cut(read(t, filepath.Join(folder, "offline.js")), "files:[")
	list, _, _ = strings.Cut(list, "]")
	demand(t, list, `"index.html"`, `"server-`)
	for name := range strings.SplitSeq(list, ",") {
		find(t, folder, strings.Trim(name, `"`))
	}
	demand(t, read(t, filepath.Join(folder, "THIRD-PARTY-NOTICES.txt")), "The Go Authors", "@codemirror/view", "Graphviz")
}

func unzip(t *testing.T, path string) (folder string) {
	archive, err := zip.OpenReader(path)
	check(t, err)
	defer archive.Close()
	folder = t.TempDir()
	check(t, os.CopyFS(folder, archive))
	return folder
}

// tryVSIX demands that a platform's .vsix holds that platform's binary, and runs it if it can.
func tryVSIX(t *testing.T, dist, system, arch string) {
	built, _ := filepath.Glob(filepath.Join(dist, fmt.Sprintf("pals_%s_%s_*", system, arch), binaryName(system)))
	runnable := system == runtime.GOOS && arch == runtime.GOARCH
	if len(built) == 0 && !runnable {
		return
	}
	target := strings.NewReplacer("windows", "win32", "amd64", "x64").Replace(system + "-" + arch)
	folder := unzip(t, find(t, dist, "pals_*_"+target+".vsix")[0])

	demand(t, read(t, filepath.Join(folder, "extension.vsixmanifest")), `TargetPlatform="`+target+`"`)
	demand(t, read(t, find(t, folder, "extension/*NOTICES*")[0]), "github.com/spf13/cobra", "vscode-languageclient")
	binary := find(t, folder, "extension/*/"+binaryName(system))[0]
	if read(t, binary) != read(t, built[0]) {
		t.Errorf("the .vsix for %s holds another binary than %s", target, built[0])
	}
	if runnable {
		tryBinary(t, shared.Root(t), binary)
	}
}

// TestGoInstall installs pals as a user would, with git sent to a local
// repository and the other modules taken from the local cache.
func TestGoInstall(t *testing.T) {
	skipUnlessAsked(t)
	root, folder := commitSources(t), t.TempDir()
	downloads := filepath.Join(run(t, root, nil, "go", "env", "GOMODCACHE"), "cache", "download")
	run(t, folder, []string{
		"GIT_CONFIG_COUNT=1", "GIT_CONFIG_KEY_0=url." + fileURL(root) + ".insteadOf", "GIT_CONFIG_VALUE_0=https://github.com/pals-lsp/pals",
		"GIT_ALLOW_PROTOCOL=file", "GOPRIVATE=github.com/pals-lsp", "GOPROXY=" + fileURL(downloads), "GOSUMDB=off",
		"GOMODCACHE=" + filepath.Join(folder, "modules"), "GOFLAGS=-modcacherw -trimpath", "CGO_ENABLED=0", "GOBIN=" + folder,
	}, "go", "install", "github.com/pals-lsp/pals/cmd/pals@"+commitOf(root))
	tryBinary(t, root, filepath.Join(folder, binaryName(runtime.GOOS)))
}

// commitSources returns a new repository with the Go sources. The checkout itself may be shallow, or no repository.
func commitSources(t *testing.T) string {
	root, repository := shared.Root(t), t.TempDir()
	git := []string{"--git-dir", filepath.Join(repository, ".git"), "--work-tree", root, "-c", "user.name=pals", "-c", "user.email=pals@example.com"}
	run(t, repository, nil, "git", "init")
	run(t, root, nil, "git", append(git, "add", "go.mod", "go.sum", "analysis", "cmd", "internal", "lsp", "syntax")...)
	run(t, root, nil, "git", append(git, "commit", "--no-gpg-sign", "--message", "Sources")...)
	return repository
}

// tryBinary does the main job in an empty folder, with no other program on the PATH.
// The command runs a binary that was built in the folder source.
func tryBinary(t *testing.T, source string, command ...string) {
	folder := t.TempDir()
	pals := func(args ...string) string {
		return run(t, folder, []string{"PATH="}, command[0], slices.Concat(command[1:], args)...)
	}
	check(t, os.WriteFile(filepath.Join(folder, "mean.gcl"), []byte("in?n; out!100 / n\n"), 0o644))
	demand(t, pals("check", "mean.gcl"), "mean.gcl:1:17: warning:", "[division-by-zero]")
	demand(t, pals("graph", "--format", "svg", "mean.gcl"), "<svg", "in?n")
	demand(t, pals("explain", "division-by-zero"), "divisor")
	demand(t, pals("version"), fmt.Sprintf("commit %.12s", commitOf(source)))
}

func commitOf(folder string) string {
	head, err := exec.Command("git", "-C", folder, "rev-parse", "HEAD").Output()
	if err != nil {
		return "unknown"
	}
	return strings.TrimSpace(string(head))
}

// buildTrial builds in bin/, because GoReleaser's globs cannot leave the repository.
func buildTrial(t *testing.T) (dist string) {
	root, changed := shared.Root(t), filepath.Join(t.TempDir(), "goreleaser.yaml")
	dist = filepath.Join(root, "bin", "trial")
	t.Cleanup(func() { check(t, os.RemoveAll(dist)) })
	config := read(t, filepath.Join(root, ".goreleaser.yaml"))
	targets := slices.Compact([]string{runtime.GOOS + "_" + runtime.GOARCH, "linux_arm64"})
	config = regexp.MustCompile(`targets: .*`).ReplaceAllString(config, "targets: ["+strings.Join(targets, ", ")+"]")
	config = strings.ReplaceAll(config, "glob: dist/", "glob: bin/trial/") + "dist: bin/trial\n"
	check(t, os.WriteFile(changed, []byte(config), 0o644))
	run(t, root, []string{"PALS_COMMIT=" + commitOf(root)}, "goreleaser", "release", "--snapshot", "--clean", "--config", changed)
	return dist
}

func skipUnlessAsked(t *testing.T) {
	if os.Getenv("PALS_DIST") == "" && os.Getenv("CI") != "true" {
		t.Skip("this builds pals afresh; `make dist` runs it")
	}
}

func binaryName(system string) string {
	if system == "windows" {
		return "pals.exe"
	}
	return "pals"
}

func fileURL(path string) string { return "file:///" + strings.TrimPrefix(filepath.ToSlash(path), "/") }

func run(t *testing.T, folder string, env []string, program string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Dir, cmd.Env = folder, append(os.Environ(), env...)
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", cmd, err, out)
	}
	return strings.TrimSpace(string(out))
}

func find(t *testing.T, folder, pattern string) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(folder, pattern))
	if len(paths) == 0 {
		t.Fatalf("no %s in %s (%v)", pattern, folder, err)
	}
	return paths
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	check(t, err)
	return string(data)
}

func demand(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("no %q in:\n%.500s", part, text)
		}
	}
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
