// Notices writes the licences of all third-party code in the pals binary to the
// file that its argument names. The release build runs it from the repository's root.
package main

import (
	"errors"
	"fmt"
	"log"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var noticeName = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice|patents)([.-](txt|md))?$`)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: notices FILE")
	}
	text, err := notices()
	if err == nil {
		err = errors.Join(os.MkdirAll(filepath.Dir(os.Args[1]), 0o755), os.WriteFile(os.Args[1], []byte(text), 0o644))
	}
	if err != nil {
		log.Fatal(err)
	}
}

func notices() (string, error) {
	folders, err := linkedModules()
	if err != nil {
		return "", err
	}
	var out strings.Builder
	out.WriteString("The pals binary contains the following third-party code.\n")
	for _, module := range slices.Sorted(maps.Keys(folders)) {
		text, err := noticesIn(folders[module])
		if err != nil {
			return "", fmt.Errorf("%s: %w", module, err)
		}
		fmt.Fprintf(&out, "\n%s\n%s\n%[1]s\n%[3]s", strings.Repeat("=", 78), module, text)
	}
	return out.String(), nil
}

// linkedModules maps each module that is linked on some system to its folder.
func linkedModules() (map[string]string, error) {
	goroot, err := goCommand("", "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	folders := map[string]string{"The Go runtime and standard library": strings.TrimSpace(goroot)}
	const format = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}"
	for _, system := range []string{"linux", "darwin", "windows"} {
		list, err := goCommand(system, "list", "-deps", "-f", format, "./cmd/pals")
		if err != nil {
			return nil, err
		}
		for line := range strings.Lines(list) {
			if module, folder, ok := strings.Cut(strings.TrimSpace(line), "\t"); ok {
				folders[module] = folder
			}
		}
	}
	return folders, nil
}

func goCommand(system string, args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), "GOOS="+system), os.Stderr
	out, err := cmd.Output()
	return string(out), err
}

func noticesIn(folder string) (text string, err error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return "", err
	}
	for _, entry := range entries {
		if noticeName.MatchString(entry.Name()) {
			data, err := os.ReadFile(filepath.Join(folder, entry.Name()))
			if err != nil {
				return "", err
			}
			text += "\n" + string(data)
		}
	}
	if text == "" {
		return "", fmt.Errorf("no licence file in %s", folder)
	}
	return text, nil
}
