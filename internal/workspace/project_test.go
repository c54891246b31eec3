package workspace

import (
	"path/filepath"
	"strings"
	"testing"
)

// The files are in memory, so no name here is ever looked up.
func TestNetworkPathsAreRefused(t *testing.T) {
	for _, name := range []string{`\\host.invalid\share\a.dl`, `//host.invalid/a.dl`, `\/host.invalid/a.dl`, `\??\UNC\host.invalid\a.dl`, `https://host.invalid/a.dl`} {
		files, folder := new(Memory), filepath.FromSlash("/class")
		_ = files.WriteFile(filepath.Join(folder, ConfigName), []byte("rules = ['"+name+"']"))
		if p := LoadProject(files, folder); len(p.Mistakes) != 1 || !strings.Contains(p.Mistakes[0].Message, "network path") || p.Config.Rules != nil {
			t.Errorf("%s: the rules are %v, and the mistakes %v", name, p.Config.Rules, p.Mistakes)
		}
	}
}

func TestPatterns(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, path := range []string{"a.gcl", "b.gcl", "._a.gcl", "xy", "week[1]/c.gcl", ".git/d.gcl"} {
		write(t, path, "")
	}
	for pattern, want := range map[string]string{
		"*.gcl": "a.gcl b.gcl", "?.gcl": "a.gcl b.gcl", "*/*.gcl": "week[1]/c.gcl", "week[1]/*": "week[1]/c.gcl", "./a*": "a.gcl",
		".git/*.gcl": ".git/d.gcl", "*.mc": "*.mc", "x*y": "x*y", "-": "-",
	} {
		if got := filepath.ToSlash(strings.Join(Expand(pattern), " ")); got != want {
			t.Errorf("%s gives %s, want %s", pattern, got, want)
		}
	}
}
