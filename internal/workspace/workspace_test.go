package workspace

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pals-lsp/pals/syntax"
)

func write(t *testing.T, path, data string) string {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(data), 0o644)); err != nil {
		t.Fatal(err)
	}
	return path
}

func symlink(t *testing.T, target, link string) {
	t.Helper()
	if err := os.Symlink(target, link); err != nil {
		t.Skip("no symbolic links here:", err)
	}
}

func TestEncodingsAreReadAndKept(t *testing.T) {
	for name, test := range map[string]struct{ saved, text, rewritten string }{
		"UTF-8":        {"é\r\n", "é\r\n", "ø"},
		"UTF-8 marked": {"\xef\xbb\xbfé", "é", "\xef\xbb\xbfø"},
		"UTF-16 LE":    {"\xff\xfe\xe9\x00\x35\xd8\xa1\xde", "é𝚡", "\xff\xfe\xf8\x00"},
		"UTF-16 BE":    {"\xfe\xff\x00\xe9", "é", "\xfe\xff\x00\xf8"},
		"Latin-1":      {"// \xe9 \x93a\x94", "// é “a”", "\xf8"},
		"mixed":        {"→ // \xe9", "→ // é", "ø"},
	} {
		path := write(t, filepath.Join(t.TempDir(), "a.gcl"), test.saved)
		file, err := ReadFile(path)
		if err != nil || file.Text != test.text {
			t.Errorf("%s: read %q, %v; want %q", name, file.Text, err, test.text)
		}
		err = file.Rewrite("ø")
		if data, _ := os.ReadFile(path); err != nil || string(data) != test.rewritten {
			t.Errorf("%s: wrote %q, %v; want %q", name, data, err, test.rewritten)
		}
	}
}

func TestRefusals(t *testing.T) {
	for data, want := range map[string]error{
		"\x7fELF\x00\x00":                         ErrBinary,
		"\xff\xfe\x00\x00x\x00\x00\x00":           ErrBinary,
		"\xff\xfex\x00y":                          errHalfCharacter,
		strings.Repeat(" ", syntax.MaxFileSize+1): ErrTooLarge,
		strings.Repeat(" ", syntax.MaxFileSize):   nil,
	} {
		if _, err := Read("-", strings.NewReader(data)); !errors.Is(err, want) {
			t.Errorf("%.10q: got %v, want %v", data, err, want)
		}
	}
	if _, err := ReadFile(t.TempDir()); !errors.Is(err, ErrFolder) {
		t.Errorf("a folder: got %v", err)
	}
}

func TestRewriteKeepsLinksAndPermissions(t *testing.T) {
	folder := t.TempDir()
	target, link := write(t, filepath.Join(folder, "a.gcl"), "old"), filepath.Join(folder, "link.gcl")
	symlink(t, target, link)
	before, _ := os.Stat(target)
	if err := (File{Path: link}).Rewrite("new"); err != nil {
		t.Fatal(err)
	}
	if after, _ := os.Stat(target); after.Mode() != before.Mode() {
		t.Errorf("the mode went from %v to %v", before.Mode(), after.Mode())
	}
	if err := errors.Join(os.Chmod(target, 0o444), File{Path: link}.Rewrite("newer")); !errors.Is(err, errReadOnly) {
		t.Errorf("a read-only file: got %v", err)
	}
	data, _ := os.ReadFile(target)
	if entries, _ := os.ReadDir(folder); string(data) != "new" || len(entries) != 2 {
		t.Errorf("the target holds %q, and its folder %v", data, entries)
	}
}

func TestWalk(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, path := range []string{"class/b/2.gcl", "class/a/1.gcl", "class/a/._1.gcl", "class/.git/x", "late/3.gcl", "outside.gcl"} {
		write(t, path, "")
	}
	symlink(t, "..", "class/a/loop")
	symlink(t, "..", "class/up")
	symlink(t, "../late", "class/c")
	symlink(t, "self.gcl", "class/self.gcl")
	var got []string
	for path, err := range Walk("class") {
		if got = append(got, filepath.ToSlash(path)); err != nil {
			t.Error(err)
		}
	}
	if diff := cmp.Diff([]string{"class/a/1.gcl", "class/b/2.gcl", "class/c/3.gcl", "class/self.gcl"}, got); diff != "" {
		t.Error(diff)
	}
}
